// Measures a page from outside, so that any two pages are measured alike. It needs Linux.
import { readFile } from 'node:fs/promises';
import { chromium } from '@playwright/test';
import sharp from 'sharp';
import { launchOptions } from '../../scripts/browser';
import { scratchFolder } from '../support/folders';

/** Runs `use` on the one page of a browser of its own, which has a profile on disk as a screen's has. */
export async function inFreshBrowser(use, { width = 1920, height = 1080, profile = scratchFolder() } = {}) {
  const context = await chromium.launchPersistentContext(profile, { ...launchOptions(), viewport: { width, height } });
  const [page] = context.pages();
  page.setDefaultTimeout(180_000);
  try {
    await page.goto('data:text/html,<body style="background:black">');
    // A browser is busy with itself for a moment after it has started.
    await page.waitForTimeout(1_500);
    return await use(page, await context.newCDPSession(page));
  } finally {
    await context.close();
  }
}

/** Milliseconds from asking for a page to the first frame that has light letters in each quarter of its width. */
export async function firstNames(page, session, address) {
  const seen = new Promise((resolve) => {
    session.on('Page.screencastFrame', async ({ data, metadata, sessionId }) => {
      session.send('Page.screencastFrameAck', { sessionId }).catch(() => undefined);
      const { data: pixels, info } = await sharp(Buffer.from(data, 'base64'))
        .greyscale()
        .raw()
        .toBuffer({ resolveWithObject: true });
      const lit = [0, 0, 0, 0];
      for (const [index, value] of pixels.entries())
        if (value > 70) lit[Math.floor(((index % info.width) * 4) / info.width)] += 4 / pixels.length;
      if (lit.every((share) => share > 0.01) && lit.some((share) => share < 0.5)) resolve(metadata.timestamp * 1_000);
    });
  });
  await session.send('Page.startScreencast', { format: 'jpeg', quality: 50, maxWidth: 320, maxHeight: 180 });
  await page.waitForTimeout(300);
  const began = Date.now();
  await session.send('Page.navigate', { url: address });
  const time = (await seen) - began;
  await session.send('Page.stopScreencast');
  return time;
}

async function processesOf(page) {
  const session = await page.context().browser().newBrowserCDPSession();
  return (await session.send('SystemInfo.getProcessInfo').finally(() => session.detach())).processInfo;
}

/** The share of one core that all of the browser's processes use, in percent. */
export async function cpuOf(page, seconds) {
  const used = async () => (await processesOf(page)).reduce((sum, { cpuTime }) => sum + cpuTime, 0);
  const before = await used();
  const began = performance.now();
  await new Promise((resolve) => setTimeout(resolve, seconds * 1_000));
  return (((await used()) - before) * 100_000) / (performance.now() - began);
}

/** Megabytes over all of the browser's processes, with what they share counted once. */
export async function memoryOf(page) {
  // A process that has just ended holds nothing.
  const rollups = (await processesOf(page)).map(({ id }) =>
    readFile(`/proc/${id}/smaps_rollup`, 'utf8').catch(() => ''),
  );
  return (await Promise.all(rollups)).reduce(
    (sum, text) => sum + Number(/^Pss:\s*(\d+)/m.exec(text)?.[1] ?? 0) / 1_024,
    0,
  );
}

/** The milliseconds between the frames that the compositor draws while `during` runs. */
export async function frameGaps(page, during) {
  const browser = page.context().browser();
  await browser.startTracing(page, { categories: ['disabled-by-default-devtools.timeline.frame'] });
  await during();
  const times = JSON.parse(await browser.stopTracing())
    .traceEvents.flatMap(({ name, ts }) => (name === 'DrawFrame' ? ts / 1_000 : []))
    .sort((a, b) => a - b);
  return times.slice(1).map((time, index) => time - times[index]);
}

export async function framesOf(page, seconds) {
  const gaps = await frameGaps(page, () => new Promise((resolve) => setTimeout(resolve, seconds * 1_000)));
  return gaps.length < 2 ? 0 : (gaps.length * 1_000) / gaps.reduce((sum, gap) => sum + gap);
}
