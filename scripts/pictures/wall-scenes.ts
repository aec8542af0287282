import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { composeWall } from '../../apps/server/src/setup/designs/compose';
import type { DesignList } from '../../apps/server/src/setup/designs/design';
import { type DesignName, designNames, starterOptionsSchema } from '../../packages/protocol/src/starter';
import { picturePath, type Scene, type SceneContext } from './scene';

const SMALL = { width: 960, height: 540 };

/** A scene with one picture, of the wall as `prepare` leaves it. */
const wall = (name: string, prepare: (context: SceneContext) => Promise<unknown>): Scene => ({
  pictures: [name],
  async play(context) {
    await prepare(context);
    await context.captureWall(name);
  },
});

async function playSample(context: SceneContext, name: string): Promise<void> {
  if (name === 'kiosk') await context.page.setViewportSize({ width: 540, height: 960 });
  await context.serve(`canvases/${name}/canvas.json`);
  await context.openPlayer();
}

/** Plays a canvas that is made round the first few donors of each of the lobby's levels. */
async function playDonors(
  context: SceneContext,
  counts: number[],
  canvasFor: (lists: DesignList[]) => object,
): Promise<void> {
  const levels = ['Laurel Circle', 'Oak Society', 'Ginkgo Patrons', 'Fern Friends'].slice(0, counts.length);
  const lists = levels.map((level, index) => {
    const file = `${level.toLowerCase().replace(' ', '-')}.csv`;
    const length = counts[index] ?? 0;
    const lines = readFileSync(`canvases/lobby/${file}`, 'utf8').split('\n');
    writeFileSync(join(context.folder, file), lines.slice(0, length + 1).join('\n'));
    return { name: level, source: { file }, length };
  });
  const canvas = join(context.folder, 'canvas.json');
  writeFileSync(canvas, JSON.stringify(canvasFor(lists)));
  await context.serve(canvas);
  await context.openPlayer();
}

const layout = (name: string, counts: number[], own: object): Scene =>
  wall(name, (context) =>
    playDonors(context, counts, (all) => {
      const lists = all.map(({ length: _, ...list }) => list);
      const props = { lists, font: '@heading', sort: 'surname', margin: 56, ...own };
      const widgets = [{ id: 'donors', type: 'donor-list', width: 1920, height: 1080, props }];
      return { format: 1, name, pages: [{ id: 'main', widgets }] };
    }),
  );

const designSamples: Record<DesignName, [organisation: string, counts: number[]]> = {
  museum: ['Halden Museum of Art', [2, 8, 16]],
  hospital: ['Larkfield Children’s Hospital', [12, 60, 170, 100]],
  university: ['Wexcombe University', [16, 30, 30]],
  theatre: ['The Alder Street Playhouse', [2, 6]],
  memorial: ['Congregation Beth Tikvah', [12, 60, 170, 260]],
  park: ['Friends of Tarn Valley Park', [12, 60, 170]],
  'hall-of-fame': ['Northgate Athletics', [4, 30]],
  gala: ['The Fernlea Foundation', [2, 6, 12]],
};

const design = (name: DesignName): Scene =>
  wall(`designs/${name}`, async (context) => {
    const [organisation, counts] = designSamples[name];
    const options = starterOptionsSchema.parse({ design: name, organisation, touch: false });
    await context.page.setViewportSize(SMALL);
    await context.page.emulateMedia({ reducedMotion: 'reduce' });
    await playDonors(context, counts, (lists) => composeWall(options, { lists }));
  });

/** Four designs in one picture, for the README. */
const showcase: Scene = {
  pictures: ['showcase'],
  async play(context) {
    const gap = 12;
    const shown: DesignName[] = ['park', 'gala', 'memorial', 'museum'];
    const tiles = shown.map((name, at) => ({
      input: picturePath(`designs/${name}`),
      left: (at % 2) * (SMALL.width + gap),
      top: Math.floor(at / 2) * (SMALL.height + gap),
    }));
    const size = { width: 2 * SMALL.width + gap, height: 2 * SMALL.height + gap };
    const sheet = sharp({ create: { ...size, channels: 3, background: '#fff' } });
    await context.save('showcase', await sheet.composite(tiles).png().toBuffer());
  },
};

const constellation = { layout: 'constellation', fontSize: 26, margin: 20, pageSeconds: 0 };

export const wallScenes: Scene[] = [
  ...designNames.map(design),
  showcase,
  ...['lobby', 'kiosk', 'gala', 'observatory', 'tour'].map((name) =>
    wall(name, (context) => playSample(context, name)),
  ),
  wall('takeover', async (context) => {
    await context.page.setViewportSize(SMALL);
    await playSample(context, 'lobby');
    const value = 'The lobby is closed\nPlease leave by the east door';
    await context.call('POST', '/device/command', { command: 'takeover', value });
  }),
  wall('impact', async (context) => {
    await playSample(context, 'gala');
    await context.page.getByRole('button', { name: 'What gifts do' }).press('Enter');
  }),
  layout('levels', [3, 8, 20, 35], { layout: 'levels' }),
  layout('cards', [4, 6], { layout: 'cards' }),
  layout('tree', [12, 60, 300, 900], constellation),
  layout('sky', [12, 60, 300, 900], { ...constellation, shape: 'sky' }),
];
