import { existsSync, readFileSync } from 'node:fs';
import { setTimeout as wait } from 'node:timers/promises';
import type { StoredCanvases } from '../../canvases/canvas-store';
import type { Memory } from '../../platform/database/key-value-store';
import type { Stores } from '../../playback/canvas-resources';
import { storeSampleCampaign } from './campaign';
import { onSampleLists, storeSampleDonors } from './donors';
import { FIRST_TEMPLATE, storeTemplate, templatePicture, templates } from './templates';

const LONGEST = 15_000;

/** Stores the bundled canvases and their invented donors, once. Of servers that start together, one does and the others wait. */
export async function seed(memory: Memory, canvases: StoredCanvases, stores: Stores): Promise<void> {
  while (!(await memory.get('seeded')) && !(await memory.add('seeding', Date.now()))) {
    if (((await memory.get<number>('seeding')) ?? 0) < Date.now() - LONGEST) await memory.delete('seeding');
    await wait(200);
  }
  if (await memory.get('seeded')) return;
  for (const template of templates().toReversed()) {
    await memory.set('seeding', Date.now());
    const bundled = await storeTemplate(template.id, stores.media);
    await storeSampleDonors(template.id, bundled, stores);
    await storeSampleCampaign(bundled.canvas, stores);
    const content = onSampleLists(template.id, bundled, stores);
    const id = await canvases.create(content);
    await canvases.publish(id, content, null);
    const picture = templatePicture(template.id);
    if (existsSync(picture)) await canvases.setThumbnail(id, 1, readFileSync(picture));
    if (template.id === FIRST_TEMPLATE) await memory.add('playing', id);
  }
  await memory.set('seeded', true);
}
