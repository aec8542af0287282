import { expect, onTestFinished, test, vi } from 'vitest';
import { FakeClock } from '#dfi';
import { widgetDataPath } from '#protocol';
import { canvasOf, on, rssOf, widget } from '../../../../../test/support/canvases';
import { scratchFolder } from '../../../../../test/support/folders';
import { outside, screenOf, start } from '../../../../../test/support/running';
import { openDatabase } from '../database/database';
import { KeyValueStore } from '../database/key-value-store';
import { Log } from '../log';
import { parseFeed } from './feed';
import { FetchCache, fetchLimits } from './fetch-cache';

async function feedAt(answer) {
  const site = await outside(answer);
  const database = await openDatabase({ data: scratchFolder() });
  onTestFinished(() => database.destroy());
  const clock = new FakeClock();
  const logged = [];
  const open = () => new FetchCache(new KeyValueStore(database, 'test'), clock, new Log((line) => logged.push(line)));
  const source = {
    what: 'the feed',
    address: `${site.url.replace('//', '//staff:hush@')}/news?token=hush`,
    parse: parseFeed,
  };
  const fetchCache = open();
  const titles = async (maxAgeMs, from = fetchCache) =>
    (await from.read(source, maxAgeMs))?.value.map(({ title }) => title);
  return { site, clock, logged, open, titles };
}

test('it is fetched once for all who ask, and then conditionally', async () => {
  const { site, clock, titles } = await feedAt((request, response) =>
    request.headers['if-none-match'] === '"1"'
      ? response.writeHead(304).end()
      : response.setHeader('etag', '"1"').end(rssOf('A')),
  );
  expect(await Promise.all([titles(1_000), titles(1_000)])).toEqual([['A'], ['A']]);
  await titles(1_000);
  clock.advance(1_000);
  expect(await titles(1_000)).toEqual(['A']);
  expect(site.requests.map(({ headers }) => headers['if-none-match'])).toEqual([undefined, '"1"']);
  expect(site.requests[0].headers.authorization).toBe(`Basic ${btoa('staff:hush')}`);
});

test.each([
  ['dead', (request) => request.destroy(), 'cannot be read'],
  ['refusing', (_, response) => response.writeHead(500).end(), 'status 500'],
  ['slow', (_, response) => response.write('<rss'), 'it took more than'],
  ['huge', (_, response) => response.end(Buffer.alloc(10_000_001, ' ')), 'past the limit of 10 MB'],
  ['non-XML', (_, response) => response.end('<html>Sign in</html>'), 'not an RSS or Atom feed'],
])('a %s feed leaves the last good items, over a restart too, and staff are told', async (kind, answer, words) => {
  const { site, logged, open, titles } = await feedAt((_, response) => response.end(rssOf('A')));
  await titles(0);
  site.answer = answer;
  fetchLimits.timeoutMs = kind === 'slow' ? 100 : 15_000;
  expect([await titles(0), await titles(undefined, open())]).toEqual([['A'], ['A']]);
  expect(logged).toEqual([expect.stringContaining(words)]);
  expect(logged[0]).not.toContain('hush');
});

test('the server fetches only an address that the canvas or a trigger names', async () => {
  const site = await outside((_, response) => response.end(rssOf('A')));
  const news = widget(
    'news',
    'rss-feed',
    { feeds: ['${local_api}'] },
    { interactions: [on('feed', 'apply_exposed_variables')] },
  );
  const server = await start(canvasOf([news]));
  const ask = async () => (await fetch(server.url + widgetDataPath('news', site.url))).status;
  expect([await ask(), site.requests.length]).toEqual([404, 0]);
  await server.trigger('feed', site.url);
  expect([await ask(), site.requests.length]).toEqual([200, 1]);
});

test('the weather comes from the provider that is set, and its key stays on the server', async () => {
  const site = await outside((_, response) => response.end(JSON.stringify({ current: { temperature_2m: 68.4 } })));
  const server = await start(canvasOf([widget('sky', 'weather', { latitude: 44.5, longitude: -73.2 })]), {
    env: { LAUREL_WEATHER_URL: site.url, LAUREL_WEATHER_KEY: 'hush' },
  });
  await expect
    .poll(async () => JSON.stringify((await screenOf(server)).heard), { timeout: 10_000 })
    .toMatch(/^(?!.*hush).*"temperature":68\.4/);
  expect(site.requests[0].url).toMatch(/^\/v1\/forecast\?latitude=44\.5&longitude=-73\.2&.*fahrenheit.*apikey=hush/);
});

test('a database that fails at the first read does not stop a feed for good', async () => {
  const { titles } = await feedAt((_, response) => response.end(rssOf('A')));
  const get = vi.spyOn(KeyValueStore.prototype, 'get').mockRejectedValueOnce(new Error('Connection terminated'));
  onTestFinished(() => get.mockRestore());
  await titles().catch(() => {});
  expect(await titles(1_000)).toEqual(['A']);
});
