import { type DecimalMark, decimalMarkOf, isAmbiguous, parseAmount } from '../amount';
import { copyOf, isNothing, yesOrNo } from '../cells';
import { currencyIn } from '../currency';
import { type DateOrder, orderShownBy, parseDate } from '../date';
import type { Finding, Row } from '../donor';
import { type Gift, totalOf } from '../gift';
import { tagger, wordsOf } from '../vocabulary/phrases';
import type { RowKind } from '../vocabulary/vendors';
import type { ColumnChoice } from './columns';
import { headerKey, isCumulative, yearOf } from './headers';

const MAX_CACHED = 20_000;
/** V8 copies a shorter part of a string by itself. */
const MIN_VIEW_LENGTH = 13;

const kindTagsOf = tagger({ F: 'failed', R: 'refund', N: 'notGift' });

/** A row's giving: one gift, or a total for each year. */
export interface RowGifts {
  gifts: Gift[];
  currency: string;
  /** It is a split gift's own row, or one of the parts of the gift with this id. */
  isMain: boolean;
  splitOf: string;
}

/** A long file has the same dates and funds again and again. */
function cache<Result>(): (key: string, make: () => Result) => Result {
  const known = new Map<string, Result>();
  return (key, make) => {
    if (known.size > MAX_CACHED) known.clear();
    if (!known.has(key)) known.set(key, make());
    return known.get(key) as Result;
  };
}

// A spreadsheet rounds long ids to the same 1.23E+15.
export const idIn = (cell: string): string =>
  isNothing(cell) || /^(none|null|na|\d[.,]\d+e\+\d+)$/i.test(cell)
    ? ''
    : cell.length < MIN_VIEW_LENGTH
      ? cell
      : copyOf(cell);

export const firstFilled = (cells: readonly string[], among: number[] | undefined): string => {
  for (const column of among ?? []) if (cells[column]) return cells[column];
  return '';
};

/** What one status or type says, where it says anything. */
function kindIn(cell: string, isType: boolean): RowKind | undefined {
  const tags = kindTagsOf(wordsOf(cell));
  if (/^soft([ _-]?credit|$)/i.test(cell)) return 'soft';
  if (/^\.?R$/.test(tags) && isType) return 'refund';
  // "Partially refunded" still counts, and a debit card is a way to give.
  if (/^F|^\.{1,2}F$/.test(tags) && !/^(part|not|non|teil)/i.test(cell)) return 'void';
  if (tags === 'R' || tags === 'N' || (isType && /^[.N]{1,3}N$/.test(tags) && !/debit$/i.test(cell)))
    return tags === 'N' && isType && /^debit$/i.test(cell) ? undefined : 'void';
  if (!isType) return undefined;
  if (/^pay-|pledge.*(payment|instal)/i.test(cell)) return 'payment';
  return /pledge$|^(promesse|zusage|toezegging|promesa)/i.test(cell) ? 'pledge' : undefined;
}

/** Collects how a whole table writes amounts and dates, which one cell often cannot say. */
export class Conventions {
  readonly #amountColumns: number[];
  readonly #dateColumn: number;
  readonly #amounts = new Set<string>();
  readonly #dates = new Map<string, number>();

  constructor({ columns }: ColumnChoice) {
    this.#amountColumns = columns.amount ?? columns.years ?? [];
    this.#dateColumn = columns.date?.[0] ?? -1;
  }

  add({ cells, number, styles }: Row): void {
    for (const column of this.#amountColumns) {
      const cell = styles?.[column]?.number ? '' : (cells[column] ?? '');
      this.#amounts.add(this.#amounts.size < MAX_CACHED ? cell : cell.replace(/\d/g, '1'));
    }
    const date = cells[this.#dateColumn] ?? '';
    if (this.#dates.size < MAX_CACHED && !this.#dates.has(date)) this.#dates.set(date, number);
  }

  settle(wanted: DateOrder | undefined, findings: Finding[]): { mark: DecimalMark | undefined; order: DateOrder } {
    const shown = wanted ? [] : [...this.#dates].map(([cell, row]) => ({ cell, row, order: orderShownBy(cell) }));
    const dayFirst = shown.filter(({ order }) => order === 'day-first').length;
    const monthFirst = shown.filter(({ order }) => order === 'month-first').length;
    const unsettled = shown.find(({ order }) => order === 'either');
    if (unsettled && dayFirst + monthFirst === 0) {
      const message =
        'can have the day or the month first, and no date in the column settles it. The month was taken to be first; set the date order to be sure';
      findings.push({ row: unsettled.row, column: this.#dateColumn, cell: unsettled.cell, message });
    }
    return {
      mark: decimalMarkOf([...this.#amounts]),
      order: wanted ?? (dayFirst > monthFirst ? 'day-first' : 'month-first'),
    };
  }
}

/** Whether a table's amounts are each donor's total. "Total" beside a gift's date or id is that of one payment. */
export function holdsTotals(headers: readonly string[], { columns }: ColumnChoice, isMapped: boolean): boolean {
  const [total] = columns.total ?? [];
  return total !== undefined && (isMapped || isCumulative(headers[total] ?? '') || !(columns.date ?? columns.giftId));
}

export type Report = (column: number | undefined, message: string, cell?: string) => void;

/** Makes the function that reads what a row gave. */
export function giftReader(
  headers: readonly string[],
  { columns, vendor }: ColumnChoice,
  { mark, order, isTotal }: { mark: DecimalMark | undefined; order: DateOrder; isTotal: boolean },
): (row: Row, report: Report) => RowGifts {
  const dates = cache<string | undefined>();
  const words = cache<string>();
  const kinds = cache<RowKind | undefined>();
  const vendorKinds = new Map(Object.entries(vendor?.kinds ?? {}).map(([value, kind]) => [headerKey(value), kind]));
  const headerCurrencies = headers.map((header) => currencyIn(header) ?? '');
  const years = (columns.years ?? []).map((column) => ({ column, year: yearOf(headers[column] ?? '') }));
  // A column headed "Type" can be of donors or of gifts. The status of a donor's last payment says nothing of their total.
  const typeColumns = isTotal ? [] : [...(columns.giftType ?? []), ...(columns.kind ?? [])];
  const statusColumns = columns.status ?? [];

  function kindOf(cells: readonly string[]): RowKind | undefined {
    if (typeColumns.length + statusColumns.length === 0) return undefined;
    const types = typeColumns.map((column) => cells[column] ?? '');
    const statuses = statusColumns.map((column) => cells[column] ?? '');
    return kinds([...types, ...statuses].join('\n'), () => {
      const said = [...types, ...statuses].map(
        (cell, at) => vendorKinds.get(headerKey(cell)) ?? kindIn(cell, at < types.length),
      );
      // A refund is a debit too, and is still taken off.
      return (['refund', 'void', 'soft', 'payment', 'pledge', 'main'] as const).find((kind) => said.includes(kind));
    });
  }

  return ({ cells, styles }, report) => {
    let currency = '';
    function centsIn(column: number | undefined): number | null {
      const written = cells[column ?? -1] ?? '';
      if (column === undefined || written === '') return null;
      const known = firstFilled(cells, columns.currency);
      const style = styles?.[column];
      const outside = headerCurrencies[column] || known || style?.currency || '';
      const amount = parseAmount(written, style?.number ? '.' : mark, outside);
      if (!amount && !(years.length > 0 && isNothing(written))) report(column, 'is not an amount', written);
      else if (!mark && !style?.number && isAmbiguous(written, outside))
        report(column, 'was read as thousands, though the point could be a decimal one. Add the cents', written);
      currency ||= amount?.currency ?? '';
      return amount?.cents ?? null;
    }

    const day = firstFilled(cells, columns.date);
    const date = day && dates(day, () => parseDate(day, order));
    let cents = centsIn(columns.amount?.find((column) => cells[column]));
    if (date === undefined) report(columns.date?.[0], 'is not a date', day);
    let kind = kindOf(cells);
    const refunded = firstFilled(cells, columns.refunded);
    if (refunded && cents !== null && cents > 0 && yesOrNo(refunded) !== false && !isNothing(refunded)) {
      const isAmount =
        yesOrNo(refunded) === undefined || /amount|montant/i.test(headers[columns.refunded?.[0] ?? 0] ?? '');
      const back = Math.abs((isAmount ? parseAmount(refunded, mark, currency)?.cents : undefined) ?? cents);
      if (back >= cents) kind = 'void';
      else cents -= back;
    }
    if (!cents && firstFilled(cells, columns.paidOut)) kind = 'void';

    const fund = firstFilled(cells, columns.fund);
    const campaign = firstFilled(cells, columns.campaign);
    const gift: Gift = {
      id: idIn(firstFilled(cells, columns.giftId)),
      date: date ?? '',
      cents: kind === 'refund' && cents !== null ? -Math.abs(cents) : cents,
      fund: fund && words(fund, () => fund),
      campaign: campaign && words(campaign, () => campaign),
    };
    const pledge = idIn(firstFilled(cells, columns.pledgeId));
    if (kind && kind !== 'refund' && kind !== 'main' && kind !== 'gift') gift.kind = kind;
    if (pledge && (gift.kind ?? 'payment') === 'payment') Object.assign(gift, { kind: 'payment', pledge });
    if (kind === 'pledge') gift.id ||= pledge;
    const hidden = firstFilled(cells, columns.hideGift);
    if (hidden && yesOrNo(hidden) !== false) gift.hidden = true;
    if (isTotal && cents !== null) gift.total = true;

    const totals = years.flatMap(({ column, year }): Gift[] => {
      const own = centsIn(column);
      return own === null ? [] : [{ ...gift, date: year ? `${year}-01-01` : '', cents: own, total: true }];
    });
    // Months that name no year are one total.
    if (totals.length > 1 && totals[0]?.date === '')
      totals.splice(0, totals.length, { ...gift, cents: totalOf(totals), total: true });
    const splitOf = kind === 'soft' ? '' : idIn(firstFilled(cells, columns.splitOf));
    return { gifts: totals.length > 0 ? totals : [gift], currency, isMain: kind === 'main', splitOf };
  };
}
