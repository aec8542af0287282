import { readFileSync } from 'node:fs';
import { box, canvasOf, widget } from '../support/canvases';
import { look } from '../support/pixels';
import { choose, test as editorTest } from './designing';
import { expect, test } from './fixtures';

const fontFile = (path) => readFileSync(`node_modules/${path}.woff2`);
const staticFile = (weight) => fontFile(`@fontsource/noto-sans-thai/files/noto-sans-thai-latin-${weight}-normal`);
const rowAt = (row) => box(0, row * 100, 800, 100);
const line = (row, props) =>
  widget(`line${row}`, 'text', { text: 'Hamburg', fontSize: 70, color: '#ffffff', ...props }, rowAt(row));
const inkOf = async (page, row) => (await look(page, rowAt(row))).count('#ffffff', 60);

test("a variable font has its weights, and a family's bold is its bold file", async ({ page, play }) => {
  const families = { Marlowe: [{ file: 'regular.woff2' }, { file: 'black.woff2', weight: 900 }] };
  const lines = [
    { font: 'variable.woff2', fontWeight: 200 },
    { font: 'Fraunces', fontWeight: 200 },
    { font: 'Marlowe', text: '<b>Hamburg</b>' },
    { font: 'black.woff2' },
    { font: 'Marlowe' },
    { font: 'regular.woff2' },
  ];
  await play(
    canvasOf(
      lines.map((props, row) => line(row, props)),
      {},
      { theme: { families } },
    ),
    {
      files: {
        'variable.woff2': fontFile('@fontsource-variable/fraunces/files/fraunces-latin-wght-normal'),
        'regular.woff2': staticFile(400),
        'black.woff2': staticFile(900),
      },
    },
  );
  await expect(async () => {
    const [own, bundled, bold, black, plain, regular] = await Promise.all(lines.map((_, row) => inkOf(page, row)));
    expect(Math.min(own, plain)).toBeGreaterThan(500);
    expect([own, bold, plain]).toEqual([bundled, black, regular]);
  }).toPass();
});

test('emoji are in colour, and only the fonts of the scripts on the wall are fetched', async ({ page, play }) => {
  const fetched = new Set();
  page.on('request', (request) => fetched.add(/(twemoji|noto-sans-[a-z]+)-.*woff2/.exec(request.url())?.[1]));
  await play(canvasOf([line(0, { text: '🟥' }), line(1, { text: 'তানিয়া ሰላም 山田' })]));
  await expect.poll(async () => (await look(page, rowAt(0))).count('#dd2e44')).toBeGreaterThan(2_000);
  await expect.poll(() => inkOf(page, 1)).toBeGreaterThan(500);
  expect([...fetched].filter(Boolean).sort()).toEqual([
    'noto-sans-bengali',
    'noto-sans-ethiopic',
    'noto-sans-jp',
    'twemoji',
  ]);
});

test('a font whose fetch fails is asked for again, and its text is drawn anew', async ({ page, play }) => {
  const failing = /fraunces|twemoji.*css|own\.woff2/;
  await page.route(failing, (route) => route.abort());
  const lines = [{ font: 'Fraunces' }, { font: 'own.woff2' }, { text: '🟥' }];
  await play(canvasOf(lines.map((props, row) => line(row, props))), { files: { 'own.woff2': staticFile(900) } });
  await expect.poll(() => Promise.all([0, 1].map(async (row) => (await inkOf(page, row)) > 500))).toEqual([true, true]);
  const standIn = await inkOf(page, 0);
  await page.unroute(failing);
  await expect.poll(() => inkOf(page, 0)).not.toBe(standIn);
  await expect.poll(() => inkOf(page, 1)).toBeGreaterThan(standIn * 1.3);
  await expect.poll(async () => (await look(page, rowAt(2))).count('#dd2e44')).toBeGreaterThan(2_000);
});

editorTest(
  'font files that are uploaded become one family, which a later one joins',
  { tag: '@journey' },
  async ({ page, design }) => {
    const { editor, id } = await design(canvasOf([line(0)]));
    async function uploadFonts(...weights) {
      const [chooser] = await Promise.all([
        page.waitForEvent('filechooser'),
        choose(page, 'Body font', 'Upload font files'),
      ]);
      await chooser.setFiles(
        weights.map((weight) => ({ name: `${weight}.woff2`, mimeType: 'font/woff2', buffer: staticFile(weight) })),
      );
    }
    const weightsOfBody = async () => {
      const { fonts, families } = (await editor.draft(id)).content.canvas.theme;
      return families?.[fonts.body]?.map(({ weight }) => weight);
    };
    await uploadFonts(400, 700);
    await expect.poll(weightsOfBody).toEqual([400, 700]);
    await uploadFonts(300);
    await expect.poll(async () => (await weightsOfBody()).sort()).toEqual([300, 400, 700]);
  },
);
