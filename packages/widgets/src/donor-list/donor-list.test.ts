import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { FakeClock } from '#dfi';
import { box, canvasOf, on, triggered, widget } from '../../../../test/support/canvases';
import { play } from '../../../../test/support/play';
import { indexList } from './layouts/columns/list-index';
import { manifest } from './manifest';
import { nameSizesOf, pack } from './packing';

const numbered = (count, stem = 'Name') => Array.from({ length: count }, (_, index) => `${stem} ${index + 1}`);

/** A list of 4 names a page and 10 s a page, with a title that follows it. */
function wallOf(lists, props = {}, options = {}) {
  const named = Object.keys(lists).map((name) => ({ name, source: { file: name } }));
  const wall = widget(
    'wall',
    'donor-list',
    { lists: named, columns: 2, rows: 2, ...props },
    { ...box(0, 0, 800, 200), interactions: triggered(...Object.keys(manifest.inputs)) },
  );
  const follows = [on('wall.onDonorShift', 'apply_exposed_variables')];
  const title = widget('title', 'text', { text: '${source_name}' }, { interactions: follows });
  return play(canvasOf([wall, title]), { lists, ...options });
}

describe('pages', () => {
  test.each([1, 4, 5, 7, 8])('%i names each show once a lap, with no blank page', async (count) => {
    const wall = await wallOf({ A: numbered(count) });
    const pages = [];
    while (wall.outputs('wall').length === 0) {
      pages.push(wall.state('wall').names);
      wall.advance(10_000);
    }
    expect(pages).toHaveLength(Math.ceil(count / 4));
    expect(pages.flat()).toEqual(numbered(count));
    expect(wall.outputs('wall')).toEqual(['onDonorShift', 'onListEnd']);
  });

  test('with no names at all it rests, and raises nothing', async () => {
    const wall = await wallOf({ A: [] });
    wall.advance(60_000);
    expect(wall.state('wall')).toEqual({ list: 'A', page: 0, names: [], highlighted: null });
    expect(wall.events).toEqual([]);
  });

  test('an empty list is skipped, and the title is right from the start', async () => {
    const wall = await wallOf({ Empty: [], A: numbered(2), None: [], B: numbered(2) });
    expect(wall.state('title').text).toBe('A');
    wall.advance(10_000);
    expect(wall.state('title').text).toBe('B');
    wall.advance(10_000);
    expect(wall.outputs('wall')).toEqual(['onDonorShift', 'onDonorShift', 'onListEnd']);
  });

  test('turning by hand crosses into the neighbouring list at either end', async () => {
    const wall = await wallOf({ A: numbered(5), B: numbered(9) });
    wall.trigger('shuffleToPreviousList');
    expect(wall.state('wall')).toMatchObject({ list: 'B', page: 2 });
    wall.trigger('shuffleToNextList');
    wall.trigger('shuffleToNextList');
    expect(wall.state('wall')).toMatchObject({ list: 'A', page: 1 });
  });

  test('names of any length are all shown, in order', async () => {
    const names = fc.array(fc.integer({ min: 2, max: 160 }), { minLength: 1, maxLength: 30 });
    await fc.assert(
      fc.asyncProperty(names, async (lengths) => {
        const all = lengths.map((length, index) => String(index).padEnd(length, ' word'));
        const wall = await wallOf({ A: all }, { rows: 5 });
        const seen = [];
        for (; wall.events.length === 0; wall.advance(10_000)) seen.push(...wall.state('wall').names);
        expect(seen).toEqual(all);
      }),
      { seed: 2, numRuns: 40 },
    );
  });
});

describe('a scroll', () => {
  const scrolling = { mode: 'scroll', speed: 100 };

  test('follows the clock, however late its timers are', async () => {
    const steady = await wallOf({ A: numbered(40) }, scrolling);
    const frozen = await wallOf({ A: numbered(40) }, scrolling);
    steady.advance(7_000);
    frozen.clock.freeze(7_000);
    expect(steady.state('wall').names).toEqual(['Name 8', 'Name 9', 'Name 28', 'Name 29']);
    expect(frozen.state('wall')).toEqual(steady.state('wall'));
  });

  test('has the next list close behind a short one, and each list takes its turn', async () => {
    const wall = await wallOf({ A: ['Ada'], B: ['Bo'], C: numbered(40) }, { ...scrolling, rows: 10 });
    expect(wall.state('wall')).toMatchObject({ list: 'A', names: expect.arrayContaining(['Ada', 'Bo', 'Name 1']) });
    const { timeline, rate } = wall.model('wall').store.getState().arrangement;
    wall.advance(timeline.lapLength / rate);
    expect(wall.events.map(({ variables }) => variables.source_name)).toEqual(['B', 'C', 'A', 'A']);
    wall.trigger('showList', 'B');
    expect(wall.state('wall').list).toBe('B');
  });

  test('stands still while all of its names fit, and still comes to an end', async () => {
    const lists = { A: ['Ada'], B: ['Bo', 'Cy'] };
    const wall = await wallOf(lists, { ...scrolling, rows: 10 });
    const arrangement = () => wall.model('wall').store.getState().arrangement;
    expect(arrangement().visibleAt(1.5)).toEqual(arrangement().visibleAt(0));
    expect(wall.state('wall').names).toEqual(['Ada', 'Bo', 'Cy']);
    wall.advance(60_000);
    expect(wall.outputs('wall')).toContain('onListEnd');
    lists.B = numbered(40);
    await wall.refresh();
    expect(arrangement().scroll).toBeDefined();
  });

  test('rests at the name that setAnchor went to', async () => {
    const wall = await wallOf({ A: [...numbered(10, 'Ada'), ...numbered(30, 'Gil')] }, scrolling);
    wall.trigger('setAnchor', 'G');
    wall.advance(9_000);
    expect(wall.state('wall').names[0]).toBe('Gil 1');
  });
});

describe('finding names', () => {
  const lists = {
    A: ['Ada', 'Bo', 'Cy', 'Di', 'Émile', 'Fay', 'David O’Neil', 'Dot', 'Hal'],
    B: ['Zoe', 'Ana DAVIDSON'],
  };

  test.each([
    ['e', 'Émile'],
    ['G', 'Hal'],
  ])('setAnchor %s goes to %s', async (letter, name) => {
    const wall = await wallOf(lists);
    wall.trigger('setAnchor', letter);
    await wall.settled();
    expect(wall.state('wall').names[0]).toBe(name);
  });

  test('setWord narrows every list, and an empty word ends it', async () => {
    const wall = await wallOf(lists);
    wall.trigger('setWord', 'david');
    await wall.settled();
    expect(wall.state('wall').names).toEqual(['David O’Neil']);
    wall.trigger('nextList');
    expect(wall.state('wall').names).toEqual(['Ana DAVIDSON']);
    wall.trigger('setWord', "o'neil");
    expect(wall.state('wall').names).toEqual(['David O’Neil']);
    wall.trigger('setWord', '');
    expect(wall.state('wall').names).toHaveLength(4);
  });

  test('a list that does not exist is named in the trace', async () => {
    const wall = await wallOf(lists);
    wall.trigger('showList', 'Gold');
    expect(wall.runtime.engine.trace.steps.at(-1).result).toBe('there is no list named "Gold"');
  });
});

test('new data leaves the same names in view', async () => {
  const lists = { A: numbered(12) };
  const wall = await wallOf(lists);
  wall.advance(15_000);
  lists.A = [...numbered(8, 'New'), ...lists.A];
  await wall.refresh();
  expect(wall.state('wall')).toEqual({ list: 'A', page: 3, names: numbered(8).slice(4), highlighted: null });
});

test('a screen that opens late joins in, and asks first for the names in view alone', async () => {
  const wall = await wallOf({ A: numbered(20_000) }, {}, { clock: new FakeClock(25_000_000), start: 0 });
  expect(wall.state('wall').names[0]).toBe('Name 10001');
  expect(wall.asked.length).toBeLessThanOrEqual(2);
});

test('names that have gone by are packed again, and can still be found without the server', async () => {
  const wall = await wallOf(
    { A: numbered(40_000) },
    { columns: 20, rows: 100, fontSize: 1, minFontSize: 1, columnGap: 0 },
  );
  const firstEntry = () => wall.model('wall').store.getState().donors.slice(0, 0, 1).names[0].entry;
  const before = firstEntry();
  for (let step = 0; step < 100; step++) {
    wall.advance(1_000);
    await wall.settled();
  }
  expect(firstEntry()).toEqual(before);
  expect(firstEntry()).not.toBe(before);
  const askedCount = wall.asked.length;
  wall.trigger('highlight', 'Name 39999');
  expect([wall.state('wall').highlighted, wall.asked.length]).toEqual(['Name 39999', askedCount]);
  expect(wall.state('wall').names).toContain('Name 39999');
});

test('a touch pauses it, and once the visitor has left it is back in step', async () => {
  const touched = await wallOf({ A: numbered(80) });
  const alone = await wallOf({ A: numbered(80) });
  touched.runtime.visitor.touch();
  touched.model('wall').onTouch();
  touched.advance(15_000);
  expect(touched.state('wall').page).toBe(0);
  touched.advance(80_000);
  alone.advance(95_000);
  expect(touched.state('wall')).toEqual(alone.state('wall'));
});

test('large text lays out fewer names, from those in view, and still shows every one', async () => {
  const wall = await wallOf({ A: numbered(24) }, { columns: 3, rows: 4 });
  wall.advance(10_000);
  wall.model('wall').setTextScale(1.35);
  expect(wall.state('wall').names).toEqual(numbered(16).slice(12));
  const seen = new Set();
  for (let page = 0; page < 6; page++) {
    wall.trigger('shuffleToNextList');
    for (const name of wall.state('wall').names) seen.add(name);
  }
  expect(seen.size).toBe(24);
});

test.each([
  ['leaves the wall', []],
  ['has their story withdrawn', ['Ines']],
  ['has their story corrected', [{ name: 'Ines', fields: { story: 'Class of 1989' } }]],
])('what a tap has shown is taken down when that donor %s, and not for another', async (_, after) => {
  const ines = { name: 'Ines', fields: { story: 'Class of 1988' } };
  const lists = { A: [ines, 'Corin'] };
  const interactions = [on('wall.onDonorClick', 'apply_exposed_variables')];
  const wall = await play(
    canvasOf([
      widget('wall', 'donor-list', { lists: [{ source: { file: 'A' } }] }),
      widget('card', 'text', { text: '${fullname}|${story}' }, { interactions }),
    ]),
    { lists },
  );
  wall.model('wall').choose({ entry: ines, list: 0 });
  lists.A = [ines, 'Hal'];
  await wall.refresh();
  expect(wall.state('card').text).toBe('Ines|Class of 1988');
  lists.A = [...after, 'Hal'];
  await wall.refresh();
  expect(wall.state('card').text).toBe('|');
});

test("a chunk's place is that of its first name, however the names are cut into chunks", () => {
  const chunks = fc.array(fc.array(fc.constantFrom(1, 1, 1, 2, 3), { minLength: 1, maxLength: 12 }), { maxLength: 8 });
  fc.assert(
    fc.property(chunks, fc.boolean(), (runs, scrolls) => {
      const index = indexList(
        { scrolls, columns: 3, rows: 7 },
        runs.map((sizes) => ({ key: '', ...nameSizesOf(sizes) })),
      );
      const starts = pack(runs.flat(), index.height);
      expect(index.chunks.map(({ slot }) => slot)).toEqual(
        runs.map((_, at) => starts[runs.slice(0, at).flat().length]),
      );
      expect(index.end).toBe(starts.at(-1));
    }),
    { seed: 17 },
  );
});
