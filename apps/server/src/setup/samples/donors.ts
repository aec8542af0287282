import { readFile } from 'node:fs/promises';
import { posix } from 'node:path';
import { donorSourcesIn, withSources } from '#canvas';
import { readDonors, ruleSchema } from '#donors';
import { type Content, storedPath } from '#protocol';
import { readTable } from '#sources';
import { listVariablesOf, widgetListsIn } from '../../canvases/widget-lists';
import type { Stores } from '../../playback/canvas-resources';

const listIdOf = (template: string, file: string): string => `${template}-${posix.parse(file).name}`;

/** Imports a bundled canvas's donor files into a sample source, with a level for each that begins at its least amount. */
export async function storeSampleDonors(
  template: string,
  { canvas, files }: Content,
  { media, lists }: Stores,
): Promise<void> {
  if (donorSourcesIn(canvas).length === 0) return;
  const [source, levels] = [`${canvas.name} samples`, [] as object[]];
  for (const list of widgetListsIn(canvas)) {
    const { file = '' } = list.source;
    const path = media.pathOf(files[file] ?? '') as string;
    const from = Math.min(
      ...readDonors(readTable(await readFile(path), file)).donors.flatMap(({ cents }) => cents ?? []),
    );
    levels.push({ id: listIdOf(template, file), name: listVariablesOf(list).source_name, from });
    await lists.office.call(
      'commit',
      { id: await lists.office.call('stage', { path, file, source, sample: true }) },
      null,
    );
  }
  const { sources, rules } = await lists.office.call('overview');
  const name = `${canvas.name} levels`;
  const id = rules.find((rule) => rule.name === name)?.id;
  await lists.office.call(
    'saveRule',
    ruleSchema.parse({ id, name, levels, sources: sources.flatMap((one) => (one.name === source ? one.id : [])) }),
  );
  await lists.look();
}

/** Points file sources at stored lists, where those exist, and drops the files. */
export function relinked(
  { canvas, files }: Content,
  listFor: (file: string) => string | undefined,
  { lists }: Stores,
): Content {
  const linked = withSources(canvas, (source) => {
    const list = source.file && listFor(source.file);
    return list && lists.ids.includes(list) ? { list } : source;
  });
  const used = (from: typeof canvas): unknown[] => donorSourcesIn(from).map(({ file }) => storedPath(files, file));
  const [before, after] = [used(canvas), used(linked)];
  return {
    canvas: linked,
    files: Object.fromEntries(Object.entries(files).filter(([path]) => after.includes(path) || !before.includes(path))),
  };
}

export const onSampleLists = (template: string, content: Content, stores: Stores): Content =>
  relinked(content, (file) => listIdOf(template, file), stores);
