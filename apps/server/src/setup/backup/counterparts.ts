// Finds the donors of one database in another. Donor ids are no guide, since each database has given out its own.
import { BY_HAND, type DonorIndex, type Identity, type KnownDonor, SetMap } from '#donors';
import type { DonorState } from '../../donors/store/donor-state';

export function identitiesOf(index: DonorIndex, donor: KnownDonor): Identity[] {
  return index
    .idsOf(donor.id)
    .flatMap((id) => [index.identityOf(id), index.profiles.get(id)?.identity])
    .flatMap((identity) => identity ?? []);
}

const isSame = (one: Identity, other: Identity): boolean =>
  one.source === other.source &&
  !(one.id && other.id && one.id !== other.id) &&
  !(one.email && other.email && one.email !== other.email) &&
  one.nameKeys.some((key) => other.nameKeys.includes(key));

/** Within one installation, someone who was added by hand and has been renamed since is known only by their id. */
export function sameByHand(from: DonorState, to: DonorState, donor: KnownDonor): KnownDonor[] {
  if (from.hashKey !== to.hashKey) return [];
  return from.index
    .idsOf(donor.id)
    .filter((id) => [from, to].every(({ index }) => index.profiles.get(id)?.identity.source === BY_HAND))
    .flatMap((id) => to.index.get(id) ?? []);
}

/** Makes the search for those in `to` who may be a donor of `from`. */
export function counterpartFinder(from: DonorState, to: DonorState): (donor: KnownDonor) => KnownDonor[] {
  const { index } = to;
  const bySourceId = new SetMap<string, KnownDonor>();
  for (const donor of index.everyone())
    for (const { source, id } of donor.records) if (id) bySourceId.add(`${source}\n${id}`, donor);
  return (wanted) => [
    ...new Set([
      ...sameByHand(from, to, wanted),
      ...identitiesOf(from.index, wanted).flatMap((identity) => [
        ...(identity.orphaned ? [] : bySourceId.get(`${identity.source}\n${identity.id}`)),
        ...index
          .find(identity, 'named')
          .filter((donor) => identitiesOf(index, donor).some((other) => isSame(identity, other))),
      ]),
    ]),
  ];
}
