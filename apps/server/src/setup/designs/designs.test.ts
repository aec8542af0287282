import { join } from 'node:path';
import { colord } from 'colord';
import { expect, test } from 'vitest';
import { checkCanvas, fieldsOf, parseCanvas, widgetsIn } from '#canvas';
import { designNames, designs, paletteNames, starterOptionsSchema } from '#protocol';
import { editorOf } from '../../../../../test/support/editor-api';
import { scratchFolder } from '../../../../../test/support/folders';
import { play } from '../../../../../test/support/play';
import { start } from '../../../../../test/support/running';
import { composeWall } from './compose';
import { paletteFrom, plateFor, readLogo } from './logo';

/** A mark beside a wordmark, on a clear ground. */
function logoOf(mark, words) {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="300" height="100"><circle cx="50" cy="50" r="44" fill="${mark}"/><path d="M110 30h180v40H110z" fill="${words}"/></svg>`;
  return readLogo(join(scratchFolder({ 'logo.svg': svg }), 'logo.svg'), 'logo.svg');
}

const wallOf = (options, lengths = [4, 300], logo = undefined) =>
  composeWall(starterOptionsSchema.parse({ organisation: 'Halden', ...options }), {
    lists: lengths.map((length, at) => ({ name: `Level ${at}`, source: { file: `${at}.csv` }, length })),
    logo,
  });

test.each(designNames)('%s has no problems however it is set up, and names only the theme', async (design) => {
  const logo = await logoOf('#f28c28', '#5b2a86');
  for (const [at, colors] of ['design', 'logo', ...paletteNames].entries()) {
    const options = { design, colors, portrait: at % 2 === 1, touch: at % 3 > 0 };
    const parsed = parseCanvas(wallOf(options, at < 3 ? [2, 3] : [20, 2_000], at > 0 ? logo : undefined));
    expect(checkCanvas(parsed, { locate: () => 'found', headersOf: () => ['Name'] })).toEqual([]);
    const widgets = widgetsIn(parsed.canvas).filter(({ id }) => !id.startsWith('logo'));
    // A QR code must stay dark on light in any theme.
    const looks = widgets
      .flatMap(fieldsOf)
      .filter(({ field }) => ['color', 'font'].includes(field.kind) && field.role !== 'fixed');
    expect(looks.filter(({ value }) => !/^(@|transparent$)/.test(value))).toEqual([]);
    expect(widgets.filter(({ type }) => type === 'image')).toEqual([]);
    expect(widgets.some(({ type }) => ['button', 'search', 'filter-bar'].includes(type))).toBe(options.touch);
  }
});

test.each(designNames)('upright, %s has its search and its buttons within a seated visitor’s reach', (design) => {
  const mounting = { diagonalInches: 55, floorInches: 24, viewingFeet: 2 };
  const parsed = parseCanvas({ ...wallOf({ design, portrait: true }, [40, 2_000]), mounting });
  expect(checkCanvas(parsed, { locate: () => 'found', headersOf: () => ['Name'] })).toEqual([]);
});

test.each(designNames)('in %s, the pages of a search’s matches can still be turned', (design) => {
  for (const portrait of [false, true]) {
    const widgets = widgetsIn(parseCanvas(wallOf({ design, portrait })).canvas);
    const [previous, banner, next] = ['previous', 'filter-card', 'next'].map((id) =>
      widgets.find((one) => one.id === id),
    );
    expect(banner.x).toBeGreaterThan(previous.x + previous.width);
    expect(next.x).toBeGreaterThan(banner.x + banner.width);
  }
});

test.each(paletteNames)('with %s, a level of four names is large beside one of three hundred', async (design) => {
  const names = (length) => Array.from({ length }, (_, at) => `Ines Valcourt ${at}`);
  const wall = await play(wallOf({ design }), { lists: { '0.csv': names(4), '1.csv': names(300) } });
  const { arrangement } = wall.model('wall').store.getState();
  expect(arrangement.visibleAt(0).names.map(({ fontSize }) => fontSize >= 70)).toEqual([true, true, true, true]);
});

test.each([
  ['#ffd400', '#ffffff', '#f5efe0', '#14181a'],
  ['#ffd400', '#ffffff', '#0d211d', undefined],
  ['#c9a227', '#c9a227', '#f5efe0', undefined],
  ['#c8102e', '#111111', '#0d211d', '#ffffff'],
  ['#c8102e', '#111111', '#f5efe0', undefined],
])('a logo in %s and %s on %s gets the plate %s', async (mark, words, wall, plate) => {
  expect(plateFor(await logoOf(mark, words), wall)).toBe(plate);
});

test.each(['#001a57', '#00ff7f', '#e4002b'])('a logo in %s gives its hue, and legible letters', async (mark) => {
  const logo = await logoOf(mark, '#ffffff');
  for (const { colors } of [designs.museum, designs.gala]) {
    const { surface, text, accent } = paletteFrom(logo, colors);
    expect(Math.abs(colord(accent).hue() - colord(mark).hue())).toBeLessThan(3);
    expect(Math.min(colord(accent).contrast(surface), colord(text).contrast(surface))).toBeGreaterThan(4.5);
    expect(colord(surface).isDark()).toBe(colord(colors.surface).isDark());
  }
  expect(paletteFrom(await logoOf('#000000', '#888888'), designs.park.colors)).toBe(designs.park.colors);
});

test("a gold logo is set on the design's own ground, and its letters are bronze on a light one", async () => {
  const logo = await logoOf('#c9a227', '#c9a227');
  const gold = logo.inks[0].color.toHex();
  expect(paletteFrom(logo, designs.theatre.colors)).toEqual({ ...designs.theatre.colors, accent: gold });
  const { accent, surface, third } = paletteFrom(logo, designs.park.colors);
  expect([surface, third]).toEqual([designs.park.colors.surface, gold]);
  expect(colord(accent).hue()).toBeLessThan(38);
  expect(colord(accent).contrast(surface)).toBeGreaterThan(4.5);
});

test('a new canvas can start as a design, which has a picture', async () => {
  const editor = editorOf(await start());
  const { id } = await editor.must('POST', '/canvases', { name: 'Trees', design: 'park', width: 1080, height: 1920 });
  const { canvas, files } = (await editor.draft(id)).content;
  expect([canvas.name, canvas.height, files]).toEqual(['Trees', 1920, {}]);
  expect((await editor.publish(id)).status).toBe(200);
  for (const name of designNames)
    expect([...(await editor.bytes(`/canvases/designs/${name}/picture`)).slice(0, 2)]).toEqual([0xff, 0xd8]);
  expect((await editor.call('GET', '/canvases/designs/..%2Flobby/picture')).status).toBe(404);
});
