import { setTimeout as wait } from 'node:timers/promises';
import { scratchFolder } from '../support/folders';
import { serveBaseline } from './baseline';
import { namesFile, percentile, serveNameWall, spread } from './measuring';
import { cpuOf, firstNames, framesOf, inFreshBrowser, memoryOf } from './outside';
import { plot } from './plot';

const RUNS = 3;
// Long enough for a player to have fetched and kept all of its names.
const WARM_UP_MS = 5_000;

/** One screen's first start, and then its second, on which the rest is measured. */
async function run(url, { scale, steady }, record) {
  const window = { profile: scratchFolder(), width: 1920 * scale, height: 1080 * scale };
  await inFreshBrowser(async (page, session) => {
    record('first', await firstNames(page, session, `${url}/player`));
    if (steady) await wait(WARM_UP_MS);
  }, window);
  if (!steady) return;
  await inFreshBrowser(async (page, session) => {
    await page.goto(`${steady}/still`);
    const still = await memoryOf(page);
    record('again', await firstNames(page, session, `${url}/player`));
    await wait(WARM_UP_MS);
    record('cpu', await cpuOf(page, 5));
    record('memory', (await memoryOf(page)) - still);
    record('frames', await framesOf(page, 2));
    await session.send('Emulation.setCPUThrottlingRate', { rate: 4 });
    record('slowed', await framesOf(page, 2));
  }, window);
}

export async function measure() {
  const found = {};
  for (const [count, scale] of [
    [1e3, 1],
    [1e4, 1],
    [1e5, 1],
    [1e6, 1],
    [1e4, 2],
  ]) {
    const laurel = await serveNameWall(count, undefined, scale);
    const baseline = count < 1e6 && (await serveBaseline(namesFile(count).split('\n').slice(1), scale));
    for (let turn = 0; turn < RUNS; turn++) {
      for (const [who, server] of Object.entries(baseline ? { baseline, laurel } : { laurel })) {
        await run(server.url, { scale, steady: baseline?.url }, (what, value) => {
          const key = `${who} ${what} ${count} ${scale}`;
          found[key] = [...(found[key] ?? []), value];
        });
      }
    }
    await laurel.stop();
    if (baseline) baseline.close();
  }

  const median = (key) => percentile(found[key], 0.5);
  function row(what, key, unit, target, isMet, other = `baseline ${key}`) {
    const ratio = median(`laurel ${key}`) / median(other);
    return {
      what,
      result: `${spread(found[`laurel ${key}`], unit)} against ${spread(found[other], unit)}: ${ratio.toFixed(2)}`,
      target,
      met: isMet(ratio),
    };
  }
  const lines = (what) =>
    Object.fromEntries(
      [
        ['Laurel', 'laurel'],
        ['Baseline', 'baseline'],
      ].map(([label, who]) => [
        label,
        [1e3, 1e4, 1e5, 1e6].flatMap((count) =>
          found[`${who} ${what} ${count} 1`] ? [[count, median(`${who} ${what} ${count} 1`)]] : [],
        ),
      ]),
    );
  plot('first-names', 'Time to the first names', ['names', 'ms'], lines('first'));
  plot('memory', 'Memory while scrolling, less that of a still page', ['names', 'MB'], lines('memory'));
  return [
    row('first names, 100,000', 'first 100000 1', 'ms', '0.05', (ratio) => ratio <= 0.05),
    row('first names, 10,000', 'first 10000 1', 'ms', '0.4', (ratio) => ratio <= 0.4),
    row('first names, 1,000, on a screen that has played before', 'again 1000 1', 'ms', '1', (ratio) => ratio <= 1),
    row(
      "first names, 1,000,000, against Laurel's own at 1,000",
      'first 1000000 1',
      'ms',
      '1.5',
      (ratio) => ratio <= 1.5,
      'laurel first 1000 1',
    ),
    row('frames, 10,000', 'frames 10000 1', 'a second', 'at least 0.95', (ratio) => ratio >= 0.95),
    row('frames at 3840 × 2160', 'frames 10000 2', 'a second', 'at least 0.95', (ratio) => ratio >= 0.95),
    row(
      'frames with the CPU slowed four times',
      'slowed 10000 1',
      'a second',
      'at least 0.95',
      (ratio) => ratio >= 0.95,
    ),
    row('CPU while scrolling, 10,000', 'cpu 10000 1', '% of a core', '0.5', (ratio) => ratio <= 0.5),
    row('memory, 100,000', 'memory 100000 1', 'MB', '0.125', (ratio) => ratio <= 0.125),
  ];
}
