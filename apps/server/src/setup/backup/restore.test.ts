import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { donorStore, publicList } from '../../../../../test/support/donor-store';
import { scratchFolder } from '../../../../../test/support/folders';
import { storageOf } from '../../../../../test/support/postgres';
import { DeviceKeys } from '../../auth/device-keys';
import { DonorService } from '../../donors/donor-service';
import { DonorRepository } from '../../donors/store/donor-repository';
import { donorOfLink } from '../../donors/store/listing-rows';
import { ChangeFeed } from '../../platform/database/change-feed';
import { openDatabase } from '../../platform/database/database';
import { PreviewLinks } from '../../playback/preview-links';
import { ScreenRegistry } from '../../screens/screen-registry';
import { installationIdOf } from '../bundles/stored-list-links';
import { backUp } from './backup';
import { restore } from './restore';

async function installation() {
  const store = await donorStore();
  await installationIdOf(store.database);
  const storage = await storageOf(store.data);
  const zip = join(scratchFolder(), 'backup.zip');
  return {
    ...store,
    backUp: () => backUp(storage, zip),
    /** In place of `replaced`: in a copy of its folder, or in a new PostgreSQL database. */
    async restore(replaced = store, damage = (bytes) => bytes) {
      const { database: previousDatabase } = await storageOf(replaced.data);
      const files = readdirSync(replaced.data).filter((name) => /^laurel\.db(-wal)?$/.test(name));
      const data = scratchFolder();
      for (const name of files) writeFileSync(join(data, name), damage(readFileSync(join(replaced.data, name))));
      const target = await storageOf(data);
      const { carried } = await restore(zip, { ...target, previousDatabase });
      const database = await openDatabase(target);
      onTestFinished(() => database.destroy());
      const service = new DonorService(database, data);
      const wall = async () => (await publicList(service, 'all')).donors.map(({ name }) => name);
      return { carried, database, service, wall };
    },
  };
}

test('a restore shows nobody again who has been withheld or erased since, nor does the next import', async () => {
  const store = await installation();
  const first = 'ID,Name,Amount / 1,Ines Valcourt,5 / 2,Corin Ames,5 / 3,Hal Dacre,5 / 4,Mara Quill,5 / 5,Bo Birch,5';
  await store.take(`${first} / 6,Hal Dacre,5`, { source: 'Annual' });
  await store.backUp();
  const second = `${first.replace('Corin Ames', 'Corin Reyes')} / 6,Hal Dacre,5 / 7,Teo Marsh,5 / 8,Ada Wren,5`;
  await store.take(second, { source: 'Annual', mode: 'replace' });
  await store.mark('valcourt', { anonymous: true });
  await store.mark('reyes', { hidden: true });
  await store.mark('marsh', { anonymous: true });
  await store.mark('birch', { offWeb: true });
  for (const name of ['dacre', 'wren']) await store.call('erase', { key: await store.keyOf(name) });
  const shown = ['Mara Quill', 'Bo Birch', 'Hal Dacre'];
  expect(await store.wall()).toEqual(shown);

  const { carried, service, wall } = await store.restore();
  expect(carried).toEqual({ erased: 1, withheld: 3, renamed: 0, revoked: 0 });
  expect(await wall()).toEqual(shown);
  expect((await service.offWebIdentities()).nameKeys).toEqual(['bo birch']);
  const path = join(scratchFolder({ 'a.csv': second.replaceAll(' / ', '\n') }), 'a.csv');
  const id = await service.stage({ path, file: 'a.csv', source: 'Annual', settings: { mode: 'replace' } });
  await service.commit({ id }, null);
  expect(await wall()).toEqual(shown);
});

test('a "Show as" name that was chosen since the backup stays, and goes to no namesake', async () => {
  const store = await installation();
  const first = 'ID,Name / 1,Ines Valcourt / 2,Hal Dacre / 3,Hal Dacre / 4,Bo Birch';
  await store.take(first, { source: 'Annual' });
  await store.mark('birch', { name: 'Bo and Kit Birch' });
  await store.backUp();
  const second = `${first} / 5,Teo Marsh`;
  await store.take(second, { source: 'Annual', mode: 'replace' });
  await store.mark('valcourt', { name: 'A Friend' });
  await store.mark('dacre', { name: 'A Reader' });
  await store.mark('marsh', { name: 'A Neighbour' });
  const shown = await store.wall();
  await store.call('addDonor', { name: 'Ada Wren', list: 'all' });

  const { carried, service, wall } = await store.restore();
  expect(await wall()).toEqual(['A Friend', 'A Reader', 'Hal Dacre', 'Bo and Kit Birch']);
  expect(carried).toMatchObject({ withheld: 0, renamed: 2 });
  const path = join(scratchFolder({ 'a.csv': second.replaceAll(' / ', '\n') }), 'a.csv');
  const id = await service.stage({ path, file: 'a.csv', source: 'Annual', settings: { mode: 'replace' } });
  await service.commit({ id }, null);
  expect(await wall()).toEqual(shown);
});

test('donors who were added by hand are known though renamed, and namesakes in doubt are hidden', async () => {
  const store = await installation();
  const keys = [];
  for (const name of ['Ines Valcourt', 'Corin Ames', 'Bo Birch', 'Hal Dacre', 'Hal Dacre', 'Mara Quill'])
    keys.push((await store.call('addDonor', { name, list: 'all' })).key);
  await store.backUp();
  for (const [at, key] of keys.slice(0, 3).entries())
    for (const name of [`Nobody ${at}`, ['A Friend', 'A Reader', 'A Neighbour'][at]])
      await store.call('mark', { key, mark: { name } });
  await store.call('mark', { key: keys[1], mark: { anonymous: true } });
  await store.call('erase', { key: keys[2] });
  await store.call('mark', { key: keys[3], mark: { name: 'A Gardener' } });
  const { wall } = await store.restore();
  expect(await wall()).toEqual(['A Friend', 'Mara Quill']);
});

test.skipIf(process.env.LAUREL_TEST_STORAGE === 'postgres')(
  'an older database brings no name back into a newer backup',
  async () => {
    const store = await installation();
    await store.take('ID,Name / 1,Ines Valcourt / 2,Corin Ames');
    await store.mark('valcourt', { name: 'Dr. Ines Valcourt' });
    await store.mark('ames', { name: 'Dr. Corin Ames' });
    await store.call('addDonor', { name: 'Bo Birch', list: 'all' });
    const spare = { data: scratchFolder() };
    for (const name of ['laurel.db', 'laurel.db-wal']) copyFileSync(join(store.data, name), join(spare.data, name));
    await store.mark('valcourt', { name: 'A Friend' });
    for (const name of ['ames', 'birch']) await store.call('erase', { key: await store.keyOf(name) });
    await store.backUp();
    const { carried, database, wall } = await store.restore(spare);
    expect([carried.renamed, await wall()]).toEqual([0, ['A Friend']]);
    expect(JSON.stringify(await database.selectFrom('donor_overrides').selectAll().execute())).not.toMatch(
      /Ames|Birch/,
    );
  },
);

test("another installation's decisions are carried over too, but its links say nothing of the backup's", async () => {
  const [store, anew] = [await installation(), await installation()];
  await store.take('Name / Ines Valcourt / Corin Ames / Hal Dacre');
  const { token } = await store.service.createListingLink(await store.keyOf('dacre'), 30);
  await store.backUp();
  await anew.take('Name / Hal Dacre / Corin Ames / Ines Valcourt', { source: 'Later' });
  await anew.mark('ames', { anonymous: true });
  await anew.call('erase', { key: await anew.keyOf('valcourt') });
  const { database, wall } = await store.restore(anew);
  expect(await wall()).toEqual(['Hal Dacre']);
  expect(await donorOfLink(database, token)).toBeDefined();
});

test('what has been revoked since a backup stays revoked, and the rest works', async () => {
  const store = await installation();
  await store.take('Name / Ines Valcourt / Corin Ames');
  async function accessTo(database) {
    const feed = new ChangeFeed(database);
    const [keys, screens] = [new DeviceKeys(database, feed, 'printed'), new ScreenRegistry(database, feed)];
    await Promise.all([keys.load(), screens.load()]);
    return { keys, screens, previews: new PreviewLinks(database) };
  }
  const before = await accessTo(store.database);
  const granted = [];
  for (const name of ['ames', 'valcourt'])
    granted.push({
      key: await before.keys.create(name),
      screen: await before.screens.pair({ name, group: '', plays: '' }),
      preview: (await before.previews.create('hall', { label: name, days: 1 }, null)).id,
      listing: (await store.service.createListingLink(await store.keyOf(name), 30)).token,
    });
  await store.backUp();
  const later = await accessTo(store.database);
  await later.keys.revoke(later.keys.all.find(({ name }) => name === 'ames').id);
  await later.screens.revoke(later.screens.screenWithToken(granted[0].screen).id);
  await later.previews.revoke('hall', granted[0].preview);
  await store.service.revokeListingLinks(await store.keyOf('ames'));

  const { carried, database } = await store.restore();
  const { keys, screens, previews } = await accessTo(database);
  const works = async ({ key, screen, preview, listing }) => [
    keys.has(key),
    screens.screenWithToken(screen) !== undefined,
    (await previews.of('hall')).some(({ id }) => id === preview),
    (await donorOfLink(database, listing)) !== undefined,
  ];
  expect(carried.revoked).toBe(4);
  expect(await works(granted[0])).toEqual([false, false, false, false]);
  expect(await works(granted[1])).toEqual([true, true, true, true]);
  expect(screens.wasRevoked(granted[0].screen)).toBe(true);
});

test.skipIf(process.env.LAUREL_TEST_STORAGE === 'postgres')('a damaged database does not stop a restore', async () => {
  const store = await installation();
  await store.take('Name / Ines Valcourt');
  await store.backUp();
  const { carried, wall } = await store.restore(store, (bytes) => bytes.fill(7));
  expect([carried, await wall()]).toEqual([undefined, ['Ines Valcourt']]);
});

test('a disk that fills while the replaced database is read stops the restore', async () => {
  const store = await installation();
  await store.take('Name / Ines Valcourt');
  await store.backUp();
  const full = new Error('ENOSPC: no space left on device, copyfile');
  const current = vi.spyOn(DonorRepository.prototype, 'current').mockRejectedValueOnce(full);
  onTestFinished(() => current.mockRestore());
  await expect(store.restore()).rejects.toThrow(/no space left.*Nothing was changed/);
});
