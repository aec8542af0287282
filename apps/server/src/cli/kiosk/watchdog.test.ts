import { expect, test } from 'vitest';
import { restartDelayMs } from './watchdog';

test('the rest between starts doubles from half a second, and stops at thirty', () => {
  expect([1, 2, 3, 7, 5_000].map(restartDelayMs)).toEqual([500, 1_000, 2_000, 30_000, 30_000]);
});
