import { couldBeName, isFullName, isValue, shareOf } from '../cells';
import { itemsOf } from '../lazy';
import { isPlaceholder } from '../placeholder';
import { columnLetter } from '../roles';
import type { Sheet } from '../table';
import { privacyStatedIn, wishIn } from '../vocabulary/privacy-text';
import type { ReaderContext } from './context';
import { headerKey, isLabel, matchHeader, namesColumn } from './headers';
import { isAmountRange, levelScore } from './level-names';
import { keyFor } from './questions';
import { trim } from './rows';

const HEADER_ROWS_SEARCHED = 8;
const SAMPLE_ROWS = 60;

/** Lists that stand beside each other, such as a column for each level. */
export interface SideBySide {
  /** The position of the last row above the names; -1 where there is none. */
  headerIndex: number;
  /** The first row that heads them. What stands above it is a title. */
  topIndex: number;
  lists: { from: number; to: number; heading: string }[];
}

const isName = (cell: string): boolean =>
  (isFullName(cell) && levelScore(cell) < 3 && !wishIn(cell) && !privacyStatedIn(cell)) || isPlaceholder(cell);

/** The columns that hold names, and seldom the same one twice. */
function nameColumnsOf(rows: readonly string[][]): number[] {
  const width = Math.max(0, ...rows.map(({ length }) => length));
  return Array.from({ length: width }, (_, column) => column).filter((column) => {
    const cells = rows.map((row) => row[column] ?? '').filter((cell) => cell !== '' && !isAmountRange(cell));
    const names = cells.filter((cell) => !isPlaceholder(cell));
    return (
      names.length > 0 &&
      shareOf(cells, isName) >= 0.5 &&
      shareOf(cells, couldBeName) >= 0.8 &&
      new Set(names).size > names.length * 0.7
    );
  });
}

const listsAt = (columns: readonly number[], headings: readonly string[]): SideBySide['lists'] =>
  columns.map((from, at) => ({ from, to: columns[at + 1] ?? Infinity, heading: headings[from] ?? '' }));

export function findSideBySide(sheet: Sheet, { questions, options }: ReaderContext): SideBySide | undefined {
  const rows = [...itemsOf(sheet.rows, 0, SAMPLE_ROWS)].map((cells) => cells.map(trim));
  const isWide = (cells: string[]): boolean => cells.filter(Boolean).length > 1;
  for (const [index, cells] of rows.slice(0, HEADER_ROWS_SEARCHED).entries()) {
    if (!isWide(cells) || (options.headerRow !== undefined && options.headerRow !== sheet.rowNumbers[index])) continue;
    const next = rows[index + 1] ?? [];
    const repeats = (row: string[]): number[] => {
      const first = row.find(namesColumn);
      return first ? row.flatMap((cell, column) => (headerKey(cell) === headerKey(first) ? column : [])) : [];
    };
    // "Gold, Silver" above "Name, Amount, Name, Amount".
    if (repeats(next).length > 1 && repeats(next).every((column) => cells[column]))
      return { topIndex: index, headerIndex: index + 1, lists: listsAt(repeats(next), cells) };
    const [first = 0, second = 0] = repeats(cells);
    if (second > first + 1 && cells[first + 1] === cells[second + 1])
      return { topIndex: index, headerIndex: index, lists: listsAt(repeats(cells), []) };

    const columns = nameColumnsOf(rows.slice(index + 1));
    const levels = columns.filter(
      (column) =>
        levelScore(cells[column] ?? '') >= 2 ||
        (levelScore(cells[column] ?? '') === 1 && /circle|society|level|tier|club/i.test(cells[column] ?? '')),
    );
    const wishes = columns.filter(
      (column) => wishIn(cells[column] ?? '') && matchHeader(cells[column] ?? '')?.role !== 'recognition',
    );
    const unknown = columns.filter((column) => !levels.includes(column) && !wishes.includes(column));
    const isPlain = (column: number): boolean =>
      /^\p{L}+$/u.test(cells[column] ?? '') && !isLabel(cells[column] ?? '') && !matchHeader(cells[column] ?? '');
    const found = { topIndex: index, headerIndex: index, lists: listsAt(columns, cells) };
    if (levels.length > 0 && levels.length + wishes.length > 1 && unknown.every(isPlain)) return found;

    const isAllNames =
      columns.length > 1 &&
      rows.slice(index + 1).every((row) => row.every((cell, column) => !cell || columns.includes(column)));
    const hasHeadings = columns.every((column) => isPlain(column) || levels.includes(column));
    const hasNoHeader = columns.every(
      (column) => isName(cells[column] ?? '') && !isLabel(cells[column] ?? '') && !matchHeader(cells[column] ?? ''),
    );
    if (isAllNames && hasHeadings && columns.length > 2) return found;
    if (isAllNames && (hasHeadings || hasNoHeader)) {
      const { answer } = questions.ask(
        {
          key: keyFor('lists', sheet.sheet ?? '', String(columns), ...(hasHeadings ? cells : [])),
          text: `Columns ${columns.map(columnLetter).join(', ')} all hold names. Is each of them a list of donors? Meanwhile only the first is read.`,
          choices: { yes: 'Yes, read them all', no: 'No, only the first' },
        },
        sheet.rowNumbers[index + 1],
      );
      if (answer !== 'yes') return undefined;
      return hasHeadings ? found : { topIndex: index, headerIndex: index - 1, lists: listsAt(columns, []) };
    }
    // Only a title can stand above the headings, and that has no more cells than a date beside it.
    if (cells.filter((cell) => cell && !isValue(cell)).length > 1 || cells.some(namesColumn)) return undefined;
  }
  return undefined;
}
