import { posix } from 'node:path';
import { unzipSync } from 'fflate';
import { tableLimits } from './limits';
import { pack, type Records, SEPARATOR } from './rows';
import { type Attributes, type Visitor, xmlReader } from './xml';

const MOST_UNPACKED = 2 ** 30;
const PIECE = 2 ** 20;
const DAY = 86_400_000;

/** The files of a workbook. */
class Parts {
  readonly names: string[] = [];
  readonly #bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
    let size = 0;
    unzipSync(bytes, {
      filter: ({ name, originalSize }) => {
        size += originalSize;
        return this.names.push(name) < 0;
      },
    });
    if (size > MOST_UNPACKED)
      throw new RangeError('is past the limit of 1 GB unpacked. Export less, or split the file.');
  }

  visit(path: string, visitor: Visitor): void {
    const [xml = new Uint8Array()] = Object.values(
      unzipSync(this.#bytes, { filter: ({ name }) => name.toLowerCase() === path.toLowerCase() }),
    );
    const parser = xmlReader(visitor);
    const decoder = new TextDecoder();
    for (let at = 0; at < xml.length; at += PIECE)
      parser.write(decoder.decode(xml.subarray(at, at + PIECE), { stream: true }));
    parser.end();
  }

  all(path: string, wanted: string): Attributes[] {
    const found: Attributes[] = [];
    this.visit(path, { open: (tag, attributes) => tag === wanted && found.push(attributes) });
    return found;
  }
}

/** Gathers a string from its runs, without the reading aids that Japanese names are given. */
function stringReader(): Required<Visitor> & { take(): string } {
  let [string, phonetic] = ['', false];
  return {
    open(tag) {
      if (tag === 'rPh') phonetic = true;
    },
    close(tag, text) {
      if (tag === 'rPh') phonetic = false;
      if (tag === 't' && !phonetic) string += text;
    },
    take() {
      const whole = string
        .replace(/_x([0-9A-F]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)))
        .replace(/\r\n?/g, '\n');
      string = '';
      return whole;
    },
  };
}

function sharedStrings(parts: Parts): string[] {
  const [strings, reader] = [[] as string[], stringReader()];
  parts.visit('xl/sharedStrings.xml', {
    open: reader.open,
    close: (tag, text) => (tag === 'si' ? strings.push(reader.take()) : reader.close(tag, text)),
  });
  return strings;
}

/** For each cell style, how it writes a number: as a date, as an id with its leading zeros, or plainly. */
function numberWriters(parts: Parts, epoch: number): ((number: number) => string)[] {
  const codes = new Map(
    parts.all('xl/styles.xml', 'numFmt').map(({ numFmtId, formatCode = '' }) => [Number(numFmtId), formatCode]),
  );
  const ids: number[] = [];
  let inCells = false;
  parts.visit('xl/styles.xml', {
    open(tag, { numFmtId }) {
      if (tag === 'cellXfs') inCells = true;
      if (tag === 'xf' && inCells) ids.push(Number(numFmtId));
    },
    close(tag) {
      if (tag === 'cellXfs') inCells = false;
    },
  });
  const two = (number: number): string => String(Math.floor(number)).padStart(2, '0');
  return ids.map((id) => {
    const code = codes.get(id) ?? '';
    if (/\[h+\]/i.test(code) || id === 46)
      return (days) =>
        [Math.round(days * 86_400)].map((s) => `${two(s / 3_600)}:${two((s / 60) % 60)}:${two(s % 60)}`).join('');
    const isDate =
      /[dy]/i.test(code.replace(/"[^"]*"|\[[^\]]*\]|\\./g, '')) ||
      (id >= 14 && id <= 17) ||
      id === 22 ||
      (id >= 27 && id <= 36);
    if (isDate)
      return (days) =>
        days >= 0 && days < 3e6 ? new Date(epoch + Math.floor(days) * DAY).toISOString().slice(0, 10) : plainly(days);
    return /^0{2,}$/.test(code) ? (number) => plainly(number).padStart(code.length, '0') : plainly;
  });
}

// A spreadsheet keeps 15 digits, and shows 0.1 where it stores 0.10000000000000001.
const plainly = (number: number): string => String(Number(number.toPrecision(15)));

const columnOf = (reference: string): number =>
  [...(/^[A-Z]+/.exec(reference)?.[0] ?? '')].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;

function readSheet(parts: Parts, path: string, strings: string[], writers: ((number: number) => string)[]): string[] {
  const [lines, inline] = [[] as string[], stringReader()];
  let [cells, cell, value] = [[] as string[], {} as Attributes, ''];

  function contentOf({ t: type = 'n', s: style = '0' }: Attributes): string {
    if (type === 'inlineStr') return inline.take();
    if (type === 's') return strings[Number(value)] ?? '';
    if (type === 'b') return value === '1' ? 'TRUE' : 'FALSE';
    return type === 'n' && value !== '' ? (writers[Number(style)] ?? plainly)(Number(value)) : value;
  }

  parts.visit(path, {
    open(tag, attributes) {
      if (tag === 'row') while (lines.length < Math.min(Number(attributes.r) - 1, tableLimits.rows + 1)) lines.push('');
      if (tag === 'c') [cell, value] = [attributes, ''];
      inline.open(tag, attributes);
    },
    close(tag, text) {
      if (tag === 'v') value = text;
      else if (tag === 'c') {
        const [content, column] = [
          contentOf(cell),
          cell.r ? Math.min(columnOf(cell.r), tableLimits.columns) : cells.length,
        ];
        if (content || !cell.r) cells[column] = content;
      } else if (tag === 'row') {
        lines.push(pack(Array.from(cells, (one) => one ?? '')));
        cells = [];
      } else inline.close(tag, text);
    },
  });
  return lines;
}

export interface Workbook extends Records {
  sheets: string[];
  sheet: string;
}

function open(bytes: Uint8Array, wanted: string | undefined): Workbook {
  const parts = new Parts(bytes);
  if (!parts.names.includes('xl/workbook.xml'))
    throw new RangeError('is a zip, or a kind of workbook that Laurel does not read. Save it as XLSX or CSV.');
  const targets = new Map(
    parts
      .all('xl/_rels/workbook.xml.rels', 'Relationship')
      .map(({ Id, Target = '' }) => [Id, posix.resolve('/xl', Target).slice(1)]),
  );
  const sheets = parts.all('xl/workbook.xml', 'sheet').map(({ name = '', state = 'visible', ...rest }) => ({
    name,
    visible: state === 'visible',
    path: targets.get(Object.entries(rest).find(([key]) => key.endsWith(':id'))?.[1]) ?? '',
  }));
  const names = sheets.map(({ name }) => name);
  const candidates = sheets.filter(({ name, visible }) =>
    wanted ? name.toLowerCase() === wanted.toLowerCase() : visible,
  );
  if (wanted && candidates.length === 0) throw new RangeError(`has no sheet "${wanted}". It has ${names.join(', ')}.`);

  const from1904 = /^(1|true)$/.test(parts.all('xl/workbook.xml', 'workbookPr')[0]?.date1904 ?? '');
  const [strings, writers] = [
    sharedStrings(parts),
    numberWriters(parts, from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30)),
  ];
  for (const { name, path } of candidates) {
    const lines = readSheet(parts, path, strings, writers);
    if (lines.some((line) => line.trim())) return { lines, separator: SEPARATOR, sheets: names, sheet: name };
  }
  return { lines: [], separator: SEPARATOR, sheets: names, sheet: '' };
}

/**
 * Reads one sheet of an XLSX file; without a name, the first that shows and has anything in it.
 * It goes row by row, so that a long sheet is never held as cells.
 */
export function readWorkbook(bytes: Uint8Array, fileName: string, sheet: string | undefined): Workbook {
  try {
    return open(bytes, sheet);
  } catch (error) {
    throw new Error(
      `${fileName} ${error instanceof RangeError ? error.message : 'is a damaged or incomplete workbook. Save it again.'}`,
    );
  }
}
