import { decode } from './decode';
import { findDelimiter } from './delimiter';
import { tableLimits } from './limits';
import { refuseOtherBytes, refuseOtherText } from './other-formats';
import { splitRecords } from './records';
import { withoutGuard } from './write-csv';

export interface Table {
  /** Without the empty rows. Cells keep their spaces, by which `Ames, Corin` can later be told from two cells. */
  rows: string[][];
  /** As the spreadsheet counts. */
  rowNumbers: number[];
  assumed: string[];
}

const delimiterNames: Record<string, string> = { '\t': 'tabs', ';': 'semicolons', '|': 'upright bars' };

/** Reads CSV, TSV or a name a line. What is no table gets an error that says what to do. */
export function readTable(bytes: Uint8Array, fileName: string): Table {
  if (bytes.length > tableLimits.bytes) throw pastLimit(fileName, `${tableLimits.bytes / 1024 / 1024} MB`);
  refuseOtherBytes(bytes, fileName);
  const { text: decoded, assumed } = decode(bytes);
  refuseOtherText(decoded, fileName);

  const whole = tidy(decoded);
  // A spreadsheet does not count the sep= line as a row.
  const declared = /^"?sep=(.)"?[,;\t ]*(?:\n|$)/i.exec(whole);
  const text = whole.slice(declared?.[0].length ?? 0);
  const delimiter = declared?.[1] ?? findDelimiter(text);
  if (delimiter in delimiterNames) assumed.push(`Columns are separated by ${delimiterNames[delimiter]}.`);

  const records = splitRecords(text, delimiter, fileName);
  if (records.length > tableLimits.rows) throw pastLimit(fileName, `${tableLimits.rows / 1e6} million rows`);
  const hasGuards = /'[=+\-@]/.test(text);
  const table: Table = { rows: [], rowNumbers: [], assumed };
  records.forEach((cells, index) => {
    if (cells.length > tableLimits.columns) {
      if (cells.slice(tableLimits.columns).some(isFilled)) {
        throw pastLimit(`${fileName}, row ${index + 1},`, `${tableLimits.columns} columns`);
      }
      cells.length = tableLimits.columns;
    }
    if (!cells.some(isFilled)) return;
    table.rows.push(hasGuards ? cells.map(withoutGuard) : cells);
    table.rowNumbers.push(index + 1);
  });
  if (table.rows.length === 0) throw new Error(`${fileName} is empty. Put a name on each line, or export it again.`);
  return table;
}

function tidy(text: string): string {
  return (
    text
      .replace(/\r+\n|\r/g, '\n')
      .replaceAll('\ufeff', '')
      .replaceAll('\0', '')
      // The fence around a table copied from a chat or a wiki.
      .replace(/^```\w*$/gm, '')
      // The end-of-file mark of old exports.
      .replaceAll('\x1a', '')
      .replace(/\n$/, '')
      // Accents only: normalising everything would swap the variant kanji that some families write their names with.
      .replace(/.[\u0300-\u036f\u3099\u309a]+|[\u1100-\u11ff]+/g, (letter) => letter.normalize('NFC'))
  );
}

function isFilled(cell: string): boolean {
  return cell.trim() !== '';
}

function pastLimit(where: string, limit: string): Error {
  return new Error(`${where} is past the limit of ${limit} for a donor file. Export less, or split the file.`);
}
