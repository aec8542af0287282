import { posix } from 'node:path';
import type { CellStyle } from '#donors';
import { isFilled } from '../rows';
import { type Attributes, unprefixed } from '../xml';
import { type CellFormat, PLAIN_FORMAT } from './number-formats';
import { MIN_ROW_POINTS, overlay, styleOfRuns } from './styles';
import { type SheetBuilder, Workbook } from './workbook';
import { type ColorResolver, readCellFormats, readColors, setFontProperty } from './xlsx-styles';
import type { Zip } from './zip';

export const XLSX_MAIN = 'xl/workbook.xml';

const isTrue = (value: string | undefined): boolean => value === '1' || value === 'true';

/** Gathers a string from its runs, without the reading aids that Japanese names are given. */
class StringReader {
  /** What the runs of the string last taken add to its cell's style. */
  style: CellStyle | undefined;
  #text = '';
  #isPhonetic = false;
  #font: CellStyle | undefined;
  #runs: CellStyle[] = [];

  constructor(readonly colorOf: ColorResolver) {}

  open(tag: string, attributes: Attributes): void {
    if (tag === 'rPh') this.#isPhonetic = true;
    else if (tag === 'r') this.#font = {};
    else if (this.#font) setFontProperty(this.#font, tag, attributes, this.colorOf);
  }

  close(tag: string, text: string): void {
    if (tag === 'rPh') this.#isPhonetic = false;
    else if (tag === 'r') this.#font = undefined;
    else if (tag === 't' && !this.#isPhonetic) {
      this.#text += text;
      if (this.#font && isFilled(text)) this.#runs.push(this.#font);
    }
  }

  take(): string {
    const whole = this.#text
      .replace(/_x([0-9A-F]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)))
      .replace(/\r\n?/g, '\n');
    const style = styleOfRuns(this.#runs);
    this.style = style && Object.values(style).some(Boolean) ? style : undefined;
    this.#text = '';
    this.#runs = [];
    return whole;
  }
}

/** What the sheets of a workbook share. */
interface Shared {
  colorOf: ColorResolver;
  formats: CellFormat[];
  strings: string[];
  stringStyles: Map<number, CellStyle>;
}

function readShared(zip: Zip, stringsPath: string, from1904: boolean): Shared {
  const colorOf = readColors(zip);
  const strings: string[] = [];
  const stringStyles = new Map<number, CellStyle>();
  const reader = new StringReader(colorOf);
  zip.visitIfPresent(stringsPath, {
    open: (tag, attributes) => reader.open(tag, attributes),
    close(tag, text) {
      if (tag !== 'si') return reader.close(tag, text);
      strings.push(reader.take());
      if (reader.style) stringStyles.set(strings.length - 1, reader.style);
    },
  });
  return { colorOf, strings, stringStyles, formats: readCellFormats(zip, colorOf, from1904) };
}

/** The parts that a part points at. `type` is the last word of the relationship's type. */
function relationshipsOf(zip: Zip, part: string): { id?: string; type: string; path: string }[] {
  const { dir, base } = posix.parse(part);
  return zip.elements(`${dir}/_rels/${base}.rels`, 'Relationship').map(({ Id, Type = '', Target = '' }) => ({
    id: Id,
    type: posix.basename(Type),
    path: posix.resolve('/', dir, Target).slice(1),
  }));
}

function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) column = column * 26 + (reference.charCodeAt(at) & 31);
  return column - 1;
}

const rowOf = (reference: string): number => Number(/\d+/.exec(reference)?.[0] ?? 0);

function readCells(zip: Zip, path: string, shared: Shared, sheet: SheetBuilder): void {
  const inline = new StringReader(shared.colorOf);
  let row: Attributes = {};
  let rowStyle: CellStyle | undefined;
  let cell: Attributes = {};
  let column = -1;
  let value = '';

  function endCell(): void {
    const { t: type = 'n', s: formatIndex = '0' } = cell;
    const format = shared.formats[Number(formatIndex)] ?? PLAIN_FORMAT;
    let text: string | undefined = value;
    let style: CellStyle | undefined = format.textStyle;
    if (type === 'inlineStr') {
      text = inline.take();
      style = overlay(style, inline.style);
    } else if (value === '') return;
    else if (type === 's') {
      text = shared.strings[Number(value)];
      style = overlay(style, shared.stringStyles.get(Number(value)));
    } else if (type === 'b') text = isTrue(value) ? 'TRUE' : 'FALSE';
    else if (type === 'n' && !Number.isNaN(Number(value))) {
      text = format.write(Number(value));
      style = format.numberStyle;
    }
    if (text === undefined) throw new Error('Missing shared string');
    if (rowStyle && formatIndex === '0') style = overlay(style, rowStyle);
    else if (rowStyle?.struck) style = { ...style, struck: true };
    sheet.setCell(column, text, style);
  }

  zip.visit(path, {
    open(tag, attributes) {
      if (tag === 'c') {
        cell = attributes;
        column = cell.r ? columnOf(cell.r) : column + 1;
        value = '';
      } else if (tag === 'row') {
        row = attributes;
        rowStyle = Number(row.s) > 0 ? shared.formats[Number(row.s)]?.textStyle : undefined;
        column = -1;
      } else if (tag === 'mergeCell') {
        const [from = '', to = ''] = (attributes.ref ?? '').split(':');
        sheet.addMerge(columnOf(from), rowOf(from), rowOf(to));
      } else inline.open(tag, attributes);
    },
    close(tag, text) {
      if (tag === 'v') value = text;
      else if (tag === 'c') endCell();
      else if (tag === 'row')
        sheet.endRow(Math.floor(Number(row.r)), isTrue(row.hidden) || Number(row.ht || Number.NaN) < MIN_ROW_POINTS);
      else inline.close(tag, text);
    },
  });
}

function readComments(zip: Zip, sheetPath: string, shared: Shared, sheet: SheetBuilder): void {
  const parts = relationshipsOf(zip, sheetPath);
  const reader = new StringReader(shared.colorOf);
  const threads = new Set<string>();
  let reference = '';
  // Excel also writes each thread as a note, with a notice for its older versions, so threads come first.
  for (const kind of ['threadedComment', 'comments']) {
    for (const { path } of parts.filter(({ type }) => type === kind)) {
      zip.visit(path, {
        open(tag, attributes) {
          reference = attributes.ref ?? reference;
          reader.open(tag, attributes);
        },
        close(tag, text) {
          if (tag === 'text' && kind === 'threadedComment') {
            threads.add(reference);
            sheet.addComment(rowOf(reference), columnOf(reference), text);
          } else if (tag === 'comment') {
            const note = reader.take();
            if (!threads.has(reference)) sheet.addComment(rowOf(reference), columnOf(reference), note);
          } else reader.close(tag, text);
        },
      });
    }
  }
}

export function readXlsx(zip: Zip): Workbook {
  const parts = relationshipsOf(zip, XLSX_MAIN);
  const paths = new Map(parts.map(({ id, path }) => [id, path]));
  const stringsPath = parts.find(({ type }) => type === 'sharedStrings')?.path ?? 'xl/sharedStrings.xml';
  const shared = readShared(zip, stringsPath, isTrue(zip.elements(XLSX_MAIN, 'workbookPr')[0]?.date1904));
  const workbook = new Workbook();
  for (const { name = '', state = 'visible', id } of zip.elements(XLSX_MAIN, 'sheet').map(unprefixed)) {
    const sheet = workbook.addSheet(name, state !== 'visible');
    // An old macro module is listed as a sheet, with no part.
    if (id === '') continue;
    const path = paths.get(id) ?? '';
    readCells(zip, path, shared, sheet);
    readComments(zip, path, shared, sheet);
  }
  return workbook;
}
