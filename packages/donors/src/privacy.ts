import type { Donor } from './donor';
import { isSuffix, nameKey } from './name-words';
import { peopleIn } from './people';

type Identity = Pick<Donor, 'id' | 'nameKeys' | 'anonymous'>;

/** Makes the test for being one of `hidden`: the same id, or an equal name without ids that tell the two apart. */
export function likenessTo(
  hidden: readonly Pick<Donor, 'id' | 'nameKeys'>[],
): (donor: Pick<Donor, 'id' | 'nameKeys'>) => boolean {
  const ids = new Set(hidden.map((donor) => donor.id));
  const names = new Set(hidden.flatMap((donor) => donor.nameKeys));
  const namesWithoutId = new Set(hidden.flatMap((donor) => (donor.id ? [] : donor.nameKeys)));
  return ({ id, nameKeys }) =>
    id ? ids.has(id) || nameKeys.some((key) => namesWithoutId.has(key)) : nameKeys.some((key) => names.has(key));
}

/** Makes the test for a couple's name in which the second partner is one of `hidden`. No id tells a partner apart. */
export function partnerAmong(hidden: readonly Pick<Donor, 'nameKeys'>[]): (donor: Pick<Donor, 'nameKeys'>) => boolean {
  const people = new Set(hidden.flatMap(({ nameKeys }) => nameKeys.flatMap(peopleIn)));
  return ({ nameKeys: [key = ''] }) => key.includes(' and ') && people.has(peopleIn(key).slice(1).at(-1) ?? '');
}

/** The names that cannot be any of these. It goes by the surname alone, since a name may be in any format. */
export function namesApartFrom(nameKeys: readonly string[], names: readonly string[]): string[] {
  const surnames = new Set(
    nameKeys.map((key) => key.split(' ').findLast((word) => !isSuffix(word) && word !== 'family')),
  );
  return names.filter(
    (name) =>
      !nameKey(name)
        .split(' ')
        .some((word) => surnames.has(word)),
  );
}

/** Whether two files each count from their own 1, so that an equal id says nothing. */
export function numberedApart(a: { donors: Identity[] }, b: { donors: Identity[] }): boolean {
  const wordsOf = ({ nameKeys }: Identity): string[] =>
    nameKeys.flatMap((key) => key.split(' ')).filter((word) => word.length > 3);
  const byId = new Map(b.donors.flatMap((donor) => (donor.id && !donor.anonymous ? [[donor.id, donor] as const] : [])));
  let [shared, alike] = [0, 0];
  for (const donor of a.donors) {
    const other = donor.anonymous ? undefined : byId.get(donor.id);
    if (!other) continue;
    shared++;
    if (donor.nameKeys[0] === other.nameKeys[0] || wordsOf(donor).some((word) => wordsOf(other).includes(word)))
      alike++;
  }
  return shared >= 3 && alike < shared / 4;
}
