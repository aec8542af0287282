import { expect, test } from 'vitest';
import { mediaPath, widgetDataPath } from '#protocol';
import { canvasOf, on, solidSvg, widget } from '../../../../test/support/canvases';
import { laurel } from '../../../../test/support/command';
import { scratchFolder } from '../../../../test/support/folders';
import { screenOf, start } from '../../../../test/support/running';

const wall = widget('wall', 'donor-list', { lists: [{ source: { file: 'a.csv' } }] });
const soon = { timeout: 10_000 };

async function namesOn(server) {
  const [chunk] = (await screenOf(server)).all('show')[0].data.wall.lists[0].chunks;
  return (await (await fetch(server.url + widgetDataPath('wall', chunk.key))).json()).map?.(({ name }) => name);
}

test('a canvas with an error is refused at the start', async () => {
  await expect(start(canvasOf([widget('a', 'txet')]))).rejects.toThrow(/canvas\.json:\d+: error: a: "txet"/);
});

test('a port in use gets one sentence', async () => {
  const { port } = await start(canvasOf([]));
  expect(await laurel(['serve', '--port', String(port), '--data', scratchFolder()])).toEqual({
    code: 1,
    stdout: '',
    stderr: `Port ${port} is already in use; stop the other program, or choose another port with --port.\n`,
  });
});

test('a broken save is reported, and the last good canvas plays on until the next good one', async () => {
  const server = await start(canvasOf([]));
  const screen = await screenOf(server);
  server.write({ 'canvas.json': '{ "format": 1,' });
  await expect.poll(server.output, soon).toContain('the last good canvas plays on');
  server.write({ 'canvas.json': canvasOf([], {}, { name: 'Mended' }) });
  await expect.poll(() => screen.all('show').map(({ canvas }) => canvas.name), soon).toEqual(['Test', 'Mended']);
});

test('a changed list is played, and one that cannot be read leaves the last good one', async () => {
  const server = await start(canvasOf([wall]), { files: { 'a.csv': 'Name\nInes Valcourt' } });
  server.write({ 'a.csv': 'Name\nCorin Ames' });
  await expect.poll(() => namesOn(server), soon).toEqual(['Corin Ames']);
  server.write({ 'a.csv': '<!doctype html><html><body>Sign in' });
  await expect.poll(server.output, soon).toContain('The last good list plays on');
  expect(await namesOn(server)).toEqual(['Corin Ames']);
});

test('screens get the pictures of public donors, and no other file', async () => {
  const interactions = [on('wall.onDonorClick', 'apply_exposed_variables'), on('show', 'apply_exposed_variables')];
  const picture = solidSvg('red');
  const server = await start(canvasOf([wall, widget('photo', 'image', { src: '${photo}' }, { interactions })]), {
    files: {
      'a.csv': 'Name,Photo,Anonymous\nInes Valcourt,ines.svg,\nCorin Ames,corin.svg,yes',
      'ines.svg': picture,
      'corin.svg': picture,
    },
  });
  const status = async (src) => (await fetch(server.url + mediaPath(src, ''))).status;
  expect([await status('ines.svg'), await status('corin.svg')]).toEqual([200, 404]);
  const beside = `${scratchFolder({ 'secret.svg': picture })}/secret.svg`;
  for (const photo of ['a.csv', 'canvas.json', beside, `../${beside.split('/').slice(-2).join('/')}`]) {
    await server.trigger('show', '', { variables: { photo } });
    expect(await status(photo)).toBe(404);
  }
});
