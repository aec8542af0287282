import { expect, test } from 'vitest';
import { canvasOf, widget } from '../../../../../test/support/canvases';
import { laurel } from '../../../../../test/support/command';
import { editorOf } from '../../../../../test/support/editor-api';
import { scratchFolder } from '../../../../../test/support/folders';
import { outside, screenOf, start } from '../../../../../test/support/running';
import { beside, edit } from '../../../../../test/support/services';

const FILE = `Name,Amount,Trustee,Class,Anonymous
Ines Valcourt,500,yes,1985,
=Bo Birch,5,no,,
Zoë Reyl,5,,1990,
Orla Veiled,500,yes,1970,yes`;

const wallOf = (lists, props = {}, name = 'Lobby') => {
  const marks = [{ symbol: '*', field: 'trustee', legend: 'Trustee' }];
  const named = lists.map((list) => ({ name: `${list} circle`, source: { list } }));
  return canvasOf(
    [widget('wall', 'donor-list', { lists: named, marks, secondLine: 'Class of ${class}', ...props })],
    {},
    { name },
  );
};

async function lobby() {
  const server = await start();
  const editor = editorOf(server);
  const { must } = editor;
  await must('POST', '/donors/commit', await must('POST', '/donors/stage?name=a.csv', Buffer.from(FILE)));
  await must('POST', '/donors/saveRule', {
    name: 'Levels',
    levels: [{ name: 'Gold', from: 10_000 }, { name: 'Silver' }],
  });
  for (const field of (await must('POST', '/donors/overview', {})).fields)
    if (field.key === 'trustee') await must('POST', '/donors/saveField', { ...field, public: true });
  const id = await editor.store(wallOf(['gold', 'silver']));
  await editor.publish(id);
  const keyOf = async (query) =>
    (await must('POST', '/donors/browse', { query })).rows.find(({ sample }) => !sample).key;
  return { server, editor, id, keyOf };
}

test('a publish, a change of canvas or a command that would break a promise waits until it is confirmed', async () => {
  const { server, editor, id, keyOf } = await lobby();
  const { must, call } = editor;
  const other = await editor.store(wallOf(['gold'], {}, 'Gala'));
  await editor.publish(other);
  await must('POST', `/canvases/${id}/show`);
  await must('POST', '/recognition/promises', {
    key: await keyOf('Ines Valcourt'),
    wording: 'Ines Valcourt',
    canvas: id,
  });
  const refused = (words) => ({ status: 428, body: { error: expect.stringContaining(words) } });
  const displaced = refused('Ines Valcourt: Promised a place on Lobby, which no screen plays.');
  expect(await editor.publish(other)).toEqual(displaced);
  expect(await call('POST', `/canvases/${other}/show`)).toEqual(displaced);

  const { content, revision } = await editor.draft(id);
  content.canvas.pages[0].widgets[0].props.lists.shift();
  await must('PUT', `/canvases/${id}`, { content, base: revision, writer: 'first' });
  expect(await editor.publish(id)).toEqual(refused('which does not show Gold'));

  const next = `${scratchFolder({ 'a.csv': 'Name,Amount\nZoë Reyl,5' })}/a.csv`;
  const { code, stderr } = await laurel(['import', next, '--commit', '--mode', 'replace', '--data', server.data]);
  expect([code, stderr]).toEqual([1, expect.stringContaining('would break a promise to a donor')]);
  expect(await must('GET', '/recognition/promises')).toMatchObject([{ state: 'kept' }]);

  await must('POST', `/canvases/${id}/publish`, { revision: revision + 1, breakPromises: true });
  expect(await must('GET', '/recognition/promises')).toMatchObject([{ state: 'broken' }]);
});

test('a canvas that is only published leaves the screens, and so a promise, as they are', async () => {
  const { editor, id, keyOf } = await lobby();
  const { must } = editor;
  const key = await keyOf('Ines Valcourt');
  await must('POST', '/recognition/promises', { key, wording: 'Ines Valcourt', canvas: id });
  const gala = await editor.store(wallOf(['silver'], {}, 'Gala'));
  await must('POST', `/canvases/${gala}/publish`, { revision: 2, show: false });
  const { playing, canvases } = await must('GET', '/canvases');
  expect([playing, canvases.find((canvas) => canvas.id === gala).status]).toEqual([id, 'published']);

  // The default canvas is on the screens however it is published.
  const { content, revision } = await editor.draft(id);
  content.canvas.pages[0].widgets[0].props.lists.shift();
  await must('PUT', `/canvases/${id}`, { content, base: revision, writer: 'first' });
  const refusal = await editor.call('POST', `/canvases/${id}/publish`, { revision: revision + 1, show: false });
  expect(refusal.status).toBe(428);
});

test('a sync that would break a promise waits with that donor alone, and names nobody in its history', async () => {
  const site = await beside('sheets', { start, outside });
  const id = await site.connect();
  await site.showLevels();
  await site.ask('sync', { id });
  const [{ key }] = (await site.ask('browse', { query: 'Mara Quill' })).rows;
  await editorOf(site.server).must('POST', '/recognition/promises', { key, wording: 'Mara Quill' });
  edit(site.held.donors[0], { last: 'Quil' });
  edit(site.held.gifts[1], { amount: 2_000 });
  const { outcome, words, batch } = await site.ask('sync', { id });
  expect([outcome, words]).toEqual([
    'waiting',
    expect.stringMatching(/^It would break a promise to a donor\.(?!.*Quil)/),
  ]);
  const namesLike = async (query) => (await site.ask('browse', { query })).rows.map(({ name }) => name);
  expect(await namesLike('Mara')).toEqual(['Mara Quill']);
  expect((await site.ask('browse', { query: 'Ivo' })).rows).toMatchObject([{ lists: ['Gold'] }]);
  await site.ask('commit', { id: batch, breakPromises: true });
  expect(await namesLike('Mara')).toEqual(['Mara Quil']);
});

test('the honour roll and a report have the marks and the counts, and nothing private', async () => {
  const { server, editor, id, keyOf } = await lobby();
  const plain = (name) => ({ name, marks: '', secondLine: '' });
  expect(await editor.must('GET', `/recognition/roll/${id}`)).toMatchObject({
    levels: [
      { name: 'gold circle', names: [{ name: 'Ines Valcourt', marks: '*', secondLine: '' }], anonymous: 1 },
      { name: 'silver circle', names: [plain('=Bo Birch'), plain('Zoë Reyl')], anonymous: 0 },
    ],
    legend: [{ symbol: '*', legend: 'Trustee' }],
  });
  expect(
    Buffer.from(await editor.bytes(`/recognition/roll/${id}/export`))
      .toString()
      .split('\r\n')
      .slice(1),
  ).toEqual([
    'gold circle,1,Ines Valcourt,*,,13',
    "silver circle,1,'=Bo Birch,,,9",
    'silver circle,2,Zoë Reyl,,,8',
    '',
  ]);

  const rows = [
    ['2026-04-30', 'gold circle', 'Ines Valcourt', 100, 100],
    ['2026-05-01', 'silver circle', 'Ines Valcourt', 3, 1],
    ['2026-05-02', 'gold circle', 'Ines Valcourt', 4, 0],
    ['2026-05-02', 'gold circle', 'Orla Veiled', 9, 9],
  ];
  await (await screenOf(server)).emitWithAck('tallies', { counter: 'a', number: 1, rows });
  const keys = [await keyOf('Ines Valcourt'), await keyOf('Orla Veiled')];
  expect(
    await editor.must('POST', '/recognition/reports', { keys, first: '2026-05-01', last: '2026-05-31' }),
  ).toMatchObject([
    {
      places: [{ canvas: 'Lobby', level: 'gold circle', name: 'Ines Valcourt', marks: '*' }],
      shown: 7,
      tapped: 1,
      days: 2,
    },
    { places: [], shown: 0, tapped: 0 },
  ]);
});
