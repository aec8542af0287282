import '../support/no-proxy';
import { test as base, expect } from '@playwright/test';
import { editorOf } from '../support/editor-api';
import { serveQuickly } from '../support/serve';
import { standIn } from '../support/stand-in';

export { expect };

export const test = base.extend({
  /** Starts a server that is stopped after the test. */
  start: async ({ browserName: _ }, use) => {
    const servers = [];
    await use(async (...given) => servers[servers.push(await serveQuickly(...given)) - 1]);
    await Promise.all(servers.map((server) => server.release()));
  },

  /** Serves a canvas and opens its player. It returns once the canvas is drawn, and an uncaught error in the page fails the test. */
  play: async ({ page, start }, use) => {
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.stack));
    await use(async (canvas, { query = '', ...options } = {}) => {
      const wall = await start(canvas, options);
      await page.goto(`${wall.url}/player${query}`);
      await expect.poll(wall.screens).toHaveLength(1);
      return wall;
    });
    expect(errors).toEqual([]);
  },

  /** Starts a stand-in for an outside server that is closed after the test. */
  outside: async ({ browserName: _ }, use) => {
    const servers = [];
    await use(async (answer) => servers[servers.push(await standIn(answer)) - 1]);
    for (const server of servers) server.close();
  },
});

/** Presses the picture at the place where the mirror says that a button is. */
export async function tapOn(page, name, within = page) {
  const { x, y, width, height } = await within.getByRole('button', { name, exact: true }).boundingBox();
  await page.mouse.click(x + width / 2, y + height / 2);
}

/** Whether the first screen would play on without the server, as staff are told. */
export const protectionOf = async (server) =>
  (await editorOf(server).must('GET', '/screens')).screens[0]?.health?.offline;

/** The addresses that a player has kept, and the names behind them. */
export const keptNames = (page) =>
  page.evaluate(async () => {
    const cache = await caches.open((await caches.keys())[0] ?? 'laurel');
    const requests = (await cache.keys()).filter(({ url }) => !url.includes('/assets/'));
    return (
      await Promise.all(requests.map(async (request) => request.url + (await (await cache.match(request))?.text())))
    ).join();
  });
