import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { canvasOf, widget } from '../../../../../test/support/canvases';
import { laurel } from '../../../../../test/support/command';
import { outside, screenOf, start } from '../../../../../test/support/running';
import { beside, edit, services } from '../../../../../test/support/services';
import { organisation } from '../../../../../test/support/services/common';
import { sheets } from '../../../../../test/support/services/sheets';

async function connected(kind, settings, more) {
  const site = await beside(kind, { start, outside });
  const id = await site.connect(typeof settings === 'function' ? settings(site.service) : settings, more);
  await site.showLevels();
  const lines = async (list) =>
    (await site.ask('browse', { filter: `list:${list}` })).rows.filter(({ withheld }) => !withheld);
  return {
    ...site,
    id,
    sync: (full = false) => site.ask('sync', { id, full }),
    names: async (list = 'friends') => (await lines(list)).map(({ name }) => name),
    donor: async (query) => site.ask('donor', { key: (await site.ask('browse', { query })).rows[0].key }),
  };
}

const faults = {
  sheets: [
    [401, /private. Share it/],
    ['sign-in', /sign-in page/],
    ['empty', /empty|no donors/],
    ['cut', /broke off/],
  ],
  'raisers-edge': [
    ['empty', /no donors/],
    ['cut', /broke off/],
    ['quota', /calls to Blackbaud are used up/],
  ],
  donorperfect: [
    ['empty', /no donors/],
    ['cut', /broke off/],
    ['sign-in', /no whole answer/],
  ],
  'blackbaud-crm': [
    ['empty', /no donors/],
    ['cut', /broke off/],
    ['sign-in', /no whole answer/],
    ['fault', /no rights/],
    ['capped', /cut off at 5 rows/],
  ],
};

describe.each(Object.keys(services))('%s', (kind) => {
  test('a preview keeps nothing, and a read that fails changes nothing and says what to do', async () => {
    const { ask, id, service, sync, names, donor } = await connected(kind, {}, { titles: 'show' });
    const { donors } = await ask('testConnection', { id });
    expect(donors[0]).toEqual({ name: 'Dr. Mara Quill', cents: 10_000, anonymous: false });
    expect(JSON.stringify(donors)).not.toContain('Veiled');
    expect(await names()).toEqual([]);

    expect(await sync()).toMatchObject({ outcome: 'changed', words: '10 added.' });
    expect((await donor('Dare')).fields.class_year).toBe('1982');
    expect((await donor('Dare')).name).toBe("Dr. Zoë O'Dare");
    for (const [fault, words] of faults[kind]) {
      service.fault = fault;
      expect(await sync(true)).toMatchObject({ outcome: 'failed', words: expect.stringMatching(words) });
      expect(await names()).toHaveLength(9);
    }
    service.fault = 'throttle';
    expect((await sync()).outcome).toBe('unchanged');
    expect((await ask('connections'))[0].history.map(({ outcome }) => outcome)).toContain('failed');
  });

  test('a large loss waits for approval, but a new wish for anonymity does not', async () => {
    const { ask, held, sync, names } = await connected(kind);
    await sync();
    held.gifts.splice(1, 3);
    edit(held.donors[0], { anonymous: true });
    const { outcome, words, batch } = await sync(true);
    expect([outcome, words]).toEqual(['waiting', expect.stringContaining('remove 3 of the 9 names in Friends')]);
    expect(await names()).toHaveLength(8);
    expect(await names()).not.toContain('Mara Quill');
    await ask('commit', { id: batch });
    expect(await names()).toHaveLength(5);
  });

  test('no secret is in a reply, the log or the data folder', async () => {
    const { ask, server, service, sync, names } = await connected(kind, ({ serviceAccount }) => ({ serviceAccount }));
    await sync();
    expect(await names()).toHaveLength(9);
    const files = readdirSync(server.data, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
    const all =
      JSON.stringify(await ask('connections')) +
      server.output() +
      files.map(({ parentPath, name }) => readFileSync(join(parentPath, name), 'latin1')).join();
    expect(service.secrets.filter((secret) => all.includes(secret))).toEqual([]);
  });
});

test('an erased donor leaves the copy of their service, and no later sync brings them back', async () => {
  const { ask, server, sync, names, donor } = await connected('raisers-edge');
  const filesNamingHer = () =>
    readdirSync(server.data, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile() && readFileSync(join(entry.parentPath, entry.name), 'latin1').includes('Mara'))
      .map(({ name }) => name);
  await sync();
  expect(filesNamingHer()).toContainEqual(expect.stringMatching(/\.copy$/));
  await ask('erase', { key: (await donor('Quill')).key });
  expect(filesNamingHer()).toEqual([]);
  expect((await sync()).words).toContain('erased here');
  await sync();
  expect([filesNamingHer(), (await names()).length]).toEqual([[], 8]);
});

describe("Raiser's Edge", () => {
  test('tokens are renewed one at a time across processes, and a spent one asks for a new sign-in', async () => {
    const site = await beside('raisers-edge', { start, outside });
    site.service.tokenSeconds = 1;
    const id = await site.connect();
    const command = () =>
      laurel(['sync', '--data', site.server.data], { env: { ...process.env, ...site.service.env } });
    await Promise.all([command(), site.editor.call('POST', '/donors/sync', { id }), command()]);
    expect(await command()).toMatchObject({ code: 0, stdout: 'CRM: Nothing new.\n' });
    site.service.spendToken();
    expect(await command()).toMatchObject({ code: 1, stdout: expect.stringContaining('"Connect to Blackbaud" again') });
  });

  test('each gift counts once, and an anonymous one lifts no level', async () => {
    const { held, sync, donor, names } = await connected('raisers-edge');
    const value = (amount) => ({ value: amount });
    held.donors[1].deceased = true;
    held.gifts.push(
      { id: 1, donor: 1, amount: 5_000, more: { is_anonymous: true } },
      { id: 2, donor: 2, amount: 900, more: { type: 'Pledge' } },
      { id: 3, donor: 2, amount: 300, more: { type: 'PledgePayment', linked_gifts: ['2'] } },
      { id: 4, donor: 4, amount: 50, more: { type: 'RecurringGift' } },
      {
        id: 5,
        donor: 4,
        amount: 60,
        more: {
          gift_splits: [
            { amount: value(20), fund_id: '3' },
            { amount: value(40), fund_id: '4' },
          ],
          soft_credits: [{ constituent_id: '5', amount: value(60) }],
        },
      },
    );
    await sync();
    expect(await names('gold')).toEqual(['Ivo Brandt']);
    expect(await Promise.all(['Brandt', 'Falk', 'Tesh'].map(async (name) => (await donor(name)).cents))).toEqual([
      100_000, 16_000, 10_000,
    ]);
    expect((await donor('Falk')).gifts.map(({ fund }) => fund)).toContain('Garden');
  });

  test('names and photos are fetched for those on the wall alone, and nothing new takes a handful of calls', async () => {
    const { held, web, sync, donor, names } = await connected('raisers-edge', {
      savedList: 'wall',
      nameFormat: 'Recognition',
      photos: 'yes',
      photoTag: 'Wall',
    });
    const photo = await sharp({ create: { width: 8, height: 8, channels: 3, background: 'red' } })
      .png()
      .toBuffer();
    Object.assign(held.donors[0], { listed: true, recognition: 'The Quill Family', photo });
    Object.assign(held.donors[9], { listed: true, photo });
    await sync();
    expect(await names()).toEqual(['The Quill Family']);
    expect(Object.keys((await donor('Quill')).fields).filter((key) => key.startsWith('photo'))).toEqual([
      'photo',
      'photo_2',
    ]);
    expect(web.requests.filter(({ url }) => /constituents\/(?!1\/)\d|Private/.test(url))).toEqual([]);
    web.requests.length = 0;
    expect((await sync()).outcome).toBe('unchanged');
    expect(web.requests.length).toBeLessThanOrEqual(5);
  });

  test('a name whose format the quota does not stretch to waits off the wall', async () => {
    const { sync, names } = await connected('raisers-edge', { nameFormat: 'Recognition', dailyCalls: '20' });
    expect((await sync()).words).toMatch(/wait for tomorrow's calls, and their names stay off the wall/);
    expect((await names()).length).toBeLessThan(9);
  });
});

describe('DonorPerfect', () => {
  test('it reads past 500 rows, and counts splits and pledges once', async () => {
    const { held, sync, donor } = await connected('donorperfect');
    for (let at = 0; at < 1_100; at++) held.gifts.push({ id: 1_000 + at, donor: 1, amount: 1 });
    held.gifts.push(
      { id: 1, donor: 2, amount: 60, more: { record_type: 'M' } },
      { id: 2, donor: 2, amount: 20, more: { glink: 1, split_gift: 'Y' } },
      { id: 3, donor: 2, amount: 40, more: { glink: 1, split_gift: 'Y' } },
      { id: 4, donor: 4, amount: 0, more: { record_type: 'P', total: 500 } },
      { id: 5, donor: 4, amount: 200, more: { plink: 4 } },
    );
    await sync();
    expect(await Promise.all(['Quill', 'Brandt', 'Falk'].map(async (name) => (await donor(name)).cents))).toEqual([
      120_000, 16_000, 60_000,
    ]);
  });

  test.each([
    [{ anonymityField: 'secret_giver' }, /anonymity field DPUDF.secret_giver cannot be read/],
    [{ apiKey: 'another-key' }, /refused the key/],
  ])('with %j nothing is published', async (settings, words) => {
    const { sync, names } = await connected('donorperfect', settings);
    expect((await sync()).words).toMatch(words);
    expect(await names()).toEqual([]);
  });
});

test('a data list gives the donors, and a data form more fields', async () => {
  const { sync, donor } = await connected('blackbaud-crm', { isDataList: 'yes', form: 'Education' });
  await sync();
  expect((await donor('Brandt')).fields.form_college).toBe('College 2');
});

test('a source is synced again, unasked, when its lists come onto the wall', async () => {
  const { ask, held, connect, showLevels } = await beside('sheets', { start, outside });
  await ask('sync', {
    id: await connect({ address: 'https://docs.google.com/spreadsheets/d/e/2PACX-9/pubhtml?gid=77' }),
  });
  held.gifts[0].amount = 2_000;
  await showLevels();
  await expect.poll(async () => (await ask('overview')).counts.gold.names, { timeout: 10_000 }).toBe(1);
});

test("a canvas's address keeps its last good list through a sign-in page and an empty body", async () => {
  const held = organisation();
  const web = await outside((request, response) => service.answer(request, response));
  const service = sheets(held, web.url);
  const lists = [{ name: 'All', source: { url: service.settings.address, refreshSeconds: 1 } }];
  const server = await start(canvasOf([widget('wall', 'donor-list', { lists })]), { env: service.env });
  const screen = await screenOf(server);
  async function shown() {
    const data = screen.heard.findLast(([event]) => event === 'data')?.[2] ?? screen.all('show')[0].data.wall;
    return (await fetch(`${server.url}/api/screen/data?widget=wall&question=${data.lists[0].chunks[0]?.key}`)).text();
  }
  await expect.poll(shown).toContain('Mara Quill');
  for (const [fault, words] of [
    ['sign-in', 'sign-in page'],
    ['empty', 'empty'],
  ]) {
    service.fault = fault;
    await expect.poll(server.output, { timeout: 15_000 }).toContain(words);
    expect(await shown()).toContain('Mara Quill');
  }
  expect(await shown()).not.toContain('Veiled');
});

test('a sync that meets a new question holds that name, tells staff, and remembers their answer', async () => {
  const { ask, id, held, sync, names } = await connected('sheets');
  await sync();
  expect(await names()).toContain('Mara Quill');
  held.donors[0].year = 'asked not to be listed';
  const waiting = { questions: 1, words: expect.stringContaining('1 question waits') };
  expect(await sync()).toMatchObject({ outcome: 'changed', ...waiting });
  expect(await names()).not.toContain('Mara Quill');
  expect(await sync()).toMatchObject({ outcome: 'unchanged', ...waiting });

  const { batch } = await ask('sync', { id, review: true });
  const { source, settings, questions } = await ask('batch', { id: batch });
  await ask('adjust', { id: batch, source, settings: { ...settings, answers: { [questions[0].key]: 'no' } } });
  await ask('commit', { id: batch });
  expect(await sync()).toMatchObject({ questions: 0 });
  expect(await names()).toContain('Mara Quill');
});
