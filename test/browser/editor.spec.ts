import { box, canvasOf, on, solidSvg, widget } from '../support/canvases';
import { colorAt, look } from '../support/pixels';
import { button, choose, drag, dropFiles, expect, pointOn, test, violations } from './designing';
import { tapOn } from './fixtures';

const block = (id, frame, more = {}) => widget(id, 'text', { background: '#ff0000' }, { ...frame, ...more });
const blocks = canvasOf([
  block('a', box(40, 40, 100, 60)),
  block('b', box(300, 200, 100, 60)),
  block('c', box(650, 470, 100, 60)),
]);
const middleOf = async (locator) => {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
};

test('from a blank canvas to the screens, by mouse and keyboard', { tag: '@journey' }, async ({
  page,
  context,
  design,
}) => {
  test.slow();
  const { server, editor } = await design();
  const player = await context.newPage();
  await player.goto(`${server.url}/player`);
  await page.bringToFront();
  await button(page, 'New canvas').click();
  await page.getByRole('textbox', { name: 'Name' }).fill('Atrium');
  await page.keyboard.press('Enter');

  await button(page, 'Donor List').click();
  await button(page, 'Paste names').click();
  await page.getByRole('dialog').getByRole('textbox').fill('Name\tStory\nInes Valcourt\tLoves ferns\nCorin Ames\t');
  await button(page, 'Use these names').click();
  await expect(page.getByText('2 names')).toBeVisible();
  await button(page, "A donor's pop-up").click();

  await button(page, 'Text').dragTo(page.locator('#workspace'), { targetPosition: { x: 400, y: 180 } });
  await page.getByRole('tab', { name: 'Interactions' }).click();
  await choose(page, 'External widget', 'Local API');
  await page.getByRole('combobox', { name: 'Trigger name' }).fill('greet');
  await choose(page, "This widget's input", 'apply_exposed_variables');
  await button(page, 'Add').click();
  await expect(page.getByRole('status').filter({ hasText: 'Saved' })).toBeVisible();
  await page.locator('#workspace').dblclick({ position: { x: 400, y: 180 } });
  await page.keyboard.type('Hi ${lo');
  await page.getByRole('option', { name: 'local_api' }).waitFor();
  await page.keyboard.press('Enter');
  await expect(page.getByRole('textbox', { name: 'Text on the canvas' })).toHaveValue('Hi ${local_api}');
  await page.keyboard.press('Escape');
  await expect(page.getByText('No problems')).toBeVisible();

  await button(page, 'Play').click();
  await page.getByRole('textbox', { name: 'Value' }).fill('all');
  await button(page, 'Send').click();
  await expect(page.getByRole('main').getByText('Hi all')).toBeAttached();
  await expect(page.getByText('/api/device/trigger/greet?value=all')).toBeVisible();
  await tapOn(page, 'Ines Valcourt');
  await expect(page.getByRole('dialog').getByText('Loves ferns')).toBeAttached();
  await expect(page.getByRole('list', { name: 'Trace' })).toContainText('onDonorClick');
  expect((await server.screens())[0].canvas).toBe('Lobby');

  await player.evaluate(() => Object.assign(window, { sameLoad: true }));
  await button(page, 'Publish').click();
  await button(page, 'Publish and show').click();
  await expect.poll(async () => (await server.screens())[0].canvas).toBe('Atrium');
  await server.trigger('greet', 'World');
  await player.bringToFront();
  await expect(player.getByText('Hi World')).toBeAttached();
  await tapOn(player, 'Ines Valcourt');
  await expect(player.getByText('Loves ferns')).toBeAttached();
  await expect.poll(async () => (await look(player)).count('#1b3040', 2)).toBeGreaterThan(100_000);
  expect(await player.evaluate(() => window.sameLoad)).toBe(true);

  await page.bringToFront();
  const idInView = () => page.url().split('/').at(-1);
  const original = idInView();
  await button(page, 'More').click();
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('menuitem', { name: 'Export as a zip' }).click(),
  ]);
  await page.getByRole('link', { name: 'All canvases' }).click();
  await expect(page.getByRole('article', { name: 'Atrium' }).locator('img')).toBeVisible();
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, 'Import a zip').click()]);
  await chooser.setFiles(await download.path());
  await page.waitForURL(/canvases/);
  expect(idInView()).not.toBe(original);
  expect((await editor.draft(idInView())).content.canvas).toEqual((await editor.draft(original)).content.canvas);
});

test('a widget moves with snapping, resizes and turns, and each is one step to undo', { tag: '@journey' }, async ({
  page,
  design,
}) => {
  const { saved } = await design(blocks);
  await drag(page, await pointOn(page, 90, 70), await pointOn(page, 347, 130));
  await expect.poll(saved).toMatchObject({ a: { x: 300, y: 100 } });
  await expect.poll(async () => colorAt(page, ...(await pointOn(page, 330, 120)).map(Math.round))).toBe('#ff0000');

  await drag(page, await middleOf(page.locator('[data-handle="1 0.5"]')), await pointOn(page, 648, 130));
  await expect.poll(saved).toMatchObject({ a: { x: 300, width: 350, height: 60 } });
  await drag(page, await middleOf(page.locator('.knob')), await pointOn(page, 700, 132));
  await page.keyboard.press('Shift+ArrowDown');
  await expect.poll(saved).toMatchObject({ a: { y: 110, rotation: 90 } });

  for (let steps = 0; steps < 4; steps++) await page.keyboard.press('Control+z');
  await expect.poll(saved).toMatchObject({ a: { ...box(40, 40, 100, 60), rotation: 0 } });
  await page.keyboard.press('Control+Shift+z');
  await expect.poll(saved).toMatchObject({ a: { x: 300, width: 100 } });
});

test('several are selected, aligned, spaced, copied, renamed and locked', { tag: '@journey' }, async ({
  page,
  context,
  design,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const { saved } = await design(blocks);
  await drag(page, await pointOn(page, 10, 10), await pointOn(page, 790, 590));
  await button(page, 'Align top').click();
  await button(page, 'Space evenly across').click();
  await expect.poll(saved).toMatchObject({ b: { x: 345, y: 40 }, c: { x: 650, y: 40 } });

  await button(page, 'b').click();
  for (const keys of ['Control+c', 'Control+v']) await page.keyboard.press(keys);
  await button(page, 'b-2').dblclick();
  await page.keyboard.type('Plaque\n');
  await button(page, 'Lock a').click();
  await drag(page, await pointOn(page, 60, 60), await pointOn(page, 60, 300));
  await button(page, 'c').click();
  await page.keyboard.press('Delete');
  await expect.poll(async () => Object.keys(await saved())).toEqual(['a', 'b', 'b-2']);
  expect(await saved()).toMatchObject({ a: { y: 40, locked: true }, 'b-2': { name: 'Plaque', x: 369 } });
});

test('dropped files become widgets, a wrong one is refused by name, and widgets follow the theme', {
  tag: '@journey',
}, async ({ page, design }) => {
  const { saved } = await design(canvasOf([widget('a', 'text', { background: '@accent' }, box(0, 0, 60, 60))]));
  const [clientX, clientY] = await pointOn(page, 400, 300);
  const files = { 'gold.csv': 'Name\nInes Valcourt\nᏣᎳᎩ Ames', 'fake.png': 'words', 'blue.svg': solidSvg('#0000ff') };
  await dropFiles(page, page.locator('#workspace'), files, { clientX, clientY });
  await expect(page.getByRole('alert')).toContainText('"fake.png" cannot be used');
  await expect.poll(saved).toMatchObject({
    image: { props: { src: 'blue.svg' } },
    'donor-list': { props: { lists: [{ source: { file: 'gold.csv' } }] } },
  });
  await expect.poll(() => colorAt(page, Math.round(clientX), Math.round(clientY))).toBe('#0000ff');

  await page.keyboard.press('Escape');
  await page.getByRole('textbox', { name: 'Accent' }).fill('gren');
  await expect(page.getByText('is not a colour')).toBeVisible();
  await page.getByRole('textbox', { name: 'Accent' }).fill('#00ff00');
  await expect.poll(async () => colorAt(page, ...(await pointOn(page, 10, 10)).map(Math.round))).toBe('#00ff00');
  await button(page, '1 problem').click();
  await expect(page.getByRole('menuitem')).toContainText('No bundled font has “Ꮳ”');
});

test('a canvas that is only published takes no screen over, nor does its next edit', { tag: '@journey' }, async ({
  page,
  design,
}) => {
  await design(blocks);
  const overview = async () => (await page.request.get(new URL('/api/editor/canvases', page.url()).href)).json();
  const id = page.url().split('/').at(-1);
  const { playing } = await overview();
  for (const place of [
    [90, 70],
    [350, 230],
  ]) {
    await page.mouse.click(...(await pointOn(page, ...place)));
    await page.keyboard.press('ArrowRight');
    await button(page, 'Publish').click();
    const published = page.waitForResponse(/\/publish$/);
    await button(page, 'Publish only').click();
    await published;
    await expect(page.getByText('No screen shows it yet').last()).toBeVisible();
    expect(await overview()).toMatchObject({
      playing,
      canvases: expect.arrayContaining([expect.objectContaining({ id, status: 'published' })]),
    });
  }
});

test('a problem leads to its widget, and stops a publish until it is mended', { tag: '@journey' }, async ({
  page,
  design,
}) => {
  await design(canvasOf([], { away: [block('lost', {}, { interactions: [on('gone.onClick', 'scrollUp')] })] }));
  await button(page, 'Publish').click();
  await button(page, 'Publish and show').click();
  await expect(page.getByRole('alert')).toContainText('there is no widget "gone"');
  await button(page, '1 problem').click();
  await page.getByRole('menuitem').click();
  await page.locator('.interaction').hover();
  await button(page, 'Remove').click();
  await expect(page.getByText('No problems')).toBeVisible();
});

test('a killed server and a closed tab lose no edit', { tag: '@journey' }, async ({ page, context, design }) => {
  const { server, saved } = await design(blocks);
  const address = page.url();
  await server.stop('SIGKILL');
  await button(page, 'a').click();
  await page.keyboard.press('ArrowRight');
  await expect(page.getByText('Not saved yet')).toBeVisible();
  await server.resume();
  await expect.poll(saved).toMatchObject({ a: { x: 41 } });

  await server.stop('SIGKILL');
  await page.keyboard.press('ArrowRight');
  await page.close();
  await server.resume();
  await (await context.newPage()).goto(address);
  await expect.poll(saved).toMatchObject({ a: { x: 42 } });
});

test("two people are told of each other, and neither's work is lost", { tag: '@journey' }, async ({
  page,
  browser,
  design,
}) => {
  const { saved } = await design(blocks);
  const other = await (await browser.newContext()).newPage();
  await other.goto(page.url());
  await expect(other.getByText('Also open in another window')).toBeVisible();
  await button(page, 'a').click();
  await page.keyboard.press('Delete');
  await expect(button(other, 'a')).toHaveCount(0);

  await other.route('**/canvases/*', (route) => route.abort());
  for (const [who, id] of [
    [other, 'b'],
    [page, 'c'],
  ]) {
    await button(who, id).click();
    await who.keyboard.press('Delete');
  }
  const ids = async () => Object.keys(await saved());
  await expect.poll(ids).toEqual(['b']);
  await other.unrouteAll();
  await button(other, 'Keep mine').click();
  await expect.poll(ids).toEqual(['c']);
  await button(other, 'More').click();
  await other.getByRole('menuitem', { name: 'History' }).click();
  await button(other, 'Restore version 2').click();
  await expect.poll(ids).toEqual(['b']);
  await other.context().close();
});

test('a publish shows no blank frame, even while its picture is slow', { tag: '@journey' }, async ({
  page,
  design,
}) => {
  const withPicture = (src) => canvasOf([widget(src, 'image', { src }, box(0, 0, 800, 600))]);
  const { server, editor, id } = await design(withPicture('a.svg'), { 'a.svg': solidSvg('#ff0000') });
  await editor.publish(id);
  await page.goto(`${server.url}/player`);
  await expect.poll(() => colorAt(page, 680, 380)).toBe('#ff0000');
  await page.route('**/media?*', (route) => setTimeout(() => route.continue(), 200));
  await page.evaluate(() => {
    window.seen = new Set();
    (function watch() {
      seen.add(document.querySelector('canvas').getContext('2d').getImageData(500, 380, 1, 1).data.join());
      requestAnimationFrame(watch);
    })();
  });
  await editor.publish(await editor.store(withPicture('b.svg'), { 'b.svg': solidSvg('#0000ff') }));
  await expect.poll(() => page.evaluate(() => [...seen])).toEqual(['255,0,0,255', '0,0,255,255']);
});

test('the first account is made from the printed link, and then locks the editor alone', { tag: '@journey' }, async ({
  page,
  design,
}) => {
  const { server } = await design();
  await page.goto(/http\S+welcome#\S+/.exec(server.output())[0]);
  await page.getByLabel('Name').fill('Ines');
  await page.getByLabel('Password').fill('ferns under glass');
  expect(await violations(page)).toEqual([]);
  await page.keyboard.press('Enter');
  await button(page, 'Ines').click();
  await page.getByRole('menuitem', { name: 'Log out' }).click();
  await page.getByLabel('Name').fill('ines');
  await page.getByLabel('Password').fill('ferns under glass');
  expect(await server.trigger('next')).toEqual({ delivered: 0 });
  await page.keyboard.press('Enter');
  await expect(page.getByRole('heading', { name: 'Canvases' })).toBeVisible();
});

test('axe finds nothing in the editor', { tag: '@journey' }, async ({ page, design }) => {
  test.slow();
  await design();
  const tab = (name) => page.getByRole('tab', { name }).click();
  const steps = {
    home: () => page.getByRole('article').first().waitFor(),
    'a new canvas': () => button(page, 'New canvas').click(),
    'the canvas': async () => {
      await page.getByRole('button', { name: /^Kiosk/ }).click();
      await button(page, 'Create').click();
      await page.getByText('No problems').waitFor();
    },
    'a list': async () => {
      await button(page, 'wall').click();
      await page.getByRole('complementary', { name: 'Settings' }).getByRole('button', { name: 'Shore Crew' }).click();
      await tab('Media');
    },
    wiring: async () => {
      await tab('Add');
      await tab('Interactions');
    },
    'the menu': () => button(page, 'More').click(),
    history: () => page.getByRole('menuitem', { name: 'History' }).click(),
    playing: async () => {
      await page.keyboard.press('Escape');
      await button(page, 'Play').click();
      await button(page, 'Send').click();
    },
  };
  for (const [name, step] of Object.entries(steps)) {
    await step();
    expect.soft(await violations(page), name).toEqual([]);
  }
});

test('a list that is pasted into another canvas brings its own names, though a file there is called the same', {
  tag: '@journey',
}, async ({ page, context, design }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const listOf = (id, y) =>
    canvasOf([widget(id, 'donor-list', { lists: [{ source: { file: 'a.csv' } }] }, box(0, y, 800, 300))]);
  const { server, editor } = await design(listOf('gold', 0), { 'a.csv': 'Name\nInes Valcourt' });
  const other = await editor.store(listOf('silver', 300), { 'a.csv': 'Name\nCorin Ames' });
  await button(page, 'gold').click();
  await page.keyboard.press('Control+c');
  await page.goto(`${server.url}/editor/canvases/${other}`);
  await page.locator('.design-stage canvas').waitFor();
  await page.keyboard.press('Control+v');
  await expect(page.locator('[data-widget=gold]')).toHaveText('Ines Valcourt');
  await expect(page.locator('[data-widget=silver]')).toHaveText('Corin Ames');
});
