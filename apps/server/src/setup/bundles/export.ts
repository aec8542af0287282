import type { Readable } from 'node:stream';
import { donorVariablesOf, withSources } from '#canvas';
import type { Variables } from '#dfi';
import type { Answers, PublicList } from '#donors';
import { type CanvasContent, fileKindOf, storedPath } from '#protocol';
import { CANVAS_FILE } from '../../canvases/content';
import { listVariablesOf, type WidgetList, widgetListsIn } from '../../canvases/widget-lists';
import { donorJobThread } from '../../donors/donor-files';
import type { StoredLists } from '../../donors/stored-lists';
import type { MediaStore } from '../../media/media-store';
import { inSlices } from '../../platform/in-slices';
import { writeZip } from '../../platform/zip';
import type { CanvasResourceFactory, StoredCanvasResources } from '../../playback/canvas-resources';
import { type CopyPathOf, copyPathsIn, publicTable } from './public-copies';
import { shownFiles } from './shown-files';
import { originFile } from './stored-list-links';

type Files = Map<string, Buffer | string>;

interface ExportOptions {
  media: MediaStore;
  lists: StoredLists;
  resourceFactory: CanvasResourceFactory;
  installation: string;
}

async function publicFiles(
  content: CanvasContent,
  resources: StoredCanvasResources,
  copyPathOf: CopyPathOf,
  { media, lists: storedLists }: ExportOptions,
): Promise<{ tables: Files; copies: Files; others: Files }> {
  const { canvas } = content;
  const lists = widgetListsIn(canvas);
  const headersOf = await resources.donors.loadHeaders(canvas);

  const tables: Files = new Map();
  const copies: Files = new Map();
  const others: Files = new Map();
  const values: Variables[] = [];
  const donorKeys = new Set(['fullname']);
  for (const list of lists) {
    const { source } = list;
    const sharing = lists.filter((other) => copyPathOf(other.source) === copyPathOf(source));
    const variables = [...new Set(sharing.flatMap(({ widget }) => donorVariablesOf(canvas, widget)))];
    const inOrder = (sort: WidgetList['sort']): Promise<PublicList> =>
      resources.donors.publicList({ ...list, sort }, { variables, locale: canvas.locale });
    const shown = await inOrder('source');
    const sortKeys = new Map<string, string | undefined>();
    for await (const donors of inSlices((await inOrder('surname')).donors))
      for (const { name, sortKey } of donors) sortKeys.set(name, sortKey);
    const headers = source.list ? variables : headersOf(source);
    if (headers)
      (source.list ? copies : tables).set(
        copyPathOf(source),
        await publicTable(list, headers, shown, sortKeys, variables),
      );
    for (const variable of variables) donorKeys.add(variable);
    const own = listVariablesOf(list);
    values.push(own);
    for await (const donors of inSlices(shown.donors)) {
      for (const { name, fields = {} } of donors) {
        values.push({ ...fields, fullname: name, ...own });
        for (const value of Object.values(fields))
          if (storedLists.photoFile(value)) copies.set(value, storedLists.photoFile(value) as string);
      }
    }
  }

  const isShown = await shownFiles(canvas, resources, values, [...donorKeys]);
  for (const [path, file] of Object.entries(content.files)) {
    const place = media.pathOf(file);
    if (place && fileKindOf(path) !== 'table' && isShown(path)) others.set(path, place);
  }
  return { tables, copies, others };
}

/** A canvas as a zip of its folder. Unless `withPrivateData`, it holds only what a screen could be given. */
export async function exportBundle(
  content: CanvasContent,
  options: ExportOptions,
  withPrivateData: boolean,
): Promise<Readable> {
  const copyPathOf = copyPathsIn(content);
  const { tables, copies, others } = await options.resourceFactory.withVersion('export', content, (resources) =>
    publicFiles(content, resources, copyPathOf, options),
  );
  const answersByCopy = new Map<string, Answers | undefined>();
  for (const { source } of widgetListsIn(content.canvas)) {
    const file = copyPathOf(source);
    const copy = source.list ? copies.get(file) : !withPrivateData && tables.get(file);
    if (copy instanceof Buffer && !answersByCopy.has(file))
      answersByCopy.set(file, await donorJobThread.run('answersForPublicCopy', copy, file, source.nameColumn));
  }
  const canvas = withSources(content.canvas, (source) => {
    const file = copyPathOf(source);
    if (withPrivateData && !source.list) return source;
    const { nameColumn, dateOrder } = source;
    const answers = answersByCopy.get(file);
    const keepsItsPath = source.file && (storedPath(content.files, source.file) ?? source.file) === file;
    return { nameColumn, dateOrder, answers, file: keepsItsPath ? source.file : file };
  });
  const links = copies.size > 0 ? [originFile(options.installation)] : [];
  const stored = Object.entries(content.files).flatMap(([path, file]): [string, string][] => {
    const place = options.media.pathOf(file);
    return place ? [[path, place]] : [];
  });
  const json = Buffer.from(`${JSON.stringify(canvas, null, 2)}\n`);
  return writeZip(
    new Map([[CANVAS_FILE, json], ...(withPrivateData ? stored : [...tables, ...others]), ...copies, ...links]),
  );
}
