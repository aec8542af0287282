// Whether two donors are one person. A merge only points one id at another, so it outlasts imports and can be undone.
import { type DonorIndex, type KnownDonor, keyOf, type Profile } from '#donors';
import type { DonorAnswers, DonorArgs } from '#protocol';
import { HttpError } from '../../platform/http-error';
import type { DonorEdit, DonorRepository } from '../store/donor-repository';
import { blankIdentity, editOf, findDonor, privacyEdits, privacyOf } from './donor-edits';
import { type BestLevel, bestLevelFinder, lostLevels, restorePins, suspendLowerPins } from './merged-levels';

async function findTwo(edit: DonorEdit, keys: readonly [string, string]): Promise<[KnownDonor, KnownDonor]> {
  const first = await findDonor(edit, keys[0]);
  const second = await findDonor(edit, keys[1]);
  if (first === second) throw new HttpError(409, 'these are one donor already');
  return [first, second];
}

async function saveMerge(
  edit: DonorEdit,
  keys: [string, string],
): Promise<{ id: number; before: BestLevel[]; unpinned: string[] }> {
  const { index } = edit.state;
  const [kept, other] = await findTwo(edit, keys);
  if (kept.sample !== other.sample) throw new HttpError(422, 'a sample donor cannot be merged with a real one');
  // The other's overrides fill in what the first lacks, but not its name.
  const ownName = { name: kept.override?.name ?? '', sortKey: kept.override?.sortKey ?? '' };
  const before = bestLevelFinder(edit.state)([kept, other]);
  const { edits, unpinned } = suspendLowerPins(index, [kept, other], before);
  await edit.saveProfiles([
    ...edits,
    ...editOf(index, kept.id, other.override?.name || other.override?.sortKey ? { override: ownName } : {}),
    { id: other.id, identity: index.identityOf(other.id) ?? blankIdentity, merge: { into: kept.id, by: 'staff' } },
  ]);
  return { id: kept.id, before, unpinned };
}

export async function mergeDonors(
  repository: DonorRepository,
  { keys }: DonorArgs<'merge'>,
): Promise<DonorAnswers['merge']> {
  const { id, before, unpinned } = await repository.edit((edit) => saveMerge(edit, keys));
  const state = await repository.current();
  const merged = state.index.get(id);
  const lost = merged ? lostLevels(before, bestLevelFinder(state)([merged])) : [];
  return { key: keyOf({ id }), unpinned, lostLevels: lost.map(({ name }) => name) };
}

/** What unmerging parts from a donor: those that staff merged into them, or failing that, those that Laurel did. */
export function separableFrom(index: DonorIndex, donor: KnownDonor): Profile[] {
  const merged = index.idsOf(donor.id).flatMap((id) => {
    const profile = index.profiles.get(id);
    return profile?.merge ? profile : [];
  });
  const byStaff = merged.filter(({ merge }) => merge?.by === 'staff');
  const direct = byStaff.filter(({ merge }) => merge?.into === donor.id);
  return [direct, byStaff].find(({ length }) => length > 0) ?? merged;
}

/** Each part stays anonymous or hidden if the whole was. They are not offered as duplicates again. */
export async function unmergeDonor(edit: DonorEdit, { key }: DonorArgs<'unmerge'>): Promise<{ keys: string[] }> {
  const { index } = edit.state;
  const donor = await findDonor(edit, key);
  const parts = separableFrom(index, donor);
  if (parts.length === 0) throw new HttpError(409, 'this donor has not been merged with another');
  await edit.saveProfiles([
    ...privacyEdits(index, donor, privacyOf(donor)),
    ...restorePins(
      index,
      donor,
      parts.map(({ id }) => id),
    ),
    ...parts.flatMap(({ id }) => editOf(index, id, { merge: null, apartFrom: donor.id })),
  ]);
  return { keys: [donor, ...parts].map(keyOf) };
}

export async function keepApart(edit: DonorEdit, { keys }: DonorArgs<'keepApart'>): Promise<void> {
  const { index } = edit.state;
  const [first, second] = await findTwo(edit, keys);
  await edit.saveProfiles([...editOf(index, first.id), ...editOf(index, second.id, { apartFrom: first.id })]);
}
