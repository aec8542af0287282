import { expect, test } from 'vitest';
import { FakeClock } from '#dfi';
import { canvasOf, widget } from '../../../../test/support/canvases';
import { play } from '../../../../test/support/play';

const clockAt = (time, props) =>
  play(canvasOf([widget('time', 'clock', props)]), { clock: new FakeClock(Date.parse(time)) });

test("it changes on the minute, in the widget's zone", async () => {
  const wall = await clockAt('2026-03-01T22:14:50+05:45', { timeZone: 'Asia/Kathmandu', hours: '24' });
  wall.advance(9_999);
  expect(wall.state('time').text).toBe('22:14');
  wall.advance(1);
  expect(wall.state('time').text).toBe('22:15');
});

test('it follows a change to summer time, and its own locale', async () => {
  const wall = await clockAt('2026-03-29T00:59:30Z', { timeZone: 'Europe/Paris', locale: 'fr', shows: 'both' });
  wall.advance(30_000);
  expect(wall.state('time').text).toBe('03:00\ndimanche 29 mars');
});

test('a zone that does not exist is an error', async () => {
  await expect(clockAt('2026-01-01', { timeZone: 'Mars/Olympus' })).rejects.toThrow('is not a time zone');
});
