import { box } from '../support/canvases';
import { pixelsOf } from '../support/pixels';
import { expect, reportedErrors, test } from './fixtures';
import { healthOf } from './references';
import { comparedScenes, movingCanvas } from './scenes';

const stateOf = (server, id, field) => async () => (await server.state(id))?.[field];
const attributeOf = (selector, name) => document.querySelector(selector)?.getAttribute(name);

test('the lobby looks as in Chromium, and a visitor can use all of it', async ({ device, play }) => {
  const server = await play(comparedScenes.lobby());
  await device.expectToLookAsInChromium('lobby');

  await test.step('a tap opens a story, and the keyboard closes it', async () => {
    await device.tap((await server.state('wall')).names[0]);
    await expect.poll(() => device.run(attributeOf, '[role=dialog]', 'aria-label')).toBe("A donor's story");
    await device.press('Tab');
    await expect.poll(() => device.run(() => document.activeElement.textContent)).toBe('Close');
    await device.press('Enter');
    await expect.poll(stateOf(server, 'story-card', 'shown')).toBe(false);
  });

  await test.step('a swipe turns the page', async () => {
    await device.drag([1100, 1000, 900, 800, 700].map((x) => ({ x, y: 300 })));
    await expect.poll(stateOf(server, 'wall', 'page')).toBe(1);
  });

  await test.step('the search finds a name', async () => {
    await device.tap('Find a name');
    // Until the pop-up is drawn, the only J is that of the A to Z bar beneath it.
    await expect.poll(() => device.run(() => document.querySelector('[aria-modal=true]') !== null)).toBe(true);
    for (const key of ['J', 'A', 'R', 'X', 'Delete', 'V']) await device.tap(key);
    await expect.poll(stateOf(server, 'finder', 'results')).toContain('Annika Järvelä');
    await device.savePicture('search');
    await device.press('Escape');
    await expect.poll(stateOf(server, 'search-card', 'shown')).toBe(false);
  });

  await test.step('the accessibility menu works', async () => {
    for (const label of ['Accessibility', 'High contrast', 'Large text']) await device.tap(label);
    await expect
      .poll(() => device.run(() => document.querySelectorAll('[role=switch][aria-checked=true]').length))
      .toBe(2);
    await expect
      .poll(async () =>
        pixelsOf(await device.savePicture('aids'))
          .part(box(1200, 0, 10, 10))
          .count('#000000', 12),
      )
      .toBe(100);
  });

  await test.step('a takeover covers it, in large letters that fit', async () => {
    await server.command('takeover', 'The lobby is closed\nPlease leave by the east door');
    const shareOfHeight = () => (document.querySelector('.takeover-text')?.offsetHeight ?? 0) / innerHeight;
    await expect.poll(() => device.run(shareOfHeight)).toBeGreaterThan(0.3);
    expect(await device.run(shareOfHeight)).toBeLessThan(0.85);
    await device.savePicture('takeover');
  });
});

test('the tour looks as in Chromium, and its wires work', async ({ device, play }) => {
  const server = await play(comparedScenes.tour());
  // Its boxes are narrow, so some lines break at another word.
  await device.expectToLookAsInChromium('tour', 0.25);
  await device.tap('nextList');
  await expect.poll(stateOf(server, 'wall', 'list')).toBe('Noon');
  const { percent } = await server.state('goal');
  await device.tap('setAmount 50000');
  await expect.poll(stateOf(server, 'goal', 'percent')).toBeGreaterThan(percent);
});

test('every still widget looks as in Chromium, and Screens names the engine', async ({ engine, device, play }) => {
  const server = await play(comparedScenes.widgets());
  await device.expectToLookAsInChromium('widgets');
  await expect.poll(() => healthOf(server)).toMatchObject({ offline: 'ready', engine: { name: engine.reports } });
  expect((await healthOf(server)).engine.lacks).not.toContain('h264');

  const fetched = await device.run(() => performance.getEntriesByType('resource').map(({ name }) => name));
  const cached = await device.run(async () => (await (await caches.open('laurel')).keys()).map(({ url }) => url));
  for (const urls of [fetched, cached]) expect(urls.join().includes('/polyfills-')).toBe(engine.needsPolyfills);
});

test('the layouts look as in Chromium', async ({ device, play }) => {
  await play(comparedScenes.layouts());
  await device.expectToLookAsInChromium('layouts');
});

/** Waits until each widget has been seen in three different states. An empty frame that fills once is only two. */
async function expectAllToMove(device, scene) {
  const { widgets } = movingCanvas.pages[0];
  const seen = new Map(widgets.map(({ id }) => [id, { changes: 0 }]));
  await expect
    .poll(
      async () => {
        const picture = pixelsOf(await device.savePicture(scene));
        for (const one of widgets) {
          const record = seen.get(one.id);
          if (record.changes >= 2) continue;
          const pixels = picture.part(one);
          if (record.pixels?.differenceFrom(pixels) > 0) record.changes++;
          record.pixels = pixels;
        }
        return widgets.flatMap(({ id }) => (seen.get(id).changes >= 2 ? [] : id));
      },
      { intervals: [300], message: 'these stand still' },
    )
    .toEqual([]);
}

async function expectVideosToPlay(device) {
  const videos = movingCanvas.pages[0].widgets.filter(({ id }) => ['mp4', 'webm'].includes(id));
  let unseen = videos.flatMap((video) => ['#ff0000', '#0000ff'].map((color) => ({ video, color })));
  await expect(async () => {
    const picture = pixelsOf(await device.screenshot());
    unseen = unseen.filter(({ video, color }) => picture.part(video).count(color, 70) < 10_000);
    expect(unseen.map(({ video, color }) => `${video.id} ${color}`)).toEqual([]);
  }).toPass({ timeout: 30_000, intervals: [300] });
}

test('scrolls, tickers and videos move, and again after a start without the server', async ({
  engine,
  device,
  play,
}) => {
  const server = await play(movingCanvas);
  await expectAllToMove(device, 'moving');
  await expectVideosToPlay(device);
  await expect.poll(() => healthOf(server)).toMatchObject({ offline: 'ready' });
  expect(await reportedErrors(server, engine)).toEqual([]);

  await device.open('about:blank');
  await server.stop();
  await device.open(`${server.url}/player`);
  await expectAllToMove(device, 'offline');
  await expectVideosToPlay(device);
});

test('a visitor pledges', async ({ device, play }) => {
  const server = await play('canvases/gala/canvas.json');
  await device.open(`${server.url}/give/sample-gala`);
  await device.run(() => {
    document.querySelector('#amount').value = '25';
    document.querySelector('#name').value = 'Ana Abara';
  });
  await device.savePicture('pledge');
  await device.tap('Pledge');
  await expect(async () => expect(await device.run(() => document.title)).toBe('Thank you')).toPass();
});
