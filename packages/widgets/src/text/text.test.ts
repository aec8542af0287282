import { expect, test } from 'vitest';
import { lookupIn } from '#dfi';
import { canvasOf, on, triggered, widget } from '../../../../test/support/canvases';
import { play } from '../../../../test/support/play';
import { runsOf } from './runs';

const interactions = [
  ...triggered('scrollUp', 'scrollDown', 'scrollStop'),
  on('nudge', 'scrollDown'),
  on('nudge', 'scrollStop', { transition: 500 }),
];
const canvas = canvasOf([widget('story', 'text', { scrollSpeed: 100 }, { interactions })]);

test('it scrolls until it is stopped or reaches the end', async () => {
  const wall = await play(canvas);
  wall.model('story').setOverflow(300);
  const after = (name, milliseconds) => {
    wall.trigger(name);
    wall.advance(milliseconds);
    return wall.state('story').scroll;
  };
  expect(after('nudge', 2_000)).toBe(50);
  expect(after('scrollDown', 60_000)).toBe(300);
  expect(after('scrollUp', 1_000)).toBe(200);
  expect(after('scrollStop', 1_000)).toBe(200);
});

test('without overflow it stays', async () => {
  const wall = await play(canvas);
  wall.trigger('scrollDown');
  wall.advance(1_000);
  expect(wall.state('story').scroll).toBe(0);
});

test("the designer's marks are styles, and a value's are letters", () => {
  expect(runsOf('<b>${who}</b>!', lookupIn({ who: '<i>${x}' }))).toEqual([
    { text: '<i>${x}', bold: true },
    { text: '!', bold: false },
  ]);
});
