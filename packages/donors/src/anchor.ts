import { fold } from './fold';
import type { PublicDonor } from './project';

/** The first donor under `letter` (one or more), or under the next that has one; -1 if none stands at or after it. */
export function anchorIndex(donors: readonly PublicDonor[], letter: string): number {
  const wanted = fromFirstLetter(letter).trimEnd();
  if (wanted === '') return -1;
  // A Korean index goes by consonants, which are only part of a syllable.
  const byConsonant = /^[\u1100-\u1112]$/.test(wanted);
  let next = { index: -1, start: '' };
  for (const [index, donor] of donors.entries()) {
    const key = fromFirstLetter(donor.sortKey ?? donor.name);
    const start = (byConsonant ? key.normalize('NFD') : key).slice(0, wanted.length);
    if (start === wanted) return index;
    if (start > wanted && (next.index < 0 || start < next.start)) next = { index, start };
  }
  return next.index;
}

function fromFirstLetter(text: string): string {
  return fold(text).replace(/^[^\p{L}\p{N}]+/u, '');
}
