import { posix } from 'node:path';
import type { Readable } from 'node:stream';
import { addressesIn, type Canvas, columnsByVariable, donorVariablesOf, withSources } from '#canvas';
import { canFillTo, fillAddress, lookupIn, noVariables, placeholdersIn, type Variables } from '#dfi';
import { fieldIn, type PublicList } from '#donors';
import { type Content, fileKindOf, pathInFolder, storedPath } from '#protocol';
import { CSV_START, csvLine } from '#sources';
import type { DonorSource } from '#widgets';
import { CANVAS_FILE } from '../../canvases/content';
import { listVariablesOf, type WidgetList, widgetListsIn } from '../../canvases/widget-lists';
import { digest } from '../../platform/hash';
import { writeZip } from '../../platform/zip';
import { StoredHoldings, type Stores } from '../../playback/canvas-resources';
import { linksFile, listPathOf } from './stored-list-links';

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
  const [name, sort] = [placeOf(list.source.nameColumn ?? 'Recognition Name'), placeOf('Sort Name')];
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
  { folder }: StoredHoldings,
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

async function publicFiles(content: Content, stores: Stores): Promise<{ tables: Files; copies: Files; others: Files }> {
  const { canvas } = content;
  const holdings = new StoredHoldings(stores, 'export');
  const lists = widgetListsIn(canvas);
  holdings.take(content);
  await holdings.donors.follow(canvas);

  const [tables, copies, others]: [Files, Files, Files] = [new Map(), new Map(), new Map()];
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
      holdings.donors.publicList({ ...list, sort }, { variables, locale: canvas.locale });
    const shown = await inOrder('source');
    const sortKeys = new Map((await inOrder('surname')).donors.map(({ name, sortKey }) => [name, sortKey]));
    const headers = source.list ? variables : holdings.donors.headersOf(source);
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
        if (stores.lists.photoFile(value)) copies.set(value, stores.lists.photoFile(value) as string);
    }
  }

  const isShown = shownFiles(canvas, holdings, values, [...donorKeys]);
  for (const [path, file] of Object.entries(content.files)) {
    const place = stores.media.pathOf(file);
    if (place && fileKindOf(path) !== 'table' && isShown(path)) others.set(path, place);
  }
  return { tables, copies, others };
}

/** Where a source's public copy goes. Each sheet of a workbook gets a file of its own. */
function copyPathOf({ file = '', url, list, sheet }: DonorSource, { files }: Content): string {
  if (list) return listPathOf(list);
  // A sheet's link would show every column to whoever has the zip.
  if (url) return `sheets/${digest(url + sheet)}.csv`;
  const path = storedPath(files, file) ?? file;
  return /\.xlsx$/i.test(path) ? `${path.slice(0, -5)}${sheet ? ` ${encodeURIComponent(sheet)}` : ''}.csv` : path;
}

/** A canvas as a zip of its folder. Unless `whole`, it holds only what a screen could be given. */
export async function exportBundle(content: Content, stores: Stores, whole: boolean): Promise<Readable> {
  const { tables, copies, others } = await publicFiles(content, stores);
  const canvas = withSources(content.canvas, (source) => {
    const [file, { sheet: _, url, refreshSeconds: __, list, ...rest }] = [copyPathOf(source, content), source];
    return list || (!whole && (url || /\.xlsx$/i.test(source.file ?? ''))) ? { ...rest, file } : source;
  });
  const links = copies.size > 0 ? [linksFile(stores)] : [];
  const stored = Object.entries(content.files).flatMap(([path, file]): [string, string][] => {
    const place = stores.media.pathOf(file);
    return place ? [[path, place]] : [];
  });
  const json = Buffer.from(`${JSON.stringify(canvas, null, 2)}\n`);
  return writeZip(new Map([[CANVAS_FILE, json], ...(whole ? stored : [...tables, ...others]), ...copies, ...links]));
}
