import { once } from 'node:events';
import { connect } from 'node:net';
import { solidSvg } from '../support/canvases';
import { look } from '../support/pixels';
import { button, dropFiles, expect, test, upload, violations } from './designing';
import { keptNames, protectionOf, tapOn } from './fixtures';

const spreadsheet = [
  'Autumn appeal,,,,',
  '',
  'Donor,Total Giving,Anonymous,Email,Story',
  'Ines Valcourt,"$12,000",,ines@example.org,Class of 1988',
  'Secretia Hidden,"$9,000",Y,,',
  'Hal Dacre,"$5,000",,,',
  'Corin Ames,tbd,,,',
  'Ida van Aal,$250,,,',
  'Tomas Reyl,$100,,,',
  'Zoë Müller,$60,,,',
  'Kenji Imamura,$40,,,',
  'Total,"$26,450",,,',
].join('\n');

test('a fundraiser drops a spreadsheet, confirms the levels, picks a design and publishes', {
  tag: '@journey',
}, async ({ page, design }) => {
  test.slow();
  const { server, editor } = await design();
  await page.getByRole('link', { name: 'Get started' }).click();
  const dropZone = page.getByRole('heading', { name: /Drop your donor spreadsheet/ });
  await dropFiles(page, dropZone, { 'donors.csv': '%PDF-1.7' });
  await expect(page.getByRole('alert')).toContainText('PDF');
  await dropFiles(page, dropZone, { 'donors.csv': spreadsheet });

  await expect(page.getByText('2 names, 1 anonymous')).toBeVisible();
  await button(page, 'Look at the rows').click();
  await button(page, 'Total Giving, row 7: tbd').click();
  await page.getByRole('textbox', { name: 'Total Giving, row 7' }).fill('7000');
  await page.keyboard.press('Enter');
  await page.getByText('Mended').waitFor();
  await page.getByRole('dialog').getByRole('button', { name: 'Close' }).click();
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await page.getByLabel('Level 1 from').fill('5000');
  await page.getByLabel('Level 1 name').fill('Founders');
  await page.getByLabel('Level 2 from').fill('50');
  await expect(page.getByRole('status').filter({ hasText: 'in no level' })).toContainText('Kenji Imamura');
  await page.getByLabel('Level 2 from').fill('');
  await expect(page.getByText('3 names, 1 anonymous')).toBeVisible();
  expect(await violations(page)).toEqual([]);
  await button(page, 'Confirm the levels').click();

  await expect(button(page, 'Publish')).toBeEnabled();
  await page.route('**/canvases/starter', (route) => route.abort(), { times: 1 });
  await button(page, 'University').click();
  await button(page, 'Try again').click();
  await button(page, 'Ivory').click();
  await expect(button(page, 'Publish')).toBeEnabled();
  await page.getByLabel("Your organisation's name").fill('Halden Trust');
  await upload(page, 'Add your logo', { 'logo.svg': solidSvg('#cc0000') });
  await page.getByText('Change logo').waitFor();
  await page.getByRole('combobox', { name: 'A touch on a name shows' }).click();
  await page.getByRole('option', { name: 'The column Story' }).click();
  await expect(button(page, 'Publish')).toBeEnabled();
  await page.reload();
  await expect(page.getByRole('region', { name: 'Preview' }).getByText('Halden Trust')).toBeAttached();
  expect(await violations(page)).toEqual([]);
  await button(page, 'Publish').click();
  await page.getByRole('heading', { name: 'Your wall is published' }).waitFor();

  // A second run offers the same levels, and makes no more.
  const levels = () => editor.must('POST', '/donors/levels', {});
  const levelsBefore = await levels();
  await page.goto(`${server.url}/editor/start?again`);
  await dropFiles(page, dropZone, { 'donors.csv': spreadsheet });
  await expect(page.getByLabel('Level 1 name')).toHaveValue('Founders');
  await button(page, 'Confirm the levels').click();
  await page.getByText('No touch').click();
  await expect(page.getByRole('region', { name: 'Preview' }).getByText('Hal Dacre')).toBeAttached();
  await expect(button(page, 'Find a name')).toHaveCount(0);
  expect(await levels()).toEqual(levelsBefore);

  await page.goto(`${server.url}/player`);
  await expect.poll(server.screens).toHaveLength(1);
  await server.trigger('level', 'Founders');
  await expect
    .poll(async () => (await server.state('wall')).names)
    .toEqual(['Corin Ames', 'Hal Dacre', 'Ines Valcourt', 'and one anonymous donor']);
  await expect.poll(async () => (await look(page)).count('#cc0000', 5)).toBeGreaterThan(1_000);
  await tapOn(page, 'Ines Valcourt');
  await expect(page.getByText('Class of 1988')).toBeAttached();
  await expect.poll(() => protectionOf(server)).toBe('ready');
  expect(await keptNames(page)).not.toMatch(/Secretia|ines@|12,?000/);
});

test('a designer builds a portrait kiosk from blank, and a visitor searches it', { tag: '@journey' }, async ({
  page,
  design,
}) => {
  const { server } = await design();
  await button(page, 'New canvas').click();
  await page.getByRole('button', { name: /^Portrait/ }).click();
  await button(page, 'Create').click();
  await button(page, 'Donor List').click();
  await button(page, 'Paste names').click();
  await page.getByRole('dialog').getByRole('textbox').fill('Name\nInes Valcourt\nCorin Ames');
  await button(page, 'Use these names').click();
  await page.getByText('2 names').waitFor();
  for (const pattern of ["A donor's pop-up", 'An A to Z bar', 'A search']) await button(page, pattern).click();
  await expect(page.getByText('No problems')).toBeVisible();
  await button(page, 'Publish').click();
  await button(page, 'Publish and show').click();
  await page
    .getByText(/is on the screens|Published/)
    .first()
    .waitFor();

  await page.goto(`${server.url}/player`);
  await tapOn(page, 'Find a name');
  await page.getByRole('dialog').waitFor();
  for (const key of ['V', 'A']) await tapOn(page, key, page.getByRole('dialog'));
  await expect.poll(() => server.state('search')).toMatchObject({ results: ['Ines Valcourt'] });
  await tapOn(page, 'Show all', page.getByRole('dialog'));
  await expect.poll(async () => (await server.state('donor-list')).names).toEqual(['Ines Valcourt']);
  await tapOn(page, 'Show everyone');
  await expect.poll(async () => (await server.state('donor-list')).names).toHaveLength(2);
  await tapOn(page, 'Corin Ames');
  await expect.poll(() => server.state('donor-name')).toMatchObject({ text: 'Corin Ames' });
});

test('an integrator sends a raw TCP line to the sample lobby, and hears a tap come back', { tag: '@journey' }, async ({
  page,
  play,
}) => {
  const server = await play(undefined, { args: ['--tcp-port', '0'] });
  const line = connect(Number(/TCP\D+(?:[\d.]+:)?(\d+)/.exec(server.output())[1]), '127.0.0.1');
  let heard = '';
  line.on('data', (text) => {
    heard += text;
  });
  await once(line, 'connect');
  line.write('@subscribe wall onDonorClick\r\nlevel Oak Society\r\n');
  await expect.poll(() => server.state('wall')).toMatchObject({ list: 'Oak Society' });
  const [name] = (await server.state('wall')).names;
  await tapOn(page, name);
  await expect.poll(() => heard).toMatch(new RegExp(`OK 1\r\nEVENT wall onDonorClick \\S+ .*"fullname":"${name}"`));
  line.destroy();
});
