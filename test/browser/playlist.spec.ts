import { readFileSync } from 'node:fs';
import { box, canvasOf, on, solidSvg, widget } from '../support/canvases';
import { colorAt, look } from '../support/pixels';
import { expect, test } from './fixtures';

const files = {
  'red.svg': solidSvg('#ff0000'),
  'blue.svg': solidSvg('#0000ff'),
  'green.webm': readFileSync(new URL('../support/green.webm', import.meta.url)),
};

function playlistOf(sources, seconds = 600) {
  const items = sources.map((src) => (src === 'page' ? { page: 'white', seconds } : { src, seconds }));
  const frame = { ...box(0, 0, 400, 400), interactions: [on('next', 'forceNextItem')] };
  return canvasOf([widget('slides', 'playlist', { items, fadeSeconds: 0.1 }, frame)], {
    white: { background: '#ffffff' },
  });
}

const shows = (page, color) => expect.poll(async () => (await look(page, box(0, 0, 10, 10))).count(color)).toBe(100);

for (const renderer of ['canvas', 'webgl']) {
  test(`it shows a picture, a video and a page, under ${renderer}`, async ({ page, play }) => {
    const server = await play(playlistOf(['red.svg', 'green.webm', 'page']), { files, query: `?renderer=${renderer}` });
    for (const color of ['#ff0000', '#00ff00', '#ffffff', '#ff0000']) {
      await shows(page, color);
      await server.trigger('next');
    }
  });
}

test('a forced item keeps the beat', async ({ page, play }) => {
  await page.clock.install();
  const server = await play(playlistOf(['red.svg', 'blue.svg', 'page'], 30), { files });
  await page.waitForTimeout(500);
  await page.clock.fastForward(15_000);
  await server.trigger('next');
  await shows(page, '#0000ff');
  await page.clock.fastForward(15_000);
  expect(await server.state('slides')).toEqual({ index: 2 });
  await shows(page, '#ffffff');
});

test('a late picture leaves the last one up', async ({ page, play, outside }) => {
  const held = [];
  const site = await outside((_request, response) => held.push(response));
  const server = await play(playlistOf(['red.svg', `${site.url}/late.svg`]), { files });
  await server.trigger('next');
  await page.waitForTimeout(500);
  expect(await colorAt(page, 200, 200)).toBe('#ff0000');
  for (const response of held) response.writeHead(200, { 'content-type': 'image/svg+xml' }).end(files['blue.svg']);
  await shows(page, '#0000ff');
});

test('a video that sends its headers and then nothing is skipped', async ({ page, play, outside }) => {
  const site = await outside((_request, response) =>
    response.writeHead(200, { 'content-type': 'video/webm' }).flushHeaders(),
  );
  const server = await play(playlistOf(['red.svg', `${site.url}/stalled.webm`, 'blue.svg']), { files });
  await server.trigger('next');
  expect(await colorAt(page, 200, 200)).not.toBe('#000000');
  await shows(page, '#0000ff');
});

test('a video that may not play is skipped', async ({ page, play }) => {
  await page.addInitScript(() => {
    HTMLMediaElement.prototype.play = () => Promise.reject(new DOMException('refused', 'NotAllowedError'));
  });
  const server = await play(playlistOf(['green.webm', 'blue.svg']), { files });
  await shows(page, '#0000ff');
  await expect.poll(server.output).toContain('was not allowed to play');
});
