import { renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { hasReleased, releasedCommand } from '../bench/released';
import { button } from '../browser/designing';
import { expect, keptNames, tapOn, test } from '../browser/fixtures';
import { GIFTS, PASSWORD, PICTURE, wallOf } from '../released/scenario/inputs';
import { laurel } from '../support/command';
import { editorOf } from '../support/editor-api';
import { scratchFolder } from '../support/folders';
import { colorAt, look } from '../support/pixels';

const COPY = 'before-upgrade-009-donor-tables.db';
const SLOWLY = { timeout: 90_000 };

/** A browser of its own. `loads` counts its pages, and `errors` has what they left uncaught. */
async function open(browser, address, viewport = { width: 400, height: 300 }) {
  const page = await (await browser.newContext({ viewport })).newPage();
  const watched = Object.assign(page, { loads: 0, errors: [] });
  page.on('load', () => watched.loads++).on('pageerror', (error) => watched.errors.push(error.stack));
  await page.goto(address);
  return watched;
}

/** The names as a screen reader gets them, and that they and the crest are drawn. */
async function expectWall(page, names) {
  await expect
    .poll(() => page.getByRole('button', { name: /^\S+ (Valcourt|Ames|Dacre|Quill|Veil)$/ }).allTextContents())
    .toEqual(names);
  await expect.poll(() => colorAt(page, 50, 250)).toBe('#336699');
  await expect
    .poll(async () => (await look(page, { x: 0, y: 0, width: 400, height: 200 })).count('#ffffff', 120))
    .toBeGreaterThan(30);
}

/** Fills a server of version 0.1.0 through its own routes. */
async function furnish({ must, upload, publish }) {
  const { path } = await must('POST', '/access/first-link');
  await must('POST', '/access/redeem', { token: path.split('#')[1], name: 'staff', password: PASSWORD });
  await must(
    'POST',
    '/donors/commit',
    await must('POST', '/donors/stage?name=gifts.csv&source=Annual', Buffer.from(String(GIFTS).replace(/\n5,.*/s, ''))),
  );
  await must('POST', '/donors/saveRule', { name: 'Everyone', levels: [{ name: 'Everyone' }] });
  const files = {};
  for (const [name, bytes] of Object.entries({ 'crest.svg': PICTURE, 'names.csv': 'Name\nMara Quill\nדנה לוי' }))
    files[name] = (await upload(name, bytes)).body.file;
  const canvases = {};
  for (const [name, source] of Object.entries({ gallery: { file: 'names.csv' }, foyer: { list: 'everyone' } })) {
    const { id } = await must('POST', '/canvases', { name });
    const canvas = { ...wallOf(name, [source]), idleSeconds: 5 };
    await must('PUT', `/canvases/${id}`, { content: { canvas, files }, base: 1, writer: 'first' });
    await publish(id);
    canvases[name] = id;
  }
  return { canvases, key: (await must('POST', '/people/keys', { name: 'Desk' })).key };
}

test.skip(!hasReleased(), 'Version 0.1.0 is built from the git history, which this copy lacks.');

test('version 0.1.0 is upgraded while its screens play and its editor is open, and is gone back to', async ({
  browser,
  start,
}) => {
  const old = await start(undefined, { command: releasedCommand(), data: scratchFolder() });
  const { url } = old;
  const editor = editorOf(old);
  const { canvases, key } = await furnish(editor);
  const cardOf = async (name) => (await editor.must('GET', '/screens')).screens.find((one) => one.name === name);
  // Only a later player says what its engine is.
  const isUpToDate = (name) =>
    expect
      .poll(() => cardOf(name), SLOWLY)
      .toMatchObject({ paired: true, online: true, health: { offline: 'ready', engine: expect.anything() } });

  const screens = {};
  for (const [name, plays] of Object.entries({ ...canvases, annex: '' })) {
    screens[name] = await open(browser, `${url}/player?screen=${name}`);
    await expect.poll(() => cardOf(name)).toBeDefined();
    await editor.must('POST', '/screens', { id: name, name, plays });
    await expect
      .poll(() => cardOf(name), SLOWLY)
      .toMatchObject({ paired: true, health: { offline: 'ready', canvas: plays ? name : 'foyer' } });
  }
  const { foyer, gallery, annex } = screens;
  await expectWall(foyer, ['Inès Valcourt', 'Corin Ames', 'Hal Dacre']);
  await annex.goto('about:blank');
  const tab = await open(browser, `${url}/editor/canvases/${canvases.gallery}`, { width: 1366, height: 768 });
  await tab.getByLabel('Name').fill('staff');
  await tab.getByLabel('Password').fill(PASSWORD);
  await button(tab, 'Log in').click();
  await tab.locator('.design-stage canvas').waitFor();

  // A visitor stays at the foyer's screen, so its old player has to work with the new server.
  await foyer.mouse.move(398, 298);
  const touching = setInterval(() => foyer.mouse.click(398, 298).catch(() => {}), 1_000);
  const early = await laurel(['serve', '--port', '0', '--data', old.data]);
  expect(early).toMatchObject({ code: 1, stderr: expect.stringContaining('Stop it first') });
  await old.stop();
  const server = await start(undefined, { data: old.data, port: old.port });
  expect((await editor.must('GET', '/server')).earlierCopies).toEqual([COPY]);
  await isUpToDate('gallery');
  await expectWall(gallery, ['Mara Quill']);
  await expect.poll(() => cardOf('foyer')).toMatchObject({ online: true });
  await expectWall(foyer, ['Inès Valcourt', 'Corin Ames', 'Hal Dacre']);
  const [corin] = (await editor.must('POST', '/donors/browse', { query: 'ames' })).rows;
  await editor.must('POST', '/donors/mark', { key: corin.key, mark: { anonymous: true } });
  await expectWall(foyer, ['Inès Valcourt', 'Hal Dacre']);
  const headers = { authorization: `Bearer ${key}`, 'x-forwarded-for': '192.0.2.1' };
  await fetch(`${url}/api/device/trigger/greet?value=Hello`, { headers });
  await expect(foyer.getByText('Hello')).toBeAttached();
  expect(foyer.loads).toBe(1);
  clearInterval(touching);
  await isUpToDate('foyer');
  await tapOn(foyer, 'Hal Dacre');
  await expect(foyer.getByText('Hello Hal Dacre')).toBeAttached();

  // The editor's tab is still logged in, saves, and can show each section.
  const stage = await tab.locator('.page-edge').boundingBox();
  await tab.mouse.click(stage.x + stage.width / 8, stage.y + stage.height * 0.85);
  await tab.keyboard.press('ArrowRight');
  const crestOf = ({ content }) => content.canvas.pages[0].widgets.find(({ id }) => id === 'crest');
  await expect.poll(async () => crestOf(await editor.draft(canvases.gallery)).x).toBe(1);
  for (const [section, text] of Object.entries({
    donors: 'Hal Dacre',
    screens: 'annex',
    people: 'staff',
    '': 'gallery',
  })) {
    await tab.evaluate((path) => history.pushState(null, '', path), `/editor/${section}`);
    await expect(tab.getByRole('main').getByText(text).first()).toBeVisible();
  }

  // The annex's screen was off, and wakes to a canvas with widgets that its player has never heard of.
  const { id } = await editor.must('POST', '/canvases', { name: 'Later', template: 'tour' });
  await editor.publish(id);
  await annex.goto(`${url}/player?screen=annex`);
  await isUpToDate('annex');
  await expect.poll(async () => (await cardOf('annex')).health).toMatchObject({ canvas: 'Later', errors: [] });

  await server.stop();
  expect(await keptNames(foyer)).not.toContain('Corin Ames');
  for (const page of [foyer, gallery]) await page.reload();
  await expectWall(foyer, ['Inès Valcourt', 'Hal Dacre']);
  await expectWall(gallery, ['Mara Quill']);
  expect([foyer.loads, gallery.loads, tab.loads]).toEqual([3, 3, 1]);
  expect([foyer, gallery, tab].flatMap(({ errors }) => errors)).toEqual([]);

  // The manual's way back. Without the note of its last reload, a screen does not wait a minute for the next.
  await gallery.evaluate(() => sessionStorage.clear());
  for (const ending of ['-wal', '-shm']) rmSync(join(old.data, `laurel.db${ending}`), { force: true });
  renameSync(join(old.data, COPY), join(old.data, 'laurel.db'));
  await old.resume();
  await expect.poll(() => gallery.loads, SLOWLY).toBe(4);
  await expectWall(gallery, ['Mara Quill']);
});
