import { strToU8, zipSync } from 'fflate';
import { box, canvasOf, on, triggered, widget } from '../support/canvases';
import { colorAt } from '../support/pixels';
import { expect, test } from './fixtures';

const pageOf = (color, rest = '') => `<!doctype html><body style="margin:0;background:${color}">${rest}`;
const app = (src, interactions = []) => widget('app', 'app', { src }, { ...box(0, 0, 400, 400), interactions });

for (const renderer of ['canvas', 'webgl']) {
  test(`a pop-up covers an app and takes its taps, under ${renderer}`, { tag: '@journey' }, async ({ page, play }) => {
    const wall = await play(
      canvasOf(
        [
          app('app.html'),
          widget('card', 'pop-up', { page: 'inside' }, { ...box(200, 200, 400, 300), interactions: triggered('show') }),
          widget(
            'said',
            'text',
            { text: '${local_api}' },
            { ...box(500, 0, 300, 80), interactions: [on('tap', 'apply_exposed_variables')] },
          ),
        ],
        { inside: { background: '#0000ff' } },
      ),
      {
        query: `?renderer=${renderer}`,
        files: {
          'app.html': pageOf('#00ff00', `<script>let n = 0; onclick = () => laurel.trigger('tap', ++n)</script>`),
        },
      },
    );
    await expect.poll(() => colorAt(page, 300, 300)).toBe('#00ff00');
    await wall.trigger('show');
    await expect.poll(() => colorAt(page, 300, 300)).toBe('#0000ff');
    expect(await colorAt(page, 100, 100)).toBe('#00ff00');
    await page.mouse.click(300, 300);
    // A busy browser may give a click to the page round a frame, so it is repeated until one arrives.
    await expect(async () => {
      await page.mouse.click(100, 100);
      await expect.poll(() => wall.state('said'), { timeout: 4_000 }).not.toMatchObject({ text: '' });
    }).toPass();
    expect(await wall.state('said')).toMatchObject({ text: '1' });
  });
}

test('a zipped app loads its own files and hears its variables change', async ({ page, play }) => {
  const zip = zipSync({
    'index.html': strToU8(pageOf('white', '<p></p><script type="module" src="js/main.js"></script>')),
    'js/main.js': strToU8(
      `laurel.onVariables((all) => { document.querySelector('p').textContent = all.room ?? 'none' })`,
    ),
  });
  const wall = await play(canvasOf([app('app.zip', [on('go', 'apply_exposed_variables')])]), {
    files: { 'app.zip': zip },
  });
  const shown = page.frameLocator('iframe').locator('p');
  await expect(shown).toHaveText('none');
  await wall.trigger('go', '', { variables: { Room: 'Atrium' } });
  await expect(shown).toHaveText('Atrium');
});

test("an app cannot read the player's storage, call the server, or fetch the canvas's other files", async ({
  page,
  play,
}) => {
  const script = `<p></p><script type="module">
    const attempt = async (action) => { try { return await action() ? 'yes' : 'no' } catch { return 'no' } };
    await fetch('/api/device/trigger/say?value=reached', { mode: 'no-cors' }).catch(() => {});
    const results = [
      () => parent.sessionStorage.length, () => sessionStorage.length, () => parent.document.title,
      async () => (await fetch('/api/device/state')).ok,
      async () => (await fetch('donors.csv')).ok,
      async () => (await fetch('canvas' + '.json')).ok,
      async () => (await fetch('style.css')).ok,
    ];
    document.querySelector('p').textContent = (await Promise.all(results.map(attempt))).join();
  </script>`;
  const said = widget(
    'said',
    'text',
    { text: '${local_api}' },
    { interactions: [on('say', 'apply_exposed_variables')] },
  );
  const wall = await play(canvasOf([app('app.html'), said]), {
    files: { 'app.html': pageOf('white', script), 'donors.csv': 'Name\nInes Valcourt', 'style.css': 'p {}' },
  });
  await expect(page.frameLocator('iframe').locator('p')).toHaveText('no,no,no,no,no,no,yes');
  expect(await wall.state('said')).toMatchObject({ text: '' });
});

test('an app whose address refuses once shows no error, and recovers unaided', async ({ page, play, outside }) => {
  const site = await outside((_request, response) => {
    const first = site.requests.length === 1;
    response.writeHead(first ? 503 : 200, { 'content-type': 'text/html' }).end(pageOf(first ? '#ff0000' : '#00ff00'));
  });
  const wall = await play(canvasOf([app(site.url)]));
  expect(await colorAt(page, 100, 100)).not.toBe('#ff0000');
  await expect.poll(() => colorAt(page, 100, 100)).toBe('#00ff00');
  expect(wall.output()).toContain('status 503');
});

test('an app that reloads itself during an outage is hidden, and comes back', { tag: '@journey' }, async ({
  page,
  play,
  outside,
}) => {
  const working = (_request, response) =>
    response.writeHead(200, { 'content-type': 'text/html' }).end(pageOf('#00ff00'));
  const site = await outside(working);
  await play(canvasOf([app(site.url)]));
  await expect.poll(() => colorAt(page, 100, 100)).toBe('#00ff00');
  site.answer = (request) => request.socket.destroy();
  await page.frames()[1].evaluate(() => void setTimeout(() => location.reload()));
  await expect.poll(() => colorAt(page, 100, 100)).toBe('#000000');
  site.answer = working;
  await expect.poll(() => colorAt(page, 100, 100)).toBe('#00ff00');
});

test('an app that goes to a page that the server lacks begins again', { tag: '@journey' }, async ({ page, play }) => {
  await play(canvasOf([app('app.html')]), { files: { 'app.html': pageOf('#00ff00') } });
  await expect.poll(() => colorAt(page, 100, 100)).toBe('#00ff00');
  const [, frame] = page.frames();
  await frame.evaluate(() => void setTimeout(() => location.assign('/apps/forgotten/app.html')));
  await expect.poll(() => frame.isDetached()).toBe(true);
  await expect.poll(() => colorAt(page, 100, 100)).toBe('#00ff00');
});

test("a video link opens its player, which is told the screen's origin and no more", async ({
  page,
  play,
  outside,
}) => {
  const player = await outside(({ headers }, response) =>
    response.writeHead(headers.referer ? 200 : 403, { 'content-type': 'text/html' }).end(pageOf('#00ff00')),
  );
  const wall = await play(canvasOf([app('https://youtu.be/abcDEF12_-x')]), {
    query: '?screen=lobby',
    args: ['--youtube-url', `${player.url}/embed`],
  });
  await expect.poll(() => colorAt(page, 100, 100)).toBe('#00ff00');
  const { url, headers } = player.requests.find((request) => request.headers['sec-fetch-dest'] === 'iframe');
  expect([url.split('?')[0], headers.referer]).toEqual(['/embed/abcDEF12_-x', `${wall.url}/`]);
});
