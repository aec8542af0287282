// Remakes the manual's pictures, some of which are also the editor's thumbnails. The plots come from the benchmark.
// `npm run pictures -- lobby designs/park` remakes only those.
import { chromium } from '@playwright/test';
import { launchOptions } from '../browser';
import { guideScenes } from './guide-scenes';
import { type Scene, SceneContext } from './scene';
import { wallScenes } from './wall-scenes';

const ATTEMPTS = 2;

// The walls come first, since the editor shows their pictures.
const scenes = [...wallScenes, ...guideScenes];
const known = scenes.flatMap(({ pictures }) => pictures);
const asked = process.argv.slice(2);
const unknown = asked.filter((name) => !known.includes(name));
if (unknown.length > 0) {
  console.error(`There is no picture called ${unknown.join(' or ')}. Choose from: ${known.join(', ')}.`);
  process.exit(1);
}
const wanted = asked.length > 0 ? asked : known;

const browser = await chromium.launch(launchOptions());

async function succeeds(scene: Scene): Promise<boolean> {
  const context = await SceneContext.open(browser, wanted);
  try {
    await scene.play(context);
    return true;
  } catch (error) {
    const path = `test-results/pictures/${scene.pictures[0]}.png`;
    await context.page.screenshot({ path }).catch(() => undefined);
    console.error(`${scene.pictures.join(', ')}: ${(error as Error).message}\nThe page is saved as ${path}.`);
    return false;
  } finally {
    await context.close();
  }
}

const failed: string[] = [];
for (const scene of scenes.filter(({ pictures }) => pictures.some((name) => wanted.includes(name)))) {
  let isDone = false;
  for (let attempt = 0; attempt < ATTEMPTS && !isDone; attempt++) isDone = await succeeds(scene);
  if (!isDone) failed.push(...scene.pictures);
}
await browser.close();

if (failed.length > 0) {
  console.error(`Some pictures may be out of date. Try again with: npm run pictures -- ${failed.join(' ')}`);
  process.exitCode = 1;
}
