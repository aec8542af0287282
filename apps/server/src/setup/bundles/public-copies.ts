// The donor files that an export writes in place of a canvas's sources.
import { columnsByVariable } from '#canvas';
import { fieldIn, type PublicDonor, type PublicList } from '#donors';
import { type CanvasContent, storedPath } from '#protocol';
import { CSV_START, csvLine } from '#sources';
import type { DonorSource } from '#widgets';
import type { WidgetList } from '../../canvases/widget-lists';
import { digest } from '../../platform/hash';
import { inSlices } from '../../platform/in-slices';
import { listPathOf } from './stored-list-links';

const NOT_TEXT = /\.(xls[xm]?|ods|docx)$/i;

/** A donor file that gives the same wall and holds nothing else. Columns keep their places, since a letter can name one. */
export async function publicTable(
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

export type CopyPathOf = (source: DonorSource) => string;

/**
 * Makes the function that says where a source's public copy goes. Each sheet of a workbook gets a file of its own, and so
 * does each way of reading one file.
 */
export function copyPathsIn({ files }: CanvasContent): CopyPathOf {
  const paths = new Map<string, string>();
  return ({ file = '', url, list, sheet, nameColumn, headerRow, dateOrder, answers }) => {
    if (list) return listPathOf(list);
    // A sheet's link would show every column to whoever has the zip.
    const origin = url ? `sheets/${digest(url + sheet)}.csv` : (storedPath(files, file) ?? file);
    const key = JSON.stringify([origin, sheet, nameColumn, headerRow, dateOrder, answers]);
    const known = paths.get(key);
    if (known !== undefined) return known;
    const usual = origin.replace(NOT_TEXT, () => `${sheet ? ` ${encodeURIComponent(sheet)}` : ''}.csv`);
    const taken = new Set(paths.values());
    let path = usual;
    for (let number = 2; taken.has(path); number++) path = usual.replace(/(\.\w+)?$/, ` ${number}$&`);
    paths.set(key, path);
    return path;
  };
}
