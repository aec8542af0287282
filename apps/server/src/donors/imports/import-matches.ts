// The stored donors whom a file's new donors may be, and what staff have said of each pair.
import {
  type DonorIndex,
  type DonorRecord,
  identityOf,
  isCurrent,
  type KnownDonor,
  type LinkedRecords,
  matchReason,
  nearPairsBetween,
  type ProfileEdit,
} from '#donors';
import type { BatchView, ImportMatch } from '#protocol';
import { digest } from '../../platform/hash';
import { editOf, isFormer } from '../edits/donor-edits';
import { bestLevelFinder, suspendLowerPins } from '../edits/merged-levels';
import type { DonorState } from '../store/donor-state';
import { matchedDonorOf, summaryOf } from '../views/donor-summaries';

const MAX_LISTED_MATCHES = 300;

export type MatchDecisions = Record<string, NonNullable<ImportMatch['decision']>>;

export interface OfferedMatch {
  id: string;
  stored: KnownDonor;
  /** The stored donor's record that the new one is like. */
  like: DonorRecord;
  record: DonorRecord;
}

export function findMatches(index: DonorIndex, { records, edits }: LinkedRecords): OfferedMatch[] {
  const merged = new Set(edits.flatMap(({ id, merge }) => (merge ? id : [])));
  const arrivals = records.filter(({ donor }) => donor < 0 && !merged.has(donor));
  const stored = [...(arrivals.length > 0 ? index.everyone() : [])].flatMap((donor) =>
    donor.sample ? [] : isCurrent(donor) ? donor.records : isFormer(donor) ? donor.record : [],
  );
  const matches = nearPairsBetween(stored, arrivals).map(([like, record]) => {
    const donor = index.get(like.donor) as KnownDonor;
    return { id: digest(`${donor.id} ${record.key}`), stored: donor, like, record };
  });
  return [...new Map(matches.map((match) => [match.id, match])).values()];
}

/** A new donor as they would be on their own. */
const arrivalOf = (record: DonorRecord): KnownDonor => ({
  id: record.donor,
  record,
  records: [record],
  gifts: undefined,
  fields: record.fields,
  override: undefined,
  sample: false,
  withheld: undefined,
  rank: 0,
});

export interface DecidedMatches {
  edits: ProfileEdit[];
  /** By match, the levels whose pins its merge sets aside. */
  unpinned: Map<string, string[]>;
}

/** A new donor can be only one of the stored ones. Should staff say so of several, an anonymous one comes first. */
export function applyDecisions(
  state: DonorState,
  matches: readonly OfferedMatch[],
  decisions: MatchDecisions = {},
): DecidedMatches {
  const { index } = state;
  const lastWins = matches
    .filter(({ id }) => decisions[id])
    .sort((a, b) => Number(!!a.stored.withheld) - Number(!!b.stored.withheld));
  const edits = lastWins.flatMap(({ id, stored, like, record }): ProfileEdit[] => [
    ...editOf(index, like.donor),
    {
      id: record.donor,
      identity: identityOf(record),
      ...(decisions[id] === 'same' ? { merge: { into: stored.id, by: 'staff' } } : { apartFrom: like.donor }),
    },
  ]);

  const merges = new Map(lastWins.filter(({ id }) => decisions[id] === 'same').map((match) => [match.record, match]));
  const unpinned = new Map<string, string[]>();
  let bestLevelsOf: ReturnType<typeof bestLevelFinder> | undefined;
  for (const { id, stored, record } of merges.values()) {
    if (!stored.override?.pins?.length) continue;
    bestLevelsOf ??= bestLevelFinder(state);
    const both: [KnownDonor, KnownDonor] = [stored, arrivalOf(record)];
    const suspended = suspendLowerPins(index, both, bestLevelsOf(both));
    edits.push(...suspended.edits);
    unpinned.set(id, suspended.unpinned);
  }
  return { edits, unpinned };
}

/** `after` has the donors as the commit would leave them. */
export function matchesView(
  state: DonorState,
  after: DonorIndex,
  matches: readonly OfferedMatch[],
  { source, decisions = {} }: { source: string; decisions?: MatchDecisions | undefined },
  unpinned: DecidedMatches['unpinned'],
): BatchView['matches'] {
  const isHeld = ({ id, stored, record }: OfferedMatch): boolean =>
    stored.withheld !== undefined &&
    stored.withheld !== 'namesake' &&
    (decisions[id] !== undefined || after.get(record.donor)?.withheld === 'namesake');
  const listed = [...matches.filter(isHeld), ...matches.filter((match) => !isHeld(match))].slice(0, MAX_LISTED_MATCHES);
  const rows = listed.map((match): ImportMatch => {
    const { id, stored, like, record } = match;
    const arrival = {
      ...(after.get(record.donor) as KnownDonor),
      record,
      records: [record],
      gifts: undefined,
      override: undefined,
    };
    return {
      id,
      donors: [
        matchedDonorOf(state, stored),
        { ...summaryOf(arrival, []), key: '', email: record.email, sources: [source] },
      ],
      reason: matchReason(like, record) ?? 'same name',
      held: isHeld(match),
      decision: decisions[id],
      unpinned: unpinned.get(id),
    };
  });
  return { count: matches.length, open: matches.filter(({ id }) => !decisions[id]).length, rows };
}
