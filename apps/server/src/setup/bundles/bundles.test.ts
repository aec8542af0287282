import { readdirSync } from 'node:fs';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { widgetDataPath } from '#protocol';
import { canvasOf, on, solidSvg, widget } from '../../../../../test/support/canvases';
import { editorOf } from '../../../../../test/support/editor-api';
import { read } from '../../../../../test/support/reading';
import { screenOf, start } from '../../../../../test/support/running';

const tapped = { interactions: [on('wall.onDonorClick', 'apply_exposed_variables')] };
const canvas = canvasOf([
  widget('wall', 'donor-list', { lists: [{ source: { file: 'a.csv' } }], sort: 'surname', countAnonymous: true }),
  widget('who', 'text', { text: '${story} ${column_f}' }, tapped),
  widget('photo', 'image', { src: '${photo | none.svg}' }, tapped),
]);
const files = {
  'a.csv': [
    'First,Last,Amount,Story,Photo,Year,Email,Anonymous',
    'Ines,Valcourt,77123,"=SUM(A1), she said",ines.svg,1988,ines@example.org,',
    'Secretia,Hidden,5,A hidden story,secretia.svg,1990,,yes',
    'Corin,Ames,5,,,,,',
  ].join('\n'),
  'old.csv': 'Name\nSecretia Hidden',
  'ines.svg': solidSvg('red'),
  'secretia.svg': solidSvg('green'),
  'none.svg': solidSvg('blue'),
};

async function donorsOn(server) {
  const [chunk] = (await screenOf(server)).all('show')[0].data.wall.lists[0].chunks;
  return (await fetch(server.url + widgetDataPath('wall', chunk.key))).json();
}

test('an export holds only what is public, and imports as the same wall', async () => {
  const server = await start();
  const editor = editorOf(server);
  const id = await editor.store(canvas, files);
  await editor.publish(id);
  const shown = await donorsOn(server);

  const zip = await editor.bytes(`/canvases/${id}/export`);
  const inside = unzipSync(zip);
  expect(Object.keys(inside).sort()).toEqual(['a.csv', 'canvas.json', 'ines.svg', 'none.svg']);
  expect(strFromU8(inside['a.csv'])).toContain(`"'=SUM(A1), she said"`);
  expect(strFromU8(inside['a.csv'])).not.toMatch(/Secretia|hidden|77123|example\.org/);

  const copy = (await editor.must('POST', '/canvases/import?name=a.zip', zip)).id;
  await editor.publish(copy);
  expect((await editor.draft(copy)).content.canvas).toEqual((await editor.draft(id)).content.canvas);
  expect(await donorsOn(server)).toEqual(shown);
  expect(shown.map(({ name }) => name)).toEqual(['Corin Ames', 'Ines Valcourt', 'and one anonymous donor']);
});

test('each bundled canvas comes back whole from a private export, and with all its files from a public one', async () => {
  const editor = editorOf(await start());
  const { canvases } = await editor.must('GET', '/canvases');
  expect(canvases.map(({ name }) => name).sort()).toEqual(['Gala', 'Kiosk', 'Lobby', 'Observatory', 'Tour']);
  for (const { id } of canvases) {
    const { content } = await editor.draft(id);
    const copy = await editor.must('POST', '/canvases/import', await editor.bytes(`/canvases/${id}/export?private=1`));
    expect((await editor.draft(copy.id)).content).toMatchObject(content);
    expect(Object.keys(unzipSync(await editor.bytes(`/canvases/${id}/export`)))).toEqual(
      expect.arrayContaining(Object.keys(content.files)),
    );
  }
});

test('a wrong zip is refused by name, and leaves nothing behind', async () => {
  const server = await start(canvasOf([]));
  const editor = editorOf(server);
  const json = (document) => strToU8(JSON.stringify(document));
  const good = zipSync({ 'canvas.json': json(canvasOf([])) }, { level: 0 });
  for (const [bytes, reason] of [
    [strToU8('words'), 'it is not a zip'],
    [good.slice(0, -30), 'is incomplete'],
    [good.with(60, 33), '"canvas.json" in it is damaged'],
    [zipSync({ 'a.txt': strToU8('a') }), 'it has no canvas.json'],
    [zipSync({ 'canvas.json': json(canvasOf([])), '../out.svg': strToU8('a') }), 'leads outside the zip'],
    [zipSync({ 'canvas.json': json(canvasOf([], {}, { format: 99 })) }), 'from a newer Laurel'],
  ]) {
    const { status, body } = await editor.call('POST', '/canvases/import?name=wall.zip', bytes);
    expect([status, body.error]).toEqual([
      422,
      expect.stringMatching(new RegExp(`^"wall.zip" cannot be imported.*${reason}`)),
    ]);
  }
  expect((await editor.must('GET', '/canvases')).canvases).toEqual([]);
  expect(readdirSync(`${server.data}/media`)).toEqual([]);
});

test('an empty cell is exported empty, whatever its column is called', async () => {
  const editor = editorOf(await start());
  const id = await editor.store(
    canvasOf([
      widget('wall', 'donor-list', { lists: [{ source: { file: 'a.csv' } }] }),
      widget('who', 'text', { text: '${story} ${constructor}' }, tapped),
    ]),
    { 'a.csv': 'Name,Story,Constructor\nInes Valcourt,Class of 1988,' },
  );
  const inside = unzipSync(await editor.bytes(`/canvases/${id}/export`));
  expect(strFromU8(inside['a.csv'])).toContain(',Class of 1988,,Ines Valcourt,');
});

test("a source's answers decide its wall, and its public copy asks nothing again", async () => {
  const server = await start();
  const editor = editorOf(server);
  const text = 'Name,Listing\nInes Valcourt,No\nAnonymous Friends of Rex,Yes\nSecretia Hidden (private),Yes';
  const { questions } = read(Buffer.from(text));
  const answers = { 'column-b': 'no', [questions.find(({ rows }) => rows[0] === 3 && rows.length === 1).key]: 'no' };
  const lists = [{ source: { file: 'a.csv', answers } }];
  const id = await editor.store(canvasOf([widget('wall', 'donor-list', { lists })]), { 'a.csv': text });
  const copy = await editor.must('POST', '/canvases/import?name=a.zip', await editor.bytes(`/canvases/${id}/export`));
  for (const canvas of [id, copy.id]) {
    await editor.publish(canvas);
    expect((await donorsOn(server)).map(({ name }) => name)).toEqual(['Ines Valcourt', 'Anonymous Friends of Rex']);
  }
});

test('lists that read one file in different ways each get a public copy', async () => {
  const editor = editorOf(await start());
  const lists = ['Patron', 'Firm', 'Patron'].map((nameColumn) => ({ source: { file: 'a.csv', nameColumn } }));
  const id = await editor.store(canvasOf([widget('wall', 'donor-list', { lists })]), {
    'a.csv': 'Patron,Firm\nInes Valcourt,Harbour Mills',
  });
  const inside = unzipSync(await editor.bytes(`/canvases/${id}/export`));
  const exported = JSON.parse(strFromU8(inside['canvas.json'])).pages[0].widgets[0].props.lists;
  expect(
    exported.map(({ source: { file, ...options } }) => [file, ...read(Buffer.from(inside[file]), options).names]),
  ).toEqual([
    ['a.csv', 'Ines Valcourt'],
    ['a 2.csv', 'Harbour Mills'],
    ['a.csv', 'Ines Valcourt'],
  ]);
});
