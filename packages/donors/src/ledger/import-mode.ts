import type { DonorFile } from '../donor';
import type { StoredDonor } from './source-records';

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

/** Whether a file should be added to its source or replace it, and why. */
export function proposeMode(file: DonorFile, previous: readonly StoredDonor[]): ModeProposal {
  if (file.content === 'gifts')
    return { mode: 'add', reason: 'each row is one gift, and the gifts from earlier files should stay' };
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
