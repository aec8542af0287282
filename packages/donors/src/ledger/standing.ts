import { fieldIn } from '../field';
import { fold } from '../fold';
import { countedGifts, type Gift, totalOf } from '../gift';
import { type PublicList, project } from '../project';
import { highestFirst, type Level, type Rule } from './catalog';
import { giftsOf, type KnownDonor, namer } from './ledger';

/** Where a rule puts a donor, were their name free to show. */
export interface Standing {
  level: Level | undefined;
  /** What the rule counts of their giving. */
  cents: number | null;
  why: 'pinned' | 'reached' | 'other source' | 'field' | 'no gifts' | 'amount';
}

/** The first and last day that a rule counts; empty for no limit. */
export function periodOf({ period, fiscalYear, firstMonth, since, until }: Rule, today: string): [string, string] {
  if (period !== 'fiscal-year') return period === 'dates' ? [since, until] : ['', ''];
  const [year = 0, month = 0] = today.split('-').map(Number);
  const startsBefore = Number(firstMonth > 1);
  const first = fiscalYear === null ? year - Number(month < firstMonth) : fiscalYear - startsBefore;
  return [Date.UTC(first, firstMonth - 1), Date.UTC(first + 1, firstMonth - 1, 0)].map((time) =>
    new Date(time).toISOString().slice(0, 10),
  ) as [string, string];
}

/** Makes the test for a soft credit that another of the household has been given already, hard or soft. */
function householdCredits(donors: readonly KnownDonor[]): (donor: KnownDonor, gift: Gift) => boolean {
  const creditOf = ({ record }: KnownDonor, { id, date, cents }: Gift): string =>
    `${record.household} ${id || `${date} ${cents}`}`;
  const holders = new Map<string, KnownDonor>();
  for (const donor of donors.filter(({ record }) => record.household)) {
    for (const gift of giftsOf(donor) ?? [])
      if (gift.kind !== 'soft' || !holders.has(creditOf(donor, gift))) holders.set(creditOf(donor, gift), donor);
  }
  return (donor, gift) => gift.kind === 'soft' && (holders.get(creditOf(donor, gift)) ?? donor) !== donor;
}

/** Makes the function that says where a rule puts a donor. */
export function judge(rule: Rule, donors: readonly KnownDonor[], today: string): (donor: KnownDonor) => Standing {
  const [since, until] = periodOf(rule, today);
  const [fund, campaign, value] = [rule.fund, rule.campaign, rule.value].map(fold);
  const levels = highestFirst(rule.levels);
  const isTaken = rule.softCredits ? householdCredits(donors) : () => false;
  const counts = (gift: Gift): boolean =>
    !gift.hidden &&
    (!(since || until) || (gift.date !== '' && gift.date >= since && (!until || gift.date <= until))) &&
    (!fund || fold(gift.fund) === fund) &&
    (!campaign || fold(gift.campaign) === campaign);
  const holds = (cell: string): boolean =>
    value ? [cell, ...cell.split(/[,;|]/)].some((tag) => fold(tag.trim()) === value) : cell !== '';

  return (donor) => {
    const all = giftsOf(donor, (source) => (rule.sources.length > 0 ? rule.sources.includes(source) : !donor.sample));
    const gifts = countedGifts(all ?? [], rule.softCredits).filter((gift) => counts(gift) && !isTaken(donor, gift));
    const cents = totalOf(gifts);
    const pinned = donor.mark?.pins && levels.find(({ id }) => donor.mark?.pins?.includes(id));
    if (pinned) return { level: pinned, cents, why: 'pinned' };
    if (!all) return { level: undefined, cents, why: 'other source' };
    if (rule.field && !holds(fieldIn(donor.fields, rule.field))) return { level: undefined, cents, why: 'field' };
    // A list by tag, such as volunteers, has people who never gave.
    const gave = gifts.length > 0 && !(cents !== null && cents <= 0 && gifts.some((gift) => (gift.cents ?? 0) < 0));
    if (!gave && !(rule.field && all.length === 0)) return { level: undefined, cents, why: 'no gifts' };
    const level = levels.find(({ from, upTo }) => (cents ?? 0) >= (from ?? 0) && (cents ?? 0) <= (upTo ?? Infinity));
    return { level, cents, why: level ? 'reached' : 'amount' };
  };
}

export interface Member {
  donor: KnownDonor;
  cents: number | null;
}

/** Who stands in each of a rule's lists, by id. Anonymous donors are among them; hidden ones are not. */
export function membersOf(rule: Rule, donors: readonly KnownDonor[], today: string): Map<string, Member[]> {
  const standingOf = judge(rule, donors, today);
  const lists = new Map(rule.levels.map(({ id }) => [id, [] as Member[]]));
  for (const donor of donors) {
    const { level, cents } = standingOf(donor);
    if (level && !donor.mark?.hidden) lists.get(level.id)?.push({ donor, cents });
  }
  return lists;
}

/** The field that is what a list counts of a donor's giving. */
export const AMOUNT_FIELD = 'amount';

export interface ListView {
  sort: 'source' | 'surname';
  /** For a rule that has no format of its own. */
  nameFormat: string;
  locale: string;
  /** The fields that the canvas names. */
  variables: string[];
}

/** A stored list as screens get it. Invented donors have no secrets but the look of their amounts and addresses. */
export function projectList(
  members: readonly Member[],
  rule: Rule,
  publicFields: readonly string[],
  view: ListView,
): PublicList {
  const nameOf = namer({ ...rule.style, format: rule.style.format || view.nameFormat });
  const { format } = new Intl.NumberFormat(view.locale, { maximumFractionDigits: 2 });
  const donors = members.map(({ donor, cents }) => {
    const cells = view.variables.map((key) => {
      if (!publicFields.includes(key) && !(donor.sample && key !== AMOUNT_FIELD && key !== 'email')) return '';
      if (key !== AMOUNT_FIELD) return fieldIn(donor.fields, key);
      return cents === null ? '' : format(cents / 100);
    });
    const { name, filing } = donor.withheld ? { name: '', filing: undefined } : nameOf(donor);
    return { name, filing, cells, id: '', nameKeys: [], gave: true, anonymous: name ? undefined : ('asked' as const) };
  });
  return project(
    { donors },
    { columns: Object.fromEntries(view.variables.map((key, at) => [key, at])), sort: view.sort, locale: view.locale },
  );
}
