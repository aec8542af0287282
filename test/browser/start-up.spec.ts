import { box, canvasOf, widget } from '../support/canvases';
import { editorOf } from '../support/editor-api';
import { expect, keptNames, protectionOf, test } from './fixtures';

const wallOf = (props = {}) =>
  canvasOf([widget('wall', 'donor-list', { lists: [{ source: { file: 'a.csv' } }], ...props }, box(0, 0, 800, 600))]);
const files = { 'a.csv': 'Name,Anonymous\nInes Valcourt,\nCorin </script> Ames,' };

test('the first names need neither the socket nor a request, and only their own widget is loaded', async ({
  page,
  start,
}) => {
  const server = await start(wallOf(), { files });
  const fetched = [];
  page.on('request', (request) => fetched.push(new URL(request.url()).pathname));
  await page.route(/assets\/online-/, () => {});
  await page.goto(`${server.url}/player`, { waitUntil: 'commit' });
  await expect(page.locator('[data-list]')).toHaveText(['Ines Valcourt', 'Corin </script> Ames']);
  expect(await server.screens()).toEqual([]);
  expect(fetched.filter((path) => !path.startsWith('/assets/'))).toEqual(['/player']);
  expect(fetched.filter((path) => /\/(donor-list|text|search|video|webgl-renderer)-/.test(path))).toHaveLength(1);
  await expect(page.locator('link[as=font]')).toHaveAttribute('href', /source-sans-3-latin-wght-normal/);
  await expect(page.locator('script[type="application/json"]')).toHaveCount(0);
});

test('a name that was withdrawn while a screen was off is never drawn when it starts', async ({ page, play }) => {
  const server = await play(wallOf(), { files });
  await expect.poll(() => protectionOf(server)).toBe('ready');
  expect(await page.evaluate(async () => (await caches.match('/player')).text())).not.toContain('Valcourt');
  expect(await keptNames(page)).toContain('Valcourt');
  await page.goto('about:blank');
  server.write({ 'a.csv': files['a.csv'].replace('Valcourt,', 'Valcourt,yes') });
  await expect.poll(async () => (await fetch(`${server.url}/player`)).text()).not.toContain('Valcourt');

  await page.addInitScript(() => {
    window.everShown = '';
    const watcher = new MutationObserver(() => {
      for (const name of document.querySelectorAll('[data-list]')) everShown += name.textContent;
    });
    watcher.observe(document, { childList: true, subtree: true });
  });
  await page.goto(`${server.url}/player`);
  await expect.poll(() => keptNames(page)).not.toContain('Valcourt');
  expect(await page.evaluate('everShown')).toMatch(/^(Corin <\/script> Ames)+$/);
});

test("a screen's card has the frame rate and memory that it measured, and says when that is too little", {
  tag: '@journey',
}, async ({ page, play, context }) => {
  // Each frame takes a tenth of a second.
  await page.addInitScript(() => {
    const request = requestAnimationFrame;
    window.requestAnimationFrame = (draw) =>
      request((time) => {
        for (const until = performance.now() + 100; performance.now() < until; );
        draw(time);
      });
  });
  // A scroll whose names all fit would stand still.
  const names = ['Name', ...Array.from({ length: 200 }, (_, at) => `Friend ${at} Ames`)].join('\n');
  const server = await play(wallOf({ mode: 'scroll' }), { files: { 'a.csv': names } });
  const healthOf = async () => (await editorOf(server).must('GET', '/screens')).screens[0].health;
  await expect.poll(async () => (await healthOf())?.movingFrameRate, { timeout: 40_000 }).toBeLessThanOrEqual(10);
  const editor = await context.newPage();
  await editor.goto(`${server.url}/editor/screens`);
  await expect(editor.getByRole('article')).toContainText(/\d+ frames\/s in motion · at least \d+ MB of memory/);
  await expect(editor.getByText('This player is too weak for its canvas')).toBeVisible();
});
