import { posix } from 'node:path';
import type { Readable } from 'node:stream';
import { addressesIn, type Canvas, columnsByVariable, donorVariablesOf } from '#canvas';
import { canFillTo, fillAddress, lookupIn, noVariables, placeholdersIn, type Variables } from '#dfi';
import type { PublicList } from '#donors';
import { type Content, fileKindOf, pathInFolder } from '#protocol';
import { CSV_START, csvLine } from '#sources';
import { CANVAS_FILE } from '../canvases/content';
import { StoredHoldings, type Stores } from '../canvases/stored-holdings';
import { listVariablesOf, type WidgetList, widgetListsIn } from '../canvases/widget-lists';
import { writeZip } from './zip';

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
    for (const [variable, at] of columns) cells[at] = (donor.fields as Variables | undefined)?.[variable] ?? '';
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

function publicFiles(content: Content, stores: Stores): Map<string, Buffer | string> {
  const { canvas } = content;
  const holdings = new StoredHoldings(stores, 'export');
  const lists = widgetListsIn(canvas);
  holdings.take(content);
  holdings.donors.keepOnly(lists.map(({ source }) => source));

  const files = new Map<string, Buffer | string>();
  const values: Variables[] = [];
  const donorKeys = new Set(['fullname']);
  for (const list of lists) {
    const sharing = lists.filter(({ source }) => source.file === list.source.file);
    const variables = [...new Set(sharing.flatMap(({ widget }) => donorVariablesOf(canvas, widget)))];
    const inOrder = (sort: WidgetList['sort']): PublicList =>
      holdings.donors.publicList({ ...list, sort }, { variables, locale: canvas.locale });
    const [path, headers, shown] = [
      holdings.folder.pathOf(list.source.file),
      holdings.donors.headersOf(list.source),
      inOrder('source'),
    ];
    const sortKeys = new Map(inOrder('surname').donors.map(({ name, sortKey }) => [name, sortKey]));
    if (path && headers) files.set(path, publicTable(list, headers, shown, sortKeys, variables));
    for (const variable of variables) donorKeys.add(variable);
    const own = listVariablesOf(list);
    values.push(own);
    for (const { name, fields } of shown.donors) values.push({ ...fields, fullname: name, ...own });
  }

  const isShown = shownFiles(canvas, holdings, values, [...donorKeys]);
  for (const [path, file] of Object.entries(content.files)) {
    const place = stores.media.pathOf(file);
    if (place && !files.has(path) && fileKindOf(path) !== 'table' && isShown(path)) files.set(path, place);
  }
  return files;
}

/** A canvas as a zip of its folder. Unless `whole`, it holds only what a screen could be given. */
export function exportBundle(content: Content, stores: Stores, whole: boolean): Readable {
  const stored = Object.entries(content.files).flatMap(([path, file]): [string, string][] => {
    const place = stores.media.pathOf(file);
    return place ? [[path, place]] : [];
  });
  return writeZip([
    [CANVAS_FILE, Buffer.from(`${JSON.stringify(content.canvas, null, 2)}\n`)],
    ...(whole ? stored : publicFiles(content, stores)),
  ]);
}
