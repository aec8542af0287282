import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { donorStore } from '../../../../test/support/donor-store';
import { isShared } from '../platform/database/database';

const JANUARY =
  'ID,Name,Amount,Fund,Gift ID,Email / 1,Orla Veiled,70,Roof,gift-one,orla@example.org / 2,Bo Birch,5,Roof,g2,';

/** The files of the data folder, free pages and all, and on PostgreSQL the tables, that hold a trace of her. */
async function tracesIn({ data, database }) {
  const trace = /veiled|orla|gift-one|sewed/i;
  const files = readdirSync(data, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const found = files.filter(({ parentPath, name }) => trace.test(readFileSync(join(parentPath, name), 'latin1')));
  const tables = [];
  for (const { name } of isShared(database) ? await database.introspection.getTables() : [])
    if (trace.test(JSON.stringify(await database.selectFrom(name).selectAll().execute()))) tables.push(name);
  return [...found.map(({ name }) => name), ...tables];
}

test('erasing leaves no trace, keeps the totals, and keeps the person out of later imports and of the undo', async () => {
  const store = await donorStore();
  const { service, pledges, call, stage, take, mark, pledge, keyOf, wall, totals } = store;
  const id = await stage(JANUARY);
  await call('mend', { id, row: 2, cells: { 1: 'Orla M. Veiled' } });
  await call('commit', { id });
  await take(JANUARY.replace(',70,', ',80,'));
  await mark('veiled', { fields: { story: 'She sewed the curtains.' } });
  await pledge('joined', { name: 'Orla M. Veiled', email: 'orla@example.org', dedication: 'From Orla' });
  await pledge('matched', { name: 'The Veiled Family' });
  await pledge('waiting', { name: 'Orla M. Veiled' }, { status: 'pending' });
  const [match] = await service.matchesFor(await pledges.get('matched'), 'veiled');
  await service.changePledge('matched', { match });
  await stage(JANUARY, { source: 'Waiting' });
  const innocent = await stage('Name / Cy Cole', { source: 'Gala' });
  const before = await totals();
  const key = await keyOf('orla');

  expect(await call('erase', { key })).toEqual({ discarded: ['a.csv'] });
  expect(await tracesIn(store)).toEqual([]);
  expect([await wall(), await totals()]).toEqual([['Bo Birch'], before]);
  expect(await call('overview')).toMatchObject({ donors: 1, batches: [{ id: innocent }] });
  await expect(call('donor', { key })).rejects.toThrow('no such donor');

  await call('undo');
  expect([await wall(), (await totals()).pledged]).toEqual([['Bo Birch'], before.pledged - 1_000]);
  await take('Name / Orla M. Veiled / Cy Cole', { source: 'Gala' });
  expect(await wall()).toEqual(['Bo Birch', 'Cy Cole']);
  expect(await tracesIn(store)).toEqual([]);
});

test.each(['add', 'replace'])("an erased donor's gifts count once in later files, by %s", async (mode) => {
  const store = await donorStore();
  const { call, take, keyOf, wall, totals } = store;
  await take(JANUARY, { mode });
  await call('erase', { key: await keyOf('veiled') });
  expect(await take(JANUARY)).toBe(false);
  await take(`${JANUARY} / 1,Orla Veiled,1,Roof,g3,`.replaceAll('Orla Veiled', 'Orla Veiled-Lind'));
  expect([await wall(), await totals()]).toMatchObject([['Bo Birch'], { pledged: 7_600, donors: 2 }]);
  expect(await tracesIn(store)).toEqual([]);
});

test('a hidden donor whose source has been deleted can be erased, and her id is free for another', async () => {
  const store = await donorStore();
  const { call, take, mark, find, wall } = store;
  await take(JANUARY);
  await mark('veiled', { hidden: true });
  await call('deleteSource', { id: 'spreadsheet' });
  await call('erase', { key: (await find('veiled', 'former')).key });
  expect(await tracesIn(store)).toEqual([]);
  await take('ID,Name / 1,Cy Cole / 7,Orla Veiled');
  expect(await wall()).toEqual(['Cy Cole']);
});

test('a namesake with an id of their own is not erased with her', async () => {
  const { call, take, keyOf, wall } = await donorStore();
  const file = 'ID,Name / 17,Orla Veiled / 28,Orla Veiled';
  await take(file, { mode: 'replace' });
  await call('erase', { key: await keyOf('17') });
  await take(file);
  expect(await wall()).toEqual(['Orla Veiled']);
});

test('whoever was held back for being like the erased donor stays so, and a later near match is held too', async () => {
  const { call, take, mark, keyOf, wall } = await donorStore();
  await take('Name / Robert Veiled / Robert Vieled / Bo Birch');
  await mark('veiled', { anonymous: true });
  await call('erase', { key: await keyOf('veiled') });
  await take('Name / Bob J. Veiled / Ruth Veiled');
  expect(await wall()).toEqual(['Bo Birch', 'Ruth Veiled']);
});
