import type { Row } from '../donor';
import type { Lazy } from '../lazy';
import type { Sheet } from '../table';
import { endInFigures, splitOffAmount } from './inline-amounts';
import { rejoinHeading, rejoinLine, rejoinRow } from './unquoted-commas';

/** The rows under one header. A sheet can have several such tables, under each other or side by side. */
export interface Block {
  sheet: Sheet;
  /** What is added to the sheet's row numbers to make ids. */
  offset: number;
  /** The sheet's column at which it begins, and the one before which it ends. */
  firstColumn: number;
  endColumn: number;
  headers: string[];
  /** The header's position in the sheet's rows; -1 without one. */
  headerIndex: number;
  rows: Lazy<Row>;
  /** Whether a comma without quotes has been put back into any row that was asked for. */
  hasRejoined(): boolean;
}

const SAMPLE_ROWS = 1_000;
/** What begins each line of a list that was pasted from a document. */
const BULLET = /^([•·▪◦‣●*–-]|\d{1,4}[.)])\s+(?=\S)/;

export function trim(cell: string): string {
  return (cell.includes('\u200b') ? cell.replaceAll('\u200b', '') : cell).trim();
}

const asHeader = (cell: string): string => trim(cell).replace(/\s+/g, ' ');

/** All that follows a header, with what an unquoted comma cut apart put together again. */
export function blockUnder(sheet: Sheet, offset: number, headerIndex: number): Block {
  const header = (headerIndex < 0 ? undefined : sheet.rows.at(headerIndex)) ?? [];
  const start = headerIndex + 1;
  const length = sheet.rows.length - start;
  const top = Array.from({ length: Math.min(length, SAMPLE_ROWS) }, (_, at) => sheet.rows.at(start + at) as string[]);
  // A workbook's cells cannot slip.
  const isText = sheet.sheet === undefined;
  const isBare = header.length <= 1;
  const isMostlyBare = top.filter((cells) => cells.length === 1).length >= top.length / 2;
  const hasSpacedHeader = header.slice(1).some((cell) => cell.startsWith(' '));
  const isBulleted = top.filter(([first = '']) => BULLET.test(first.trim())).length > Math.max(1, top.length * 0.6);
  const hasFigures = isBare && endInFigures(top);
  let rejoined = false;

  const cellsOf = (raw: string[]): string[] => (isBare ? splitOffAmount(rejoin(raw), hasFigures) : rejoin(raw));

  function rejoin(raw: string[]): string[] {
    if (!isText || (hasSpacedHeader && !isBare)) return raw;
    const cells =
      rejoinHeading(raw) ?? (isBare ? rejoinLine(raw, { isMostlyBare, hasFigures }) : rejoinRow(raw, header.length));
    rejoined ||= cells.length < raw.length;
    return cells;
  }

  function at(index: number): Row | undefined {
    const raw = index < 0 ? undefined : sheet.rows.at(start + index);
    if (!raw) return undefined;
    const cells = cellsOf(raw).map(trim);
    if (isBulleted) cells[0] = cells[0]?.replace(BULLET, '') ?? '';
    const surplus = isBare || !isText ? 0 : Math.max(0, cells.length - header.length);
    return {
      number: offset + (sheet.rowNumbers[start + index] ?? 0),
      cells,
      surplus,
      overflows: surplus > 0 && cells.slice(-surplus).some(Boolean),
      styles: sheet.styles?.[start + index],
    };
  }

  const width = Math.max(header.length, ...top.map((raw) => cellsOf(raw).length));
  const headers = Array.from({ length: width }, (_, column) => asHeader(header[column] ?? ''));
  return {
    sheet,
    offset,
    firstColumn: 0,
    endColumn: Infinity,
    headers,
    headerIndex,
    rows: { length, at },
    hasRejoined: () => rejoined,
  };
}

/** One of several lists that stand side by side. Its first column holds the names. */
export function blockOfColumns(sheet: Sheet, offset: number, headerIndex: number, from: number, to: number): Block {
  const cellsAt = (index: number): string[] => sheet.rows.at(index)?.slice(from, to).map(trim) ?? [];
  const filled: number[] = [];
  for (let index = headerIndex + 1; index < sheet.rows.length; index++)
    if (cellsAt(index).some(Boolean)) filled.push(index);

  function at(position: number): Row | undefined {
    const index = filled[position];
    if (index === undefined) return undefined;
    const number = offset + (sheet.rowNumbers[index] ?? 0);
    return { number, cells: cellsAt(index), surplus: 0, styles: sheet.styles?.[index]?.slice(from, to) };
  }

  const headers = ['Name', ...(headerIndex < 0 ? [] : cellsAt(headerIndex).slice(1).map(asHeader))];
  return {
    sheet,
    offset,
    firstColumn: from,
    endColumn: to,
    headers,
    headerIndex,
    rows: { length: filled.length, at },
    hasRejoined: () => false,
  };
}
