import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { box, canvasOf, widget } from '../support/canvases';
import { button, expect, test, upload, violations } from './designing';

const others = Array.from({ length: 8 }, (_, at) => `${at + 3},Corin Ames ${'ABCDEFGH'[at]},5,`);
const fileOf = (ines) => ['ID,Name,Amount,Trustee', ines, '2,<b>Bo</b> & Co,700,', ...others].join('\n');
const tab = (page, name) => page.getByRole('tab', { name }).click();
const pagesIn = (pdf) => pdf.toString('latin1').match(/\/Type \/Page\b/g).length;

test('staff record a promise, keep it through an import, and print the report and the honour roll', {
  tag: '@journey',
}, async ({ page, design }) => {
  test.slow();
  const { server, editor } = await design();
  const { must } = editor;
  const first = Buffer.from(fileOf('1,Ines Valcourt,500,yes'));
  await must('POST', '/donors/commit', await must('POST', '/donors/stage?name=a.csv&mode=replace', first));
  await must('POST', '/donors/saveRule', {
    name: 'Levels',
    levels: [{ name: 'Patrons', from: 10_000 }, { name: 'Friends' }],
  });
  const trustee = (await must('POST', '/donors/overview', {})).fields.find(({ key }) => key === 'trustee');
  await must('POST', '/donors/saveField', { ...trustee, public: true });
  const lists = ['Patrons', 'Friends'].map((name) => ({ name, source: { list: name.toLowerCase() } }));
  const props = { lists, font: 'EB Garamond', marks: [{ symbol: '*', field: 'trustee', legend: 'Trustee' }] };
  const wall = canvasOf([widget('wall', 'donor-list', props, box(0, 0, 800, 600))], {}, { name: 'Atrium' });
  await editor.publish(await editor.store(wall));
  const found = [];

  await page.goto(`${server.url}/editor/donors`);
  await button(page, 'Ines Valcourt').click();
  await expect(page.getByText('Shows as “Ines Valcourt” on Atrium')).toBeVisible();
  await button(page, 'Record a promise').click();
  await page.getByRole('textbox', { name: 'Exact wording' }).press('Escape');
  await expect(page.getByRole('dialog')).toHaveAccessibleName('Ines Valcourt');
  await button(page, 'Record a promise').click();
  await page.getByLabel('Last day').fill(new Date(Date.now() + 30 * 86_400_000).toISOString().slice(0, 10));
  found.push(...(await violations(page)));
  await button(page, 'Save').click();
  await expect(page.getByText('“Ines Valcourt” in Patrons on Atrium')).toBeVisible();
  await page.getByRole('dialog').getByRole('button').first().click();
  await expect(page.getByText('1 promised term ends within 90 days.')).toBeVisible();

  await upload(page, 'Import a file', { 'b.csv': fileOf('1,Inez Valcourt,50,yes') });
  await tab(page, 'See the changes');
  await expect(page.getByText('Promised Patrons, but in Friends. Promised the wording')).toBeVisible();
  await button(page, 'Commit').click();
  await expect(button(page, 'Commit all the same')).toBeVisible();
  await button(page, 'Cancel').click();
  await button(page, 'Keep the promise to Ines Valcourt').click();
  await expect(page.getByText('This would break')).toBeHidden();
  await button(page, 'Commit').click();

  await expect(page.getByText('Imported, and the screens')).toBeVisible();
  await page.getByRole('link', { name: 'Canvases' }).click();
  const attention = page.getByRole('region', { name: 'Needs attention' });
  await expect(attention).toContainText('1 promised term ends within 90 days.');
  found.push(...(await violations(page)));
  await attention.getByRole('link', { name: 'See the promises' }).click();
  await expect(page.getByText('Ends soon')).toBeVisible();
  found.push(...(await violations(page)));
  await page.getByRole('link', { name: 'Reports for the promises' }).click();
  await expect(page.getByRole('figure')).toContainText('PatronsInes Valcourt\u00a0*');
  await expect(page.getByText('As we promised, your name stands in Patrons until')).toBeVisible();
  await page.getByLabel('Message').fill('Thank you. '.repeat(40));
  found.push(...(await violations(page)));
  for (const format of ['A4', 'Letter']) expect(pagesIn(await page.pdf({ format }))).toBe(1);

  await page.goto(`${server.url}/editor/donors/roll`);
  await expect(page.locator('.roll section').first()).toHaveText('PatronsInes Valcourt\u00a0*<b>Bo</b> & Co');
  found.push(...(await violations(page)));
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Word').click()]);
  const xml = strFromU8(unzipSync(readFileSync(await download.path()))['word/document.xml']);
  for (const text of ['Patrons', 'Ines Valcourt\u00a0*', '&lt;b&gt;Bo&lt;/b&gt; &amp; Co', '* Trustee'])
    expect(xml).toContain(`>${text}<`);
  expect(found).toEqual([]);
});
