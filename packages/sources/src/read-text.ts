import type { Sheet } from '#donors';
import { findDelimiter } from './delimiter';
import { TOO_MANY_COLUMNS, TOO_MANY_ROWS, tableLimits } from './limits';
import { splitRecords } from './records';
import { composed, isFilled, type Records, Rows } from './rows';

const delimiterNames: Record<string, string> = { '\t': 'tabs', ';': 'semicolons', '|': 'upright bars' };

/** Reads CSV, TSV or a name a line. */
export function readText(decoded: string, fileName: string): Sheet & { assumed: string[] } {
  const whole = tidy(decoded);
  // A spreadsheet does not count the sep= line as a row.
  const declared = /^"?sep=(.)"?[,;\t ]*(?:\n|$)/i.exec(whole);
  const text = whole.slice(declared?.[0].length ?? 0);
  const delimiter = declared?.[1] ?? findDelimiter(text);
  const assumed = delimiter in delimiterNames ? [`Columns are separated by ${delimiterNames[delimiter]}.`] : [];
  return { ...withoutEmptyRows(splitRecords(text, delimiter, fileName), fileName), assumed };
}

function withoutEmptyRows({ lines: all, separator }: Records, fileName: string): Sheet {
  if (all.length > tableLimits.rows) throw new Error(`${fileName} ${TOO_MANY_ROWS}`);
  const lines: string[] = [];
  const rowNumbers: number[] = [];
  const filled = new RegExp(`[^\\s\\u${separator.charCodeAt(0).toString(16).padStart(4, '0')}]`);
  all.forEach((line, index) => {
    if (!filled.test(line)) return;
    const cells = line.length > tableLimits.columns ? line.split(separator) : [];
    if (cells.slice(tableLimits.columns).some(isFilled))
      throw new Error(`${fileName}, row ${index + 1}, ${TOO_MANY_COLUMNS}`);
    lines.push(cells.length > tableLimits.columns ? cells.slice(0, tableLimits.columns).join(separator) : line);
    rowNumbers.push(index + 1);
  });
  // An array that has grown has room to spare, and its copy has none.
  return { rows: new Rows({ lines, separator }), rowNumbers: rowNumbers.slice() };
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
