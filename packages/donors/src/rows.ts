import { isValue } from './cells';
import type { Finding, Row } from './donor';
import { findHeaderRow } from './header-row';
import { isLabel } from './headers';
import { itemsOf, type Lazy } from './lazy';
import { asksForAnonymity } from './privacy';

export interface Cells {
  rows: Lazy<string[]>;
  rowNumbers: number[];
}

export interface Layout {
  headers: string[];
  /** As the spreadsheet counts; 0 without a header. */
  headerRow: number;
  rows: Lazy<Row>;
  assumed: string[];
  findings: Finding[];
}

/** Parts the header from the rows, and puts together again what an unquoted comma cut apart. */
export function layOut(table: Cells, nameColumn: string | undefined): Layout {
  const top = [...itemsOf(table.rows, 0, 1_000)];
  const headerIndex = findHeaderRow(top, nameColumn);
  const header = top[headerIndex] ?? [];
  const headerRow = table.rowNumbers[headerIndex] ?? 0;
  const body = top.slice(headerIndex + 1);
  const assumed = [headerRow ? `Row ${headerRow} is the header.` : 'There is no header: the first row is a donor.'];
  if (headerIndex > 0) assumed.push(`What stands above row ${headerRow} is a title, and was left out.`);

  const isBare = header.length <= 1;
  const isMostlyBare = body.filter((cells) => cells.length === 1).length >= body.length / 2;
  const hasSpacedHeader = header.slice(1).some((cell) => cell.startsWith(' '));
  let rejoined = false;
  let width = header.length;
  const cellsOf = (raw: string[]): string[] =>
    isBare ? rejoinName(raw, isMostlyBare) : hasSpacedHeader ? raw : rejoinCells(raw, header.length);
  for (const raw of itemsOf(table.rows, headerIndex + 1)) {
    const { length } = cellsOf(raw);
    rejoined ||= length < raw.length;
    width = Math.max(width, length);
  }
  function at(index: number): Row | undefined {
    const raw = index < 0 ? undefined : table.rows.at(headerIndex + 1 + index);
    const cells = raw && cellsOf(raw).map(trim);
    return (
      cells && {
        number: table.rowNumbers[headerIndex + 1 + index] ?? 0,
        cells,
        surplus: isBare ? 0 : Math.max(0, cells.length - header.length),
      }
    );
  }
  const rows = { length: table.rows.length - headerIndex - 1, at };
  if (rejoined) assumed.push(`A comma without quotes was read as part of its ${isBare ? 'name' : 'cell'}.`);
  const headers = Array.from({ length: width }, (_, column) => trim(header[column] ?? '').replace(/\s+/g, ' '));
  const named = headers.filter(Boolean).length;
  const findings = top.slice(0, Math.max(headerIndex, 0)).flatMap((cells, index): Finding[] => {
    const mayBeDonor = named > 1 && cells.filter(trim).length >= named && !cells.slice(0, 1).some(isLabel);
    const message = 'The row stands above the header, and was left out. If it is a donor, move it down';
    return mayBeDonor ? [{ row: table.rowNumbers[index] ?? 0, column: 0, message }] : [];
  });
  return { headers, headerRow, rows, assumed, findings };
}

function trim(cell: string): string {
  return (cell.includes('\u200b') ? cell.replaceAll('\u200b', '') : cell).trim();
}

/** Stops at an amount or an e-mail address, which must not reach the wall as part of a name. */
function rejoinName(cells: string[], isMostlyBare: boolean): string[] {
  if (cells[0]?.trim() === '' || isValue(cells[0]?.trim() ?? '')) return cells;
  const stop = cells.findIndex((cell, column) => {
    const text = cell.trim();
    if (column === 0 || (isMostlyBare && /^ (19|20)\d\d$/.test(cell))) return false;
    return text === '' || isValue(text) || asksForAnonymity(text) || !(isMostlyBare || /^\s/.test(cell));
  });
  const end = stop < 0 ? cells.length : stop;
  return end === 1 ? cells : [cells.slice(0, end).join(','), ...cells.slice(end)];
}

/** Only where the commas of `Ames, Corin` or `$1,250` account exactly for the cells that are too many. */
function rejoinCells(cells: string[], width: number): string[] {
  if (cells.length <= width) return cells;
  const joined: string[] = [];
  for (const cell of cells) {
    const before = joined.at(-1) ?? '';
    const isProse = /^ \S/.test(cell) && before !== '' && !isValue(cell.trim()) && !isValue(before);
    const isThousands = /^\d{3}(\.\d\d)?$/.test(cell) && /^\p{Sc}\d{1,3}(,\d{3})*$/u.test(before);
    if (isProse || isThousands) joined[joined.length - 1] = `${before},${cell}`;
    else joined.push(cell);
  }
  return joined.length === width ? joined : cells;
}
