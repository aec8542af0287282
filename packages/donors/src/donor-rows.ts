import { isValue } from './cells';
import type { ColumnChoice } from './columns';
import type { Row } from './donor';
import { headerKey, namesDonor, roleOf } from './headers';
import { itemsOf, type Lazy } from './lazy';
import type { Layout } from './rows';

const totals =
  /^((grand|sub|overall|report)[ -]?)?(totals?|sum|summe|gesamt)( (gifts|giving|donors|donations|amount|raised|records))?[\s:]*(\(?\p{Sc}?[\d.,]+( (records|donors|gifts|rows))?\)?)?:?$/iu;
const smallPrint =
  /^((report )?(generated|exported|printed)( (on|by|at|from)\b|:| \d)|copyright\b.*\d{4}|confidential information|page \d+ of \d+$|\d+ (records|donors|rows)$|end of report)/i;

/** Takes out totals, small print at the foot and repeats of the header, with a word on each in `assumed`. */
export function donorRows(
  { rows, headers }: Layout,
  choice: ColumnChoice,
  assumed: string[],
): Lazy<Row> & { numbers: number[] } {
  const nameColumns = headers.flatMap((header, column) =>
    namesDonor(roleOf(header)) || column === choice.nameColumn ? [column] : [],
  );
  const labelOf = ({ cells }: Row): string => {
    const names = nameColumns.map((column) => cells[column]).filter(Boolean);
    return names.length > 0 ? names.join(' ') : (cells.find(Boolean) ?? '');
  };

  let end = rows.length;
  for (let row = rows.at(end - 1); row; row = rows.at(--end - 1)) {
    const label = labelOf(row);
    const filled = row.cells.filter(Boolean);
    const isBareSum = filled.length === 1 && isValue(label) && row.cells[choice.columns.amount?.[0] ?? -1] === label;
    // Sum is a surname too.
    const isTotal = totals.test(label) && (!/^sum$/i.test(label) || filled.length > 1);
    if (!isBareSum && !isTotal && !smallPrint.test(label)) break;
  }
  for (const row of itemsOf(rows, end)) assumed.push(`Row ${row.number} is a total or a footer, and was left out.`);

  const keys = headers.map(headerKey);
  // The second header of a Salesforce template spells each name another way.
  const spellsHeader = (cell: string, column: number): boolean =>
    cell === headers[column] || (cell.includes('_') && headerKey(cell) === keys[column]);
  const repeatsHeader = ({ cells }: Row): boolean =>
    nameColumns.some((column) => cells[column]) &&
    nameColumns.every((column) => keys[column] !== '' && spellsHeader(cells[column] ?? '', column));

  const numbers: number[] = [];
  const kept = Array.from({ length: end }, (_, index) => index).filter((index) => {
    const row = rows.at(index) as Row;
    // A plain "Total" among the donors may be the company, so it stays, and is flagged with the other odd names.
    const label = labelOf(row);
    const isSubtotal = /^(sub|grand)[ -]?total/i.test(label) && totals.test(label);
    if (!isSubtotal && !repeatsHeader(row)) return numbers.push(row.number) > 0;
    if (!isSubtotal) refuseSecondTable(row, headers);
    assumed.push(`Row ${row.number} ${isSubtotal ? 'is a total' : 'repeats the header'}, and was left out.`);
    return false;
  });
  return { numbers, length: kept.length, at: (index) => rows.at(kept[index] ?? -1) };
}

/** Read under the first header, a second table's wishes for privacy would be missed. */
function refuseSecondTable({ number, cells }: Row, headers: readonly string[]): void {
  const movesWishes = cells
    .map(roleOf)
    .some((role, column) => (role === 'hide' || role === 'publish') && role !== roleOf(headers[column] ?? ''));
  if (movesWishes)
    throw new Error(`Row ${number} starts a second table with other columns. Put each table in its own file.`);
}
