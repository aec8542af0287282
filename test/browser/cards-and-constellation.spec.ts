import sharp from 'sharp';
import { box, canvasOf, on, solidSvg, triggered, widget } from '../support/canvases';
import { look } from '../support/pixels';
import { choose, expect, pointOn, test } from './designing';
import { protectionOf, tapOn } from './fixtures';

const SKIN = '#c89170';

function wallOf(props) {
  const lists = [{ source: { file: 'a.csv' }, columns: 1 }];
  const place = { ...box(0, 0, 800, 560), interactions: triggered('shuffleToNextList', 'highlight', 'setWord') };
  const card = { ...box(0, 560, 800, 40), interactions: [on('wall.onDonorClick', 'apply_exposed_variables')] };
  return canvasOf([
    widget('wall', 'donor-list', { lists, pageSeconds: 0, entrance: 'none', ...props }, place),
    widget('card', 'text', { text: '${fullname}' }, card),
  ]);
}

test("a card is cropped on its subject, never has the last donor's photo, and plays offline", {
  tag: '@journey',
}, async ({ page, play }) => {
  const scene = `<svg xmlns="http://www.w3.org/2000/svg" width="900" height="300"><rect width="900" height="300" fill="#345"/><circle cx="780" cy="130" r="70" fill="${SKIN}"/></svg>`;
  const files = {
    'a.csv': 'Name,Photo\nInes Valcourt,wide.png\nCorin Ames,red.svg\nHal Osk,broken.png\nZoe Quill,',
    'wide.png': await sharp(Buffer.from(scene)).png().toBuffer(),
    'red.svg': solidSvg('#ff0000'),
    'broken.png': 'not a picture',
  };
  const server = await play(wallOf({ layout: 'cards', photo: '${photo}' }), { files });
  const count = async (color) => (await look(page)).count(color, 12);
  async function turnTo(name) {
    await server.trigger('shuffleToNextList');
    await expect(page.locator('[data-list]')).toHaveText([name]);
  }
  await expect.poll(() => count(SKIN)).toBeGreaterThan(22_000);
  await turnTo('Corin Ames');
  await expect.poll(() => count('#ff0000')).toBeGreaterThan(50_000);
  for (const name of ['Hal Osk', 'Zoe Quill']) {
    await turnTo(name);
    const seen = await look(page);
    expect([seen.count('#ff0000', 12), seen.count(SKIN, 12)]).toEqual([0, 0]);
    await expect.poll(() => count('#d4b46a')).toBeGreaterThan(300);
  }

  await expect.poll(() => protectionOf(server), { timeout: 30_000 }).toBe('ready');
  await server.stop();
  await page.reload();
  await expect.poll(() => count(SKIN)).toBeGreaterThan(22_000);
});

test('a constellation names those near a touch, announces a newcomer, and plays offline', { tag: '@journey' }, async ({
  page,
  play,
}) => {
  const donors = `Name\n${Array.from({ length: 300 }, (_, index) => `Corin Ames ${index + 1}`).join('\n')}`;
  const files = { 'a.csv': donors, 'shape.svg': solidSvg('#000000') };
  const props = { layout: 'constellation', shape: 'silhouette', silhouette: 'shape.svg', fontSize: 16, namesAtOnce: 4 };
  const server = await play(wallOf(props), { files });
  const names = page.locator('[data-list]');
  const firstTurn = [1, 2, 3, 4].map((number) => `Corin Ames ${number}`);
  await expect(names).toHaveText(firstTurn);
  // A picture of one colour has no subject, so the heart stands in.
  await expect.poll(server.output).toContain('has no subject');

  const { width, height } = page.viewportSize();
  await page.mouse.click(width * 0.5, height * 0.8);
  await expect(names).not.toHaveText(firstTurn);
  const near = await names.first().textContent();
  expect((await names.first().boundingBox()).y).toBeGreaterThan(height * 0.6);
  await tapOn(page, near);
  await expect.poll(() => server.state('card')).toMatchObject({ text: near });

  server.write({ 'a.csv': `${donors}\nNadia Newcomer` });
  await expect(page.getByRole('button', { name: 'Nadia Newcomer' })).toBeAttached({ timeout: 15_000 });
  await server.trigger('highlight', 'Corin Ames 250');
  await expect(page.getByRole('button', { name: 'Corin Ames 250' })).toBeAttached();

  await expect.poll(() => protectionOf(server), { timeout: 30_000 }).toBe('ready');
  await server.stop();
  await page.reload();
  await expect(names.first()).toHaveText('Corin Ames 1');
});

test('a constellation says on a plate that it found no name', { tag: '@journey' }, async ({ page, play }) => {
  const props = { layout: 'constellation', shape: 'tree', groundColor: '#0000ff', fontSize: 24 };
  const server = await play(wallOf(props), { files: { 'a.csv': 'Name\nCorin Ames' } });
  await expect(page.locator('[data-list]')).toHaveText(['Corin Ames']);
  const plate = async () => (await look(page)).count('#0000ff', 2);
  expect(await plate()).toBeLessThan(15_000);
  await server.trigger('setWord', 'Zzyzx');
  await expect(page.getByText('We could not find that name')).toBeAttached();
  await expect(page.locator('[data-list]')).toHaveCount(0);
  await expect.poll(plate).toBeGreaterThan(15_000);
});

test('a list that is made a constellation in the editor is drawn as one', { tag: '@journey' }, async ({
  page,
  design,
}) => {
  await design(wallOf({ accentColor: '#ff00ff' }), { 'a.csv': 'Name\nInes Valcourt' });
  await page.locator('.design-stage [data-list]').waitFor({ state: 'attached' });
  await page.mouse.click(...(await pointOn(page, 400, 300)));
  await choose(page, 'Layout', 'Constellation');
  await expect.poll(async () => (await look(page)).count('#ff00ff', 70)).toBeGreaterThan(50);
});
