import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { periodOf, plainField, ruleSchema } from '#donors';
import { scratchFolder } from '../../../../test/support/folders';
import { storageOf } from '../../../../test/support/postgres';
import { openDatabase } from '../platform/database/database';
import { fromPieces } from '../platform/in-slices';
import { DonorService } from './donor-service';

const levels = [
  { name: 'Gold', from: 100_000 },
  { name: 'Silver', from: 10_000 },
];

/** A donor service with the levels gold and silver. A file's lines are parted by a slash. */
async function officeWith(rule = {}) {
  const data = scratchFolder();
  const database = await openDatabase(await storageOf(data));
  onTestFinished(() => database.destroy());
  const donorService = new DonorService(database, data);
  await donorService.saveRule(ruleSchema.parse({ name: 'Levels', levels, ...rule }));

  const stage = (text, { source, ...settings } = {}) =>
    donorService.stage({
      path: join(scratchFolder({ 'a.csv': text.replaceAll(' / ', '\n') }), 'a.csv'),
      file: 'a.csv',
      source,
      settings,
    });
  const take = async (...given) => (await donorService.commit({ id: await stage(...given) }, null)).changed;
  async function list(id, variables = []) {
    const { pieces, anonymous } = await donorService.publicList(id, {
      sort: 'source',
      nameFormat: 'full',
      locale: 'en',
      variables,
    });
    return { donors: await fromPieces(pieces), anonymous };
  }
  const wall = async () =>
    [await list('gold'), await list('silver')].map(({ donors }) => donors.map(({ name }) => name).join(', '));
  const find = async (query) => (await donorService.browse({ query, filter: '', from: 0, count: 10 })).rows[0];
  const mark = async (query, part) => donorService.mark({ key: (await find(query)).key, mark: part });
  return { donorService, stage, take, list, wall, find, mark, reopen: () => new DonorService(database, data) };
}

describe('levels', () => {
  test('exactly the threshold reaches one, refunds subtract, and a pledge and its payments count once', async () => {
    const { take, wall } = await officeWith();
    await take(
      'ID,Name,Amount,Gift Type / 1,Ada Ames,999.99, / 1,Ada Ames,0.01, / 2,Bo Birch,1000, / 2,Bo Birch,5,Refund / ' +
        '3,Cy Cole,600,Pledge / 3,Cy Cole,600,Pledge Payment / 4,Di Dunn,99.99, / 5,Ed Eyre,5000,Soft Credit',
    );
    expect(await wall()).toEqual(['Ada Ames', 'Bo Birch, Cy Cole']);
  });

  test('soft credits count where the list says so, a household once', async () => {
    const { take, wall } = await officeWith({ softCredits: true });
    await take(
      'ID,Name,Amount,Gift Type,Gift ID,Household ID / 1,Fern Trust,1000,,g1, / 2,Ada Ames,1000,Soft Credit,g1,h1 / ' +
        '3,Bo Ames,1000,Soft Credit,g1,h1 / 4,Cy Cole,500,,g2,h2 / 5,Di Cole,500,Soft Credit,g2,h2',
    );
    expect(await wall()).toEqual(['Fern Trust, Ada Ames', 'Cy Cole']);
  });

  test.each([
    [{ period: 'fiscal-year', fiscalYear: 2025 }, 'Bo Birch, Cy Cole'],
    [{ period: 'dates', since: '2025-06-30' }, 'Cy Cole, Di Dunn'],
    [{ fund: 'FERNS' }, 'Ada Ames, Di Dunn'],
    [{ field: 'tags', value: 'board' }, 'Bo Birch'],
  ])('the rule %j', async (rule, names) => {
    const { take, wall } = await officeWith(rule);
    await take(
      'Name,Amount,Date,Fund,Tags / Ada Ames,100,2024-06-30,Ferns, / Bo Birch,100,2024-07-01,,Alumni; Board / Cy Cole,100,2025-06-30,,Boardwalk / Di Dunn,100,2025-07-01,Ferns,',
    );
    expect((await wall())[1]).toBe(names);
  });

  test('the present fiscal year turns on its first day', () => {
    const rule = ruleSchema.parse({ name: 'Year', levels, period: 'fiscal-year' });
    expect([periodOf(rule, '2026-06-30'), periodOf(rule, '2026-07-01')[0]]).toEqual([
      ['2025-07-01', '2026-06-30'],
      '2026-07-01',
    ]);
  });

  test('an anonymous gift lifts no level', async () => {
    const { take, wall } = await officeWith();
    await take('ID,Name,Amount,Quiet / 1,Ada Ames,100, / 1,Ada Ames,5000,yes / 2,Bo Birch,5000,yes', {
      mapping: { quiet: 'hideGift' },
    });
    expect(await wall()).toEqual(['', 'Ada Ames']);
  });
});

describe('an import', () => {
  const january =
    'ID,Name,Amount,Date / 1,Ada Ames,600,2025-01-05 / 2,Bo Birch,100,2025-01-06 / 2,Bo Birch,100,2025-01-06 / 3,Cy Cole,100,2025-01-07';

  test('touches no wall until it is committed, and the same file again changes nothing', async () => {
    const { stage, take, wall, find } = await officeWith();
    await stage(january);
    expect(await wall()).toEqual(['', '']);
    expect([await take(january), await take(january)]).toEqual([true, false]);
    expect((await find('birch')).cents).toBe(20_000);
  });

  test('says who is added, changed, moved and removed, and can be undone', async () => {
    const { donorService, stage, take, wall } = await officeWith();
    await take(january);
    const id = await stage('ID,Name,Amount / 1,Ada Ames,1000 / 2,Bo Birch-Lind,200 / 4,Di Dunn,100', {
      mode: 'replace',
    });
    expect((await donorService.batch({ id })).changes).toMatchObject({
      added: { donors: [{ name: 'Di Dunn', details: ['100', 'Silver'] }] },
      changed: { donors: [{ details: ['was Bo Birch'] }] },
      moved: { donors: [{ name: 'Ada Ames', details: ['Silver → Gold', '600 → 1,000'] }] },
      removed: { donors: [{ name: 'Cy Cole' }] },
    });
    await donorService.commit({ id }, null);
    expect(await wall()).toEqual(['Ada Ames', 'Bo Birch-Lind, Di Dunn']);
    await donorService.undo();
    expect(await wall()).toEqual(['', 'Ada Ames, Bo Birch, Cy Cole']);
    await expect(donorService.undo()).rejects.toThrow('no import to undo');
  });

  test('knows a gift by its id, when it is cancelled or moved to another donor', async () => {
    const { take, wall } = await officeWith();
    await take('ID,Name,Amount,Gift ID / 1,Ada Ames,1000,g1 / 1,Ada Ames,100,g2 / 2,Bo Birch,100,g3');
    await take('ID,Name,Amount,Gift ID,Status / 3,Cy Cole,1000,g1, / 2,Bo Birch,100,g3,Cancelled');
    expect(await wall()).toEqual(['Cy Cole', 'Ada Ames']);
  });

  test("never touches another source's rows, and joins a donor across sources only by name and id or address", async () => {
    const { take, wall } = await officeWith();
    await take('ID,Name,Amount,Email / 1,Ada Ames,500,ada@example.org / 2,Bo Birch,100,', { source: 'CRM' });
    await take('ID,Name,Amount,Email / 2,Cy Cole,100, / 9,Ada Ames,500,ada@example.org', {
      source: 'Gala',
      mode: 'replace',
    });
    expect(await wall()).toEqual(['Ada Ames', 'Bo Birch, Cy Cole']);
  });

  test('remembers its mapping', async () => {
    const { take, wall } = await officeWith();
    await take('Name,Plaque,Sum given / A. Ames,Ada Ames,100', {
      mapping: { plaque: 'recognition', sumgiven: 'amount' },
    });
    await take('Sum given,Name,Plaque / 100,B. Birch,Bo Birch');
    expect(await wall()).toEqual(['', 'Ada Ames, Bo Birch']);
  });

  test("shows each row's errors, a donor's rows together, and keeps what is mended over a restart", async () => {
    const { donorService, stage, wall, reopen } = await officeWith();
    await donorService.saveField({ ...plainField('house'), values: ['Oak', 'Fern'], required: true });
    await donorService.saveField({ ...plainField('seat'), type: 'number', unique: true });
    const id = await stage(
      'ID,Name,Amount,House,Seat / 1,Ada Ames,tbd,oak,1 / 2,Bo Birch,100,Elm,1 / 1,Ada Ames,50,,x / 3,Test Row,100,Oak,',
    );
    const grid = async () => (await donorService.rows({ id, from: 0, count: 9, onlyProblems: false })).rows;
    expect(
      (await grid()).map(({ number, problems }) => [number, ...problems.map(({ message }) => message.slice(0, 24))]),
    ).toEqual([
      [2, '"tbd" is not an amount'],
      [4, 'This is required', '"x" is not a number, and'],
      [3, '"Elm" is not among the a', 'This must be unique, and'],
      [5],
    ]);
    await donorService.mend({ id, row: 2, cells: { 2: '950' } });
    await donorService.mend({ id, row: 5, cells: null });
    expect((await grid())[0].problems).toEqual([]);
    await reopen().commit({ id }, null);
    expect(await wall()).toEqual(['Ada Ames', 'Bo Birch']);
  });
});

describe('what staff decide', () => {
  test('a pin, a hide and a rename survive an import, even one that brings ids', async () => {
    const { take, wall, mark } = await officeWith();
    await take('Name,Amount / Ada Ames,100 / Bo Birch,100 / Cy Cole,100');
    await mark('ames', { pins: ['gold'] });
    await mark('birch', { hidden: true });
    await mark('cole', { name: 'Cyrus Cole' });
    await take('ID,Name,Amount / 3,Cy Cole,100 / 2,Bo Birch,100 / 1,Ada Ames,100', { mode: 'replace' });
    expect(await wall()).toEqual(['Ada Ames', 'Cyrus Cole']);
  });

  test('a hidden donor is not counted, even if they are anonymous too', async () => {
    const { take, list, mark } = await officeWith();
    await take('Name,Amount,Anonymous / Ada Ames,100,yes / Bo Birch,100,maybe / Cy Cole,100,yes');
    for (const name of ['ames', 'birch']) await mark(name, { hidden: true });
    expect(await list('silver')).toEqual({ donors: [], anonymous: 1 });
  });

  test('an empty field is exported empty, whatever it is called', async () => {
    const { donorService, take } = await officeWith();
    await take('Name,Amount,Constructor / Ada Ames,100,');
    expect((await donorService.csv('')).at(-1)).toBe(',Ada Ames,100.00,no,Silver,\r\n');
  });

  test('anonymity beats a pin, an undo, a later file and another source, until staff lift it', async () => {
    const { donorService, take, wall, list, mark } = await officeWith();
    const open = 'ID,Name,Amount,Anonymous / 1,Ada Ames,100,no';
    await take(open);
    await mark('ames', { pins: ['gold'] });
    await take(open.replace(',no', ',yes'));
    await donorService.undo();
    expect(await list('gold')).toEqual({ donors: [], anonymous: 1 });
    await take(`${open} / 2,Bo Birch,100,no`, { mode: 'replace' });
    await take('Name,Amount / Dr. Ada Ames,100', { source: 'Gala' });
    expect(await wall()).toEqual(['', 'Bo Birch']);
    await mark('ada 1', { anonymous: false });
    expect(await wall()).toEqual(['Ada Ames', 'Bo Birch, Dr. Ada Ames']);
  });

  test('an unclear wish holds only until its row is mended', async () => {
    const { take, wall } = await officeWith();
    await take('ID,Name,Amount,Publish / 1,Ada Ames,100,');
    expect(await wall()).toEqual(['', '']);
    await take('ID,Name,Amount,Publish / 1,Ada Ames,100,yes');
    expect(await wall()).toEqual(['', 'Ada Ames']);
  });

  test('a field reaches a list only once it is public', async () => {
    const { donorService, take, list } = await officeWith();
    await take('Name,Amount,Story,Email / Ada Ames,1250.5,Ferns,ada@example.org');
    const fields = async () => (await list('gold', ['story', 'email', 'amount'])).donors[0].fields;
    expect(await fields()).toBeUndefined();
    for (const key of ['story', 'amount']) await donorService.saveField({ ...plainField(key), public: true });
    expect(await fields()).toEqual({ story: 'Ferns', amount: '1,250.5' });
  });

  test('a photo finds its donor by id or name, and no other', async () => {
    const { donorService, take, find } = await officeWith();
    await take('ID,Name / 007,Zoë Ames / 8,Bo Birch / 9,Bo Birch');
    await donorService.placePhoto('zoe_ames.jpg', 'first');
    await donorService.placePhoto('007-2.JPG', 'second');
    expect((await donorService.donor(await find('ames'))).fields).toEqual({ photo: 'first', photo_2: 'second' });
    await expect(donorService.placePhoto('Bo Birch.jpg', 'third')).rejects.toThrow('more than one donor');
  });

  test('an export keeps a formula as text, and an anonymous donor anonymous', async () => {
    const { donorService, take } = await officeWith();
    await take('Name,Amount,Anonymous / =SUM(A1),100, / Bo Birch,100,yes');
    expect((await donorService.csv('')).join('').split('\r\n').slice(1, 3).sort()).toEqual([
      ",'=SUM(A1),100.00,no,Silver",
      ',Bo Birch,100.00,yes,Silver',
    ]);
  });
});
