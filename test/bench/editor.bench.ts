import { box, canvasOf, widget } from '../support/canvases';
import { editorOf } from '../support/editor-api';
import { serve } from '../support/serve';
import { framesPerSecond, open, percentile, watchedPage } from './measuring';

const widgets = Array.from({ length: 500 }, (_, index) =>
  widget(
    `text${index}`,
    'text',
    { text: `Text ${index}`, fontSize: 18, background: '@surface' },
    // Each row is four groups of five.
    { ...box((index % 20) * 96, Math.floor(index / 20) * 43, 90, 38), group: `Group ${Math.floor(index / 5) + 1}` },
  ),
);

export async function measure(browser) {
  const server = await serve();
  const editor = editorOf(server);
  const id = await editor.store(canvasOf(widgets, {}, { width: 1920, height: 1080 }));
  await editor.publish(id);
  const page = await watchedPage(browser);
  await page.goto(`${server.url}/editor/canvases/${id}`);
  await page.waitForTimeout(4_000);

  // The pointer is moved from inside the page, once a frame, as a real mouse's events are.
  const edge = await page.locator('.page-edge').boundingBox();
  const x = edge.x + edge.width * 0.525;
  const y = edge.y + edge.height * 0.5;
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.evaluate(`{
    window.dragging = true;
    const move = (time) => {
      dispatchEvent(new PointerEvent('pointermove', { clientX: ${x} + 300 * Math.sin(time / 400), clientY: ${y} + 200 * Math.cos(time / 400) }));
      if (dragging) nextFrame(move);
    };
    nextFrame(move);
  }`);
  await page.waitForTimeout(1_000);
  const rate = await framesPerSecond(page, 8);
  await page.evaluate('dragging = false');
  await page.mouse.up();

  const player = await watchedPage(browser);
  await open(player, server);
  // A screen that has only just started is still storing its own code, and a new version waits for that.
  while ((await editor.must('GET', '/screens')).screens[0]?.health?.offline !== 'ready') await page.waitForTimeout(200);
  const delays = [];
  for (let run = 0; run < 10; run++) {
    await page.keyboard.press('ArrowRight');
    await page.evaluate(
      "addEventListener('click', () => { window.clicked = performance.timeOrigin + performance.now() }, { once: true })",
    );
    await player.evaluate('drawn.length = 0');
    await page.getByRole('button', { name: 'Publish' }).click();
    await page.waitForTimeout(2_000);
    delays.push((await player.evaluate('performance.timeOrigin + drawn.at(-1)')) - (await page.evaluate('clicked')));
  }
  await server.stop();
  const slowest = Math.round(percentile(delays, 1));
  return [
    {
      what: 'dragging a group of 5 among 500 widgets in 100 groups',
      result: `${rate.toFixed(1)} frames/s`,
      target: '60',
      met: rate >= 58,
    },
    {
      what: 'from Publish to the frame on a screen, 500 widgets, median and slowest of 10',
      result: `${Math.round(percentile(delays, 0.5))} ms; ${slowest} ms`,
      target: '1,000 ms',
      met: slowest <= 1_000,
    },
  ];
}
