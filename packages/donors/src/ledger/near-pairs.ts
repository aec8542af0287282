import { appendTo } from '../append-to';
import { blockingKeys, type MatchReason, nearMatch } from '../near-match';
import { BY_HAND } from './ledger';
import { coarseKeysOf } from './name-lookup';
import type { DonorRecord } from './source-records';

/** Among more records than this under one key, such as an office's address, each is compared with the latest only. */
const MAX_COMPARED = 50;

export type NearPair = [earlier: DonorRecord, later: DonorRecord];

/** Why two records may be one donor. */
export function matchReason(a: DonorRecord, b: DonorRecord): MatchReason | undefined {
  if (a.erased || b.erased) return undefined;
  return nearMatch(
    a.source === BY_HAND ? { ...a, addedByHand: true } : a,
    b.source === BY_HAND ? { ...b, addedByHand: true } : b,
  );
}

/** Where one source's ids tell all of them apart, only an e-mail address can make a match, and that is much quicker. */
function keyMaker(records: readonly DonorRecord[]): (record: DonorRecord) => string[] {
  const haveOwnIds = records.every(({ source, id }) => id && source === records[0]?.source);
  return haveOwnIds ? ({ email }) => (email ? [email] : []) : blockingKeys;
}

function matchesIn(blocks: Map<string, DonorRecord[]>, keys: string[], record: DonorRecord): DonorRecord[] {
  const candidates = keys.flatMap((key) => blocks.get(key)?.slice(-MAX_COMPARED) ?? []);
  return candidates.length === 0 ? [] : [...new Set(candidates)].filter((other) => matchReason(other, record));
}

function addTo(blocks: Map<string, DonorRecord[]>, keys: string[], record: DonorRecord): void {
  for (const key of keys) appendTo(blocks, key, record);
}

/** The records that may be one donor. */
export function nearPairsAmong(records: readonly DonorRecord[]): NearPair[] {
  const groups = new Map<string, DonorRecord[]>();
  for (const record of records) addTo(groups, [record.id && record.source], record);
  const pairs: NearPair[][] = [];
  let earlier: DonorRecord[] = [];
  for (const group of groups.values()) {
    pairs.push(nearPairsWithin(group), nearPairsBetween(earlier, group));
    earlier = earlier.concat(group);
  }
  return pairs.flat();
}

function nearPairsWithin(records: readonly DonorRecord[]): NearPair[] {
  const keysOf = keyMaker(records);
  const blocks = new Map<string, DonorRecord[]>();
  return records.flatMap((record) => {
    const keys = keysOf(record);
    const pairs = matchesIn(blocks, keys, record).map((other): NearPair => [other, record]);
    addTo(blocks, keys, record);
    return pairs;
  });
}

/** The same, but only with one record from each side. */
export function nearPairsBetween(earlier: readonly DonorRecord[], later: readonly DonorRecord[]): NearPair[] {
  if (earlier.length === 0 || later.length === 0) return [];
  const keysOf = keyMaker([...earlier, ...later]);
  const isLaterFewer = later.length < earlier.length;
  const blocks = new Map<string, DonorRecord[]>();
  for (const record of isLaterFewer ? later : earlier) addTo(blocks, keysOf(record), record);
  // Taking a name apart is slow, and most names have not one word in common with the few.
  const coarse = new Set((isLaterFewer ? later : earlier).flatMap(coarseKeysOf));
  const candidates = (isLaterFewer ? earlier : later).filter((record) =>
    coarseKeysOf(record).some((key) => coarse.has(key)),
  );
  return candidates.flatMap((record) =>
    matchesIn(blocks, keysOf(record), record).map(
      (other): NearPair => (isLaterFewer ? [record, other] : [other, record]),
    ),
  );
}
