import { strFromU8, unzipSync } from 'fflate';
import { expect, onTestFinished, test } from 'vitest';
import { widgetDataPath } from '#protocol';
import { canvasOf, on, solidSvg, widget } from '../../../../test/support/canvases';
import { editorOf } from '../../../../test/support/editor-api';
import { connect, outside, screenOf, start } from '../../../../test/support/running';
import { openDatabase } from '../platform/database/database';

const JPEG = Buffer.from('ffd8ffd9', 'hex');
const SOON = { timeout: 10_000 };
const DAYS = '?first=2026-05-01&last=2026-05-01';

async function importDonors(editor, csv) {
  const { id } = await editor.must('POST', '/donors/stage?name=crm.csv', Buffer.from(csv));
  await editor.must('POST', '/donors/commit', { id });
}

const keyOf = async (editor, query) => (await editor.must('POST', '/donors/browse', { query })).rows[0].key;
const override = async (editor, name, mark) =>
  editor.must('POST', '/donors/mark', { key: await keyOf(editor, name), mark });

/** The names that a screen which connects now is given, by list. */
async function namesOn(server) {
  const { lists } = (await screenOf(server)).all('show')[0].data.wall;
  const namesIn = async ({ key }) =>
    (await (await fetch(server.url + widgetDataPath('wall', key))).json()).map(({ name }) => name);
  return Promise.all(lists.map(async ({ chunks }) => (await Promise.all(chunks.map(namesIn))).flat()));
}

const putThumbnail = (server, id, query = '') =>
  fetch(`${server.url}/api/editor/canvases/${id}/thumbnail/2${query}`, {
    method: 'PUT',
    body: JPEG,
    headers: { 'content-type': 'image/jpeg' },
  });
const thumbnailOf = (server, id) => editorOf(server).bytes(`/canvases/${id}/thumbnail`);
const hasThumbnail = async (server, id) => JPEG.equals(await thumbnailOf(server, id));

async function reviewOf(server, canvas) {
  const socket = await connect(`${server.url}/draft`, { auth: { canvas } });
  await expect.poll(() => socket.all('review').length, SOON).toBeGreaterThan(0);
  socket.close();
  return socket.all('review').at(-1);
}

/** Makes the first account and one more, and gives the editor of each. */
async function withAccount(server, role) {
  const administrator = editorOf(server);
  const other = editorOf(server);
  const redeem = (editor, path, name) =>
    editor.must('POST', '/access/redeem', { token: path.split('#')[1], name, password: 'ferns under glass' });
  await redeem(administrator, (await administrator.must('POST', '/access/first-link')).path, 'First');
  await redeem(other, (await administrator.must('POST', '/people', { name: 'Second', role })).path, 'Second');
  return { administrator, other };
}

test("stored anonymity reaches a canvas's own file and address, and all that is made from them", {
  timeout: 90_000,
}, async () => {
  const server = await start();
  const editor = editorOf(server);
  const sheet = await outside((_request, response) => response.end('Name\nCorin Ames\nOdile Brandt'));
  await importDonors(editor, 'Name,Amount\nWalter Gray,50\nOdile Brandt,50\nInes Valcourt,50');
  const lists = [{ source: { file: 'a.csv' } }, { source: { url: `${sheet.url}/a.csv` } }];
  const id = await editor.store(canvasOf([widget('wall', 'donor-list', { lists })]), {
    'a.csv': 'Name\nInes Valcourt\nWalter J. Gray\nNora and Walter Gray\nHugo Gray',
  });
  await editor.publish(id);
  await expect.poll(async () => (await namesOn(server)).flat().length, SOON).toBe(6);
  await editor.must('POST', `/donors/proof/${id}`, await editor.must('GET', `/donors/proof/${id}`));
  const rows = ['Walter J. Gray', 'Odile Brandt', 'Hugo Gray'].map((name) => ['2026-05-01', '', name, 1, 0]);
  await (await screenOf(server)).emitWithAck('tallies', { counter: 'a', number: 1, rows });
  const { privacyVersion } = await reviewOf(server, id);
  await putThumbnail(server, id, `?privacyVersion=${privacyVersion}`);
  await override(editor, 'Ines Valcourt', { fields: { story: 'Ferns' } });
  expect(await hasThumbnail(server, id)).toBe(true);

  await override(editor, 'Walter Gray', { anonymous: true });
  await override(editor, 'Odile Brandt', { hidden: true });

  expect(await hasThumbnail(server, id)).toBe(false);
  await putThumbnail(server, id, `?privacyVersion=${privacyVersion}`);
  expect(await hasThumbnail(server, id)).toBe(false);
  await expect.poll(() => namesOn(server), SOON).toEqual([['Ines Valcourt', 'Hugo Gray'], ['Corin Ames']]);
  const review = await reviewOf(server, id);
  expect(review.sources[0].notes).toEqual([expect.stringContaining('the stored donors keep 2 names off the wall')]);
  const delivered = JSON.stringify([
    review,
    await editor.must('GET', `/donors/proof/${id}`),
    await editor.must('GET', `/screens/showings${DAYS}`),
    strFromU8(await editor.bytes(`/screens/showings/export${DAYS}`)),
    Object.values(unzipSync(await editor.bytes(`/canvases/${id}/export`))).map((bytes) => strFromU8(bytes)),
    server.output(),
  ]);
  expect(delivered).toContain('Hugo Gray');
  expect(delivered).not.toMatch(/Walter|Odile/);

  await override(editor, 'Walter Gray', { anonymous: false });
  await expect.poll(async () => (await namesOn(server))[0], SOON).toContain('Walter J. Gray');
});

test('sample donors and real ones do not withhold each other, and the pickers can tell them apart', async () => {
  const server = await start();
  const editor = editorOf(server);
  const { playing } = await editor.must('GET', '/canvases');
  const sampleNames = async () => (await editor.must('GET', `/donors/proof/${playing}`)).lists[0].names;
  const [first, second] = await sampleNames();
  const thumbnail = await thumbnailOf(server, playing);
  const sampleKey = await keyOf(editor, first);
  await importDonors(editor, `Recognition Name,Anonymous\n"${second}",yes`);
  expect(await sampleNames()).toContain(second);
  expect(Buffer.compare(await thumbnailOf(server, playing), thumbnail)).toBe(0);

  await editor.must('POST', '/donors/mark', { key: sampleKey, mark: { anonymous: true } });
  const summary = (await editor.must('GET', '/canvases')).canvases.find(({ id }) => id === playing);
  expect(summary.thumbnailRevision).toBe(null);
  expect((await thumbnailOf(server, playing)).length).toBeLessThan(thumbnail.length / 10);
  const id = await editor.store(canvasOf([widget('wall', 'donor-list', { lists: [{ source: { file: 'a.csv' } }] })]), {
    'a.csv': `Name\n"${first}"`,
  });
  expect((await editor.must('GET', `/donors/proof/${id}`)).lists[0].names).toEqual([first]);

  await editor.must('POST', '/donors/saveRule', { name: 'Ours', levels: [{ name: 'Friends' }] });
  const levels = (await editor.must('POST', '/donors/levels', {})).flatMap((rule) => rule.levels);
  expect(levels.length).toBeGreaterThan(1);
  expect(levels.filter(({ sample }) => !sample).map(({ name }) => name)).toEqual(['Friends']);
});

test('those who may see donors are told of a typed name, and a designer is not', async () => {
  const server = await start(canvasOf([widget('title', 'text', { text: 'In honour of Walter J. Gray.' })]));
  const { administrator, other: designer } = await withAccount(server, 'designer');
  const id = await administrator.store(
    canvasOf([
      widget('thanks', 'text', { text: "With thanks for <b>Walter</b> Gray's gift" }),
      widget('others', 'text', { text: 'Hugo Gray, Walter Ames and an anonymous donor\nAnonymous' }),
    ]),
  );
  await importDonors(administrator, 'Name,Amount\nWalter Gray,50\nHugo Gray,50\nAnonymous,5\nAnonymous Donor,5');
  expect(await administrator.must('GET', '/donors/typed-names')).toEqual([]);

  await override(administrator, 'Walter Gray', { anonymous: true });
  expect(await administrator.must('GET', '/donors/typed-names')).toMatchObject([
    { canvasId: id, widgetId: 'thanks', name: 'Walter Gray', state: 'in a draft' },
    { canvasId: null, widgetId: 'title', name: 'Walter J. Gray', state: 'on the screens' },
  ]);
  expect((await designer.call('GET', '/donors/typed-names')).status).toBe(403);
});

test("a viewer gets no sheet's address, and no file that may be an anonymous donor's photo", async () => {
  const server = await start();
  const sheet = await outside((_request, response) => response.writeHead(500).end());
  const { administrator, other: viewer } = await withAccount(server, 'viewer');
  const url = `${sheet.url}/secret-path/a.csv?secret-key`;
  const id = await administrator.store(
    canvasOf([
      widget('wall', 'donor-list', { lists: [{ source: { url } }] }),
      widget(
        'photo',
        'image',
        { src: '${photo | none.svg}' },
        { interactions: [on('wall.onDonorClick', 'apply_exposed_variables')] },
      ),
    ]),
    { 'none.svg': solidSvg('blue'), 'secret-donor.svg': solidSvg('red') },
  );
  await administrator.publish(id);
  const frontPage = async () => (await fetch(server.url)).text();
  await expect.poll(frontPage, SOON).toContain('status 500');

  const paths = ['/canvases', `/canvases/${id}`, `/canvases/${id}/history`, '/screens'];
  const seen = JSON.stringify([
    await Promise.all(paths.map((path) => viewer.must('GET', path))),
    Object.entries(unzipSync(await viewer.bytes(`/canvases/${id}/export`))).map(
      ([path, bytes]) => path + strFromU8(bytes),
    ),
    (await screenOf(server)).heard,
    await frontPage(),
  ]);
  expect(seen).toContain('none.svg');
  expect(seen).not.toContain('secret-');
  expect(JSON.stringify(await administrator.draft(id))).toContain(url);
});

test('an erased donor leaves the file on the wall, and counts that a screen sends later are not stored', async () => {
  const server = await start(canvasOf([widget('wall', 'donor-list', { lists: [{ source: { file: 'a.csv' } }] })]), {
    files: { 'a.csv': 'Name\nWalter Gray\nCorin Ames' },
  });
  const editor = editorOf(server);
  await importDonors(editor, 'Name,Amount\nWalter Gray,50');
  await editor.must('POST', '/donors/erase', { key: await keyOf(editor, 'Walter Gray') });
  await expect.poll(() => namesOn(server), SOON).toEqual([['Corin Ames']]);

  const rows = ['2026-05-01', '2026-05-03'].flatMap((day) =>
    ['Walter Gray', 'Corin Ames'].map((name) => [day, '', name, 1, 0]),
  );
  await (await screenOf(server)).emitWithAck('tallies', { counter: 'a', number: 1, rows });
  const csv = strFromU8(await editor.bytes('/screens/showings/export?first=2026-05-01&last=2026-05-09'));
  expect(csv.trim().split('\r\n').slice(1)).toEqual(['2026-05-01,Corin Ames,,1,0', '2026-05-03,Corin Ames,,1,0']);
  const database = await openDatabase({ data: server.data });
  onTestFinished(() => database.destroy());
  expect(await database.selectFrom('showings').select('name').distinct().execute()).toEqual([{ name: 'Corin Ames' }]);
});

test.each([
  ['erase', {}],
  ['mark', { mark: { anonymous: true } }],
])('after %s, a name leaves the last values and takeovers that a running server holds', async (call, body) => {
  const hears = (trigger) =>
    widget(trigger, 'text', { text: '${local_api}' }, { interactions: [on(trigger, 'apply_exposed_variables')] });
  const server = await start(canvasOf([hears('greet'), hears('news')]));
  const editor = editorOf(server);
  await importDonors(editor, 'Name,Anonymous\nOrla Veiled,\nBo Birch,\nMercy Hospital,yes');
  await server.trigger('greet', 'Welcome, Orla J. Veiled!');
  await server.trigger('news', 'Thank you, Bo Birch');
  await server.command('takeover', "Happy birthday\nIt is Orla Veiled's day");
  await server.command('takeover', 'Leave Mercy Hospital by the east door', { screen: 'east' });
  await editor.must('POST', `/donors/${call}`, { key: await keyOf(editor, 'veiled'), ...body });
  const get = async (what) => await (await fetch(`${server.url}/api/device/${what}`)).json();
  await expect.poll(() => get('values'), SOON).toMatchObject({ values: [{ name: 'news' }] });
  await expect.poll(() => get('commands'), SOON).toMatchObject({ held: [{ command: 'takeover', screen: 'east' }] });
});
