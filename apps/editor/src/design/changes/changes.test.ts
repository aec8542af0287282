import fc from 'fast-check';
import { produce } from 'immer';
import { expect, test } from 'vitest';
import { checkCanvas, parseCanvas, widgetsIn } from '#canvas';
import { widgetKinds } from '#widgets';
import { canvasOf, on, widget } from '../../../../../test/support/canvases';
import { pointOf, resizeByHandle, transformWithGroup } from '../geometry';
import { moveInZOrder } from './arrange';
import { filesUsedBy, importFiles } from './files';
import { fragmentOf, paste } from './fragments';
import { patterns, patternsFor } from './patterns';
import { addWidget, removePage, removeWidgets, renamePage, renameWidget } from './widgets';

const { canvas: wired } = parseCanvas(
  canvasOf(
    [
      widget('wall', 'donor-list'),
      widget('find', 'search', { list: 'wall' }),
      widget(
        'card',
        'pop-up',
        { page: 'story' },
        {
          interactions: [
            on('wall.onDonorClick', 'show'),
            on('close.onClick', 'hide'),
            on('more', 'changePage', { extra: 'story' }),
          ],
        },
      ),
    ],
    { story: [widget('close', 'text')] },
  ),
);
const byId = (canvas, id) => widgetsIn(canvas).find((candidate) => candidate.id === id);
// These widgets are never put in their places, so how they would look is not asked.
const problemsOf = (canvas) =>
  checkCanvas(parseCanvas(JSON.parse(JSON.stringify(canvas))), { locate: () => 'found', headersOf: () => [] }).flatMap(
    ({ message }) => (/off its page|have a contrast/.test(message) ? [] : message),
  );
const changed = (canvas, change) => produce(canvas, (draft) => void change(draft));

test('a new id is followed by interactions and props', () => {
  const canvas = changed(wired, (draft) => renameWidget(draft, 'wall', 'names'));
  expect([byId(canvas, 'find').props.list, byId(canvas, 'card').interactions[0].from]).toEqual(['names', 'names']);
});

test('copies are wired to each other, and a copied pop-up has its own page', () => {
  const fragment = fragmentOf(wired, [byId(wired, 'wall'), byId(wired, 'card')]);
  const canvas = changed(wired, (draft) => paste(draft, draft.pages[0], fragment));
  expect(byId(canvas, 'card-2')).toMatchObject({
    props: { page: 'story-2' },
    interactions: [{ from: 'wall-2' }, { from: 'close-2' }, { from: 'local_api', extra: 'story-2' }],
  });
});

test('a pop-up that is cut and pasted goes back to its page', () => {
  const fragment = fragmentOf(wired, [byId(wired, 'card')]);
  const canvas = changed(
    changed(wired, (draft) => removeWidgets(draft, ['card'])),
    (draft) => paste(draft, draft.pages[0], fragment),
  );
  expect(canvas).toEqual(wired);
});

test('widgets bring their files to another canvas, and leave its own as they are', () => {
  const widgets = widgetsIn(
    parseCanvas(
      canvasOf([
        widget('photo', 'image', { src: '${photo | a.png}' }),
        widget('logo', 'image', { src: 'a-2.png' }),
        widget('words', 'text', { text: 'a.png', font: 'b.ttf' }),
      ]),
    ).canvas,
  );
  const imported = filesUsedBy(widgets, { 'a.png': 'ours', 'a-2.png': 'logo', 'b.ttf': 'same', 'c.png': 'unused' });
  const files = { 'a.png': 'theirs', 'b.ttf': 'same' };
  importFiles(files, imported, widgets);
  expect(files).toEqual({ 'a.png': 'theirs', 'a-2.png': 'logo', 'a-3.png': 'ours', 'b.ttf': 'same' });
  expect(widgets.map(({ props }) => props)).toMatchObject([
    { src: '${photo | a-3.png}' },
    { src: 'a-2.png' },
    { text: 'a.png', font: 'b.ttf' },
  ]);
});

test('no run of renaming, copying and deleting breaks the wiring', () => {
  const changes = [
    (canvas, item, _page, step) => renameWidget(canvas, item.id, `new${step}`),
    (canvas, item) => removeWidgets(canvas, [item.id]),
    (canvas, item) => paste(canvas, canvas.pages[0], fragmentOf(canvas, [item])),
    (canvas, _one, page, step) => renamePage(canvas, page.id, `page${step}`),
    (canvas, _one, page) => page !== canvas.pages[0] && removePage(canvas, page),
  ];
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.constantFrom(...changes), fc.nat()), { maxLength: 8 }), (run) => {
      const canvas = run.reduce(
        (before, [change, pick], step) =>
          changed(before, (draft) => {
            const all = widgetsIn(draft);
            if (all.length > 0) change(draft, all[pick % all.length], draft.pages[pick % draft.pages.length], step);
          }),
        wired,
      );
      expect(problemsOf(canvas)).toEqual([]);
    }),
    { seed: 4, numRuns: 150 },
  );
});

test('every new widget, with every pattern, has no problem but that a button waits to be wired', () => {
  const used = new Set();
  const canvas = changed(parseCanvas(canvasOf([])).canvas, (draft) => {
    for (const type of widgetKinds.keys()) {
      const added = addWidget(draft, draft.pages[0], type);
      for (const pattern of patternsFor(added)) used.add(pattern) && pattern.add(draft, draft.pages[0], added, []);
    }
  });
  expect([problemsOf(canvas), used.size]).toEqual([[expect.stringContaining('this button')], patterns.length]);
});

test('on an upright kiosk, what is added round a list covers nothing, and a seated visitor reaches it', () => {
  const mounting = { diagonalInches: 55, floorInches: 24, viewingFeet: 2 };
  const wall = widget('wall', 'donor-list', { pageSeconds: 0 }, { x: 60, y: 60, width: 960, height: 1640 });
  const menu = widget('menu', 'shape', {}, { x: 0, y: 1720, width: 1080, height: 200 });
  const kiosk = parseCanvas(canvasOf([wall, menu], {}, { width: 1080, height: 1920, mounting })).canvas;
  const canvas = changed(kiosk, (draft) => {
    const [list] = draft.pages[0].widgets;
    for (const { label, add } of patternsFor(list)) if (label !== 'A spotlight') add(draft, draft.pages[0], list, []);
  });
  const shown = canvas.pages[0].widgets.filter(({ type }) => type !== 'pop-up');
  const covers = (a, b) =>
    a !== b && a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
  expect(shown.filter((a) => shown.some((b) => covers(a, b)))).toEqual([]);
  expect([shown.length, problemsOf(canvas)]).toEqual([8, []]);
});

test.each([
  [1, 'acbd'],
  [-1, 'bacd'],
  [Infinity, 'acdb'],
])('restacking by %f', (steps, order) => {
  const page = { widgets: [...'abcd'].map((id) => ({ id })) };
  moveInZOrder(page, ['b'], steps);
  expect(page.widgets.map(({ id }) => id).join('')).toBe(order);
});

test('pulling the corner of a turned frame leaves the opposite corner where it was', () => {
  const frame = { x: 100, y: 100, width: 200, height: 100, rotation: 30 };
  const after = transformWithGroup(frame, frame, resizeByHandle(frame, 1, 1, pointOf(frame, 1.5, 2), false));
  expect(after).toMatchObject({ width: 300, height: 200, rotation: 30 });
  for (const axis of 'xy') expect(pointOf(after, 0, 0)[axis]).toBeCloseTo(pointOf(frame, 0, 0)[axis], 1);
});
