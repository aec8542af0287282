// Puts together what a comma cut apart in a text file that has no quotes around its cells.
import { isValue } from '../cells';
import { wishIn } from '../vocabulary/privacy-text';
import { mayHoldAmount } from './inline-amounts';
import { splitHeading } from './level-names';

const THOUSANDS = /^\d{3}(?!\d)/;
/** What is left before the comma of "$1,250". */
const CUT_AMOUNT = /\p{Sc} ?\d{1,3}(,\d{3})*$/u;

function joinWhere(cells: string[], continues: (before: string, cell: string, isFirst: boolean) => boolean): string[] {
  const joined: string[] = [];
  for (const cell of cells) {
    const before = joined.at(-1);
    if (before !== undefined && continues(before, cell, joined.length === 1))
      joined[joined.length - 1] = `${before},${cell}`;
    else joined.push(cell);
  }
  return joined;
}

/** The one cell of a heading such as "Gold ($1,000+)". Undefined for any other row. */
export function rejoinHeading(cells: string[]): string[] | undefined {
  if (!THOUSANDS.test(cells[1] ?? '') || !/[\p{Sc} (]\d{1,3}$/u.test(cells[0] ?? '')) return undefined;
  const heading = cells.filter((cell) => cell.trim()).join(',');
  return splitHeading(heading).range === '' ? undefined : [heading];
}

/** Under a header, only where the commas of `Ames, Corin` or `$1,250` account exactly for the cells that are too many. */
export function rejoinRow(cells: string[], width: number): string[] {
  if (cells.length <= width) return cells;
  const joined = joinWhere(cells, (before, cell) =>
    /^ \S/.test(cell)
      ? before !== '' && !isValue(cell.trim()) && !isValue(before)
      : /^\d{3}(\.\d\d)?\)?$/.test(cell) && CUT_AMOUNT.test(before),
  );
  return joined.length === width ? joined : cells;
}

export interface ListShape {
  /** Most lines have no comma. */
  isMostlyBare: boolean;
  /** Most lines end in a figure with no currency. */
  hasFigures: boolean;
}

/** A line of a list that has no columns, such as "Ames, Corin - $1,250" or "Ines Valcourt: 40,50 €". */
export function rejoinLine(cells: string[], { isMostlyBare, hasFigures }: ListShape): string[] {
  if (cells.length < 2) return cells;
  const withAmounts = joinWhere(cells, (before, cell, isFirst) => {
    if (!mayHoldAmount(before) || !/\p{L}/u.test(isFirst ? before + cell : before)) return false;
    const isThousands = THOUSANDS.test(cell) && (CUT_AMOUNT.test(before) || (hasFigures && /\d$/.test(before)));
    return isThousands || (/^\d{2,3} ?\p{Sc}/u.test(cell) && /(^|[\s(])[\d.]+$/.test(before));
  });
  return rejoinName(withAmounts, isMostlyBare);
}

/** Stops at an amount, an e-mail address or a wish, which must not reach the wall as part of a name. */
function rejoinName(cells: string[], isMostlyBare: boolean): string[] {
  if (cells.length === 1 || cells[0]?.trim() === '' || isValue(cells[0]?.trim() ?? '')) return cells;
  const stop = cells.findIndex((cell, column) => {
    const text = cell.trim();
    if (column === 0 || (isMostlyBare && /^ (19|20)\d\d$/.test(cell))) return false;
    if (text === '' || isValue(text) || !(isMostlyBare || /^\s/.test(cell))) return true;
    // A remark's own commas stay in it.
    return wishIn(text) !== '' && !wishIn(cells[0] ?? '');
  });
  const end = stop < 0 ? cells.length : stop;
  return end === 1 ? cells : [cells.slice(0, end).join(','), ...cells.slice(end)];
}
