import { posix } from 'node:path';
import type { Readable } from 'node:stream';
import { addressesIn, type Canvas, columnsByVariable, donorVariablesOf, withSources } from '#canvas';
import { canFillTo, fillAddress, lookupIn, noVariables, placeholdersIn, type Variables } from '#dfi';
import { type Answers, fieldIn, type PublicDonor, type PublicList } from '#donors';
import { type CanvasContent, fileKindOf, pathInFolder, storedPath } from '#protocol';
import { CSV_START, csvLine } from '#sources';
import type { DonorSource } from '#widgets';
import { CANVAS_FILE } from '../../canvases/content';
import { listVariablesOf, type WidgetList, widgetListsIn } from '../../canvases/widget-lists';
import { donorJobThread } from '../../donors/donor-files';
import type { StoredLists } from '../../donors/stored-lists';
import type { MediaStore } from '../../media/media-store';
import { digest } from '../../platform/hash';
import { inSlices } from '../../platform/in-slices';
import { writeZip } from '../../platform/zip';
import type { CanvasResourceFactory, StoredCanvasResources } from '../../playback/canvas-resources';
import { listPathOf, originFile } from './stored-list-links';

const NOT_TEXT = /\.(xls[xm]?|ods|docx)$/i;

/** A donor file that gives the same wall and holds nothing else. Columns keep their places, since a letter can name one. */
async function publicTable(
  list: WidgetList,
  headers: readonly string[],
  shown: PublicList,
  sortKeys: Map<string, string | undefined>,
  variables: string[],
): Promise<Buffer> {
  const columns = [...columnsByVariable(headers)].filter(([variable]) => variables.includes(variable));
  const head = Array.from({ length: Math.max(0, ...columns.map(([, at]) => at + 1)) }, (_, at) =>
    columns.some(([, column]) => column === at) ? (headers[at] ?? '') : '',
  );
  const placeOf = (header: string): number => (head.includes(header) ? head.indexOf(header) : head.push(header) - 1);
  const name = placeOf(list.source.nameColumn ?? 'Recognition Name');
  const sort = placeOf('Sort Name');
  function lineOf(donor: PublicDonor): string {
    const cells = head.map(() => '');
    for (const [variable, at] of columns) cells[at] = fieldIn(donor.fields, variable);
    return csvLine(Object.assign(cells, { [name]: donor.name, [sort]: sortKeys.get(donor.name) ?? '' }));
  }
  const parts = [Buffer.from(CSV_START + csvLine(head))];
  for await (const donors of inSlices(shown.donors)) parts.push(Buffer.from(donors.map(lineOf).join('')));
  parts.push(Buffer.from(lineOf({ name: 'Anonymous' }).repeat(shown.anonymous)));
  return Buffer.concat(parts);
}

/** Makes the test for a file that screens could be shown. `values` are the public donors' variables. */
async function shownFiles(
  canvas: Canvas,
  { folder }: StoredCanvasResources,
  values: Variables[],
  donorKeys: string[],
): Promise<(path: string) => boolean> {
  const addresses = addressesIn(canvas);
  const named = new Set<string | undefined>();
  const add = (address: string): unknown =>
    named.add(folder.pathOf(address) ?? folder.pathOf(address.replace(/[?#].*/s, '')));
  for (const { text, variables } of addresses) {
    const varies = variables && placeholdersIn(text).length > 0;
    add(varies ? fillAddress(text, noVariables) : text);
    for await (const slice of inSlices(varies ? values : []))
      for (const own of slice) add(fillAddress(text, lookupIn(own)));
  }
  const apps = addresses.flatMap(({ of, text }) =>
    of === 'app' && /\.html?([?#]|$)/i.test(text) ? posix.dirname(pathInFolder(text) ?? '') : [],
  );
  const fills = (path: string, byDonor: boolean): boolean =>
    addresses.some(({ text, variables }) =>
      [path, encodeURI(path)].some(
        (spelling) => variables && canFillTo(text, spelling, (key) => donorKeys.includes(key) === byDonor),
      ),
    );
  const inApp = (path: string): boolean =>
    apps.some((home) => (home === '.' ? /\.(css|m?js|wasm)$/i.test(path) : path.startsWith(`${home}/`)));
  // A trigger can name any file that fits, but one that a donor's column could name may be an anonymous donor's photo.
  return (path) => named.has(path) || ((inApp(path) || fills(path, false)) && !fills(path, true));
}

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
    const sharing = lists.filter(
      (other) =>
        other.source.file === source.file && other.source.url === source.url && other.source.list === source.list,
    );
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
        copyPathOf(source, content),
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

/** Where a source's public copy goes. Each sheet of a workbook gets a file of its own. */
function copyPathOf({ file = '', url, list, sheet }: DonorSource, { files }: CanvasContent): string {
  if (list) return listPathOf(list);
  // A sheet's link would show every column to whoever has the zip.
  if (url) return `sheets/${digest(url + sheet)}.csv`;
  const path = storedPath(files, file) ?? file;
  return path.replace(NOT_TEXT, () => `${sheet ? ` ${encodeURIComponent(sheet)}` : ''}.csv`);
}

/** A canvas as a zip of its folder. Unless `withPrivateData`, it holds only what a screen could be given. */
export async function exportBundle(
  content: CanvasContent,
  options: ExportOptions,
  withPrivateData: boolean,
): Promise<Readable> {
  const { tables, copies, others } = await options.resourceFactory.withVersion('export', content, (resources) =>
    publicFiles(content, resources, options),
  );
  const answersByCopy = new Map<string, Answers | undefined>();
  const copyKeyOf = (source: DonorSource): string => JSON.stringify([copyPathOf(source, content), source.nameColumn]);
  for (const { source } of widgetListsIn(content.canvas)) {
    const file = copyPathOf(source, content);
    const copy = source.list ? copies.get(file) : !withPrivateData && tables.get(file);
    if (copy instanceof Buffer && !answersByCopy.has(copyKeyOf(source)))
      answersByCopy.set(
        copyKeyOf(source),
        await donorJobThread.run('answersForPublicCopy', copy, file, source.nameColumn),
      );
  }
  const canvas = withSources(content.canvas, (source) => {
    const file = copyPathOf(source, content);
    if (withPrivateData && !source.list) return source;
    const { nameColumn, dateOrder } = source;
    const answers = answersByCopy.get(copyKeyOf(source));
    return { nameColumn, dateOrder, answers, file: source.file && !NOT_TEXT.test(source.file) ? source.file : file };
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
