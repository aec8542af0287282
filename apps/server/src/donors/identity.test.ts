import { describe, expect, test } from 'vitest';
import { addDays, ruleSchema } from '#donors';
import { pledgeSchema } from '#protocol';
import { donorStore } from '../../../../test/support/donor-store';
import { today } from './store/catalog';

describe('overrides follow the person', () => {
  test('and not their id, once the source has been deleted', async () => {
    const { call, take, mark, wall, keyOf } = await donorStore();
    await take('ID,Name / 1,Ada Ames');
    const key = await keyOf('ames');
    await mark('ames', { name: 'The Ames Family' });
    await call('deleteSource', { id: 'spreadsheet' });
    await take('ID,Name / 1,Bo Birch');
    expect(await wall()).toEqual(['Bo Birch']);
    expect(await keyOf('birch')).not.toBe(key);
    await call('deleteSource', { id: 'spreadsheet' });
    await take('ID,Name / 1,Ada Ames');
    expect([await wall(), await keyOf('ames')]).toEqual([['The Ames Family'], key]);
  });

  test('through a month in which they are missing, when they are a former donor', async () => {
    const { take, mark, wall, find } = await donorStore();
    await take('ID,Name / 1,Ada Ames / 2,Bo Birch');
    await mark('ames', { name: 'The Ames Family' });
    await take('ID,Name / 2,Bo Birch', { mode: 'replace' });
    expect([await find('ames'), (await find('', 'former')).name]).toEqual([undefined, 'The Ames Family']);
    await take('ID,Name / 1,Ada Lind / 2,Bo Birch');
    expect(await wall()).toEqual(['The Ames Family', 'Bo Birch']);
  });

  test('when two processes edit one donor at once', async () => {
    const { take, keyOf, service, connect, call } = await donorStore();
    const names = Array.from({ length: 12 }, (_, at) => `${at},Donor N${at}`);
    await take(['ID,Name', ...names].join(' / '));
    // Two connections to one SQLite file would wait for each other in the same thread.
    const other = process.env.LAUREL_TEST_STORAGE === 'postgres' ? (await connect()).service : service;
    for (const { key } of (await call('browse')).rows) {
      await Promise.all([
        service.mark({ key, mark: { anonymous: true, fields: { story: 'Ferns' } } }),
        other.mark({ key, mark: { sortKey: 'Zed', fields: { house: 'Oak' } } }),
      ]);
      for (const one of [service, other])
        expect(await one.donor({ key })).toMatchObject({
          withheld: 'anonymous',
          filedUnder: 'Zed',
          fields: { story: 'Ferns', house: 'Oak' },
        });
    }
    const keys = [await keyOf('n10'), await keyOf('n11')];
    const merges = await Promise.allSettled([service.merge({ keys }), other.merge({ keys: keys.toReversed() })]);
    expect(merges.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
  });
});

describe('anonymity', () => {
  test('holds back a near match in the next file, and asks', async () => {
    const { call, stage, take, mark, wall } = await donorStore();
    await take('Name / Walter Gray / Bo Birch');
    await mark('gray', { anonymous: true });
    const id = await stage('Name / Walter J. Gray / Bo Birch', { mode: 'replace' });
    expect((await call('batch', { id })).matches).toMatchObject({ open: 1, rows: [{ held: true, reason: 'initial' }] });
    await call('commit', { id });
    expect(await wall()).toEqual(['Bo Birch']);
    const [{ donors, held }] = (await call('duplicates')).rows;
    expect([held, ...donors.map(({ name }) => name)]).toEqual([true, 'Walter Gray', 'Walter J. Gray']);
    await call('keepApart', { keys: donors.map(({ key }) => key) });
    await take('Name / Walter J. Gray / Bo Birch / Cy Cole');
    expect([await wall(), (await call('duplicates')).total]).toEqual([['Walter J. Gray', 'Bo Birch', 'Cy Cole'], 0]);
  });

  test.each([
    ['same', [], 'anonymous'],
    ['different', ['Walter J. Gray'], undefined],
  ])('follows the decision "%s" in an import', async (decision, names, withheld) => {
    const { call, stage, take, mark, wall, find } = await donorStore();
    await take('Name / Walter Gray');
    await mark('gray', { anonymous: true });
    const id = await stage('Name / Walter J. Gray', { mode: 'replace' });
    await call('decideMatch', { id, match: (await call('batch', { id })).matches.rows[0].id, decision });
    await call('commit', { id });
    expect([await wall(), (await find('gray')).withheld]).toEqual([names, withheld]);
  });

  test('that staff have lifted stays lifted, unless the source asks anew', async () => {
    const { take, mark, wall } = await donorStore();
    const asking = 'ID,Name,Anonymous / 1,Ada Ames,yes';
    await take(asking, { mode: 'replace' });
    await mark('ames', { anonymous: false });
    expect([await take(asking), await wall()]).toEqual([false, ['Ada Ames']]);
    await take(asking.replace('yes', 'no'));
    await take(asking.replace('yes', 'maybe'));
    expect(await wall()).toEqual([]);
    await mark('ames', { anonymous: false });
    await take(asking);
    expect(await wall()).toEqual([]);
  });

  test.each(['', 'hal@example.org'])(
    'outlasts the correcting and the matching of a pledge from "%s"',
    async (email) => {
      const { service, pledges, pledge, take, mark, wall } = await donorStore();
      await pledge('p', { name: 'Hal Dacer', email });
      await mark('dacer', { anonymous: true });
      await service.changePledge('p', { details: pledgeSchema.parse({ name: 'Hal Dacre', email, cents: 500 }) });
      expect(await wall()).toEqual([]);
      await take('ID,Name,Amount / 1,Dacre Holdings,5');
      const [match] = await service.matchesFor(await pledges.get('p'), 'holdings');
      for (const change of [{ match }, { match: null }]) {
        await service.changePledge('p', change);
        expect(await wall()).toEqual([]);
        expect((await service.publicCampaign('roof')).gifts).toMatchObject([{ name: '' }]);
      }
    },
  );
});

describe('a merge', () => {
  const levels = [
    { name: 'Gold', from: 100_000 },
    { name: 'Silver', from: 100 },
  ];

  test.each([0, 1])('sets aside a pin that would lower the other donor, until they are parted (%i)', async (first) => {
    const { call, take, wall, keyOf } = await donorStore({ levels });
    await take('Name,Amount / Ada Ames,5000');
    const both = [await keyOf('ames'), (await call('addDonor', { name: 'Ada Ames', list: 'silver' })).key];
    const { key, ...said } = await call('merge', { keys: [both[first], both[1 - first]] });
    expect(said).toEqual({ unpinned: ['Silver'], lostLevels: [] });
    expect([await wall('gold'), await wall('silver')]).toEqual([['Ada Ames'], []]);
    await call('unmerge', { key });
    expect([await wall('gold'), await wall('silver')]).toEqual([['Ada Ames'], ['Ada Ames']]);
  });

  test.each([
    ['unmerge', ['Ada Ames']],
    ['undo', []],
  ])('in an import sets such a pin aside too, until %s', async (method, gold) => {
    const { call, stage, wall } = await donorStore({ levels });
    const { key } = await call('addDonor', { name: 'Ada Ames', list: 'silver' });
    await call('addDonor', { name: 'Bo Birch', list: 'gold' });
    const id = await stage('Name,Amount / Bo Birch,5 / Ada Ames,5000');
    const matches = async () => (await call('batch', { id })).matches.rows;
    for (const match of await matches()) await call('decideMatch', { id, match: match.id, decision: 'same' });
    expect((await matches()).flatMap(({ unpinned }) => unpinned)).toEqual(['Silver']);
    await call('commit', { id });
    expect([(await wall('gold')).sort(), await wall('silver')]).toEqual([['Ada Ames', 'Bo Birch'], []]);
    await call(method, method === 'unmerge' ? { key } : {});
    expect([(await wall('gold')).sort(), await wall('silver')]).toEqual([[...gold, 'Bo Birch'], ['Ada Ames']]);
  });

  test('keeps a pin that raises the other donor', async () => {
    const { call, take, wall, keyOf } = await donorStore({ levels });
    await take('Name,Amount / Ada Ames,50');
    const keys = [await keyOf('ames'), (await call('addDonor', { name: 'Ada Ames', list: 'gold' })).key];
    expect(await call('merge', { keys })).toMatchObject({ unpinned: [], lostLevels: [] });
    expect(await wall('gold')).toEqual(['Ada Ames']);
  });

  test("names a level that the other donor's refund costs", async () => {
    const { call, take, keyOf } = await donorStore({ levels });
    await take('Name,Date,Amount / Ada Ames,2024-03-01,1000 / Bo Birch,2024-03-02,10 / Bo Birch,2024-04-02,-500');
    const keys = [await keyOf('ames'), await keyOf('birch')];
    expect(await call('merge', { keys })).toMatchObject({ unpinned: [], lostLevels: ['Gold'] });
  });

  const file = 'ID,Name,Amount,Email / 1,Robert Dacre,10,rd@example.org / 2,Bob Dacre,5,rd@example.org';

  test('is offered for a shared address, keeps the first name, outlasts imports, and can be undone', async () => {
    const { call, take, mark, wall, find } = await donorStore();
    await take(file, { mode: 'replace' });
    await mark('bob', { name: 'Bobby', fields: { story: 'Ferns' } });
    const keys = (await call('duplicates')).rows[0].donors.map(({ key }) => key);
    await call('merge', { keys });
    await take(file.replace(',5,', ',7,'));
    expect(await call('donor', { key: keys[1] })).toMatchObject({
      key: keys[0],
      name: 'Robert Dacre',
      cents: 1_700,
      fields: { story: 'Ferns' },
      mergedWith: ['Bob Dacre'],
    });
    expect((await call('duplicates')).total).toBe(0);
    await call('unmerge', { key: keys[0] });
    expect([await wall(), (await find('bob')).cents]).toEqual([['Robert Dacre', 'Bobby'], 700]);
  });

  test('with an anonymous donor leaves both anonymous, even once it is undone', async () => {
    const { call, take, mark, wall, keyOf } = await donorStore();
    await take('ID,Name / 1,Ada Ames / 2,Bo Birch');
    await mark('ames', { anonymous: false });
    await mark('birch', { anonymous: true });
    const { key } = await call('merge', { keys: [await keyOf('ames'), await keyOf('birch')] });
    expect(await wall()).toEqual([]);
    await call('unmerge', { key });
    expect(await wall()).toEqual([]);
  });

  test('is offered when a donor who was added by hand arrives in a file', async () => {
    const { call, stage, find } = await donorStore();
    await call('addDonor', { name: 'Ada Wren', gift: { cents: 300 } });
    const id = await stage('ID,Name,Amount / 1,Ada Wren,5');
    const [match] = (await call('batch', { id })).matches.rows;
    expect(match.reason).toBe('added by hand');
    await call('decideMatch', { id, match: match.id, decision: 'same' });
    await call('commit', { id });
    expect([(await call('overview')).donors, (await find('wren')).cents]).toEqual([1, 800]);
  });
});

test('corrections and left-out rows are remembered, until staff or the source say otherwise', async () => {
  const { call, stage, take, wall, find } = await donorStore();
  const id = await stage('Name,Amount / Ada Amse,tbd / Test Row,1 / Cy Cole,3', { mode: 'replace' });
  await call('mend', { id, row: 2, cells: { 0: 'Ada Ames', 1: '9' } });
  await call('mend', { id, row: 3, cells: null });
  await call('commit', { id });
  await take('Amount,Name / 4,Di Dunn / 2,Test Row / tbd,Ada Amse');
  expect([await wall(), (await find('ames')).cents]).toEqual([['Di Dunn', 'Ada Ames'], 900]);

  const last = 'Name,Amount / Ada Amse,12 / Test Row,2';
  const again = await stage(last);
  await call('mend', { id: again, row: 3, cells: {} });
  await call('commit', { id: again });
  await take(last);
  expect([await wall(), (await find('ames')).cents]).toEqual([['Ada Ames', 'Test Row'], 1_200]);
});

test('an unpaid pledge reaches its campaign, and only those lists that take pledges', async () => {
  const { call, pledge, wall, totals } = await donorStore();
  await call('saveRule', { name: 'Main', levels: [{ name: 'Main' }] });
  await pledge('p', { name: 'Hal Dacre', cents: 50_000_000_000 });
  expect([await wall('main'), await wall(), (await totals()).pledged]).toEqual([[], ['Hal Dacre'], 50_000_000_000]);
});

test('the preview says who will drop a level as a window moves, and on which day', async () => {
  const { call, take } = await donorStore();
  const ago = (days) => addDays(today(), -days);
  await take(`ID,Name,Amount,Date / 1,Ada Ames,90,${ago(355)} / 1,Ada Ames,20,${ago(5)} / 2,Bo Birch,100,${ago(5)}`);
  const rule = { name: 'Year', period: 'rolling', levels: [{ name: 'Gold', from: 10_000 }, { name: 'Friends' }] };
  const { levels, drops } = await call('previewRule', { rule });
  expect(levels.map(({ names }) => names)).toEqual([2, 0]);
  expect(drops).toMatchObject({ count: 1, donors: [{ name: 'Ada Ames', from: 'Gold', to: 'Friends' }] });
  expect([ago(-10), ago(-11)]).toContain(drops.donors[0].day);
});

test('the samples go in one step, and real donors stay', async () => {
  const { service, call, take, wall } = await donorStore();
  await take('Name / Ada Ames');
  await service.commit(
    {
      id: await service.stage({
        path: 'test/released/0.1.0/canvas/noon.csv',
        file: 'noon.csv',
        source: 'Noon',
        sample: true,
      }),
    },
    null,
  );
  await service.saveRule(ruleSchema.parse({ name: 'Noon', levels: [{ name: 'Noon' }], sources: ['noon'] }));
  await call('removeSamples');
  expect(await call('overview')).toMatchObject({ sources: [{ id: 'spreadsheet' }], rules: [{ id: 'all' }] });
  expect(await wall()).toEqual(['Ada Ames']);
});
