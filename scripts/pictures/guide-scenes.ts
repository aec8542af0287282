// These follow the guides' steps, so a button that has been renamed fails here and must be renamed there too.
import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { parse } from 'csv-parse/sync';
import type { Scene } from './scene';

/** Narrow, so that the editor's words can be read at the width of a page of the manual. */
const EDITOR = { width: 1180, height: 720 };

const press = (page: Page, name: string | RegExp): Promise<void> =>
  page.getByRole('button', { name, exact: true }).first().click();

type Row = [name: string, amount: string, note?: string];

function sampleRows(level: string, count: number): Row[] {
  const donors = parse<Record<string, string>>(readFileSync(`canvases/lobby/${level}.csv`), { columns: true });
  return donors
    .filter(({ Anonymous }) => !Anonymous)
    .slice(0, count)
    .map(({ Name = '', Amount = '' }) => [Name, Amount]);
}

async function chooseFile(page: Page, button: string, name: string, rows: Row[]): Promise<void> {
  const lines = rows.map(([donor, amount, note = '']) => `"${donor}",${amount},${note}`);
  const buffer = Buffer.from(['Name,Total giving,Notes', ...lines].join('\n'));
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press(page, button)]);
  await chooser.setFiles({ name, mimeType: 'text/csv', buffer });
}

const firstWallAndUpdate: Scene = {
  pictures: ['start-levels', 'start', 'import-changes', 'donor', 'duplicates'],
  async play(context) {
    const { page } = context;
    const regulars = [
      ...sampleRows('oak-society', 10),
      ...sampleRows('ginkgo-patrons', 40),
      ...sampleRows('fern-friends', 90),
    ];
    const shy: Row = ['Odile Marchetti', '750', 'Asked not to be named'];
    await context.serve();
    await page.setViewportSize(EDITOR);
    await page.goto(`${context.url}/editor`);
    await page.getByText('Get started', { exact: true }).click();
    await chooseFile(page, 'Choose a file', 'Donors, March.csv', [
      ...regulars,
      shy,
      ['Walter Gray', '900'],
      ['Ines Valcourt', '600'],
    ]);
    const question = page.getByRole('region', { name: 'Questions' });
    await question.waitFor();
    await context.captureEditor('start-levels');

    await question.getByRole('button').first().click();
    await press(page, 'Confirm the levels');
    await page.getByRole('button', { name: 'Park' }).click();
    await page.getByLabel("Your organisation's name").fill('Friends of Halden Park');
    await page.getByRole('button', { name: 'Publish', exact: true }).click({ trial: true });
    await page.waitForTimeout(2_000);
    await context.captureWall('start');
    await press(page, 'Publish');
    await page.getByText('Open the wall').waitFor();

    await page.goto(`${context.url}/editor/donors`);
    const news: Row[] = [
      ['Ines Valcourt', '30000'],
      ['Corin Ames', '250'],
      ['Walter J. Gray', '400'],
    ];
    await chooseFile(page, 'Import a file', 'Donors, April.csv', [...regulars, shy, ['Walter Gray', '900'], ...news]);
    await press(page, 'Next');
    await press(page, 'Next');
    await page.getByRole('button', { name: 'The same person' }).waitFor();
    await context.captureEditor('import-changes');
    await press(page, 'Commit');

    await page.getByLabel('Search the donors').fill('Valcourt');
    await page.waitForTimeout(1_000);
    await press(page, 'Ines Valcourt');
    await page.getByLabel('Show as').fill('Dr. Inès Valcourt');
    await page.keyboard.press('Enter');
    await page.getByText('Shows as “Dr. Inès Valcourt”').waitFor();
    await context.captureEditor('donor', 520);

    await page.goto(`${context.url}/editor/donors/duplicates`);
    await page.getByRole('button', { name: 'Merge', exact: true }).first().waitFor();
    await context.captureEditor('duplicates', 400);
  },
};

const designing: Scene = {
  pictures: ['editor'],
  async play(context) {
    const { page } = context;
    await context.serve();
    await page.setViewportSize({ width: 1366, height: 768 });
    await page.goto(`${context.url}/editor`);
    await page.getByRole('link', { name: 'Open Lobby' }).click();
    const stage = page.locator('.design-stage canvas').first();
    await stage.waitFor();
    await page.waitForTimeout(1_500);
    const { x = 0, y = 0, width = 0, height = 0 } = (await stage.boundingBox()) ?? {};
    await page.mouse.click(x + width * 0.62, y + height / 2);
    await context.captureWall('editor');
  },
};

const galaNight: Scene = {
  pictures: ['pledges'],
  async play(context) {
    const { page } = context;
    await context.serve();
    await page.setViewportSize(EDITOR);
    await page.goto(`${context.url}/editor/campaigns`);
    await press(page, 'New campaign');
    await page.getByLabel('Name', { exact: true }).fill('Spring gala');
    await page.getByLabel('Goal').fill('50000');
    await page.getByLabel('It is public').check();
    await press(page, 'Save');
    await page.getByRole('dialog').waitFor({ state: 'hidden' });
    const campaigns = await context.call<{ id: string; sample: boolean }[]>('GET', '/editor/campaigns');
    const id = campaigns.find(({ sample }) => !sample)?.id;
    for (const [name, amount, dedication] of [
      ['Ines and Tomas Valcourt', '2500', 'In memory of Odile'],
      ['Corin Ames', '100', ''],
      ['The Dacre Family', '500', 'For the night nurses'],
    ] as const) {
      await page.goto(`${context.url}/give/${id}`);
      for (const [field, value] of Object.entries({ name, amount, dedication }))
        await page.locator(`[name=${field}]:not([type=radio])`).fill(value);
      await Promise.all([page.waitForEvent('load'), page.locator('[name=name]').press('Enter')]);
    }
    await page.goto(`${context.url}/editor/campaigns/pledges`);
    await page.getByRole('button', { name: 'Approve', exact: true }).nth(2).waitFor();
    await context.captureEditor('pledges', 520);
  },
};

const installing: Scene = {
  pictures: ['screens', 'schedule'],
  async play(context) {
    const { page } = context;
    await context.serve();
    await page.setViewportSize(EDITOR);
    await page.goto(`${context.url}/editor/screens`);
    const screen = await page.context().newPage();
    await screen.setViewportSize({ width: 1920, height: 1080 });
    // With nothing moving, the card cannot warn that the machine which takes the picture is too weak.
    await screen.emulateMedia({ reducedMotion: 'reduce' });
    await screen.goto(`${context.url}/player`);
    await page.bringToFront();
    await press(page, 'Pair');
    await page.getByLabel('Name', { exact: true }).fill('Lobby');
    await page.getByRole('dialog').getByRole('button', { name: 'Pair' }).click();
    await page.getByRole('img', { name: 'What Lobby shows' }).waitFor();
    await page.getByText('Storing its canvas').waitFor({ state: 'hidden' });
    await page.waitForTimeout(1_000);
    await context.captureEditor('screens', 660);
    await screen.close();

    await page.getByRole('tab', { name: 'Schedules' }).click();
    await press(page, 'New schedule');
    await page.getByLabel('Name', { exact: true }).fill('Opening hours');
    await press(page, 'Add dark hours');
    await context.captureEditor('schedule');
  },
};

const visitAndWeb: Scene = {
  pictures: ['visit', 'web'],
  async play(context) {
    const { page } = context;
    const name = 'Dr. Folasade Akinwumi';
    await context.serve();
    const { playing: id } = await context.call<{ playing: string }>('GET', '/editor/canvases');
    await context.call('PUT', `/editor/canvases/${id}/web`, { mode: 'list', title: 'Halden Museum' });
    await context.openPlayer();
    await context.call('PUT', `/editor/visits/${id}`, { name });
    await context.captureWall('visit');

    const { rows } = await context.call<{ rows: object[] }>('POST', '/editor/donors/browse', { query: 'Akinwumi' });
    const link = await context.call<{ path: string }>('POST', '/editor/donors/listingLink', rows[0]);
    await page.setViewportSize({ width: 360, height: 720 });
    const phones: string[] = [];
    for (const path of [`/names/${id}`, `/names/${id}?name=${name}`, link.path]) {
      await page.goto(context.url + path, { waitUntil: 'networkidle' });
      const picture = (await page.screenshot()).toString('base64');
      phones.push(`<img src="data:image/png;base64,${picture}" style="margin:12px;border-radius:20px">`);
    }
    await page.setViewportSize({ width: 1168, height: 764 });
    await page.setContent(`<body style="background:#e7eae7">${phones.join('')}`);
    await context.captureEditor('web');
  },
};

export const guideScenes: Scene[] = [firstWallAndUpdate, designing, galaNight, installing, visitAndWeb];
