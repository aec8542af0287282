import { expect, test } from 'vitest';
import { FakeClock } from '#dfi';
import { canvasOf, on, widget } from '../../../../test/support/canvases';
import { play } from '../../../../test/support/play';

function playlistOf(...seconds) {
  const items = seconds.map((length, index) => ({ src: `${index}.png`, seconds: length }));
  const interactions = [on('next', 'forceNextItem'), on('previous', 'forcePreviousItem')];
  return canvasOf([widget('slides', 'playlist', { items }, { interactions })]);
}

test('a forced item leaves the playlist on its beat', async () => {
  const wall = await play(playlistOf(10, 10, 10));
  wall.advance(7_000);
  wall.trigger('next');
  wall.advance(2_999);
  expect(wall.state('slides').index).toBe(1);
  wall.advance(1);
  expect(wall.state('slides').index).toBe(2);
});

test('forcing wraps round, and the item after a forced one has its own length', async () => {
  const wall = await play(playlistOf(5, 10, 20));
  wall.trigger('previous');
  expect(wall.state('slides').index).toBe(2);
  wall.advance(9_999);
  expect(wall.state('slides').index).toBe(0);
  wall.advance(1);
  expect(wall.state('slides').index).toBe(1);
});

test('a screen that opened late and froze shows the same item after 100 laps', async () => {
  const first = await play(playlistOf(1, 2.5, 0.7));
  const late = await play(playlistOf(1, 2.5, 0.7), { clock: new FakeClock(3_500), start: 0 });
  late.clock.freeze(2_000);
  first.advance(420_000);
  late.advance(420_000 - 5_500);
  for (let step = 0; step < 42; step++) {
    expect(late.state('slides')).toEqual(first.state('slides'));
    for (const wall of [first, late]) wall.advance(100);
  }
});

test('a broken item gives its turn to the next', async () => {
  const wall = await play(playlistOf(10, 10, 10));
  wall.model('slides').setBroken(1, true);
  wall.advance(10_000);
  expect(wall.state('slides').index).toBe(2);
});
