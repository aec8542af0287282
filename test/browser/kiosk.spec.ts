import { readdirSync } from 'node:fs';
import { box, canvasOf, on, triggered, widget } from '../support/canvases';
import { colorAt, look } from '../support/pixels';
import { violations } from './designing';
import { expect, tapOn, test } from './fixtures';

test.use({ hasTouch: true });

const names = Array.from({ length: 40 }, (_, at) => `Donor ${at + 1}`);
const files = { 'a.csv': ['Name', ...names].join('\n') };
const types = (source, extra) => on(source, 'addCharacter', { extra });

function kiosk(settings = {}) {
  const list = { lists: [{ source: { file: 'a.csv' } }], columns: 2, rows: 4, pageSeconds: 0, color: '#777777' };
  const logged = [
    types('one.onMouseDown', '<'),
    types('one.onMouseUp', '>'),
    types('two.onClick', 'a'),
    types('two.onClick', 'b'),
    types('inner.onClick', '!'),
  ];
  return canvasOf(
    [
      widget('wall', 'donor-list', list, box(0, 0, 800, 300)),
      widget('one', 'text', { text: 'One' }, box(100, 400, 200, 100)),
      widget('two', 'text', { text: 'Two' }, box(500, 400, 200, 100)),
      widget(
        'card',
        'pop-up',
        { page: 'inside', closeButton: true },
        { ...box(300, 300, 200, 200), interactions: [on('wall.onDonorClick', 'show'), ...triggered('hide')] },
      ),
    ],
    {
      inside: [widget('inner', 'text', { text: 'Inner' }, box(0, 100, 200, 100))],
      away: [widget('log', 'search', {}, { interactions: logged })],
    },
    { background: '#203040', ...settings },
  );
}

/** Sends real touches: `touch('Start', [x, y], ...)` names every finger that is down. */
async function fingersOn(page) {
  const session = await page.context().newCDPSession(page);
  return (type, ...points) =>
    session.send('Input.dispatchTouchEvent', {
      type: `touch${type}`,
      touchPoints: points.map(([x, y], id) => ({ x, y, id })),
    });
}

const logOf = (server) => async () => (await server.state('log')).query;

test('a hold ends when the finger slides off or is cancelled, and a second visitor can tap meanwhile', async ({
  page,
  play,
}) => {
  const server = await play(kiosk(), { files });
  const touch = await fingersOn(page);
  await touch('Start', [200, 450]);
  await page.waitForTimeout(1_000);
  await touch('Move', [200, 590]);
  await touch('End');
  await touch('Start', [200, 450]);
  await touch('Cancel');
  await expect.poll(logOf(server)).toBe('<><>');

  await touch('Start', [200, 450]);
  await touch('Start', [200, 450], [600, 450]);
  await touch('End');
  await expect.poll(logOf(server)).toMatch(/^<><><(ab>|>ab)$/);
});

test('a pinch, an edge swipe and a long press leave the browser as it was, and a swipe is no tap', async ({
  page,
  play,
}) => {
  const server = await play(kiosk(), { files });
  const touch = await fingersOn(page);
  const address = page.url();
  for (const fingers of [
    (step) => [
      [400 - step, 560],
      [420 + step, 560],
    ],
    (step) => [[1 + step, 350]],
    (step) => [[700 - step, 50]],
  ]) {
    await touch('Start', ...fingers(0));
    for (let step = 50; step <= 300; step += 50) await touch('Move', ...fingers(step));
    await touch('End');
  }
  await expect.poll(() => server.state('wall')).toMatchObject({ page: 1 });
  expect([page.url(), (await server.state('card')).shown]).toEqual([address, false]);
  const browser = await page.evaluate(() => ({
    zoom: visualViewport.scale,
    menu: document.querySelector('main').dispatchEvent(new Event('contextmenu', { bubbles: true, cancelable: true })),
    selection: String(getSelection()),
    cursor: getComputedStyle(document.querySelector('.laurel-node')).cursor,
  }));
  expect(browser).toEqual({ zoom: 1, menu: false, selection: '', cursor: 'none' });
});

test("a tap where a hidden pop-up's button was does nothing", async ({ page, play }) => {
  const server = await play(kiosk(), { files });
  await page.touchscreen.tap(50, 30);
  await expect(page.getByRole('button', { name: 'Inner' })).toBeAttached();
  await page.touchscreen.tap(400, 450);
  await server.trigger('hide');
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await page.touchscreen.tap(400, 450);
  await page.touchscreen.tap(600, 450);
  await expect.poll(logOf(server)).toBe('!ab');
});

test('a tap is not lost while a pop-up fades in, nor before its first frame', async ({ page, play }) => {
  await page.clock.install();
  const server = await play(kiosk(), { files });
  await page.getByRole('button', { name: 'Donor 1', exact: true }).waitFor();
  await page.clock.pauseAt(Date.now() + 5_000);
  await page.touchscreen.tap(50, 30);
  await page.touchscreen.tap(400, 450);
  const touch = await fingersOn(page);
  await page.clock.runFor(50);
  await touch('Start', [400, 450]);
  await page.clock.runFor(300);
  await touch('End');
  await page.clock.resume();
  await expect.poll(logOf(server)).toBe('!!');
});

test('a keyboard alone opens a name, closes it, and is back on that name', async ({ page, play }) => {
  const server = await play(kiosk({ locale: 'de', words: { details: 'Geschichte' } }), { files });
  for (const key of ['Tab', 'ArrowDown', 'ArrowRight', 'Enter']) await page.keyboard.press(key);
  await expect(page.getByRole('dialog', { name: 'Geschichte' })).toBeFocused();
  await expect(page.getByRole('button', { name: 'Schließen' })).toBeAttached();
  await page.keyboard.press('Escape');
  await expect(page.getByRole('button', { name: 'Donor 6' })).toBeFocused();
  expect((await server.state('card')).shown).toBe(false);
});

test('the arrows lead from the search box to its results, and Escape shows everyone again', async ({ page, play }) => {
  const server = await play('canvases/kiosk/canvas.json');
  await page.getByRole('button', { name: 'Find a name' }).press('Enter');
  await page.getByRole('searchbox').fill('calla dev');
  await expect(page.locator('[data-group=results]')).toHaveText(['Calla Devereux']);
  await page.keyboard.press('ArrowDown');
  await expect(page.locator('[data-group=results]')).toBeFocused();
  for (const key of ['ArrowUp', 'Enter']) await page.keyboard.press(key);
  await expect(page.getByRole('dialog', { name: 'Search results' })).toBeFocused();
  await page.keyboard.press('Escape');
  await expect.poll(async () => (await server.state('wall')).names.length).toBeGreaterThan(1);
});

test('high contrast, large text and reach work together, and end when the visitor has left', async ({ page, play }) => {
  await page.clock.install();
  const server = await play(kiosk({ idleSeconds: 30, reach: 0.5 }), { files });
  await page.touchscreen.tap(600, 450);
  await page.getByRole('button', { name: 'Accessibility' }).tap();
  for (const name of ['High contrast', 'Large text', 'Bring within reach'])
    await page.getByRole('switch', { name }).tap();
  await expect.poll(() => server.state('wall')).toMatchObject({ names: ['Donor 1', 'Donor 2'] });
  await expect.poll(async () => (await look(page, box(0, 0, 800, 300))).count('#000000', 0)).toBe(800 * 300);
  expect((await look(page, box(200, 300, 400, 140))).count('#ffffff')).toBeGreaterThan(50);
  await tapOn(page, 'Donor 2');
  await expect.poll(() => server.state('card')).toMatchObject({ shown: true });

  await page.clock.fastForward(31_000);
  await expect.poll(() => colorAt(page, 790, 10)).toBe('#203040');
  const [{ widgets }] = await server.screens();
  expect([widgets.card.shown, widgets.log.query, widgets.wall.names]).toEqual([false, '', names.slice(0, 8)]);
});

test('within reach, large text is no smaller than the usual text was', async ({ page, play }) => {
  await play(canvasOf([widget('sign', 'text', { text: 'H', fontSize: 200, color: '#ff0000' }, box(0, 0, 800, 600))]));
  const ink = async () => (await look(page)).count('#ff0000');
  await expect.poll(ink).toBeGreaterThan(1_000);
  const usual = await ink();
  await page.touchscreen.tap(600, 450);
  await page.getByRole('button', { name: 'Accessibility' }).tap();
  await page.getByRole('switch', { name: 'Large text' }).tap();
  await expect.poll(ink).toBeGreaterThan(usual * 1.5);
  await page.getByRole('switch', { name: 'Bring within reach' }).tap();
  await expect.poll(async () => (await ink()) / usual).toBeCloseTo(1, 1);
});

test('with reduced motion a scroll stands between its steps', async ({ page, play }) => {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  const list = { lists: [{ source: { file: 'a.csv' } }], mode: 'scroll', columns: 1, speed: 10, color: '#ffffff' };
  await play(canvasOf([widget('wall', 'donor-list', list, box(0, 0, 800, 600))]), { files });
  await expect.poll(async () => (await look(page)).count('#ffffff')).toBeGreaterThan(500);
  const before = await look(page);
  await page.waitForTimeout(700);
  expect((await look(page)).differenceFrom(before)).toBe(0);
});

test('the screen is kept awake', async ({ page, play }) => {
  await page.addInitScript(() => {
    navigator.wakeLock.request = async (kind) => Object.assign(window, { awake: kind });
  });
  await play(canvasOf([]));
  expect(await page.evaluate(() => window.awake)).toBe('screen');
});

for (const name of readdirSync('canvases')) {
  test(`axe finds nothing on the ${name}, which contacts only its server`, async ({ page, play }) => {
    const origins = new Set();
    page.on('request', (request) => origins.add(new URL(request.url()).origin));
    const server = await play(`canvases/${name}/canvas.json`);

    expect(await violations(page)).toEqual([]);
    // Nobody touches a ballroom's screen.
    if (name !== 'gala') {
      await page.locator('[data-group=names]').first().press('Enter');
      await expect(page.getByRole('dialog').first()).toBeAttached();
      await page.getByRole('button', { name: 'Accessibility' }).click();
      expect(await violations(page)).toEqual([]);
    }
    expect([...origins]).toEqual([server.url]);
    expect(server.output()).not.toMatch(/cannot|: warning:/);
  });
}

test('the access button makes way for a search keyboard, whose faces a key switches', async ({ page, play }) => {
  const popUp = (id, width) =>
    widget(
      id,
      'pop-up',
      { page: `${id}-page` },
      { ...box(0, 0, width, 600), interactions: [on(id, 'show'), ...triggered('hide')] },
    );
  const search = (width) => [widget(`find${width}`, 'search', {}, box(0, 0, width, 600))];
  const pages = { 'narrow-page': search(600), 'wide-page': search(800) };
  const widgets = [
    widget('wall', 'donor-list', { lists: [{ source: { file: 'a.csv' } }] }),
    popUp('narrow', 600),
    popUp('wide', 800),
  ];
  const wall = await play(canvasOf(widgets, pages, { accessButton: 'always', locale: 'el' }), { files });
  const place = () => page.getByRole('button', { name: 'Accessibility' }).boundingBox();
  const home = await place();
  await wall.trigger('narrow');
  await expect.poll(async () => (await place()).x).toBeGreaterThan(600);
  await wall.trigger('hide');
  await expect.poll(place).toEqual(home);
  await wall.trigger('wide');
  await expect.poll(async () => (await place()).y).toBeLessThan(300);
  for (const key of ['Α', 'Delete', 'ABC', 'D', 'O']) await tapOn(page, key);
  await expect.poll(() => wall.state('find800')).toMatchObject({ query: 'Do' });
});
