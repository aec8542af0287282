import { expect, test } from 'vitest';
import { FakeClock } from '#dfi';
import { canvasOf, widget } from '../../../../test/support/canvases';
import { play } from '../../../../test/support/play';

const time = Date.parse('2026-06-01T22:30-04:00');
const forecast = {
  sample: false,
  utcOffset: -4 * 3_600_000,
  units: 'celsius',
  now: { temperature: 20, code: 2, night: true },
  days: ['01', '02', '03'].map((day) => ({ date: `2026-06-${day}`, code: 0, high: 25, low: null })),
};

const weatherOf = (value, props = {}) =>
  play(canvasOf([widget('sky', 'weather', { latitude: 44.5, longitude: -73.2, ...props })]), {
    clock: new FakeClock(time),
    services: { forecast: async () => ({ value, time }) },
  });

test('after failures past midnight the reading is marked, and yesterday is not called today', async () => {
  const wall = await weatherOf(forecast, { units: 'celsius' });
  expect(wall.state('sky')).toEqual({ temperature: 20, stale: false, days: ['Today', 'Tue', 'Wed'] });
  wall.advance(90 * 60_000);
  expect(wall.state('sky')).toEqual({ temperature: 20, stale: true, days: ['Today', 'Wed'] });
  wall.advance(3 * 86_400_000);
  expect(wall.state('sky').days).toEqual([]);
});

test("a sample stands for any day, in the locale's units", async () => {
  const wall = await weatherOf({ ...forecast, sample: true });
  wall.advance(3 * 86_400_000);
  expect(wall.state('sky')).toEqual({ temperature: 68, stale: false, days: ['Today', 'Fri', 'Sat'] });
});
