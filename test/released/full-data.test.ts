import { createHmac } from 'node:crypto';
import { cpSync, readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { editorOf } from '../support/editor-api';
import { scratchFolder } from '../support/folders';
import { screenOf } from '../support/running';
import { serve } from '../support/serve';
import { releasedVersions } from './release';
import { FILE_CANVAS, FILES, PASSWORD } from './scenario/inputs';

const LISTS = [
  ['Inès Valcourt†', 'Teo Marsh', "Zoë O'Dare"],
  ['The Ames Family', 'Hal Dacre', 'Rui and Lena Sato', 'Omar Tesh', 'Mara Quill', 'Ada Wren'],
  ['Inès Valcourt', 'The Ames Family'],
  ['Teo Marsh', "Zoë O'Dare"],
];

// record-full-data.ts shows what is in it. The tests that change it come last.
describe.each(releasedVersions())('the full data folder of version %s', (version) => {
  const home = `test/released/${version}/full-data`;
  const given = JSON.parse(readFileSync(`${home}.json`, 'utf8'));
  let server = null;
  let editor = null;
  const donors = (call, body = {}) => editor.must('POST', `/donors/${call}`, body);
  const totals = async () =>
    Object.fromEntries((await editor.must('GET', '/campaigns')).map((campaign) => [campaign.id, campaign.totals]));

  beforeAll(async () => {
    const data = scratchFolder();
    cpSync(home, data, { recursive: true });
    server = await serve(FILE_CANVAS, { files: FILES, data });
    editor = editorOf(server);
    await editor.must('POST', '/access/login', { name: 'staff', password: PASSWORD });
  }, 30_000);
  afterAll(() => server?.stop());

  test('has the same names on the same lists, as they were signed off', async () => {
    const proof = await editor.must('GET', `/donors/proof/${given.canvas}`);
    expect(proof.lists).toMatchObject(
      LISTS.map((names, at) => ({ names, anonymous: [0, 2, 1, 1][at], added: [], removed: [], withdrawn: 0 })),
    );
    expect(proof.signedOff).toMatchObject({ by: 'staff' });
  });

  test('has each donor under the key that was given out, with their total, overrides and photo', async () => {
    const found = {};
    for (const [name, key] of Object.entries(given.keys)) found[name] = await donors('donor', { key });
    expect(found).toMatchObject({
      'Ada Wren': { name: 'Ada Wren', cents: null, sources: ['Added by hand'], lists: ['Friends'] },
      'Corin Ames': {
        name: 'The Ames Family',
        cents: 7_500,
        filedUnder: 'Ames',
        gifts: [{ cents: 2_500 }, { cents: 5_000 }],
      },
      'Hal Dacre': { name: 'Hal Dacre', cents: 25_000 },
      'Hugo Shrouded': { cents: 8_000, withheld: 'anonymous', sources: ['Gala'] },
      'Inès Valcourt': {
        cents: 500_000,
        deceased: true,
        fields: { class_year: '1988', story: 'She built the reading room.' },
      },
      'Odile Ferrant': { cents: 9_000, withheld: 'hidden' },
      'Omar Tesh': { cents: 2_000, sources: ['Members'] },
      'Rui and Lena Sato': { cents: 15_000 },
      'Secretia Veil': { cents: 7_000, withheld: 'anonymous' },
      'Teo Marsh': { cents: 120_000 },
      "Zoë O'Dare": { cents: 30_000, mark: { pins: ['patrons'] } },
    });
    for (const name of ['Inès Valcourt', 'Ada Wren'])
      expect(Buffer.from(await editor.bytes(`/donors/${found[name].photo}`)).toString('latin1', 8, 12)).toBe('WEBP');
  });

  test('has its sources, its live source and the import that waits', async () => {
    const { sources, batches } = await donors('overview');
    expect(sources).toMatchObject([
      { name: 'Annual', donors: 5, gifts: 6 },
      { name: 'Gala', donors: 3, gifts: 3 },
      { name: 'Members', donors: 2, gifts: 2 },
    ]);
    expect(await donors('batch', { id: batches[0].id })).toMatchObject({ source: 'Waiting', donors: 1 });
    expect(await donors('connections')).toMatchObject([{ kind: 'donorperfect', name: 'CRM', secrets: ['apiKey'] }]);
  });

  test('counts the matched pledge once', async () => {
    expect(await totals()).toMatchObject({
      roof: { pledged: 35_000, received: 30_000, matched: 10_000, donors: 4 },
      slates: { pledged: 4_000, received: 0, donors: 1 },
    });
    expect(await editor.must('GET', '/campaigns/pledges?shelf=received')).toMatchObject({
      counts: { pending: 1, approved: 2, received: 1, declined: 0 },
      pledges: [{ id: 'matched-pledge', match: { donor: expect.any(String) } }],
    });
    expect((await fetch(`${server.url}/give/roof/pictures/0`)).status).toBe(200);
  });

  test('still knows its paired screen, which gets its schedule and its names, and its counts', async () => {
    const screen = await screenOf(server, { pass: given.pass });
    const { plan, needs } = await screen.emitWithAck('kit');
    expect(plan).toMatchObject({
      name: 'Foyer',
      timeZone: 'Europe/Paris',
      otherwise: given.canvas,
      slots: [{ canvas: 'dark', from: '22:00', until: '06:00' }],
    });
    const kept = await Promise.all(needs.map(async (path) => (await fetch(server.url + path)).text()));
    const names = kept.flatMap((text) => (text.startsWith('[') ? JSON.parse(text).map(({ name }) => name) : []));
    expect(names).toEqual(LISTS.flat());
    expect(kept.filter((text) => text.startsWith('<svg'))).toHaveLength(1);

    // A batch that was counted before is not counted again.
    await screen.emitWithAck('tallies', {
      counter: 'foyer',
      number: 1,
      rows: [['2024-12-01', 'List 0', 'Teo Marsh', 12, 2]],
    });
    expect((await editor.must('GET', '/screens/showings?first=2024-12-01&last=2024-12-31')).rows).toMatchObject([
      { name: 'Teo Marsh', list: 'List 0', shown: 15, tapped: 2 },
      { name: 'Hal Dacre', list: 'List 1', shown: 7, tapped: 1 },
    ]);
  });

  test('has its people, their roles, its device key and its audit log', async () => {
    expect((await editor.must('GET', '/people')).people).toMatchObject([
      { name: 'branch', role: 'none', branches: { slates: 'donor-manager' }, invited: false },
      { name: 'invited', role: 'designer', invited: true },
      { name: 'staff', role: 'administrator', invited: false },
    ]);
    const headers = { 'x-forwarded-for': '192.0.2.1', authorization: `Bearer ${given.deviceKey}` };
    expect((await fetch(`${server.url}/api/device/triggers`, { headers })).status).toBe(200);
    expect(await editor.must('GET', '/people/audit')).toContainEqual(
      expect.objectContaining({ by: 'staff', what: 'paired the screen Foyer' }),
    );
  });

  test.skipIf(version === '0.1.0')(
    'has its merge, its erasure, its promise and what a donor has asked for',
    async () => {
      const merged = await donors('donor', { key: given.keys['Teo Marsh'] });
      expect(merged.sources).toEqual(['Gala', 'Added by hand']);
      const again = await donors('stage?name=c.csv&source=Late', Buffer.from('Name,Amount\nVera Gone,5\nUma Late,5'));
      expect(await donors('batch', again)).toMatchObject({ donors: 1 });
      expect(await editor.must('GET', '/recognition/promises')).toMatchObject([{ wording: 'Teo Marsh', breaches: [] }]);
      expect((await editor.must('GET', '/listings/requests')).rows).toMatchObject([{ name: 'Téo Marsh' }]);
    },
  );

  test("takes a receipt signed with the webhook's secret", async () => {
    const body = JSON.stringify({ pledge: 'open-pledge' });
    const signature = `sha256=${createHmac('sha256', given.secret).update(body).digest('hex')}`;
    await fetch(`${server.url}/give/webhook`, { method: 'POST', body, headers: { 'x-laurel-signature': signature } });
    expect((await totals()).slates.received).toBe(4_000);
  });

  test('can undo its last import, and keeps its overrides through the next', async () => {
    await donors('undo');
    const gala = Buffer.from('Name,Amount,Gift Date\nHugo Shrouded,20,2024-12-05');
    await donors('commit', await donors('stage?name=b.csv&source=Gala', gala));
    expect((await donors('browse', { query: 'Hugo' })).rows).toMatchObject([{ cents: 10_000, withheld: 'anonymous' }]);
    expect((await donors('browse', { query: 'Omar' })).rows).toEqual([]);
  });
});
