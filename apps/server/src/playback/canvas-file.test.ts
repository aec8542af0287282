import { readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { describeProblem, FORMAT, migrate } from '#canvas';
import { canvasOf, on, widget } from '../../../../test/support/canvases';
import { laurel } from '../../../../test/support/command';
import { scratchFolder } from '../../../../test/support/folders';
import { packageFile } from '../platform/package-files';
import { CanvasFile } from './canvas-file';

async function check(
  canvas,
  folder = scratchFolder({ 'canvas.json': canvas, 'a.csv': 'Name,Story\nInes Valcourt,Ferns' }),
) {
  const file = new CanvasFile(join(folder, 'canvas.json'));
  return {
    plays: file.read().canvas !== undefined,
    lines: (await file.check(() => {})).map((one) => describeProblem(one, 'canvas.json')),
  };
}

const wall = widget('wall', 'donor-list', { lists: [{ source: { file: 'a.csv' } }] });
const title = (interaction, props = {}) => widget('title', 'text', props, { interactions: [interaction] });
const APPLY = 'apply_exposed_variables';

test.each([
  [canvasOf([widget('a', 'txet')]), 'a: "txet" is not a kind of widget. Did you mean text?'],
  [canvasOf([widget('a', 'text', { fontsize: 3 })]), 'a: "fontsize" is not a prop of text. Did you mean fontSize?'],
  [canvasOf([widget('a', 'text', { fontSize: '3' })]), '"fontSize" must be a number, not "3"'],
  [canvasOf([widget('a', 'text', { color: '@acent' })]), 'Did you mean @accent?'],
  [
    canvasOf([wall, title(on('wall.onDonorClik', APPLY))]),
    'not an output of donor-list "wall". Did you mean onDonorClick?',
  ],
  [canvasOf([wall, title(on('wal.onDonorClick', APPLY))]), 'no widget "wal" to listen to. Did you mean wall?'],
  [canvasOf([title(on('go', 'scrolUp'))]), '"scrolUp" is not an input of text. Did you mean scrollUp?'],
  [canvasOf([widget('a', 'pop-up', { page: 'storry' })], { story: [] }), 'no page "storry". Did you mean story?'],
  [canvasOf([wall], { other: [wall] }), 'the id "wall" is repeated'],
  [canvasOf([], { in: [widget('a', 'pop-up', { page: 'in' })] }), 'page "in" contains itself'],
  [canvasOf([widget('a', 'image', { src: '../secret.png' })]), "lies outside the canvas's folder"],
  [canvasOf([], {}, { width: 20_000 }), 'past the limit of 16,384'],
  [canvasOf([], {}, { format: FORMAT + 1 }), 'from a newer Laurel'],
  ['{\n"format": 1\n"pages": [] }', 'canvas.json:3: error: not valid JSON: a comma is missing'],
  ['', 'the file is empty'],
  ['[]', 'a canvas is one JSON object'],
])('an error names its cause and its line: %$', async (canvas, words) => {
  const { plays, lines } = await check(canvas);
  expect(lines).toEqual([expect.stringContaining(words)]);
  expect(lines[0]).toMatch(/^canvas\.json:\d+: error: /);
  expect(plays).toBe(false);
});

const loop = [on('a.onShow', 'hide'), on('a.onHide', 'show')];
test.each([
  [[widget('a', 'image', { src: 'gone.png' })], 'the file "gone.png" is missing'],
  [[wall, title(on('wall.onDonorClick', APPLY), { text: '${storry}' })], 'variable "storry". Did you mean story?'],
  [[widget('a', 'pop-up', {}, { interactions: loop })], 'a loop without a delay'],
])('a warning lets the canvas play: %$', async (widgets, words) => {
  expect(await check(canvasOf(widgets))).toEqual({ plays: true, lines: [expect.stringContaining(words)] });
});

test('a link out of the folder is outside it', async () => {
  const folder = scratchFolder({ 'canvas.json': canvasOf([widget('a', 'image', { src: 'link.png' })]) });
  symlinkSync(join(scratchFolder({ 'secret.png': 'x' }), 'secret.png'), join(folder, 'link.png'));
  expect((await check(undefined, folder)).lines[0]).toContain('lies outside');
});

test.each(['utf8', 'utf16le'])('a canvas in %s with a byte-order mark is read', async (encoding) => {
  expect(await check(Buffer.from(`\ufeff${JSON.stringify(canvasOf([]))}`, encoding))).toEqual({
    plays: true,
    lines: [],
  });
});

test('migrations run from the format of the document on', () => {
  const steps = [(document) => ({ ...document, first: true }), (document) => ({ ...document, second: true })];
  expect(migrate({ format: 2 }, steps)).toEqual({ format: 3, second: true });
});

test.each(readdirSync(packageFile('canvases')))('the bundled %s has no problems', async (name) => {
  expect(await check(undefined, packageFile('canvases', name))).toEqual({ plays: true, lines: [] });
});

test('laurel check exits 1 for an error alone', async () => {
  const cwd = scratchFolder({
    'warns.json': canvasOf([widget('a', 'image', { src: 'gone.png' })]),
    'fails.json': canvasOf([widget('a', 'txet')]),
  });
  expect(await laurel(['check', 'warns.json'], { cwd })).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('warning'),
  });
  expect(await laurel(['check', 'fails.json'], { cwd })).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('txet'),
  });
});
