import { countedGifts, totalOf } from '../gift';
import type { Level, Rule } from './catalog';
import { giftsOf, type KnownDonor, plainNameOf } from './ledger';
import { evaluatorAmong } from './rule-lists';

const MOST_LISTED = 500;
const NAMES_TOLD = 8;

export const changeKinds = ['added', 'changed', 'moved', 'removed'] as const;

export interface DonorChange {
  name: string;
  /** The name shows on no wall. */
  withheld: boolean;
  details: string[];
}

/** What a batch would do. Each kind has its count, and the first of its donors. */
export interface Changes extends Record<(typeof changeKinds)[number], { count: number; donors: DonorChange[] }> {
  /** For each list that would lose names: how many it shows now, and how many of those would leave it for no other level. */
  losses: { list: string; shown: number; lost: number }[];
  /** Those who are new or would move, may show, and would stand in no list. */
  unlisted: { count: number; names: string[] };
}

/** So many names would leave a list that its file or its read may be incomplete. */
export const isHeavyLoss = ({ lost, shown }: Changes['losses'][number]): boolean => lost > shown / 5;

const money = (cents: number | null): string =>
  cents === null ? 'no amount' : (cents / 100).toLocaleString('en', { minimumFractionDigits: cents % 100 ? 2 : 0 });
const givingOf = (donor: KnownDonor): number | null => totalOf(countedGifts(giftsOf(donor) ?? []));

function withholdingInWords(before: KnownDonor, after: KnownDonor): string {
  if (!after.withheld) return 'no longer kept off the wall';
  return before.withheld && after.withheld === 'anonymous' ? 'now anonymous' : 'now kept off the wall';
}

function differences(before: KnownDonor, after: KnownDonor): string[] {
  if (before.record === after.record && !before.gifts && !after.gifts && before.withheld === after.withheld) return [];
  const fields = Object.keys({ ...before.fields, ...after.fields }).filter(
    (key) => before.fields[key] !== after.fields[key],
  );
  const [was, is] = [givingOf(before), givingOf(after)];
  return [
    plainNameOf(before) !== plainNameOf(after) && `was ${plainNameOf(before)}`,
    before.withheld !== after.withheld && withholdingInWords(before, after),
    was !== is && `${money(was)} → ${money(is)}`,
    fields.length > 0 && `${fields.join(', ').replaceAll('_', ' ')} changed`,
  ].filter((detail) => detail !== false);
}

export function changesBetween(
  before: readonly KnownDonor[],
  after: readonly KnownDonor[],
  rules: readonly Rule[],
  today: string,
): Changes {
  const changes = {
    ...Object.fromEntries(changeKinds.map((kind) => [kind, { count: 0, donors: [] }])),
    losses: [],
    unlisted: { count: 0, names: [] },
  } as unknown as Changes;
  const evaluators = rules.map(
    (rule) => [evaluatorAmong(rule, before, today), evaluatorAmong(rule, after, today)] as const,
  );
  const tallies = new Map<Level, Changes['losses'][number]>(
    rules.flatMap(({ levels }) => levels.map((level) => [level, { list: level.name, shown: 0, lost: 0 }] as const)),
  );
  const earlier = new Map<number, KnownDonor>();
  for (const donor of before) earlier.set(donor.id, donor);

  function note(kind: (typeof changeKinds)[number], donor: KnownDonor, details: () => string[]): void {
    if (changes[kind].count++ < MOST_LISTED)
      changes[kind].donors.push({
        name: plainNameOf(donor),
        withheld: donor.withheld !== undefined,
        details: details(),
      });
  }

  /** Counts what their lists would lose, and returns their moves. */
  function compare(was: KnownDonor, is: KnownDonor | undefined): string[] {
    const places = evaluators.map(([then, now]) => ({ from: then(was).level, to: is && now(is).level }));
    // Levels that come from headings have a rule each, so leaving one rule for another is a single move.
    const left = places.find(({ from, to }) => from && !to);
    const joined = left && places.find(({ from, to }) => to && !from);
    if (left && joined) [left.to, joined.to] = [joined.to, undefined];
    return places.flatMap(({ from, to }) => {
      const tally = from && !was.withheld ? tallies.get(from) : undefined;
      if (tally) tally.shown++;
      // A name that may be private must go, however many others do.
      if (tally && (!to || (is?.withheld && is.withheld !== 'anonymous' && !is.record.doubts?.length))) tally.lost++;
      return from === to ? [] : `${from?.name ?? 'no list'} → ${to?.name ?? 'no list'}`;
    });
  }

  for (const donor of after) {
    const was = earlier.get(donor.id);
    earlier.delete(donor.id);
    const [moves, details] = was ? [compare(was, donor), differences(was, donor)] : [[], []];
    const isUnlisted =
      (!was || moves.length > 0) &&
      !donor.withheld &&
      !donor.sample &&
      evaluators.every(([, now]) => !now(donor).level);
    if (isUnlisted && changes.unlisted.count++ < NAMES_TOLD) changes.unlisted.names.push(plainNameOf(donor));
    if (!was)
      note('added', donor, () => [
        money(givingOf(donor)),
        ...evaluators.flatMap(([, now]) => now(donor).level?.name ?? []),
      ]);
    else if (moves.length > 0) note('moved', donor, () => [...moves, ...details]);
    else if (details.length > 0) note('changed', donor, () => details);
  }
  const leaving = new Set([...earlier.values()].slice(0, MOST_LISTED).map(plainNameOf));
  const staying = new Set(leaving.size > 0 ? after.map(plainNameOf).filter((name) => leaving.has(name)) : []);
  for (const donor of earlier.values()) {
    const moves = compare(donor, undefined);
    note('removed', donor, () => (staying.has(plainNameOf(donor)) ? ['another donor of this name stays'] : moves));
  }
  return { ...changes, losses: [...tallies.values()].filter(({ lost }) => lost > 0) };
}
