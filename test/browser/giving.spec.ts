import jsQR from 'jsqr';
import { box, canvasOf, solidSvg, widget } from '../support/canvases';
import { editorOf } from '../support/editor-api';
import { colorAt, look } from '../support/pixels';
import { button, expect, test, violations } from './designing';
import { protectionOf } from './fixtures';

test('a visitor scans the wall and pledges, and only once it is approved is it named, celebrated and counted', {
  tag: '@journey',
}, async ({ page: wall, context, start }) => {
  const server = await start('canvases/gala/canvas.json');
  await wall.goto(`${server.url}/player`);
  let address = null;
  await expect
    .poll(async () => {
      const { data, width, height } = await look(wall);
      address = jsQR(new Uint8ClampedArray(data), width, height)?.data;
      return address;
    })
    .toBe(`${server.url}/give/sample-gala`);
  const { percent } = await server.state('total');

  const phone = await context.newPage();
  await phone.setViewportSize({ width: 360, height: 640 });
  const response = await phone.goto(address);
  expect((await response.body()).length).toBeLessThan(20_000);
  expect(await phone.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  const fetched = await phone.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
  expect(fetched.filter((name) => name !== `${address}/pictures/0`)).toEqual([]);
  await phone.getByLabel('Amount').fill('0');
  await phone.getByLabel('Name').fill('Zoë <b>Valcourt</b>');
  await phone.getByLabel('Dedication').fill('For Tomas');
  await button(phone, 'Pledge').click();
  await expect(phone.getByLabel('Amount')).toBeFocused();
  expect(await violations(phone)).toEqual([]);
  await phone.getByLabel('Amount').fill('$2,500');
  await button(phone, 'Pledge').click();
  await expect(phone.getByRole('link', { name: 'Complete your gift' })).toBeVisible();
  await phone.goto(`${address}?lang=ar`);
  expect(await phone.evaluate(() => [document.dir, document.documentElement.scrollWidth])).toEqual(['rtl', 360]);
  expect(await violations(phone)).toEqual([]);

  await phone.setViewportSize({ width: 820, height: 1100 });
  await phone.goto(`${server.url}/editor/campaigns/pledges`);
  await expect(phone.getByRole('article')).toContainText('Zoë <b>Valcourt</b>');
  expect(await violations(phone)).toEqual([]);
  expect(JSON.stringify(await server.screens())).not.toMatch(/Zoë|Tomas"/);
  expect(await server.state('total')).toEqual({ percent });

  await button(phone, 'Approve').click();
  await expect
    .poll(async () => (await server.screens())[0].widgets)
    .toMatchObject({
      thanks: { shown: true },
      'gift-big': { text: 'Zoë <b>Valcourt</b>' },
      'gift-small': { text: 'For Tomas\n' },
      total: { percent: expect.closeTo(percent + 1.2) },
    });
  await expect.poll(async () => (await server.state('latest')).names[0]).toBe('Zoë <b>Valcourt</b>');
});

test('staff make a campaign, enter a paper pledge, and remove the sample', { tag: '@journey' }, async ({
  page,
  design,
}) => {
  await design();
  await page.getByRole('link', { name: 'Campaigns' }).click();
  await button(page, 'New campaign').click();
  await page.getByLabel('Name').fill('New roof');
  await page.getByLabel('Goal').fill('10000');
  expect(await violations(page)).toEqual([]);
  await button(page, 'Save').click();
  await page.getByRole('link', { name: 'All campaigns' }).click();
  await page.getByRole('tab', { name: 'Pledges' }).click();
  await button(page, 'Add a paper pledge').click();
  await page.getByLabel('Amount', { exact: true }).fill('€1250');
  await page.getByLabel('Name').fill('Corin Ames');
  await button(page, 'Add and approve').click();
  await expect(page.getByLabel('Amount', { exact: true })).toHaveJSProperty(
    'validationMessage',
    'Write the amount in USD.',
  );
  await page.getByLabel('Amount', { exact: true }).clear();
  await page.getByLabel('Amount', { exact: true }).pressSequentially('1.250,5');
  await button(page, 'Add and approve').click();
  await page.getByRole('tab', { name: 'Campaigns' }).click();
  await expect(page.getByRole('row', { name: /New roof/ })).toContainText('$1,250.50');
  await page.getByRole('link', { name: 'An Evening Under Glass' }).click();
  expect(await violations(page)).toEqual([]);
  await button(page, 'Remove the sample').click();
  await button(page, 'Delete').click();
  await expect(page.getByRole('row')).toHaveCount(2);
});

test("a campaign's figures and pictures reach a wall that then stands still, and starts again without its server", {
  tag: '@journey',
}, async ({ page, play }) => {
  const campaign = 'roof';
  const server = await play(
    canvasOf(
      [
        widget(
          'story',
          'campaign-story',
          { campaign, page: 'slide', shows: 'pictures', seconds: 0 },
          box(0, 0, 400, 300),
        ),
        widget('meals', 'counter', { campaign, figure: 'meals', countSeconds: 0.2 }, box(400, 0, 400, 150)),
        widget('left', 'countdown', { campaign, smallestUnit: 'day' }, box(400, 150, 400, 150)),
        widget('goals', 'impact', { campaign }, box(0, 300, 800, 300)),
      ],
      { slide: [widget('picture', 'image', { src: '${picture}', fit: 'stretch' }, box(0, 0, 400, 300))] },
    ),
  );
  // What arrives after a screen has been resized must be drawn in its place too.
  await page.setViewportSize({ width: 800, height: 600 });
  const editor = editorOf(server);
  const { file } = await editor.must('POST', '/campaigns/picture?name=a.svg', Buffer.from(solidSvg('#0000ff')));
  const impact = [{ label: 'Meals', actual: 1_250, goal: 2_000 }];
  await editor.must('POST', '/campaigns', {
    name: 'Roof',
    goal: 1,
    lastDay: '2099-01-01',
    impact,
    pictures: [{ file }],
  });
  async function expectCampaign() {
    await expect.poll(() => colorAt(page, 200, 150)).toMatch(/^#0.0.f.$/);
    for (const text of ['1,250 Meals', 'Meals, 1,250 of 2,000', /^[\d,]+ days$/])
      await expect(page.getByText(text, { exact: true })).toBeAttached();
  }
  await expectCampaign();
  const framesInAMoment = () =>
    page.evaluate(async () => {
      const request = window.requestAnimationFrame;
      let frames = 0;
      window.requestAnimationFrame = (draw) => {
        frames++;
        return request(draw);
      };
      await new Promise((resolve) => setTimeout(resolve, 500));
      window.requestAnimationFrame = request;
      return frames;
    });
  await expect.poll(framesInAMoment).toBe(0);

  const isKept = () =>
    page.evaluate(async (name) => {
      const kept = await (await caches.open('laurel')).keys();
      return kept.some(({ url }) => url.includes(name));
    }, file.split('/').at(-1));
  await expect.poll(isKept).toBe(true);
  await expect.poll(() => protectionOf(server)).toBe('ready');
  await server.stop();
  await page.reload();
  await expectCampaign();
});

test("a campaign's page says when its dates keep guests from pledging", { tag: '@journey' }, async ({
  page,
  start,
}) => {
  await page.goto(`${(await start()).url}/editor/campaigns`);
  await button(page, 'New campaign').click();
  await page.getByLabel('Name', { exact: true }).fill('Lifeboat');
  await page.getByLabel('Your giving page').fill('give.example.org/lifeboat');
  await page.getByLabel('Goal').fill('500');
  await expect(page.getByLabel('Your giving page')).toHaveValue('https://give.example.org/lifeboat');
  await page.getByLabel('Last day').fill('2020-01-31');
  await page.getByLabel('It is public').check();
  await button(page, 'Save').click();
  await expect(page.getByRole('note')).toContainText('It takes no more pledges, since its last day was Jan 31, 2020.');
});

test("what is typed into a campaign's forms reaches its own wall, and a volunteer runs its pledges", {
  tag: '@journey',
}, async ({ page, design, context }) => {
  test.slow();
  const { server, editor } = await design();
  const write = (label, text) => page.getByRole('textbox', { name: label }).first().fill(text);
  async function save() {
    await button(page, 'Save').click();
    await expect(page.getByRole('dialog')).toHaveCount(0);
  }
  await page.getByRole('link', { name: 'Campaigns' }).click();
  await button(page, 'New campaign').click();
  await write('Name', 'Lifeboat');
  await write('Goal', '120,000');
  await save();
  await button(page, 'Make it public').click();
  await button(page, 'Add story').click();
  await write('Story', 'She has served for thirty years.');
  await save();
  await button(page, 'Add impact').click();
  await page.getByLabel('What is counted').fill('Crew trained');
  await write('So far', '7');
  await save();
  await button(page, 'Add timeline').click();
  await write('Step', 'Sea trials');
  await write('Day, if known', '2099-02-14');
  await save();
  await button(page, 'Add budget').click();
  await write('What it pays for', 'Hull');
  await write('Planned', '80,000');
  await page.getByLabel('Phones and walls may show').check();
  await save();
  await button(page, 'Add translations').click();
  await write('Translation of Crew trained', 'Tripulantes');
  await save();
  expect(await (await fetch(`${server.url}/give/lifeboat?lang=es`)).text()).toContain('Tripulantes');

  await button(page, 'Make a wall').click();
  await button(page, 'Publish').click();
  await button(page, 'Publish and show').click();
  const wall = await context.newPage();
  await wall.goto(`${server.url}/player`);
  const shown = async () => (await server.screens())[0]?.widgets;
  await expect.poll(shown).toMatchObject({
    title: { text: 'Lifeboat' },
    panes: { value: 7, caption: 'Crew trained' },
    next: { text: expect.stringContaining('days') },
    story: { text: 'She has served for thirty years.' },
    steps: { rows: ['Sea trials: 0/1'] },
    budget: { rows: ['Hull: 0/80000'] },
  });

  await page.bringToFront();
  await page.setViewportSize({ width: 768, height: 1024 });
  await page.goto(`${server.url}/editor/campaigns/pledges`);
  const body = new URLSearchParams({ amount: '20', name: 'Hugh Jass' });
  await fetch(`${server.url}/give/lifeboat`, { method: 'POST', body });
  await button(page, 'Approve').click();
  await button(page, 'Undo').click();
  await button(page, 'Decline').click();

  await button(page, 'Add a paper pledge').click();
  await write('Amount', '5000');
  await write('Name', 'Paddle 42');
  await page.getByLabel('Enter another at this amount').check();
  await button(page, 'Add and approve').click();
  await expect(page.getByRole('dialog')).toContainText('Added Paddle 42');
  const loseAnswer = (route) => route.fetch().then(() => route.abort());
  await page.route('**/lifeboat/pledges', loseAnswer, { times: 1 });
  await write('Name', 'Lena Flak');
  await button(page, 'Add and approve').click();
  await expect(page.getByRole('dialog')).toContainText('The server did not answer');
  await write('Name', 'Lena Falk');
  await button(page, 'Add and approve').click();
  await expect.poll(shown).toMatchObject({ latest: { names: ['Lena Falk'] }, donors: { text: 'Donors so far: 2' } });
  await button(page, 'Cancel').click();
  await page.getByText(/^Approved \d/).click();
  await button(page.getByRole('article', { name: 'Paddle 42' }), 'Correct').click();
  await write('Name', 'Orla Finch');
  await page.getByRole('checkbox', { name: 'Anonymous' }).uncheck();
  await save();
  await expect.poll(shown).toMatchObject({ latest: { names: ['Lena Falk', 'Orla Finch'] } });
  expect((await editor.must('GET', '/campaigns')).at(-1).totals.pledged).toBe(1_000_000);
});
