import sharp from 'sharp';
import { flat } from '../support/media';
import { colorAt } from '../support/pixels';
import { button, choose, drag, dropFiles, expect, pointOn, test, upload } from './designing';

const FACE = '#c68642';
/** The face is near the top, where a crop about the middle would lose it. */
const photo = `<svg xmlns="http://www.w3.org/2000/svg" width="1920" height="3000">
<rect width="1920" height="3000" fill="#6fa9a4"/><circle cx="300" cy="400" r="260" fill="${FACE}"/></svg>`;

const donors = `Name,Amount,Deceased,Trustee,Quote
Ada Quill,20000,,yes,The nurses gave us our summer back.
Bram Osk,6000,yes,,
Cleo Varn,1500,,,We give for the next family.
Dara Thorne,200,,no,
`;

const tab = (page, name) => page.getByRole('tab', { name }).click();

async function fill(page, values) {
  for (const [name, value] of Object.entries(values)) {
    const [text, choice] = ['textbox', 'combobox'].map((role) => page.getByRole(role, { name, exact: true }));
    await text.or(choice).last().fill(String(value));
  }
}

const place = (page, X, Y, Width, Height) => fill(page, { X, Y, Width, Height });

async function storeDonors(page) {
  await upload(page, 'Import a file', { 'donors.csv': donors });
  await expect(async () => {
    if (await button(page, 'Next').isVisible()) await button(page, 'Next').click();
    await expect(button(page, 'Commit')).toBeVisible({ timeout: 500 });
  }).toPass();
  await button(page, 'Commit').click();
  await button(page, 'New levels').click();
  await button(page, 'Save').click();
  await tab(page, 'Donors');
  await dropFiles(page, page.getByRole('tabpanel'), {
    'Ada Quill.png': await flat(200, 200, '#dda0dd').png().toBuffer(),
  });
  await expect(page.getByText('1 photo added')).toBeVisible();
  await tab(page, 'Fields');
  for (const field of ['Deceased', 'Trustee', 'Quote', 'Photo']) {
    const isPublic = page.getByRole('switch', { name: `${field} is public` });
    if (await isPublic.isChecked()) continue;
    await isPublic.click({ force: true });
    await button(page, 'Make it public').click();
    await expect(isPublic).toBeChecked();
  }
}

test("a children's hospital gets its wall from a blank canvas: a cropped photo, four levels, marks and a spotlight", {
  tag: '@journey',
}, async ({ page, design }) => {
  test.slow();
  const { server } = await design();
  await page.goto(`${server.url}/editor/donors`);
  await storeDonors(page);
  await page.goto(`${server.url}/editor`);
  await button(page, 'New canvas').click();
  await button(page, 'Create').click();
  await page.locator('.design-stage canvas').waitFor();
  await fill(page, { Surface: '#0b3c49' });

  const [clientX, clientY] = await pointOn(page, 900, 500, 1920);
  const png = await sharp(Buffer.from(photo)).png().toBuffer();
  await dropFiles(page, page.locator('#workspace'), { 'child.png': png }, { clientX, clientY });
  await button(page, 'Fill the page').click();
  await button(page, 'Crop').click();
  await expect.poll(async () => (await page.locator('.crop img').boundingBox()).height).toBeGreaterThan(1_000);
  await drag(page, await pointOn(page, 900, 20, 1920), await pointOn(page, 900, 1060, 1920));
  await button(page, 'Done').click();

  await button(page, 'Shape').click();
  await button(page, 'Fill the page').click();
  await page.getByRole('radiogroup', { name: 'Gradient' }).getByText('Linear').click();
  await fill(page, { Angle: 270, 'Solid share': 0.45 });

  await button(page, 'Donor List').click();
  await place(page, 900, 80, 940, 940);
  await choose(page, 'Fill with stored levels', 'Giving levels');
  await choose(page, 'Layout', 'Levels');
  for (const mark of [
    { Symbol: '†', Field: 'deceased', Legend: 'In memory' },
    { Symbol: '★', Field: 'trustee', Legend: 'Trustee' },
  ]) {
    await button(page, 'Add a mark').click();
    await fill(page, mark);
  }
  await button(page, 'A spotlight').click();
  await page.mouse.click(...(await pointOn(page, 600, 500, 1920)));
  await place(page, 70, 740, 760, 280);
  await fill(page, { Seconds: 2 });
  await expect(page.getByText('No problems')).toBeVisible();
  await button(page, 'Publish').click();
  await button(page, 'Publish and show').click();
  await expect(page.getByText('Published.')).toBeVisible();

  await page.setViewportSize({ width: 960, height: 540 });
  await page.goto(`${server.url}/player`);
  await expect
    .poll(async () => (await server.state('donor-list'))?.names)
    .toEqual(['Ada Quill', 'Bram Osk', 'Cleo Varn', 'Dara Thorne']);
  await expect(page.getByText(/†.In memory\s+★.Trustee/)).toBeAttached();
  for (const quote of ['The nurses gave us', 'We give for the next family'])
    await expect(page.getByText(quote).first()).toBeAttached();
  // The face shows through the thin end of the gradient, and the names stand on its solid end.
  await expect.poll(async () => Number.parseInt((await colorAt(page, 40, 200)).slice(1, 3), 16)).toBeGreaterThan(0xb0);
  expect(await colorAt(page, 945, 270)).toBe('#0b3c49');
});
