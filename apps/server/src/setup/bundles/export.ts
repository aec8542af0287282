import { posix } from 'node:path';
import type { Readable } from 'node:stream';
import { addressesIn, type Canvas, columnsByVariable, donorVariablesOf, withSources } from '#canvas';
import { canFillTo, fillAddress, lookupIn, noVariables, placeholdersIn, type Variables } from '#dfi';
import { answersForPublicCopy, fieldIn, type PublicList } from '#donors';
import { type CanvasContent, fileKindOf, pathInFolder, storedPath } from '#protocol';
import { CSV_START, csvLine, readTable } from '#sources';
import type { DonorSource } from '#widgets';
import { CANVAS_FILE } from '../../canvases/content';
import { listVariablesOf, type WidgetList, widgetListsIn } from '../../canvases/widget-lists';
import type { StoredLists } from '../../donors/stored-lists';
import type { MediaStore } from '../../media/media-store';
import { digest } from '../../platform/hash';
import { writeZip } from '../../platform/zip';
import type { CanvasResourceFactory, StoredCanvasResources } from '../../playback/canvas-resources';
import { listPathOf, originFile } from './stored-list-links';

const NOT_TEXT = /\.(xls[xm]?|ods|docx)$/i;

/** A donor file that gives the same wall and holds nothing else. Columns keep their places, since a letter can name one. */
function publicTable(
  list: WidgetList,
  headers: string[],
  shown: PublicList,
  sortKeys: Map<string, string | undefined>,
  variables: string[],
): Buffer {
  const columns = [...columnsByVariable(headers)].filter(([variable]) => variables.includes(variable));
  const head = Array.from({ length: Math.max(0, ...columns.map(([, at]) => at + 1)) }, (_, at) =>
    columns.some(([, column]) => column === at) ? (headers[at] ?? '') : '',
  );
  const placeOf = (header: string): number => (head.includes(header) ? head.indexOf(header) : head.push(header) - 1);
  const name = placeOf(list.source.nameColumn ?? 'Recognition Name');
  const sort = placeOf('Sort Name');
  const rows = [
    ...shown.donors,
    ...Array.from({ length: shown.anonymous }, () => ({ name: 'Anonymous', fields: {} })),
  ].map((donor) => {
    const cells = head.map(() => '');
    for (const [variable, at] of columns) cells[at] = fieldIn(donor.fields, variable);
    return Object.assign(cells, { [name]: donor.name, [sort]: sortKeys.get(donor.name) ?? '' });
  });
  return Buffer.from(CSV_START + [head, ...rows].map(csvLine).join(''));
}

/** Makes the test for a file that screens could be shown. `values` are the public donors' variables. */
function shownFiles(
  canvas: Canvas,
  { folder }: StoredCanvasResources,
  values: Variables[],
  donorKeys: string[],
): (path: string) => boolean {
  const addresses = addressesIn(canvas);
  const lookups = [noVariables, ...values.map(lookupIn)];
  const named = new Set<string | undefined>();
  for (const { text, variables } of addresses) {
    const filled =
      variables && placeholdersIn(text).length > 0 ? lookups.map((lookup) => fillAddress(text, lookup)) : [text];
    for (const address of filled) named.add(folder.pathOf(address) ?? folder.pathOf(address.replace(/[?#].*/s, '')));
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
  { media, lists: storedLists, resourceFactory }: ExportOptions,
): Promise<{ tables: Files; copies: Files; others: Files }> {
  const { canvas } = content;
  const resources = resourceFactory.forStoredCanvas('export');
  const lists = widgetListsIn(canvas);
  resources.load(content);
  await resources.donors.loadSources(canvas);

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
    const sortKeys = new Map((await inOrder('surname')).donors.map(({ name, sortKey }) => [name, sortKey]));
    const headers = source.list ? variables : resources.donors.headersOf(source);
    if (headers)
      (source.list ? copies : tables).set(
        copyPathOf(source, content),
        publicTable(list, headers, shown, sortKeys, variables),
      );
    for (const variable of variables) donorKeys.add(variable);
    const own = listVariablesOf(list);
    values.push(own);
    for (const { name, fields = {} } of shown.donors) {
      values.push({ ...fields, fullname: name, ...own });
      for (const value of Object.values(fields))
        if (storedLists.photoFile(value)) copies.set(value, storedLists.photoFile(value) as string);
    }
  }

  const isShown = shownFiles(canvas, resources, values, [...donorKeys]);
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
  const { tables, copies, others } = await publicFiles(content, options);
  const canvas = withSources(content.canvas, (source) => {
    const file = copyPathOf(source, content);
    if (withPrivateData && !source.list) return source;
    const copy = (source.list ? copies : tables).get(file);
    const { nameColumn, dateOrder } = source;
    const answers = copy instanceof Buffer ? answersForPublicCopy(readTable(copy, file), nameColumn) : undefined;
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
