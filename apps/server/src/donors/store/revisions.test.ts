import { expect, onTestFinished, test, vi } from 'vitest';
import { bareRecord, namedIdentity } from '#donors';
import { donorStore } from '../../../../../test/support/donor-store';
import { readCatalog } from './catalog';
import * as recordRows from './record-rows';
import { Revisions } from './revisions';

test('a revision that is about to be committed is not read back when the donors are loaded meanwhile', async () => {
  const { database } = await donorStore();
  const revisions = new Revisions(database);
  const records = [{ source: 'a', donor: 1, name: 'Ada Ames', gifts: [] }];
  const id = await revisions.write(records, null);
  revisions.keepOnly([]);
  expect(await revisions.read(id)).toBe(records);
  await revisions.sweep(id);
  expect(await revisions.read(id)).toEqual([]);
});

test('a record that was read before an erasure is not served after it', async () => {
  const store = await donorStore();
  await store.take('Name / Ada Ames');
  const [{ snapshot }] = (await readCatalog(store.database)).catalog.sources;
  const key = await store.keyOf('ames');
  const revisions = new Revisions(store.database);
  const readRecords = recordRows.readRecords;
  const slowRead = vi.spyOn(recordRows, 'readRecords').mockImplementationOnce(async (...asked) => {
    const records = await readRecords(...asked);
    await store.call('erase', { key });
    revisions.forgetAll();
    return records;
  });
  onTestFinished(() => slowRead.mockRestore());
  expect(await revisions.read(snapshot)).toMatchObject([{ name: 'Ada Ames' }]);
  expect(await revisions.read(snapshot)).toMatchObject([{ name: '', erased: true }]);
});

test('a commit that an erasure overtakes lends its records to no other revision', async () => {
  const store = await donorStore();
  await store.take('Name / Ada Ames');
  const [{ snapshot }] = (await readCatalog(store.database)).catalog.sources;
  const revisions = new Revisions(store.database);
  const records = [...(await revisions.read(snapshot)), bareRecord(900, namedIdentity('a', 'Bo Birch'))];
  await revisions.write(records, snapshot, async () => {
    await store.call('erase', { key: await store.keyOf('ames') });
    revisions.forgetAll();
  });
  expect(await revisions.read(snapshot)).toMatchObject([{ name: '', erased: true }]);
});
