import { extname } from 'node:path';
import { type Content, designs, fileKindOf, type Starter } from '#protocol';
import { contentOf } from '../../canvases/content';
import { Refusal } from '../../platform/http-error';
import type { Stores } from '../../playback/canvas-resources';
import { logoOn } from './logo';
import { BACKDROP, type StarterList, starterOf } from './starter';

/** A first wall round stored lists, with its files in the media store. */
export async function storeStarter(wish: Starter, { media, lists }: Stores): Promise<Content> {
  const levels = (await lists.office.call('levels')).flatMap((rule) => rule.levels);
  const { counts } = await lists.office.call('overview');
  const chosen = wish.lists.map((list): StarterList => {
    const level = levels.find(({ id }) => id === list);
    if (!level) throw new Refusal(404, `there is no stored list "${list}"`);
    return { name: level.name, source: { list }, length: counts[list]?.names ?? 0 };
  });
  const logoFile = wish.logo && fileKindOf(wish.logo) === 'picture' && media.pathOf(wish.logo);
  if (wish.logo && !logoFile) throw new Refusal(422, 'the logo is not a picture; choose a PNG, JPEG, WebP or SVG');
  const logo = logoFile
    ? await logoOn(designs[wish.design].background, logoFile, `logo${extname(logoFile)}`)
    : undefined;
  const { document, backdrop } = starterOf(wish, chosen, logo);
  const { file } = await media.add(BACKDROP, [Buffer.from(backdrop)]);
  return contentOf(document, { [BACKDROP]: file, ...(logo && { [logo.path]: wish.logo }) });
}
