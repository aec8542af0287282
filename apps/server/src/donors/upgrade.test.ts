import { cpSync, createWriteStream, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { Kysely, Migrator, SqliteDialect } from 'kysely';
import Sqlite from 'libsql';
import { expect, onTestFinished, test } from 'vitest';
import { publicList } from '../../../../test/support/donor-store';
import { scratchFolder } from '../../../../test/support/folders';
import { storageOf } from '../../../../test/support/postgres';
import { openDatabase } from '../platform/database/database';
import { migrations } from '../platform/database/migrations';
import { postgresDialect } from '../platform/database/postgres';
import { writeZip } from '../platform/zip';
import { restore } from '../setup/backup/restore';
import { DonorService } from './donor-service';

const RELEASED = 'test/released/0.1.0/full-data';
const { keys } = JSON.parse(readFileSync(`${RELEASED}.json`, 'utf8'));

function closedLater(database) {
  onTestFinished(() => database.destroy());
  return database;
}

const openFile = (file) => closedLater(new Kysely({ dialect: new SqliteDialect({ database: new Sqlite(file) }) }));

/** The released data, in the kind of database that this run is on, and a connection that does not upgrade it. */
async function releasedStorage() {
  const data = scratchFolder();
  cpSync(RELEASED, data, { recursive: true });
  const storage = await storageOf(data);
  const file = openFile(join(data, 'laurel.db'));
  if (!storage.database) return { storage, old: file };
  const old = closedLater(new Kysely({ dialect: await postgresDialect(storage.database) }));
  await new Migrator({ db: old, provider: { getMigrations: async () => migrations } }).migrateTo('008-media');
  await old.deleteFrom('donor_catalog').execute();
  for (const table of ['donor_catalog', 'donor_snapshots', 'donor_marks', 'pledges', 'accounts'])
    await old
      .insertInto(table)
      .values(await file.selectFrom(table).selectAll().execute())
      .execute();
  return { storage, old };
}

async function expectWhole(storage) {
  const service = new DonorService(closedLater(await openDatabase(storage)), storage.data);
  const names = async (list) => (await publicList(service, list)).donors.map(({ name }) => name).sort();
  expect([await names('patrons'), await names('friends')]).toEqual([
    ['Inès Valcourt†', 'Teo Marsh', "Zoë O'Dare"],
    ['Ada Wren', 'Hal Dacre', 'Mara Quill', 'Omar Tesh', 'Rui and Lena Sato', 'The Ames Family'],
  ]);
  expect((await service.campaigns())[0].totals).toMatchObject({ pledged: 35_000, received: 30_000, donors: 4 });
  expect(await service.donor({ key: keys['Hugo Shrouded'] })).toMatchObject({ cents: 8_000, withheld: 'anonymous' });
  return service;
}

const marksOf = (database) => database.selectFrom('donor_marks').selectAll().orderBy('donor').execute();

test('a released database is copied, and then opens whole, and its keys outlast a merge', async () => {
  const { storage, old } = await releasedStorage();
  const marks = await marksOf(old);
  const service = await expectWhole(storage);
  expect(await marksOf(openFile(join(storage.data, 'before-upgrade-009-donor-tables.db')))).toEqual(marks);
  await service.merge({ keys: [keys['Teo Marsh'], keys['Omar Tesh']] });
  expect(await service.donor({ key: keys['Omar Tesh'] })).toMatchObject({ name: 'Teo Marsh', cents: 122_000 });

  const data = scratchFolder();
  cpSync(join(storage.data, 'before-upgrade-009-donor-tables.db'), join(data, 'laurel.db'));
  await expectWhole({ data });
});

test('a migration that breaks off leaves the database as it was', async () => {
  const { storage, old } = await releasedStorage();
  // Marks are converted after the records and the pledges.
  await old.insertInto('donor_marks').values({ donor: 'annual/broken', mark: '{' }).execute();
  const pledges = () => old.selectFrom('pledges').selectAll().orderBy('id').execute();
  const before = await pledges();
  await expect(openDatabase(storage)).rejects.toThrow('cannot be opened');
  expect(await pledges()).toEqual(before);
  await old.deleteFrom('donor_marks').where('donor', '=', 'annual/broken').execute();
  await expectWhole(storage);
  expect(readdirSync(storage.data).filter((name) => name.includes('.part'))).toEqual([]);
});

test('a released backup is restored whole', async () => {
  const zip = join(scratchFolder(), 'backup.zip');
  await pipeline(writeZip(['laurel.db', 'key'].map((name) => [name, join(RELEASED, name)])), createWriteStream(zip));
  const storage = await storageOf(scratchFolder());
  await restore(zip, storage);
  await expectWhole(storage);
});
