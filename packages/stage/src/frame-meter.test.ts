import { expect, onTestFinished, test, vi } from 'vitest';
import { FrameMeter } from './frame-meter';

function move(meter, from, milliseconds, rate) {
  const frames = (milliseconds * rate) / 1_000;
  for (let frame = 0; frame <= frames; frame++) meter.count(from + (frame * 1_000) / rate, frame < frames);
}

test('the rate is that of the latest motion, without the start or the rests between page turns', () => {
  const meter = new FrameMeter();
  move(meter, 0, 4_000, 5);
  expect(meter.rate).toBeUndefined();
  for (const turn of [10_000, 11_500, 20_000]) move(meter, turn, 500, 60);
  expect(meter.rate).toBe(60);
  move(meter, 30_000, 4_000, 12);
  expect(meter.rate).toBe(12);
});

test('one probe is enough on a player whose first frame comes late', () => {
  let time = 7_000;
  vi.spyOn(performance, 'now').mockReturnValueOnce(6_000);
  globalThis.requestAnimationFrame = (draw) => {
    time += 250;
    draw(time);
  };
  onTestFinished(() => {
    vi.restoreAllMocks();
    delete globalThis.requestAnimationFrame;
  });
  const meter = new FrameMeter();
  meter.probe();
  expect(meter.rate).toBe(4);
});
