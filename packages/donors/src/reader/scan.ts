import { parseAmount } from '../amount';
import { isNothing, isValue } from '../cells';
import type { Row } from '../donor';
import { isPlaceholder } from '../placeholder';
import { isKnownWord, wordsOf } from '../vocabulary/phrases';
import { isCapitals } from './capitals';
import type { ColumnChoice } from './columns';
import { headerKey, isLabel, namesColumn, roleOf, spellOut } from './headers';
import type { LineForm } from './headings';
import { isAmountRange, levelScore } from './level-names';
import { besideTotal, kindOfLine, type LineKind } from './lines';
import { nameColumnsIn } from './name-columns';
import { legendIn } from './remarks';
import type { Block } from './rows';

const MAX_SUMMED_ROWS = 5_000;
/** A form that more rows than this have is the usual one, and marks nothing. */
const MAX_UNUSUAL_SHARE = 0.45;

/** A row that may be something other than a donor. */
export interface ScannedLine {
  /** Among the block's rows. */
  position: number;
  /** The row's id. */
  row: number;
  text: string;
  kind: LineKind | 'total' | 'header' | undefined;
  form: LineForm;
  /** The column of its text, where that is no column of names. */
  otherColumn?: number | undefined;
  /** What a total is of, and whether it is the sum of the rows above it. */
  totalOf?: string;
  addsUp?: boolean;
  hasValues?: boolean;
}

export interface Scan {
  lines: ScannedLine[];
  /** Each row's id, up to the block's end. */
  ids: number[];
  width: number;
  /** The position of a header with other columns, which ends the block. */
  nextHeader: number | undefined;
  hasRareGaps: boolean;
}

/** Goes through a block's rows once, and picks out those that could be headings, totals, remarks or headers. */
export function scanBlock({ rows, headers }: Block, { columns, nameColumn }: ColumnChoice): Scan {
  const nameColumns = nameColumnsIn(columns);
  const [amountColumn = -1] = columns.amount ?? columns.years ?? [];
  const recordColumns = [columns.giftId, columns.date, columns.email].flatMap((among) => among ?? []);
  const keys = headers.map(headerKey);
  const lines: ScannedLine[] = [];
  const ids: number[] = [];
  const counts = { gap: 0, capitals: 0, bold: 0, alone: 0, oneWord: 0 };
  let width = headers.length;
  let nextHeader: number | undefined;
  let sumFrom = 0;

  // The second header of a Salesforce template spells each name another way.
  const spellsHeader = (cell: string, column: number): boolean =>
    cell === headers[column] || (cell.includes('_') && headerKey(cell) === keys[column]);

  function headerIn({ cells }: Row, filled: readonly string[]): 'same' | 'other' | undefined {
    const named = nameColumns.filter((column) => cells[column]);
    const hasSameNames = named.length > 0 && named.every((column) => spellsHeader(cells[column] ?? '', column));
    if (hasSameNames && cells.every((cell, column) => !cell || spellsHeader(cell, column) || cell.includes('__')))
      return 'same';
    if (hasSameNames) return filled.some(isValue) && filled.filter(isLabel).length < 2 ? 'same' : 'other';
    const [first = ''] = filled;
    if (filled.length < 2 || filled.some(isValue) || !wordsOf(spellOut(first)).some(isKnownWord)) return undefined;
    if (!isLabel(first) || isPlaceholder(first)) return undefined;
    const hasNames = filled.some((cell) => namesColumn(cell) && levelScore(cell) < 2);
    return hasNames && filled.filter(roleOf).length >= 2 ? 'other' : undefined;
  }

  function addsUp(row: Row, position: number): boolean {
    const centsIn = (one: Row | undefined): number => parseAmount(one?.cells[amountColumn] ?? '')?.cents ?? 0;
    if (position - sumFrom > MAX_SUMMED_ROWS || centsIn(row) === 0) return false;
    let sum = 0;
    for (let at = position - 1; at >= sumFrom && sum < centsIn(row); at--) sum += centsIn(rows.at(at));
    return sum === centsIn(row);
  }

  for (let position = 0; position < rows.length; position++) {
    const row = rows.at(position) as Row;
    const { cells, number } = row;
    const gap = position > 0 && number - (ids[position - 1] as number) > 1;
    const hasName = nameColumns.some((column) => cells[column]);
    const isPlain = (cell = ''): boolean => !/^[^\p{L}]|:$|\d/u.test(cell) && !wordsOf(cell).some(isKnownWord);
    const hasAmount = /[1-9]/.test(cells[amountColumn] ?? '');
    const isRecord =
      hasName &&
      recordColumns.some((column) => /^\S*[\d@]/.test(cells[column] ?? '')) &&
      !/:$|^[*†‡]/.test(cells[nameColumn] ?? '');
    // Most rows are plainly donors, and only their form is counted.
    if (isRecord || (hasName && hasAmount && nameColumns.every((column) => isPlain(cells[column])))) {
      counts.capitals += Number(!isRecord && isCapitals(cells[nameColumn] ?? ''));
      counts.bold += Number(row.styles?.[nameColumn]?.bold === true);
      counts.oneWord += Number(!cells[nameColumn]?.includes(' '));
      ids.push(number);
      width = Math.max(width, cells.length);
      counts.gap += Number(gap);
      continue;
    }

    const filled = cells.filter((cell) => !isNothing(cell) || cell.length > 2);
    const header = headerIn(row, filled);
    if (header === 'other') {
      nextHeader = position;
      break;
    }
    ids.push(number);
    width = Math.max(width, cells.length);
    // Beside a heading there can be its amounts, and the headers of the other columns.
    const own = cells.flatMap((cell, column) =>
      filled.includes(cell) && (cell !== headers[column] || nameColumns.includes(column)) ? column : [],
    );
    const [first = 0] = own;
    const ranges = own.filter(
      (column) =>
        column !== first && /[-+–]|\p{L}/u.test(cells[column] as string) && isAmountRange(cells[column] as string),
    );
    const alone = own.length === 1 || (own.length === 2 && ranges.length === 1 && levelScore(cells[first] ?? '') > 0);
    const text =
      hasName && !alone
        ? nameColumns.flatMap((column) => cells[column] || []).join(' ')
        : own
            .slice(0, alone ? 2 : 1)
            .map((column) => cells[column])
            .join(' ');
    const form: LineForm = {
      gap,
      capitals: isCapitals(text),
      bold: row.styles?.[hasName ? (nameColumns.find((column) => cells[column]) as number) : first]?.bold === true,
      alone,
      oneWord: /^\p{Lu}\S*$/u.test(text),
      overHeader: false,
    };
    for (const name of ['gap', 'capitals', 'bold', 'alone', 'oneWord'] as const) counts[name] += Number(form[name]);
    const line: ScannedLine = {
      position,
      row: number,
      text,
      kind: undefined,
      form,
      otherColumn: hasName ? undefined : first,
      hasValues: !alone,
    };

    const totalOf = isValue(text) ? (alone && first === amountColumn ? '' : undefined) : besideTotal(text);
    if (header) {
      const above = lines.at(-1);
      if (above?.position === position - 1) above.form.overHeader = true;
      lines.push({ ...line, kind: 'header' });
    } else if (totalOf !== undefined) {
      lines.push({ ...line, kind: 'total', totalOf, addsUp: addsUp(row, position) });
      if (lines.at(-1)?.addsUp) sumFrom = position + 1;
    } else if (alone) {
      line.kind = isValue(text) && !isAmountRange(text) ? (hasName ? 'index' : undefined) : kindOfLine(text);
      const standsOut =
        gap || form.capitals || form.bold || form.oneWord || position < 4 || headers.length > 1 || text.endsWith(':');
      if (line.kind || (!isValue(text) && standsOut) || levelScore(text) > 0) lines.push(line);
    } else if (!isValue(text)) {
      // A formula or a default that was filled down stands beside headings too, so here the words alone must say it.
      const kind = hasName || first < nameColumn ? kindOfLine(text) : undefined;
      const isSetApart = text.endsWith(':') || form.capitals || gap;
      const isWish = kind === 'wish' && (isSetApart || (!hasAmount && amountColumn >= 0) || legendIn(text));
      const mayBeFirm = hasAmount && !/\d|\b(level|tier|circle)\b/i.test(text);
      const isHeading =
        hasName && !mayBeFirm && levelScore(text) >= (hasAmount || (amountColumn < 0 && !isSetApart) ? 3 : 2);
      if (isWish || (kind === 'remark' && legendIn(text))) lines.push({ ...line, kind });
      else if (isHeading || (!hasName && own.length === 2 && own.includes(amountColumn) && levelScore(text) === 3))
        lines.push(line);
    }
  }

  const usual = (Object.keys(counts) as (keyof typeof counts)[]).filter(
    (name) => counts[name] > Math.max(ids.length * (name === 'gap' ? MAX_UNUSUAL_SHARE : 0.6), Number(name === 'gap')),
  );
  for (const { form, position } of lines) {
    for (const name of usual) form[name] = false;
    if (position === 0) form.gap = true;
  }
  return { lines, ids, width, nextHeader, hasRareGaps: !usual.includes('gap') };
}
