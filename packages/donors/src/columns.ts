import { hasEmail, isValue } from './cells';
import type { Finding, Row } from './donor';
import { hasWords } from './fold';
import { headerKey, isLabel, namesDonor, type Role, roleOf } from './headers';
import { itemsOf } from './lazy';
import type { Layout } from './rows';

/** The columns that have each role. `chosen` is the one that a source names. */
export type Columns = Partial<Record<Role | 'chosen', number[]>>;

/** What staff have said that columns are, by `mappingKey`. A field is kept under its header. */
export type Mapping = Record<string, Role | 'field' | 'ignore'>;

export const mappingKey = (headers: readonly string[], column: number): string =>
  headerKey(headers[column] ?? '') || `column ${columnLetter(column)}`;

export interface ColumnChoice {
  columns: Columns;
  /** Where a problem with a name is reported. */
  nameColumn: number;
  assumed: string[];
  findings: Finding[];
}

export function columnLetter(column: number): string {
  return (column >= 26 ? columnLetter(Math.floor(column / 26) - 1) : '') + String.fromCharCode(65 + (column % 26));
}

export function chooseColumns(
  { headers, headerRow, rows }: Layout,
  wanted: string | undefined,
  mapping: Mapping = {},
): ColumnChoice {
  const mapped = headers.map((_, column) =>
    Object.hasOwn(mapping, mappingKey(headers, column)) ? mapping[mappingKey(headers, column)] : undefined,
  );
  const roles = mapped.map((use, column) =>
    use === 'field' || use === 'ignore' ? undefined : (use ?? roleOf(headers[column] ?? '')),
  );
  const columns: Columns = {};
  roles.forEach((role, column) => {
    if (role) columns[role] = mapped[column] ? [column, ...(columns[role] ?? [])] : [...(columns[role] ?? []), column];
  });
  // Of ids and amounts one column counts: the most specific.
  columns.id = (columns.donorId ?? columns.accountId ?? columns.id)?.slice(0, 1);
  columns.amount = (columns.amount ?? columns.total)?.slice(0, 1);

  const sample = [...itemsOf(rows, 0, 200)];
  pairNameWithPart(columns, sample);
  const holdsText = (column: number): boolean => {
    const cells = sample.map((row) => row.cells[column] ?? '').filter((cell) => cell !== '');
    return cells.filter((cell) => !isValue(cell)).length > cells.length / 2;
  };
  const filled = headers.findIndex((header, column) => header !== '' || sample.some((row) => row.cells[column]));
  const first = Math.max(filled, 0);
  const isUnrecognisedText = !mapped[first] && !isLabel(headers[first] ?? '') && holdsText(first);
  const findings: Finding[] = [];
  let named = roles.flatMap((role, column) => (namesDonor(role) ? [column] : []));

  if (wanted) {
    columns.chosen = [findColumn(headers, wanted)];
    named = columns.chosen;
  } else if (named.length === 0) {
    // Column A, unless it is known to hold ids, amounts or addresses and another could hold names.
    const isOtherwise = roles[first] !== undefined || sample.some((row) => hasEmail(row.cells[first] ?? ''));
    const other = isOtherwise ? roles.findIndex((role, column) => !role && holdsText(column)) : -1;
    columns.name = [other < 0 ? first : other];
    named = columns.name;
  } else if (!roles[first] && holdsText(first) && named.every((column) => isSecondary(roles[column]))) {
    // Beside a column of people, "Company" is their employer, and a recognition name is there for only some.
    if (isUnrecognisedText || /friend|member|person|people|who|giver/i.test(headers[first] ?? '')) {
      columns.name = [first];
      named = [first, ...named];
    }
  } else if (isUnrecognisedText) {
    const message = `Names were taken from ${listOf(named)}, not from this column. To use this one, set nameColumn.`;
    findings.push({ row: headerRow, column: first, message });
  }

  const assumed = [`Names come from ${listOf(named)}.`];
  if (columns.amount) assumed.push(`Amounts come from ${listOf(columns.amount)}.`);
  if (columns.id) assumed.push(`Rows with the same id in ${listOf(columns.id)} are one donor.`);
  const wishes = [...(columns.hide ?? []), ...(columns.publish ?? [])];
  if (wishes.length > 0) assumed.push(`Who is anonymous is read from ${listOf(wishes)}.`);
  return { columns, nameColumn: named[0] ?? first, assumed, findings };
}

/** Under `Name, Surname` or `First Name, Name`, the name is the other part, unless it is seen to hold both. */
function pairNameWithPart(columns: Columns, sample: readonly Row[]): void {
  const [name] = columns.name ?? [];
  const [part] = columns.first ?? columns.last ?? [];
  if (name === undefined || part === undefined || (columns.first && columns.last)) return;
  const both = sample.filter(({ cells }) => cells[name] && cells[part]);
  const holdingBoth = both.filter(({ cells }) => hasWords(cells[name] ?? '', cells[part] ?? ''));
  if (holdingBoth.length >= both.length / 2) return;
  columns[columns.first ? 'last' : 'first'] = columns.name;
  columns.name = undefined;
}

function isSecondary(role: Role | undefined): boolean {
  return role === 'organisation' || role === 'recognition';
}

/** Falling back on another column could show names that the source meant to keep off the wall. */
function findColumn(headers: readonly string[], wanted: string): number {
  const key = headerKey(wanted);
  const byHeader = headers.findIndex((header) => header !== '' && headerKey(header) === key);
  if (byHeader >= 0) return byHeader;
  const byLetter = headers.findIndex((_, column) => columnLetter(column).toLowerCase() === key.replace(/^column/, ''));
  if (byLetter >= 0) return byLetter;
  const letters = headers.length > 1 ? `A to ${columnLetter(headers.length - 1)}` : 'A';
  throw new Error(`There is no column "${wanted}". Set nameColumn to one of the headers, or to a letter (${letters}).`);
}

function listOf(columns: readonly number[]): string {
  return `${columns.length > 1 ? 'columns' : 'column'} ${columns.map(columnLetter).join(', ')}`;
}
