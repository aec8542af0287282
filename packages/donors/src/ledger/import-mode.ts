import type { DonorFile } from '../donor';
import { giftKeys } from '../gift';
import type { StoredDonor } from './source-records';

const MAX_SAMPLED_DONORS = 1_000;
/** A list that is kept by hand loses a few rows and has a few corrected from one month to the next. */
const MIN_REPEATED_SHARE = 0.9;

export interface ModeProposal {
  mode: 'add' | 'replace';
  reason: string;
}

/** Whether a file gives any of a source's donors an amount that is none of their gifts so far. */
export function changesAmounts({ donors }: DonorFile, previous: readonly StoredDonor[]): boolean {
  const earlier = new Map(previous.map((donor) => [donor.id || donor.nameKeys[0], donor.gifts]));
  return donors.some(({ id, nameKeys, cents }) =>
    earlier.get(id || nameKeys[0])?.every((gift) => gift.cents !== cents && gift.cents !== null),
  );
}

/** How many of a source's donors a file has again. */
function countReturning({ donors }: DonorFile, previous: readonly StoredDonor[]): number {
  const present = new Set(donors.flatMap(({ id, nameKeys }) => [id, ...nameKeys].filter(Boolean)));
  return previous.filter(({ id, nameKeys }) => present.has(id) || nameKeys.some((key) => present.has(key))).length;
}

/**
 * Whether a file is the source's list of gifts over again, brought up to date. To add it would keep each corrected row
 * beside its correction. Gifts with ids need no such care, and an export of the last twelve months is no whole list.
 */
function repeatsGifts({ donors }: DonorFile, previous: readonly StoredDonor[]): boolean {
  const step = Math.ceil(previous.length / MAX_SAMPLED_DONORS);
  const sample = previous.filter(({ erased }, at) => at % step === 0 && !erased);
  if (sample.length === 0 || sample.some(({ gifts }) => gifts.some(({ id }) => id))) return false;
  const inFile = new Map(sample.map(({ id, nameKeys }) => [id || nameKeys[0], new Set<string>()]));
  for (const { id, nameKeys, gifts } of donors) {
    const own = inFile.get(id || nameKeys[0]);
    for (const key of own ? giftKeys(gifts) : []) own?.add(key);
  }
  const earlier = sample.flatMap(({ id, nameKeys, gifts }) =>
    giftKeys(gifts).map((key, at) => ({
      date: gifts[at]?.date ?? '',
      isRepeated: inFile.get(id || nameKeys[0])?.has(key),
    })),
  );
  const repeated = earlier.filter(({ isRepeated }) => isRepeated);
  const [firstDay = ''] = repeated.flatMap(({ date }) => date || []).sort();
  const older = earlier.filter(({ date }) => date !== '' && date < firstDay);
  return repeated.length >= earlier.length * MIN_REPEATED_SHARE && older.length <= 1;
}

/** Whether a file should be added to its source or replace it, and why. */
export function proposeMode(file: DonorFile, previous: readonly StoredDonor[]): ModeProposal {
  if (file.content === 'gifts')
    return repeatsGifts(file, previous)
      ? { mode: 'replace', reason: 'the file has the earlier gifts again, so it looks like the whole list' }
      : { mode: 'add', reason: 'each row is one gift, and the gifts from earlier files should stay' };
  const isMostlyNew = (): boolean => countReturning(file, previous) < file.donors.length / 2;
  if (file.content !== 'amounts' && file.donors.length < previous.length / 2 && isMostlyNew())
    return { mode: 'add', reason: 'the file is short and most of its names are new, so the earlier ones should stay' };
  if (file.content === 'names')
    return { mode: 'replace', reason: 'the file is a list of names, so it says who belongs on the wall' };
  if (file.content === 'totals')
    return { mode: 'replace', reason: "the file has each donor's total, which takes the place of the old one" };
  return countReturning(file, previous) >= previous.length / 2
    ? {
        mode: 'replace',
        reason: 'the file has one amount for each donor and no dates, so it looks like the whole list',
      }
    : { mode: 'add', reason: 'most of the earlier donors are not in the file, so it looks like new gifts' };
}
