import { box, canvasOf, on, triggered, widget } from '../support/canvases';
import { expect, protectionOf, tapOn, test } from './fixtures';

const rows = (count, stem) => Array.from({ length: count }, (_, index) => `${stem} ${index + 1},,,`).join('\n');
const header = 'Name,Class Year,Memorial,Remark';
const files = {
  'gold.csv': `${header}\nInes Valcourt,1985,yes,Keep this in the office\n${rows(3, 'Corin Ames')}`,
  'silver.csv': `${header}\n${rows(200, 'Hal Osk')}\nZoe Quill,1985,no,`,
};
const lists = ['Gold', 'Silver'].map((name) => ({ name, source: { file: `${name.toLowerCase()}.csv` } }));
const marks = [{ symbol: '†', field: 'memorial', legend: 'In memoriam' }];
const wallOf = (props, settings) => {
  const interactions = [...triggered('setFilter'), on('year', 'setFilter', { extra: 'class_year=${local_api}' })];
  const card = { ...box(0, 560, 800, 40), interactions: [on('wall.onDonorClick', 'apply_exposed_variables')] };
  const widgets = [
    widget('wall', 'donor-list', { lists, pageSeconds: 0, ...props }, { ...box(0, 0, 800, 560), interactions }),
    widget('card', 'text', { text: '${fullname}' }, card),
  ];
  return canvasOf(widgets, {}, settings);
};
const keptPaths = (page) =>
  page.evaluate(async () => (await (await caches.open('laurel')).keys()).map(({ url }) => new URL(url).pathname));

test('levels have headings and a legend, take taps and filters, stand still, and play offline', async ({
  page,
  play,
}) => {
  await page.addInitScript(() => {
    const request = window.requestAnimationFrame;
    window.frameCount = 0;
    window.requestAnimationFrame = (draw) => request((time) => draw(time, window.frameCount++));
  });
  const server = await play(wallOf({ layout: 'levels', entrance: 'rise', marks }), { files });
  await expect(page.getByRole('heading', { level: 2 })).toHaveText(['Gold', 'Silver']);
  await expect(page.getByText('In memoriam')).toBeAttached();
  await tapOn(page, 'Ines Valcourt, In memoriam');
  await expect.poll(() => server.state('card')).toMatchObject({ text: 'Ines Valcourt' });

  // The canvas names no remark, so the screen has none to filter by.
  await server.trigger('year', '1985');
  await server.trigger('setFilter', 'remark=Keep this in the office');
  await expect(page.locator('[data-list]')).toHaveText(['Ines Valcourt', 'Zoe Quill']);
  const framesInAMoment = () =>
    page.evaluate(() => {
      window.frameCount = 0;
      return new Promise((done) => setTimeout(() => done(window.frameCount), 400));
    });
  await expect.poll(framesInAMoment).toBe(0);

  await expect.poll(() => protectionOf(server), { timeout: 30_000 }).toBe('ready');
  const { lazyCode } = await (await fetch(`${server.url}/player-files.json`)).json();
  const own = lazyCode['donor-list/layouts/levels'];
  const kept = (await keptPaths(page)).filter((path) => Object.values(lazyCode).flat().includes(path));
  expect(kept.sort()).toEqual(own.sort());
  await server.stop();
  await page.reload();
  await expect(page.getByRole('heading', { level: 2 })).toHaveText(['Gold', 'Silver']);
});

test('from the right, the first column is the rightmost and a swipe to the right goes on', async ({ page, play }) => {
  const fetched = [];
  page.on('request', (request) => fetched.push(new URL(request.url()).pathname));
  const server = await play(wallOf({ columns: 2, rows: 2 }, { locale: 'he' }), { files });
  const leftOf = async (name) => (await page.getByRole('button', { name }).boundingBox()).x;
  expect([await leftOf('Ines Valcourt'), await leftOf('Corin Ames 3')]).toEqual([420, 0]);
  await page.mouse.move(200, 200);
  await page.mouse.down();
  await page.mouse.move(500, 200, { steps: 2 });
  await page.mouse.up();
  await expect.poll(() => server.state('wall')).toMatchObject({ list: 'Silver', page: 0 });

  const { lazyCode } = await (await fetch(`${server.url}/player-files.json`)).json();
  expect(fetched.filter((path) => Object.values(lazyCode).flat().includes(path))).toEqual([]);
});

test("a screen whose layout's code did not arrive starts again by itself", async ({ page, start }) => {
  const server = await start(wallOf({ layout: 'levels' }), { files });
  await page.route(/assets\/arrange-/, (route) => route.abort(), { times: 1 });
  await page.goto(`${server.url}/player`);
  await expect(page.getByRole('heading', { level: 2 })).toHaveText(['Gold', 'Silver']);
});
