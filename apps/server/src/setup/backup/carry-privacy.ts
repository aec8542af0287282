// Carries what has been decided about donors since a backup into the restored database, so that it shows none of them again.
import {
  type DonorIndex,
  type DonorOverride,
  type Identity,
  type KnownDonor,
  keyOf,
  nameKey,
  PLEDGE_SOURCES,
  SetMap,
} from '#donors';
import { forgetControllerTexts } from '../../donors/controller-texts';
import { privacyEdits, privacyOf } from '../../donors/edits/donor-edits';
import { eraseDonor } from '../../donors/edits/erase';
import { Imports } from '../../donors/imports/imports';
import { raiseVersion, reserveIds } from '../../donors/store/catalog';
import { DonorRepository } from '../../donors/store/donor-repository';
import type { DonorState } from '../../donors/store/donor-state';
import { ErasedPeople } from '../../donors/store/erased-people';
import { chunksOf } from '../../platform/database/bulk';
import type { Database } from '../../platform/database/database';
import type { Tables } from '../../platform/database/tables';

const ERASURES_PER_STATEMENT = 500;

/** All that is needed of the database that a restore replaces. */
export interface PreviousDonors {
  state: DonorState;
  erasures: Tables['donor_erasures'][];
  nextId: number;
}

export async function readPreviousDonors(database: Database): Promise<PreviousDonors> {
  return {
    state: await new DonorRepository(database).current(),
    erasures: await database.selectFrom('donor_erasures').selectAll().execute(),
    nextId: await reserveIds(database, 0),
  };
}

function identitiesOf(index: DonorIndex, donor: KnownDonor): Identity[] {
  return index
    .idsOf(donor.id)
    .flatMap((id) => [index.identityOf(id), index.profiles.get(id)?.identity])
    .flatMap((identity) => identity ?? []);
}

/** Makes a search for someone of the other database. Donor ids are no guide, since each database has given out its own. */
function counterpartsIn(index: DonorIndex): (identities: Identity[]) => KnownDonor[] {
  const bySourceId = new SetMap<string, KnownDonor>();
  for (const donor of index.everyone())
    for (const { source, id } of donor.records) if (id) bySourceId.add(`${source}\n${id}`, donor);
  const isSame = (one: Identity, other: Identity): boolean =>
    one.source === other.source &&
    !(one.id && other.id && one.id !== other.id) &&
    !(one.email && other.email && one.email !== other.email) &&
    one.nameKeys.some((key) => other.nameKeys.includes(key));
  return (identities) => [
    ...new Set(
      identities.flatMap((identity) => [
        ...(identity.orphaned ? [] : bySourceId.get(`${identity.source}\n${identity.id}`)),
        ...index
          .find(identity, 'named')
          .filter((donor) => identitiesOf(index, donor).some((other) => isSame(identity, other))),
      ]),
    ),
  ];
}

/** Returns how many donors it erased. */
async function carryErasures(previous: PreviousDonors, restored: DonorRepository, folder: string): Promise<number> {
  const { database } = restored;
  const { index, hashKey } = await restored.current();
  const own = await database.selectFrom('donor_erasures').select(['hash', 'donor']).execute();
  const known = new Set(own.map(({ hash, donor }) => `${hash} ${donor}`));
  const later = previous.erasures.filter(({ hash, donor }) => !known.has(`${hash} ${donor}`));
  if (later.length === 0) return 0;

  const erased = new ErasedPeople(previous.state.hashKey, later);
  const findPrevious = counterpartsIn(previous.state.index);
  const wasErased = (donor: KnownDonor): boolean => {
    const identities = identitiesOf(index, donor);
    const matches = (one: Identity): boolean =>
      erased.sureMatches(one.source, one).length + erased.nameMatches(one.source, one).length > 0;
    // A namesake who is still stored is someone else.
    return !donor.sample && identities.some(matches) && findPrevious(identities).every(({ record }) => record.erased);
  };
  const imports = new Imports(restored, folder, () => {});
  let count = 0;
  for (const donor of [...index.everyone()].filter(wasErased)) {
    const now = (await restored.current()).index.get(donor.id);
    // An erasure takes a person's other records along.
    if (!now || now.record.erased || (now.records.length === 0 && !now.override)) continue;
    await eraseDonor(restored, imports, folder, keyOf(donor));
    count++;
  }

  // Those who came after the backup must stay out of later imports too. A hash is of use only under its own key.
  if (hashKey !== previous.state.hashKey) return count;
  for (const rows of chunksOf(later, ERASURES_PER_STATEMENT))
    await database
      .insertInto('donor_erasures')
      .values(rows)
      .onConflict((conflict) => conflict.doNothing())
      .execute();
  await raiseVersion(database);
  return count;
}

type Wishes = Pick<DonorOverride, 'anonymous' | 'hidden' | 'offWeb'>;

/** An open question about a donor cannot be carried over, so it hides them. */
const wishesOf = (donor: KnownDonor): Wishes => ({
  ...privacyOf(donor),
  ...(donor.withheld === 'unclear' && { hidden: true }),
});

/** Returns how many donors it withheld. */
function carryWishes({ state }: PreviousDonors, restored: DonorRepository): Promise<number> {
  return restored.edit(async (edit) => {
    const { index } = edit.state;
    const findRestored = counterpartsIn(index);
    const names = new Set<string>();
    let count = 0;
    for (const donor of state.index.everyone()) {
      const wishes = wishesOf(donor);
      if (donor.record.erased || Object.keys(wishes).length === 0) continue;
      const identities = identitiesOf(state.index, donor);
      const found = findRestored(identities);
      const lacking = found.filter((one) => Object.keys(wishes).some((wish) => !(wish in wishesOf(one))));
      await edit.saveProfiles(lacking.flatMap((one) => privacyEdits(index, one, wishes)));
      count += lacking.length;
      if (donor.withheld && lacking.length > 0)
        for (const { nameKeys } of identities) for (const key of nameKeys) names.add(key);

      // They came after the backup. As a former donor, they are known again when their file is imported once more.
      const identity = identities.find(({ source }) => !PLEDGE_SOURCES.includes(source));
      if (found.length === 0 && identity && donor.override && !donor.sample)
        await edit.saveProfiles([{ id: await reserveIds(edit.transaction, 1), identity, override: wishes }]);
    }
    await forgetControllerTexts(edit.transaction, (name) => names.has(nameKey(name)));
    edit.touched = undefined;
    return count;
  });
}

/** `folder` holds the restored database's media. Returns how many of its donors were erased, and how many withheld. */
export async function carryPrivacy(
  previous: PreviousDonors,
  database: Database,
  folder: string,
): Promise<{ erased: number; withheld: number }> {
  // A key that a script has kept must not come to name another donor.
  await reserveIds(database, Math.max(0, previous.nextId - (await reserveIds(database, 0))));
  const restored = new DonorRepository(database);
  return { erased: await carryErasures(previous, restored, folder), withheld: await carryWishes(previous, restored) };
}
