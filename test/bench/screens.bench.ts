import { setTimeout as wait } from 'node:timers/promises';
import { editorOf } from '../support/editor-api';
import { percentile, serveNameWall } from './measuring';

const FRAME_MS = 1_000 / 60;

export async function measure(browser) {
  const server = await serveNameWall(20_000, { pageSeconds: 0.51 });
  const pages = [];
  for (const [index, id] of ['left', 'right'].entries()) {
    const page = await (
      await browser.newContext({ viewport: { width: 480, height: 540 }, reducedMotion: 'reduce' })
    ).newPage();
    await page.addInitScript(`{ const { now } = Date; Date.now = () => now() + ${index ? 7_777_777 : -333_333}; }`);
    await page.goto(`${server.url}/player?screen=${id}`);
    while (!(await server.screens()).some((screen) => screen.id === id)) await wait(50);
    await editorOf(server).must('POST', '/screens', {
      id,
      name: id,
      tile: { wall: 'Wall', columns: 2, rows: 1, column: index + 1, row: 1 },
    });
    pages.push(page);
  }
  await wait(8_000);
  // The accessibility tree changes in the frame that draws a new page, and both pages' frames are timed by this machine's one clock.
  const [left, right] = await Promise.all(
    pages.map((page) =>
      page.evaluate(`new Promise((done) => {
    const turns = {};
    new MutationObserver(() => { turns[document.querySelector('[data-list]').textContent] ??= performance.timeOrigin + document.timeline.currentTime; })
      .observe(document.querySelector('.laurel-nodes'), { childList: true });
    setTimeout(() => done(turns), 50000);
  })`),
    ),
  );
  const apart = Object.keys(left).flatMap((name) =>
    name in right ? Math.round(Math.abs(left[name] - right[name]) / FRAME_MS) : [],
  );

  const returns = [];
  for (const away of [500, 3_000, 8_000, 12_000]) {
    await server.stop('SIGKILL');
    await wait(away);
    await server.resume();
    const back = performance.now();
    while ((await server.screens()).length < 2) await wait(20);
    returns.push(performance.now() - back);
  }
  await server.stop();
  return [
    {
      what: `two screens of a wall turn a page; 95th percentile of ${apart.length}`,
      result: `${percentile(apart, 0.95)} frames apart`,
      target: '1',
      met: percentile(apart, 0.95) <= 1,
    },
    {
      what: 'both are back after the server is; slowest of 4',
      result: `${(Math.max(...returns) / 1_000).toFixed(1)} s`,
      target: '5 s',
      met: Math.max(...returns) <= 5_000,
    },
  ];
}
