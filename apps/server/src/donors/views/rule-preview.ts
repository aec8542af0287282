import {
  addDays,
  evaluatorAmong,
  highestFirst,
  type KnownDonor,
  keyOf,
  type Level,
  nextChangeDay,
  plainNameOf,
  ruleSubjectOf,
} from '#donors';
import type { DonorArgs, RulePreview } from '#protocol';
import type { DonorState } from '../store/donor-state';

const DEFAULT_DAYS_AHEAD = 30;
const MAX_LISTED_DROPS = 200;

/** What a rule, which need not be saved, lists today, and who will stand lower on a later day unless they give again. */
export function previewRule(
  { index, day: today }: DonorState,
  { rule, day = addDays(today, DEFAULT_DAYS_AHEAD) }: DonorArgs<'previewRule'>,
): RulePreview {
  const donors = index.donors();
  const evaluators = new Map<string, ReturnType<typeof evaluatorAmong>>();
  function levelOn(when: string, donor: KnownDonor): Level | undefined {
    const evaluate = evaluators.get(when) ?? evaluatorAmong(rule, donors, when);
    evaluators.set(when, evaluate);
    return evaluate(donor).level;
  }
  const order = highestFirst(rule.levels);
  const isBelow = (level: Level | undefined, other: Level): boolean =>
    !level || order.indexOf(level) > order.indexOf(other);

  const counts = new Map(rule.levels.map((level) => [level, { name: level.name, names: 0, anonymous: 0 }]));
  const drops: RulePreview['drops']['donors'] = [];
  for (const donor of donors) {
    const level = donor.override?.hidden ? undefined : levelOn(today, donor);
    const count = level && counts.get(level);
    if (!level || !count) continue;
    count[donor.withheld ? 'anonymous' : 'names']++;
    const later = day > today ? levelOn(day, donor) : level;
    if (!isBelow(later, level)) continue;
    let when = today;
    do when = nextChangeDay([rule], ruleSubjectOf(donor), when) ?? day;
    while (when < day && !isBelow(levelOn(when, donor), level));
    drops.push({
      key: keyOf(donor),
      name: plainNameOf(donor),
      from: level.name,
      to: later?.name ?? null,
      day: when < day ? when : day,
    });
  }
  drops.sort((a, b) => (a.day < b.day ? -1 : Number(a.day > b.day)));
  return {
    day,
    levels: [...counts.values()],
    drops: { count: drops.length, donors: drops.slice(0, MAX_LISTED_DROPS) },
  };
}
