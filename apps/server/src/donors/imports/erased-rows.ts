import type { Donor, DonorFile, DonorRecord } from '#donors';
import { type ErasedPeople, erasedIdOf } from '../store/erased-people';

/** The file with only the gifts of the people who have been erased, and how many those are. */
export function withoutErased(
  file: DonorFile,
  source: string,
  previous: readonly DonorRecord[],
  erased: ErasedPeople,
): { file: DonorFile; count: number } {
  if (erased.isEmpty) return { file, count: 0 };
  const storedIds = new Set(previous.map(({ id }) => id));
  const storedNames = new Set(previous.map(({ nameKeys }) => nameKeys[0]));
  const remains = new Map<number, Donor>();
  let count = 0;
  const donors = file.donors.flatMap((donor) => {
    // A namesake who was stored beside the erased person is still themselves.
    const isStored = donor.id ? storedIds.has(donor.id) : storedNames.has(donor.nameKeys[0]);
    const ids = [...erased.sureMatches(source, donor), ...(isStored ? [] : erased.nameMatches(source, donor))];
    const id = ids.find((one) => storedIds.has(erasedIdOf(one))) ?? ids[0];
    if (id === undefined) return donor;
    count++;
    const own = { ...donor, ...erased.remainsOf(donor.gifts, id), doubts: undefined, cells: [] };
    const earlier = remains.get(id);
    earlier?.gifts.push(...own.gifts);
    if (!earlier) remains.set(id, own);
    return earlier ? [] : own;
  });
  return { file: { ...file, donors }, count };
}
