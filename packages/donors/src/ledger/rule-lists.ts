import { appendTo } from '../append-to';
import { fieldIn } from '../field';
import { fieldsInFormat } from '../name-format';
import { type Giver, type PublicList, project } from '../project';
import type { Rule } from './catalog';
import { DERIVED_FIELDS } from './derived-fields';
import { fieldsOn, householdCredits, type RuleResult, type RuleSubject, ruleEvaluator } from './evaluate-rule';
import { giftsOf, isDeceased, type KnownDonor, namer } from './ledger';

export function ruleSubjectOf(donor: KnownDonor): RuleSubject {
  const { fields, sample, override, record } = donor;
  return { gifts: donor.gifts ?? new Map([[record.source, record.gifts]]), fields, sample, override };
}

/** Makes the function that says where a rule puts one of these donors, who may share households. */
export function evaluatorAmong(
  rule: Rule,
  donors: readonly KnownDonor[],
  today: string,
): (donor: KnownDonor) => RuleResult {
  const evaluate = ruleEvaluator(rule, today);
  const households = new Map<string, KnownDonor[]>();
  for (const donor of rule.softCredits ? donors : []) {
    const { household } = donor.record;
    if (household) appendTo(households, household, donor);
  }
  return (donor) => {
    const household = households.get(donor.record.household);
    if (!household) return evaluate(ruleSubjectOf(donor));
    const isTaken = householdCredits(household, (member) => giftsOf(member) ?? []);
    return evaluate({ ...ruleSubjectOf(donor), isCreditedElsewhere: (gift) => isTaken(donor, gift) });
  };
}

export interface Member {
  donor: KnownDonor;
  cents: number | null;
}

/** Who stands in each of a rule's lists, by id. Anonymous donors are among them; hidden ones are not. */
export function membersOf(rule: Rule, donors: readonly KnownDonor[], today: string): Map<string, Member[]> {
  const evaluate = evaluatorAmong(rule, donors, today);
  const lists = new Map(rule.levels.map(({ id }) => [id, [] as Member[]]));
  for (const donor of donors) {
    const { level, cents } = evaluate(donor);
    if (level && !donor.override?.hidden) lists.get(level.id)?.push({ donor, cents });
  }
  return lists;
}

/** The field that is what a list counts of a donor's giving. */
export const AMOUNT_FIELD = 'amount';
/** The field that is a yes where the donor has died. */
export const DECEASED_FIELD = 'deceased';

export interface ListView {
  sort: 'source' | 'surname';
  /** For a rule that has no format of its own. */
  nameFormat: string;
  locale: string;
  /** The fields that the canvas names. */
  variables: string[];
  /** Those who are kept off the web then count as anonymous. */
  forWeb?: boolean;
}

/** Makes the function that says what of a member may be shown. Invented donors have no secrets but their amounts and addresses. */
export function memberProjector(
  rule: Rule,
  publicFields: readonly string[],
  view: ListView,
  today: string,
): (member: Member) => Giver {
  const nameOf = namer({ ...rule.style, format: rule.style.format || view.nameFormat });
  const { format } = new Intl.NumberFormat(view.locale, { maximumFractionDigits: 2 });
  const nameFields = fieldsInFormat(rule.style.format);
  return ({ donor, cents }) => {
    function publicValue(key: string): string {
      if (!publicFields.includes(key) && !(donor.sample && key !== AMOUNT_FIELD && key !== 'email')) return '';
      if (key === AMOUNT_FIELD) return cents === null ? '' : format(cents / 100);
      if (key === DECEASED_FIELD && isDeceased(donor)) return 'yes';
      return fieldIn(DERIVED_FIELDS.includes(key) ? fieldsOn(ruleSubjectOf(donor), today) : donor.fields, key);
    }
    const cells = view.variables.map(publicValue);
    const inName = Object.fromEntries(nameFields.map((key) => [key, publicValue(key)]));
    const isWithheld = donor.withheld || (view.forWeb && donor.override?.offWeb);
    const { name, filing } = isWithheld ? { name: '', filing: undefined } : nameOf(donor, inName);
    return { name, filing, cells, id: '', nameKeys: [], gave: true, anonymous: name ? undefined : ('asked' as const) };
  };
}

/** A stored list as screens get it. */
export function projectList(
  members: readonly Member[],
  rule: Rule,
  publicFields: readonly string[],
  view: ListView,
  today = new Date().toISOString().slice(0, 10),
): PublicList {
  return project(
    { donors: members.map(memberProjector(rule, publicFields, view, today)) },
    { columns: Object.fromEntries(view.variables.map((key, at) => [key, at])), sort: view.sort, locale: view.locale },
  );
}
