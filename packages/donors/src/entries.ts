import { currencyOf, type DecimalMark, decimalMarkOf, isAmbiguous, parseAmount } from './amount';
import { hasEmail, isNothing, yesOrNo } from './cells';
import type { ColumnChoice } from './columns';
import { type DateOrder, orderShownBy, parseDate } from './date';
import type { Anonymity, Finding, Row } from './donor';
import { type Field, valueFor } from './field';
import type { Gift } from './gift';
import { itemsOf, type Lazy } from './lazy';
import type { NameStyle } from './name-format';
import { anonymityOf, hasWrittenWish } from './privacy';
import { type NameParts, partsIn, type RowName, readName, withTitles } from './row-name';

/** One row, understood. */
export interface Entry {
  row: Row;
  parts: NameParts;
  name: RowName;
  id: string;
  email: string;
  household: string;
  anonymity: Anonymity | undefined;
  gift: Gift;
  currency: string;
}

/** `known` spares it the work of a name that an earlier row has had. */
export type EntryReader = (
  row: Row,
  findings: Finding[],
  known?: (id: string, parts: NameParts) => RowName | undefined,
) => Entry;

export interface EntrySettings {
  style: NameStyle;
  dateOrder: DateOrder | undefined;
  titles: 'show' | 'hide' | undefined;
  /** By column. */
  fields: ReadonlyMap<number, Field>;
}

const VOID =
  /^(payment )?(fail|cancel|pending|refund|declined|void|abandoned|revoked|reversed|charge ?back|closed lost)|^fully refunded/i;
const MOST_REMEMBERED = 20_000;

function kindOf(status: string[], type: string): Gift['kind'] | 'refund' {
  if (/^refund$/i.test(type)) return 'refund';
  if ([...status, type].some((cell) => VOID.test(cell))) return 'void';
  if ([...status, type].some((cell) => /^soft([ _-]?credit|$)/i.test(cell))) return 'soft';
  if (/^pay-|pledge.*(payment|instal)/i.test(type)) return 'payment';
  return /pledge$/i.test(type) ? 'pledge' : undefined;
}

/** A long file has the same dates and funds again and again. */
function remembering<Result>(): (key: string, make: () => Result) => Result {
  const known = new Map<string, Result>();
  return (key, make) => {
    if (known.size > MOST_REMEMBERED) known.clear();
    if (!known.has(key)) known.set(key, make());
    return known.get(key) as Result;
  };
}

// A spreadsheet rounds long ids to the same 1.23E+15.
const idIn = (cell: string): string => (isNothing(cell) || /^(none|null|na|\d[.,]\d+e\+\d+)$/i.test(cell) ? '' : cell);

/** Settles how the whole file writes amounts and dates, which one cell often cannot say. */
function conventionsOf(
  rows: Lazy<Row>,
  { columns }: ColumnChoice,
  wanted: DateOrder | undefined,
  findings: Finding[],
): { mark: DecimalMark | undefined; order: DateOrder } {
  const [[amount = -1] = [], [date = -1] = []] = [columns.amount, columns.date];
  const [amounts, dates] = [new Set<string>(), new Map<string, number>()];
  for (const { cells, number } of amount < 0 && date < 0 ? [] : itemsOf(rows)) {
    if (amounts.size < MOST_REMEMBERED) amounts.add(cells[amount] ?? '');
    else amounts.add((cells[amount] ?? '').replace(/\d/g, '1'));
    if (!wanted && dates.size < MOST_REMEMBERED && !dates.has(cells[date] ?? '')) dates.set(cells[date] ?? '', number);
  }
  const shown = [...dates].map(([cell, row]) => ({ cell, row, order: orderShownBy(cell) }));
  const [dayFirst, monthFirst] = (['day-first', 'month-first'] as const).map(
    (order) => shown.filter((one) => one.order === order).length,
  ) as [number, number];
  const unsettled = shown.find(({ order }) => order === 'either');
  if (unsettled && dayFirst + monthFirst === 0) {
    const message =
      'can have the day or the month first, and no date in the column settles it. The month was taken to be first; set the date order to be sure';
    findings.push({ row: unsettled.row, column: date, cell: unsettled.cell, message });
  }
  const order: DateOrder = wanted ?? (dayFirst > monthFirst ? 'day-first' : 'month-first');
  return { mark: decimalMarkOf([...amounts]), order };
}

/** Makes the function that reads a row, and adds to `findings` what is wrong in it. A field's wrong value is blanked. */
export function entryReader(
  rows: Lazy<Row>,
  choice: ColumnChoice,
  { style, dateOrder, titles, fields }: EntrySettings,
  general: Finding[],
): EntryReader {
  const { columns, nameColumn } = choice;
  const { mark, order } = conventionsOf(rows, choice, dateOrder, general);
  const hasFlags = Boolean(columns.hide ?? columns.publish);
  const [dates, words] = [remembering<string | undefined>(), remembering<string>()];

  return (row, findings, known) => {
    const { cells } = row;
    const cellOf = (among: number[] | undefined): string => among?.map((at) => cells[at]).find(Boolean) ?? '';
    const shared = (cell: string): string => words(cell, () => cell);
    const report = (column: number | undefined, message: string, cell?: string): void => {
      findings.push({ row: row.number, column: column ?? 0, message, cell: cell && row.surplus > 0 ? '' : cell });
    };

    const parts = withTitles(partsIn(cells, columns), titles);
    const id = idIn(cellOf(columns.id));
    const name = known?.(id, parts) ?? readName(parts, style);
    const flagged = anonymityOf(row, columns, findings);
    let anonymity = name.isPlaceholder ? 'asked' : flagged;
    if (!anonymity && hasWrittenWish(name.shown, cells)) {
      report(
        nameColumn,
        `The row asks for anonymity${hasFlags ? ' outside the column for it' : ''}, so the name is kept off the wall`,
      );
      anonymity = 'unclear';
    }
    if (row.surplus > 0 && cells.slice(-row.surplus).some(Boolean)) {
      report(cells.length - 1, 'The row has more cells than the header. Put quotes around a cell that holds a comma');
    }

    const written = cellOf(columns.amount);
    const amount = written === '' ? undefined : parseAmount(written, mark);
    if (written !== '' && !amount) report(columns.amount?.[0], 'is not an amount', written);
    else if (!mark && isAmbiguous(written)) {
      report(
        columns.amount?.[0],
        'was read as thousands, though the point could be a decimal one. Add the cents',
        written,
      );
    }
    const day = cellOf(columns.date);
    const date = day && dates(day, () => parseDate(day, order));
    if (date === undefined) report(columns.date?.[0], 'is not a date', day);

    for (const [column, field] of fields) {
      const value = cells[column] && valueFor(field, cells[column], order);
      if (!value && field.required) report(column, 'This is required');
      if (typeof value === 'object') report(column, `${value.fault}, and is left out`, cells[column]);
      cells[column] = typeof value === 'string' ? value : '';
    }

    const kind = kindOf(columns.status?.map((at) => cells[at] ?? '') ?? [], cellOf(columns.giftType));
    const cents = amount ? (kind === 'refund' ? -Math.abs(amount.cents) : amount.cents) : null;
    const gift: Gift = {
      id: idIn(cellOf(columns.giftId)),
      date: date ?? '',
      cents,
      fund: shared(cellOf(columns.fund)),
      campaign: shared(cellOf(columns.campaign)),
    };
    const pledge = idIn(cellOf(columns.pledgeId));
    if (kind && kind !== 'refund') gift.kind = kind;
    if (pledge && (kind ?? 'payment') === 'payment') Object.assign(gift, { kind: 'payment', pledge });
    if (kind === 'pledge') gift.id ||= pledge;
    if (cellOf(columns.hideGift) && yesOrNo(cellOf(columns.hideGift)) !== false) gift.hidden = true;

    const email = cellOf(columns.email).toLowerCase();
    return {
      row,
      parts,
      name,
      id,
      email: hasEmail(email) ? email : '',
      household: idIn(cellOf(columns.household)),
      anonymity,
      gift,
      currency: currencyOf(cellOf(columns.currency)) || (amount?.currency ?? ''),
    };
  };
}
