// Carries what has been decided about donors since a backup into the restored database, so that it shows none of them again.
import { BY_HAND, type DonorOverride, type Identity, type KnownDonor, keyOf, nameKey, PLEDGE_SOURCES } from '#donors';
import { forgetControllerTexts } from '../../donors/controller-texts';
import { editOf, privacyEdits, privacyOf } from '../../donors/edits/donor-edits';
import { eraseDonor } from '../../donors/edits/erase';
import { Imports } from '../../donors/imports/imports';
import { raiseVersion, reserveIds } from '../../donors/store/catalog';
import { DonorRepository } from '../../donors/store/donor-repository';
import type { DonorState } from '../../donors/store/donor-state';
import { ErasedPeople } from '../../donors/store/erased-people';
import { chunksOf } from '../../platform/database/bulk';
import type { Database } from '../../platform/database/database';
import type { Tables } from '../../platform/database/tables';
import { counterpartFinder, identitiesOf, sameByHand } from './counterparts';

const ERASURES_PER_STATEMENT = 500;

/** All that is needed of the database that a restore replaces. */
export interface PreviousDonors {
  state: DonorState;
  erasures: Tables['donor_erasures'][];
  nextId: number;
}

/** How many of the restored donors were changed. */
export interface CarriedPrivacy {
  erased: number;
  withheld: number;
  renamed: number;
}

export async function readPreviousDonors(database: Database): Promise<PreviousDonors> {
  return {
    state: await new DonorRepository(database).current(),
    erasures: await database.selectFrom('donor_erasures').selectAll().execute(),
    nextId: await reserveIds(database, 0),
  };
}

const isErasedIn = (erased: ErasedPeople, one: Identity): boolean =>
  erased.sureMatches(one.source, one).length + erased.nameMatches(one.source, one).length > 0;

/** Returns how many donors it erased. */
async function carryErasures(previous: PreviousDonors, restored: DonorRepository, folder: string): Promise<number> {
  const { database } = restored;
  const state = await restored.current();
  const { index, hashKey } = state;
  const own = await database.selectFrom('donor_erasures').select(['hash', 'donor']).execute();
  const known = new Set(own.map(({ hash, donor }) => `${hash} ${donor}`));
  const later = previous.erasures.filter(({ hash, donor }) => !known.has(`${hash} ${donor}`));
  if (later.length === 0) return 0;

  const erased = new ErasedPeople(previous.state.hashKey, later);
  const findPrevious = counterpartFinder(state, previous.state);
  const wasErased = (donor: KnownDonor): boolean => {
    const mayBeErased =
      identitiesOf(index, donor).some((one) => isErasedIn(erased, one)) ||
      sameByHand(state, previous.state, donor).length > 0;
    // A namesake who is still stored is someone else.
    return !donor.sample && mayBeErased && findPrevious(donor).every(({ record }) => record.erased);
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

/** Returns how many donors it withheld, and how many it gave their "Show as" name. */
function carryWishes(
  { state }: PreviousDonors,
  restored: DonorRepository,
  isBackupNewer: boolean,
): Promise<Omit<CarriedPrivacy, 'erased'>> {
  return restored.edit(async (edit) => {
    const { index } = edit.state;
    const findRestored = counterpartFinder(state, edit.state);
    const findPrevious = counterpartFinder(edit.state, state);
    const names = new Set<string>();
    const [withheld, renamed] = [new Set<KnownDonor>(), new Set<KnownDonor>()];
    async function withhold(donors: KnownDonor[], wishes: Wishes): Promise<boolean> {
      const lacking = donors.filter((one) => Object.keys(wishes).some((wish) => !(wish in wishesOf(one))));
      for (const one of lacking) {
        await edit.saveProfiles(privacyEdits(index, one, wishes));
        withheld.add(one);
      }
      return lacking.length > 0;
    }

    for (const donor of state.index.everyone()) {
      const wishes = wishesOf(donor);
      const hasWishes = Object.keys(wishes).length > 0;
      // An earlier "File under" would file a pseudonym under the real surname.
      const shownAs = donor.override?.name
        ? { name: donor.override.name, sortKey: donor.override.sortKey ?? '' }
        : undefined;
      if (donor.record.erased || !(hasWishes || shownAs)) continue;
      const identities = identitiesOf(state.index, donor);
      const found = findRestored(donor).filter(({ record }) => !record.erased);
      if ((await withhold(found, wishes)) && donor.withheld)
        for (const { nameKeys } of identities) for (const key of nameKeys) names.add(key);

      const misnamed = found.filter(
        ({ override }) => shownAs && override?.name !== shownAs.name && !(isBackupNewer && override?.name),
      );
      for (const one of misnamed) {
        // Of namesakes who cannot be told apart, none may show until staff have said whose name it is.
        if (findPrevious(one).every((other) => other === donor)) {
          await edit.saveProfiles(editOf(index, one.id, { override: { ...shownAs } }));
          renamed.add(one);
        } else if (misnamed.length === found.length) await withhold([one], { hidden: true });
      }

      // They came after the backup. As a former donor, they are known again when their file is imported once more.
      const identity = identities.find(
        ({ source }) => !PLEDGE_SOURCES.includes(source) && (hasWishes || source !== BY_HAND),
      );
      const isUnknown =
        found.length === 0 && (hasWishes || !identities.some((one) => isErasedIn(edit.state.erased, one)));
      if (isUnknown && identity && donor.override && !donor.sample)
        await edit.saveProfiles([
          { id: await reserveIds(edit.transaction, 1), identity, override: { ...wishes, ...shownAs } },
        ]);
    }
    await forgetControllerTexts(edit.transaction, (name) => names.has(nameKey(name)));
    edit.touched = undefined;
    return { withheld: withheld.size, renamed: renamed.size };
  });
}

/** `folder` holds the restored database's media. */
export async function carryPrivacy(
  previous: PreviousDonors,
  database: Database,
  folder: string,
): Promise<CarriedPrivacy> {
  // A key that a script has kept must not come to name another donor.
  await reserveIds(database, Math.max(0, previous.nextId - (await reserveIds(database, 0))));
  const restored = new DonorRepository(database);
  const { hashKey, version } = await restored.current();
  // As when a spare machine is brought up to date.
  const isBackupNewer = hashKey === previous.state.hashKey && version > previous.state.version;
  return {
    erased: await carryErasures(previous, restored, folder),
    ...(await carryWishes(previous, restored, isBackupNewer)),
  };
}
