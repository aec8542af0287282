import { nearMatch } from '../near-match';
import type { DonorRecord, StoredDonor } from './source-records';

/** What a source will hold if the `kept` ones among its previous records stay as they are, whatever a batch says of them. */
export function keepRecords(
  kept: readonly DonorRecord[],
  { previous, next }: { previous: readonly DonorRecord[]; next: readonly StoredDonor[] },
): StoredDonor[] {
  const keptByKey = new Map(kept.map((record) => [record.key, record]));
  const previousKeys = new Set(previous.map(({ key }) => key));
  const nextKeys = new Set(next.map(({ key }) => key));
  const leaving = kept.filter(({ key }) => !nextKeys.has(key));
  // Without ids a respelt name is a new record, which would stand on the wall beside the kept one.
  const isRespelling = (record: StoredDonor): boolean =>
    !previousKeys.has(record.key) && leaving.some((one) => nearMatch(one, { ...record, source: one.source }));
  return [...next.flatMap((record) => keptByKey.get(record.key) ?? (isRespelling(record) ? [] : record)), ...leaving];
}
