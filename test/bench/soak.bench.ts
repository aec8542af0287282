import { box, canvasOf, on, solidSvg, widget } from '../support/canvases';
import { serve } from '../support/serve';
import { heapUsage, namesFile, open, watchedPage } from './measuring';
import { plot } from './plot';

const list = { lists: [{ source: { file: 'a.csv' } }], mode: 'scroll', speed: 600 };
const items = [{ src: 'a.svg' }, { page: 'slide' }, { src: 'b.svg' }].map((item) => ({ ...item, seconds: 3_600 }));
const interactions = [on('cycle', 'apply_exposed_variables'), on('cycle', 'toggleShow')];
const canvas = canvasOf(
  [
    widget('wall', 'donor-list', list, box(0, 0, 800, 300)),
    widget(
      'slides',
      'playlist',
      { items, fadeSeconds: 0 },
      { ...box(0, 300, 300, 300), interactions: [on('cycle', 'forceNextItem')] },
    ),
    widget('card', 'pop-up', { page: 'story' }, { ...box(400, 300, 300, 300), interactions }),
  ],
  { story: [widget('who', 'text', { text: '${local_api}' })], slide: [widget('note', 'text', { text: 'Thank you' })] },
);

/** The wall scrolls on while it is counted, and some readings include the screenful of names that has just left. */
async function peakHeapUsage(page) {
  const readings = [];
  while (readings.length < 8) readings.push(await page.waitForTimeout(330).then(() => heapUsage(page)));
  return Object.fromEntries(
    Object.keys(readings[0]).map((key) => [key, Math.max(...readings.map((sample) => sample[key]))]),
  );
}

export async function measure(browser) {
  const server = await serve(canvas, {
    files: { 'a.csv': namesFile(2_000), 'a.svg': solidSvg('red'), 'b.svg': solidSvg('blue') },
  });
  const page = await watchedPage(browser);
  await page.setViewportSize({ width: 800, height: 600 });
  // So that a pop-up is built and torn down in each cycle, with no fade to wait for.
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await open(page, server);
  const samples = [];
  for (let cycle = 1; cycle <= 5_000; cycle++) {
    for (const half of ['on', 'off']) {
      await server.trigger('cycle', `${cycle} ${half}`);
      await page.evaluate('new Promise(nextFrame)');
    }
    if (cycle % 500 === 0) samples.push(await peakHeapUsage(page));
  }
  await server.stop();
  const early = samples[0];
  const late = samples.at(-1);
  plot(
    'soak',
    'The soak: what the page holds, as a share of cycle 500',
    ['cycles', '%'],
    Object.fromEntries(
      Object.keys(early).map((key) => [
        key,
        samples.map((sample, index) => [(index + 1) * 500, (sample[key] * 100) / early[key]]),
      ]),
    ),
  );
  return Object.keys(early).map((key) => ({
    what: `${key} after 500 and after 5,000 cycles`,
    result: `${early[key]}, ${late[key]}`,
    target: 'growth under 5%',
    met: late[key] < early[key] * 1.05,
  }));
}
