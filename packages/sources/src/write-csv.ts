/** What a spreadsheet would run as a formula. A plain negative number is none. */
const FORMULA = /^'*(?!-\d+(\.\d+)?$)[=+\-@\t\r]/;

/** Undoes what `csvLine` does to keep a cell from being run. */
export const withoutGuard = (cell: string): string =>
  cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;

/** Tells Excel that the file is UTF-8. */
export const CSV_START = '\ufeff';

export function csvLine(cells: readonly string[]): string {
  const quoted = cells.map((cell) => {
    const text = FORMULA.test(cell) ? `'${cell}` : cell;
    return /[",;|\t\r\n]|^ | $/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  });
  return `${quoted.join(',')}\r\n`;
}
