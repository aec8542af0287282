import { decode } from './decode';
import { findDelimiter } from './delimiter';
import { tableLimits } from './limits';
import { refuseOtherBytes, refuseOtherText } from './other-formats';
import { splitRecords } from './records';
import { type Records, Rows } from './rows';
import { readWorkbook } from './workbook';

export interface Table {
  /** Without the empty rows. Cells keep their spaces, by which `Ames, Corin` can later be told from two cells. */
  rows: Rows;
  /** As the spreadsheet counts. */
  rowNumbers: number[];
  assumed: string[];
  /** A workbook's sheets, and the one that was read. */
  sheets?: string[];
  sheet?: string;
}

const delimiterNames: Record<string, string> = { '\t': 'tabs', ';': 'semicolons', '|': 'upright bars' };

function readText(bytes: Uint8Array, fileName: string): Records & Pick<Table, 'assumed'> {
  refuseOtherBytes(bytes, fileName);
  const { text: decoded, assumed } = decode(bytes);
  refuseOtherText(decoded, fileName);

  const whole = tidy(decoded);
  // A spreadsheet does not count the sep= line as a row.
  const declared = /^"?sep=(.)"?[,;\t ]*(?:\n|$)/i.exec(whole);
  const text = whole.slice(declared?.[0].length ?? 0);
  const delimiter = declared?.[1] ?? findDelimiter(text);
  if (delimiter in delimiterNames) assumed.push(`Columns are separated by ${delimiterNames[delimiter]}.`);

  return { ...splitRecords(text, delimiter, fileName), assumed };
}

function readCells(
  bytes: Uint8Array,
  fileName: string,
  sheet: string | undefined,
): Records & Omit<Table, 'rows' | 'rowNumbers'> {
  if (String.fromCharCode(...bytes.subarray(0, 4)) !== 'PK\x03\x04') return readText(bytes, fileName);
  const workbook = readWorkbook(bytes, fileName, sheet);
  const others = workbook.sheets.filter((name) => name !== workbook.sheet);
  const assumed =
    others.length > 0 && !sheet
      ? [`The sheet "${workbook.sheet}" was read. To read another (${others.join(', ')}), set the sheet.`]
      : [];
  return { ...workbook, lines: workbook.lines.map(composed), assumed };
}

/** Reads XLSX, CSV, TSV or a name a line. What is no table gets an error that says what to do. */
export function readTable(bytes: Uint8Array, fileName: string, sheet?: string): Table {
  if (bytes.length > tableLimits.bytes) throw pastLimit(fileName, `${tableLimits.bytes / 1024 / 1024} MB`);
  const { lines: all, separator, ...rest } = readCells(bytes, fileName, sheet);
  if (all.length > tableLimits.rows) throw pastLimit(fileName, `${tableLimits.rows / 1e6} million rows`);

  const [lines, rowNumbers] = [[] as string[], [] as number[]];
  const filled = new RegExp(`[^\\s\\u${separator.charCodeAt(0).toString(16).padStart(4, '0')}]`);
  all.forEach((line, index) => {
    if (!filled.test(line)) return;
    const cells = line.length > tableLimits.columns ? line.split(separator) : [];
    if (cells.slice(tableLimits.columns).some(isFilled))
      throw pastLimit(`${fileName}, row ${index + 1},`, `${tableLimits.columns} columns`);
    lines.push(cells.length > tableLimits.columns ? cells.slice(0, tableLimits.columns).join(separator) : line);
    rowNumbers.push(index + 1);
  });
  if (lines.length === 0) throw new Error(`${fileName} is empty. Put a name on each line, or export it again.`);
  return { ...rest, rows: new Rows({ lines, separator }), rowNumbers };
}

/** Accents only: normalising everything would swap the variant kanji that some families write their names with. */
function composed(text: string): string {
  return /[\u0300-\u036f\u3099\u309a\u1100-\u11ff]/.test(text)
    ? text.replace(/.[\u0300-\u036f\u3099\u309a]+|[\u1100-\u11ff]+/g, (letter) => letter.normalize('NFC'))
    : text;
}

function tidy(text: string): string {
  return composed(
    text
      .replace(/\r+\n|\r/g, '\n')
      .replaceAll('\ufeff', '')
      .replaceAll('\0', '')
      // The fence around a table copied from a chat or a wiki.
      .replace(/^```\w*$/gm, '')
      // The end-of-file mark of old exports.
      .replaceAll('\x1a', '')
      .replace(/\n$/, ''),
  );
}

function isFilled(cell: string): boolean {
  return cell.trim() !== '';
}

function pastLimit(where: string, limit: string): Error {
  return new Error(`${where} is past the limit of ${limit} for a donor file. Export less, or split the file.`);
}
