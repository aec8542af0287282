// Keeps a data folder with some of everything in it, made by a built release:
// `npx tsx test/released/record-full-data.ts FOLDER`. Run it once for each release. Every person is invented.
import { cpSync, writeFileSync } from 'node:fs';
import { editorOf } from '../support/editor-api';
import { serve } from '../support/serve';
import { socketClient } from './clients';
import { releaseIn } from './release';
import { FILE_CANVAS, FILES, GIFTS, PASSWORD, PHOTO, PICTURE, wallOf } from './scenario/inputs';

const GALA = `Name,Amount,Gift Date
Teo Marsh,1200,2024-11-02
Zoë O'Dare,300,2024-11-02
Hugo Shrouded,80,2024-11-02`;
const MEMBERS = `First Name,Last Name,Spouse First Name,Amount
Rui,Sato,Lena,150
Omar,Tesh,,20`;

const { command, target } = releaseIn(process.argv[2], 'full-data');
// With a file to play, it stores no samples.
const server = await serve(FILE_CANVAS, { command, files: FILES, env: { TZ: 'UTC' } });
const { must, upload, publish } = editorOf(server);
const donors = (call, body = {}) => must('POST', `/donors/${call}`, body);
const stage = (source, text) => donors(`stage?name=${source}.csv&source=${source}`, Buffer.from(text));

const tokenOf = ({ path }) => path.split('#')[1];
const firstLink = await must('POST', '/access/first-link');
await must('POST', '/access/redeem', { token: tokenOf(firstLink), name: 'staff', password: PASSWORD });

const annual = await stage('Annual', GIFTS);
await donors('mend', { ...annual, row: 7, cells: { 2: '90' } });
await donors('mend', { ...annual, row: 8, cells: null });
await donors('commit', annual);
await donors('commit', await stage('Gala', GALA));
await donors('commit', await stage('Members', MEMBERS));
await stage('Waiting', 'Name,Amount\nIvo Brandt,60');
const settings = { apiKey: 'an invented key' };
await donors('saveConnection', { kind: 'donorperfect', name: 'CRM', settings, everyMinutes: 0 });

const levels = [{ name: 'Patrons', from: 100_000 }, { name: 'Friends' }];
await donors('saveRule', { name: 'Levels', levels, pledges: true, style: { deceasedMark: '†' } });
await donors('saveRule', { name: 'Library', levels: [{ name: 'Readers' }], fund: 'Library' });
await donors('saveRule', { name: 'Gala', levels: [{ name: 'Guests' }], sources: ['gala'] });
const field = { key: 'class_year', type: 'number', values: [], required: false, unique: false, public: true };
await donors('saveField', field);

for (const name of ['Vera Gone', 'T. Marsh']) await donors('addDonor', { name, list: 'patrons' });
const keyOf = async (name) => (await donors('browse')).rows.find((row) => row.name === name).key;
await donors('erase', { key: await keyOf('Vera Gone') });
await donors('merge', { keys: [await keyOf('Teo Marsh'), await keyOf('T. Marsh')] });
await must('POST', '/recognition/promises', { key: await keyOf('Teo Marsh'), wording: 'Teo Marsh', list: 'patrons' });

await donors('addDonor', { name: 'Ada Wren', list: 'friends' });
const keys = Object.fromEntries((await donors('browse')).rows.map(({ name, key }) => [name, key]));
for (const [name, mark] of Object.entries({
  'Corin Ames': { name: 'The Ames Family', sortKey: 'Ames' },
  'Hugo Shrouded': { anonymous: true },
  'Odile Ferrant': { hidden: true },
  "Zoë O'Dare": { pins: ['patrons'] },
  'Inès Valcourt': { deceased: true, fields: { story: 'She built the reading room.' } },
}))
  await donors('mark', { key: keys[name], mark });
for (const name of ['Inès Valcourt', 'Ada Wren']) await donors(`photo?name=${encodeURIComponent(name)}.png`, PHOTO);

const { file } = await must('POST', '/campaigns/picture?name=roof.png', PHOTO);
await must('POST', '/campaigns', {
  name: 'Roof',
  goal: 1_000_000,
  public: true,
  funds: ['Roof fund'],
  grant: { name: 'Halden Trust', ratio: 1, cap: 10_000 },
  pictures: [{ file, alt: 'The roof' }],
});
await must('POST', '/campaigns', { name: 'Slates', goal: 50_000, parent: 'roof' });
const pledge = (campaign, id, details) => must('POST', `/campaigns/${campaign}/pledges`, { id, details });
await pledge('roof', 'matched-pledge', { name: 'Hal Dacre', cents: 25_000 });
const [match] = await must('GET', '/campaigns/pledges/matched-pledge/matches');
await must('PUT', '/campaigns/pledges/matched-pledge', { match });
await pledge('slates', 'open-pledge', { name: 'Mara Quill', cents: 4_000, dedication: 'For Tomas' });
await pledge('roof', 'anonymous-pledge', { name: 'Cleo Unsaid', cents: 1_000, anonymous: true });
await pledge('roof', 'pending-pledge', { name: 'Pia Later', cents: 7_000 });
await must('PUT', '/campaigns/pledges/pending-pledge', { status: 'pending' });
const { secret } = await must('POST', '/campaigns/webhook');

const { id: canvas } = await must('POST', '/canvases', { name: 'Hall' });
const content = {
  canvas: wallOf(
    'Hall',
    ['patrons', 'friends', 'readers', 'guests'].map((list) => ({ list })),
  ),
  files: { 'crest.svg': (await upload('crest.svg', PICTURE)).body.file },
};
await must('PUT', `/canvases/${canvas}`, { content, base: 1, writer: 'first' });
await publish(canvas);
await donors(`proof/${canvas}`, { version: (await must('GET', `/donors/proof/${canvas}`)).version });

const slots = [{ canvas: 'dark', from: '22:00', until: '06:00' }];
const schedule = await must('POST', '/screens/schedules', { name: 'Opening hours', otherwise: canvas, slots });
const connection = { url: server.url, sockets: [] };
const waiting = socketClient(connection, 'a new screen', '/pairing');
const [code] = await waiting.next('code');
await must('POST', '/screens', {
  code,
  name: 'Foyer',
  group: 'ground floor',
  plays: schedule.id,
  timeZone: 'Europe/Paris',
});
const [pass] = await waiting.next('paired');
const { path: link } = await donors('listingLink', { key: keys['Teo Marsh'] });
await fetch(`${server.url}${link}/name`, { method: 'POST', body: new URLSearchParams({ name: 'Téo Marsh' }) });
const rows = [
  ['2024-12-01', 'List 0', 'Teo Marsh', 12, 2],
  ['2024-12-02', 'List 0', 'Teo Marsh', 3, 0],
  ['2024-12-02', 'List 1', 'Hal Dacre', 7, 1],
  ['2024-12-02', 'List 1', 'Hugo Shrouded', 5, 1],
];
const { socket } = socketClient(connection, 'the screen', '/screen', { auth: { pass } });
await socket.emitWithAck('tallies', { counter: 'foyer', number: 1, rows });

const invitation = await must('POST', '/people', {
  name: 'branch',
  role: 'none',
  branches: { slates: 'donor-manager' },
});
await editorOf(server).must('POST', '/access/redeem', { token: tokenOf(invitation), name: '', password: PASSWORD });
await must('POST', '/people', { name: 'invited', role: 'designer' });
const { key: deviceKey } = await must('POST', '/people/keys', { name: 'Desk' });
await must('GET', '/people/audit');

for (const open of connection.sockets) open.close();
await server.stop();
cpSync(server.data, target, { recursive: true, filter: (path) => !/(-shm|-wal|\.lock)$/.test(path) });
// What screens, controllers and scripts were given, and must be able to go on using.
writeFileSync(`${target}.json`, `${JSON.stringify({ canvas, pass, deviceKey, secret, keys }, null, 2)}\n`);
