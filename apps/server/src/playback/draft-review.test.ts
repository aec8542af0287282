import { expect, test } from 'vitest';
import { box, canvasOf, widget } from '../../../../test/support/canvases';
import { editorOf } from '../../../../test/support/editor-api';
import { connect, start } from '../../../../test/support/running';

async function reviewOf(server, canvas) {
  const socket = await connect(`${server.url}/draft`, { auth: { canvas } });
  await expect.poll(() => socket.all('review').length, { timeout: 10_000 }).toBeGreaterThan(0);
  socket.close();
  return socket.all('review').at(-1);
}

test('pages that are as full as their donors make them must stay long enough to be read', async () => {
  const server = await start(canvasOf([]));
  const list = (id, layout, file, pageSeconds) =>
    widget(
      id,
      'donor-list',
      { layout, pageSeconds, cardWidth: 90, lists: [{ source: { file } }] },
      box(0, 0, 800, 600),
    );
  const lists = [
    list('levels', 'levels', 'many.csv', 2),
    list('cards', 'cards', 'many.csv', 2),
    list('slow', 'levels', 'many.csv', 90),
    list('one-page', 'levels', 'few.csv', 1),
  ];
  const names = (length) => ['Name', ...Array.from({ length }, (_, at) => `Ines Valcourt ${at}`)].join('\n');
  const mounting = { diagonalInches: 50, floorInches: 30, viewingFeet: 2 };
  const files = { 'many.csv': names(300), 'few.csv': names(9) };
  const { problems } = await reviewOf(server, await editorOf(server).store(canvasOf(lists, {}, { mounting }), files));
  expect(problems.map(({ widget: id, message }) => `${id}: ${message}`)).toEqual([
    expect.stringMatching(/^levels: it shows \d\d names for 2 s/),
    expect.stringMatching(/^cards: it shows \d\d names for 2 s/),
  ]);
});

test('Deceased is a field once it is public, and never speaks of a living partner', async () => {
  const server = await start(canvasOf([]));
  const editor = editorOf(server);
  const call = (name, body) => editor.must('POST', `/donors/${name}`, body);
  const csv = `First Name,Last Name,Deceased,Spouse First Name,Spouse Deceased
Ada,Quill,yes,,
Bram,Osk,no,,
Cleo,Varn,yes,Emil,no
Dara,Thorne,yes,Gus,yes`;
  await call('commit', await call('stage?name=donors.csv', Buffer.from(csv)));
  await call('saveRule', { name: 'Everyone', levels: [{ id: 'all', name: 'All', from: 0 }] });
  const props = { lists: [{ source: { list: 'all' } }], marks: [{ symbol: '†', field: 'deceased' }] };
  const id = await editor.store(canvasOf([widget('wall', 'donor-list', props)]));
  const deceasedIn = ({ samples }) => samples.wall.flatMap(({ fullname, deceased }) => (deceased ? fullname : []));
  expect(deceasedIn(await reviewOf(server, id))).toEqual([]);

  const field = (await call('overview', {})).fields.find(({ key }) => key === 'deceased');
  await call('saveField', { ...field, public: true });
  await expect.poll(async () => deceasedIn(await reviewOf(server, id))).toEqual(['Ada Quill', 'Dara and Gus Thorne']);
  expect((await reviewOf(server, id)).sources[0].publicFields).toEqual(['deceased']);
});
