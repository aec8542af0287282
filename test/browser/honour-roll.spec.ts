import { button, dropFiles, expect, test, violations } from './designing';
import { keptNames, protectionOf } from './fixtures';

const rollOf = (founders, friends) =>
  [
    'Halden Trust honour roll,,',
    'Donor,Total Giving,Notes',
    '"FOUNDERS CIRCLE ($1,000+)",,',
    ...founders,
    ',,',
    'Friends,,',
    ...friends,
    'Friends total,700,',
    ',,',
    '* Board member,,',
  ].join('\n');
const veiled = 'Orla Veiled,5000,Rang in May - would rather we did not list her';
const november = rollOf(
  ['Ines Valcourt,12000,Came to the gala', veiled],
  ['Hal Dacre*,600,', 'Corin Ames,60,', 'Ida van Aal,40,no name badge needed'],
);
const december = rollOf(
  ['Ines Valcourt,12000,Came to the gala', veiled, 'Corin Ames,1060,'],
  ['Hal Dacre*,650,', 'Tomas Reyl,50,', 'Ivo Quiet,20,keep anonymous'],
);

test("a hand-kept honour roll reaches a player without its private name, and so does next month's", {
  tag: '@journey',
}, async ({ page, design }) => {
  const { server, editor } = await design();
  await page.getByRole('link', { name: 'Get started' }).click();
  await dropFiles(page, page.getByRole('heading', { name: /Drop your donor spreadsheet/ }), {
    'November.csv': november,
  });

  const questions = page.getByRole('region', { name: 'Questions' });
  await expect(questions.getByRole('article')).toContainText(['Orla Veiled']);
  await expect(page.getByLabel('Level 1 name')).toHaveValue('Founders Circle');
  await expect(page.getByLabel('Level 2 name')).toHaveValue('Friends');
  const account = page.getByRole('region', { name: 'What is left off' });
  await expect(account).toContainText('1 name is held back');
  await expect(account).toContainText('Came to the gala');
  await expect(account).toContainText('Friends total');
  expect(await violations(page)).toEqual([]);
  await button(page, 'Yes, keep off the wall').click();
  await expect(account).toContainText('1 donor is anonymous');
  await button(page, 'Confirm the levels').click();
  await button(page, 'Publish').click();
  await page.getByRole('heading', { name: 'Your wall is published' }).waitFor();

  const player = await page.context().newPage();
  await player.goto(`${server.url}/player`);
  await expect.poll(server.screens).toHaveLength(1);
  // The first design has every level on one page.
  const expectLevels = (...levels) =>
    expect.poll(async () => (await server.state('wall')).names).toEqual(levels.flat());
  await expectLevels(['Ines Valcourt', 'and one anonymous donor'], ['Corin Ames', 'Hal Dacre*', 'Ida van Aal']);

  await page.bringToFront();
  await page.getByRole('link', { name: 'Add new donors' }).click();
  await dropFiles(page, button(page, 'Import a file'), { 'December.csv': december });
  await expect(page.getByText('Laurel proposes')).toContainText("Replace, because the file has each donor's total");
  // Orla's question is remembered, and Ivo's is left unanswered.
  await expect(questions.getByRole('article')).toContainText(['Ivo Quiet']);
  await expect(questions.getByRole('article')).toHaveCount(1);
  expect(await violations(page)).toEqual([]);
  await button(page, 'Next').click();
  await button(page, 'Next').click();
  await expect(page.getByText('1 question is unanswered')).toBeVisible();
  await button(page, 'Commit').click();

  await player.bringToFront();
  await expectLevels(
    ['Corin Ames', 'Ines Valcourt', 'and one anonymous donor'],
    ['Hal Dacre*', 'Tomas Reyl', 'and one anonymous donor'],
  );
  expect((await editor.must('POST', '/donors/browse', { query: 'Dacre' })).rows[0].cents).toBe(65_000);
  await expect.poll(() => protectionOf(server)).toBe('ready');
  expect(await keptNames(player)).not.toMatch(/Veiled|Quiet/);
});

test('while the server is away no earlier roll can be printed, and the roll returns with the server', {
  tag: '@journey',
}, async ({ page, start }) => {
  await page.goto(`${(await start()).url}/editor/donors/roll`);
  await expect(button(page, 'Print')).toBeEnabled();
  await page.route('**/api/editor/**', (route) => route.abort());
  await page.getByRole('tab', { name: 'Fields' }).click();
  await page.getByLabel("A new field's name").fill('Class year');
  await button(page, 'Add the field').click({ clickCount: 3 });
  await expect(page.getByText('What you see may be out of date')).toBeVisible({ timeout: 10_000 });
  await expect(page.locator('.mantine-Notification-root')).toHaveCount(1);
  await page.getByRole('tab', { name: 'Honour roll' }).click();
  await expect(button(page, 'Try again')).toBeVisible();
  await expect(button(page, 'Print')).toBeDisabled();
  await page.unrouteAll();
  await expect(button(page, 'Print')).toBeEnabled({ timeout: 10_000 });
});
