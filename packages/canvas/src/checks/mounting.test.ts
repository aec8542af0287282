import { expect, test } from 'vitest';
import { box, canvasOf, on, widget } from '../../../../test/support/canvases';
import { checkCanvas, parseCanvas } from '../index';

// The canvas is 800 by 600, so it has 20 pixels to the inch, and spans 30 to 60 inches above the floor.
const mounting = { diagonalInches: 50, floorInches: 30, viewingFeet: 10 };
const warningsOf = (widgets, pages = {}, settings = { mounting }) =>
  checkCanvas(parseCanvas(canvasOf(widgets, pages, settings)), {
    locate: () => 'found',
    headersOf: () => undefined,
  }).map(({ severity, widget: id, message }) => `${severity} ${id}: ${message}`);

test('what is tapped must be within reach and large enough, in a pop-up too', () => {
  const buttons = { high: box(0, 0, 99, 60), edge: box(0, 200, 99, 60), tiny: box(0, 500, 99, 8) };
  const wires = [...Object.keys(buttons), 'inner'].map((id) => on(`${id}.onClick`, 'show'));
  const widgets = [
    ...Object.entries(buttons).map(([id, frame]) => widget(id, 'shape', {}, frame)),
    widget('unwired', 'shape', {}, box(0, 0, 4, 4)),
    widget('wall', 'donor-list', {}, box(0, 0, 800, 600)),
    widget('bar', 'filter-bar', {}, box(0, 200, 800, 60)),
    widget('card', 'pop-up', { page: 'card' }, { ...box(0, 300, 300, 200), interactions: wires }),
  ];
  const pages = { card: [widget('inner', 'shape', {}, box(0, 0, 99, 60))] };
  expect(warningsOf(widgets, pages)).toEqual([
    'warning high: it is 57.0 to 60.0 inches above the floor, and a seated visitor reaches from 15 to 48. Move it down by 190 pixels.',
    'warning tiny: it is too small for a finger on this screen. Make it at least 10 pixels each way.',
    'warning bar: it is 47.0 to 50.0 inches above the floor, and a seated visitor reaches from 15 to 48. Move it down by 40 pixels.',
  ]);
  expect(warningsOf(widgets, pages, { mounting: { ...mounting, floorInches: 0 } })).toContainEqual(
    expect.stringContaining('inner: it is 12.0 to 15.0 inches'),
  );
  expect(warningsOf(widgets, pages, {})).toEqual([]);
});

test('letters must be large enough for the viewing distance', () => {
  const frame = box(0, 0, 400, 300);
  const widgets = [
    widget('small', 'text', { text: 'Thanks', fontSize: 14 }, frame),
    widget('enough', 'text', { text: 'Thanks', fontSize: 15 }, frame),
    widget('empty', 'text', { fontSize: 2 }, frame),
    widget('fitted', 'donor-list', { layout: 'levels', minFontSize: 12 }, frame),
  ];
  expect(warningsOf(widgets)).toEqual([
    'warning small: its letters are too small to read from 10 ft. Their size is 14, and needs to be 15.',
    'warning fitted: its letters are too small to read from 10 ft. Their size is 12, and needs to be 15.',
  ]);
});

test('a page must stay long enough to be read', () => {
  const frame = box(0, 0, 400, 300);
  const items = [3, 4].map((seconds) => ({ page: 'news', seconds }));
  const widgets = [
    widget('slides', 'playlist', { items }, frame),
    widget('quick', 'donor-list', { columns: 4, rows: 12, pageSeconds: 8 }, frame),
    widget('still', 'donor-list', { columns: 4, rows: 12, pageSeconds: 0 }, frame),
    widget('scrolls', 'donor-list', { mode: 'scroll', pageSeconds: 1, speed: 30 }, frame),
    widget('races', 'donor-list', { mode: 'scroll', speed: 90 }, frame),
  ];
  const news = [widget('words', 'text', { text: 'The <b>new wing</b> opens in May, thanks to all of you.' }, frame)];
  expect(warningsOf(widgets, { news })).toEqual([
    'warning slides: it shows 11 words for 3 s, and reading them takes 4 s.',
    'warning quick: it shows 48 names for 8 s, and reading them takes 16 s.',
    'warning races: it shows 30 names for 3.3 s, and reading them takes 10 s.',
  ]);
});
