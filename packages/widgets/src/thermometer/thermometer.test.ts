import { expect, test } from 'vitest';
import { canvasOf, triggered, widget } from '../../../../test/support/canvases';
import { play } from '../../../../test/support/play';
import { formatPercent, moneyFormat } from './figures';

const interactions = triggered('updateProgress', 'setAmount');
const canvas = canvasOf([widget('goal', 'thermometer', { goal: 5_000, raised: 500 }, { interactions })]);

test.each([
  ['updateProgress', '42', 42],
  ['updateProgress', '42.5%', 42.5],
  ['updateProgress', '42,5', 42.5],
  ['updateProgress', '130', 130],
  ['updateProgress', '0', 0],
  ['setAmount', '$1,250.00', 25],
])('%s %s makes %f percent', async (input, value, percent) => {
  const wall = await play(canvas);
  wall.trigger(input, value);
  expect(wall.state('goal')).toEqual({ percent });
});

test.each(['', 'soon', '1e999', '4 2'])('"%s" changes nothing, and is noted in the trace', async (value) => {
  const wall = await play(canvas);
  wall.trigger('updateProgress', value);
  expect(wall.state('goal').percent).toBe(10);
  expect(wall.runtime.engine.trace.steps.at(-1).result).toContain('is not a percentage');
});

test('the goal is reached once, and not by a replay', async () => {
  const wall = await play(canvas);
  for (const value of ['99.6', '100', '120']) wall.trigger('updateProgress', value);
  expect(wall.outputs('goal')).toEqual(['onGoalReached']);
  const late = await play(canvas, { lastValues: [{ name: 'updateProgress', value: '120' }] });
  expect([late.state('goal').percent, late.events]).toEqual([120, []]);
});

test('figures never run ahead, and follow the locale', () => {
  expect(formatPercent(99.6, 'en-US')).toBe('99%');
  expect(moneyFormat('en-GB')(1_249.99)).toBe('£1,249');
  expect(moneyFormat('de')(1_250)).toBe('1.250\u00a0€');
});
