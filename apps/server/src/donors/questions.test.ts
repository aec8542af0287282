import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { ruleSchema } from '#donors';
import { scratchFolder } from '../../../../test/support/folders';
import { openDatabase } from '../platform/database/database';
import { fromPieces } from '../platform/in-slices';
import { DonorService } from './donor-service';

/** Stored donors with one list of everyone. A file's lines are parted by a slash. */
async function store() {
  const data = scratchFolder();
  const database = await openDatabase({ data });
  onTestFinished(() => database.destroy());
  const service = new DonorService(database, data);
  await service.saveRule(ruleSchema.parse({ name: 'All', levels: [{ name: 'All' }] }));

  async function stage(text, { proposesMode, ...settings } = {}) {
    const path = join(scratchFolder({ 'a.csv': text.replaceAll(' / ', '\n') }), 'a.csv');
    return service.batch({ id: await service.stage({ path, file: 'a.csv', settings, proposesMode }) });
  }
  const commit = ({ id }) => service.commit({ id }, null);
  const take = async (...given) => commit(await stage(...given));
  async function adjust({ id, source, settings }, part) {
    await service.adjust({ id, source, settings: { ...settings, ...part } });
    return service.batch({ id });
  }
  const answer = (batch, choice) =>
    adjust(batch, { answers: { ...batch.settings.answers, [batch.questions[0].key]: choice } });
  async function wall() {
    const { pieces } = await service.publicList('all', {
      sort: 'source',
      nameFormat: 'full',
      locale: 'en',
      variables: [],
    });
    return (await fromPieces(pieces)).map(({ name }) => name);
  }
  const total = async (query) => (await service.browse({ query, filter: '', from: 0, count: 1 })).rows[0].cents / 100;
  return { service, stage, commit, take, adjust, answer, wall, total };
}

describe('a question', () => {
  const noted = 'Name,Notes / Ada Ames, / Orla Veiled,do not list';

  test('comes with its rows, and its answer is remembered where the columns move', async () => {
    const { stage, take, wall } = await store();
    const first = 'Name,Listing / Ada Ames,Yes / Bo Birch,No';
    expect((await stage(first)).questions).toMatchObject([
      {
        id: 'column-b',
        held: 1,
        examples: [{}, { row: 3, cells: [{ text: 'Bo Birch' }, { text: 'No', isSubject: true }] }],
      },
    ]);
    await take(first, { answers: { 'column-b': 'no' } });
    await take('Name,May we name you?,Listing / Ada Ames,Yes,No / Bo Birch,Yes,No / Orla Veiled,No,Yes');
    expect(await wall()).toEqual(['Ada Ames', 'Bo Birch']);
  });

  test.each([true, false])(
    "is no longer open once staff set anonymous to %s in the donor's panel",
    async (anonymous) => {
      const { service, take } = await store();
      await take(`${noted} / Hugo Veiled,wishes to remain anonymous`);
      const [{ key }] = (await service.browse({ query: 'orla', filter: '', from: 0, count: 1 })).rows;
      await service.mark({ key, mark: { anonymous } });
      expect((await service.overview()).sources[0].open).toEqual({ questions: 1, held: 1 });
    },
  );

  test.each(['add', 'replace'])(
    'holds its name through a later file without the note, by %s, until it is answered',
    async (mode) => {
      const { service, stage, commit, take, answer, wall } = await store();
      await take(noted);
      expect((await service.overview()).sources[0].open).toEqual({ questions: 1, held: 1 });
      const plain = 'Name,Anonymous / Ada Ames, / Orla Veiled,';
      await take(plain, { mode });
      expect(await wall()).toEqual(['Ada Ames']);
      const batch = await stage(plain, { mode });
      expect(batch.questions).toMatchObject([{ text: expect.stringContaining('An earlier file'), held: 1 }]);
      await commit(await answer(batch, 'no'));
      expect(await wall()).toEqual(['Ada Ames', 'Orla Veiled']);
    },
  );

  test('that is answered with yes makes the donor anonymous for good', async () => {
    const { service, stage, commit, take, answer, wall } = await store();
    await commit(await answer(await stage(noted), 'yes'));
    await service.deleteSource({ id: 'spreadsheet' });
    await take('Name / Ada Ames / Orla Veiled');
    expect(await wall()).toEqual(['Ada Ames']);
  });

  test('that is answered with no frees a name that an earlier import held', async () => {
    const { stage, commit, take, answer, wall } = await store();
    await take(noted);
    await commit(await answer(await stage(noted), 'no'));
    expect(await wall()).toEqual(['Ada Ames', 'Orla Veiled']);
  });

  test('outlasts the undoing of its import', async () => {
    const { service, take, wall } = await store();
    await take('Name / Ada Ames / Orla Veiled / Cy Cole');
    await take(noted, { mode: 'replace' });
    await service.undo();
    expect(await wall()).toEqual(['Ada Ames', 'Cy Cole']);
  });

  test('takes its name off the wall while its batch waits', async () => {
    const { service, stage, take, wall } = await store();
    await take('Name / Ada Ames / Orla Veiled / Cy Cole');
    const { id } = await stage(noted, { mode: 'replace' });
    await service.imports.holdDoubted(await service.imports.open(id, true));
    expect(await wall()).toEqual(['Ada Ames', 'Cy Cole']);
  });
});

describe('a total', () => {
  test.each(['add', 'replace'])('replaces the old one, by %s', async (mode) => {
    const { take, total } = await store();
    await take('Name,Amount / Ada Ames,600');
    await take('Name,Total Giving / Ada Ames,620', { mode });
    await take('Name,Total Giving / Ada Ames,650', { mode });
    expect(await total('ames')).toBe(650);
  });

  test("for a year replaces that year's alone", async () => {
    const { take, total } = await store();
    await take('Name,2024,2025 / Ada Ames,100,200');
    await take('Name,2025,2026 / Ada Ames,250,10');
    expect(await total('ames')).toBe(360);
  });

  test('under a plain "Amount" is asked about before it is added', async () => {
    const { stage, commit, take, answer, total } = await store();
    await take('Name,Amount / Ada Ames,600');
    const batch = await stage('Name,Amount / Ada Ames,650');
    expect(batch.questions).toMatchObject([{ id: 'totals' }]);
    await commit(await answer(batch, 'yes'));
    expect(await total('ames')).toBe(650);
  });
});

describe('the mode', () => {
  test.each([
    ['Name / Ada Ames', 'replace'],
    ['Name,Lifetime Giving / Ada Ames,5', 'replace'],
    ['Name,Amount / Ada Ames,5 / Bo Birch,6', 'replace'],
    ['Name,Amount / Di Dunn,5', 'add'],
    ['Name,Amount,Date / Ada Ames,5,2026-01-05', 'add'],
  ])('that is proposed for %s is %s', async (text, mode) => {
    const { stage, take } = await store();
    await take('Name,Amount / Ada Ames,1 / Bo Birch,1');
    expect(await stage(text, { proposesMode: true })).toMatchObject({ settings: { mode }, proposal: { mode } });
    expect((await stage(text)).settings.mode).toBe('add');
  });

  test('is remembered for scripts only where staff chose it', async () => {
    const { stage, commit, take, adjust } = await store();
    await take('Name / Ada Ames', { proposesMode: true });
    expect((await stage('Name / Bo Birch')).settings.mode).toBe('add');
    await commit(await adjust(await stage('Name,Gift ID / Ada Ames,1', { proposesMode: true }), { mode: 'replace' }));
    expect((await stage('Name / Bo Birch')).settings.mode).toBe('replace');
  });
});

test('a header that staff pointed out is found again on another row', async () => {
  const { take, wall } = await store();
  await take('Wer,Warum / Ada Ames,so', { headerRow: 1 });
  await take('Harbor Crew,Spring / Wer,Warum / Bo Birch,so');
  expect(await wall()).toEqual(['Ada Ames', 'Bo Birch']);
});

test('a donor under a new heading is said to be in no list', async () => {
  const { service, stage } = await store();
  await service.deleteRule({ id: 'all' });
  await service.saveRule(ruleSchema.parse({ name: 'Gold', levels: [{ name: 'Gold' }], field: 'level', value: 'Gold' }));
  const { changes } = await stage('Gold / Ada Ames / Silver / Bo Birch');
  expect(changes.unlisted).toEqual({ count: 1, names: ['Bo Birch'] });
});

test('a donor who moves from one heading to another is moved, and not lost', async () => {
  const { service, stage, take } = await store();
  await service.deleteRule({ id: 'all' });
  for (const name of ['Gold', 'Silver'])
    await service.saveRule(ruleSchema.parse({ name, levels: [{ name }], field: 'level', value: name }));
  await take('Gold / Ada Ames / Silver / Bo Birch / Cy Cole');
  const { changes } = await stage('Gold / Ada Ames / Bo Birch / Silver / Cy Cole', { proposesMode: true });
  expect(changes.losses).toEqual([]);
  expect(changes.moved.donors).toMatchObject([{ name: 'Bo Birch', details: ['Silver → Gold', 'level changed'] }]);
});
