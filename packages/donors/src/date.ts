import { fold } from './fold';

/** Which comes first in 03/04/2025. */
export const dateOrders = ['month-first', 'day-first'] as const;
export type DateOrder = (typeof dateOrders)[number];

// The starts of each month's name in English, French, German, Spanish, Italian, Portuguese and Dutch.
const MONTHS = [
  'jan|ene|gen',
  'fe[bv]',
  'mar|maa|mrz|mrt',
  'a[pbv]r',
  'ma[yig]|mei',
  'jun|juin|giu',
  'jul|juil|lug',
  'aug|aou|ago',
  'se[pt]',
  'o[ckut]t',
  'nov',
  'd[ei][cz]',
].map((starts) => new RegExp(`^(${starts})`));
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const TIME = /(t|,? (at )?)\d{1,2}:\d\d.*$/;
const NUMERIC = /^(\d{1,2})[-/. ]+(\d{1,2})[-/. ]+(\d\d|\d{4})$/;

const bare = (cell: string): string => fold(cell).replace(WEEKDAY, '').replace(TIME, '').trim();

function dateOf(year: number, month: number, day: number): string | undefined {
  // As spreadsheets have it, but later: a gift of '45 is likelier to be due than eighty years old.
  const full = year >= 100 ? year : year + (year < 50 ? 2000 : 1900);
  const date = new Date(Date.UTC(full, month - 1, day));
  return full >= 1800 && full < 2200 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day
    ? date.toISOString().slice(0, 10)
    : undefined;
}

/** The order that a cell allows, if it allows only one; `either` if the two give different days. */
export function orderShownBy(cell: string): DateOrder | 'either' | undefined {
  const [first, second] = NUMERIC.exec(bare(cell))?.slice(1).map(Number) ?? [];
  if (first === undefined || second === undefined || first === second) return undefined;
  // Nobody who puts the month first writes points.
  if (first > 12 || (second <= 12 && /^\d+\./.test(cell))) return 'day-first';
  return second > 12 ? 'month-first' : 'either';
}

/** As YYYY-MM-DD. A year or a month alone stands for its first day. */
export function parseDate(cell: string, order: DateOrder): string | undefined {
  const text = bare(cell);
  if (/^\d{5}([.,]\d+)?$/.test(text))
    return new Date(Date.UTC(1899, 11, 30 + Number.parseInt(text, 10))).toISOString().slice(0, 10);
  const [, year, month = 1, day = 1] =
    /^(\d{4})(\d\d)(\d\d)$/.exec(text) ?? /^(\d{4})(?:[-/.年] ?(\d{1,2})(?:[-/.月] ?(\d{1,2})日?)?)?$/.exec(text) ?? [];
  if (year) return dateOf(Number(year), Number(month), Number(day));
  const [first, second, third] = NUMERIC.exec(text)?.slice(1).map(Number) ?? [];
  if (first !== undefined && second !== undefined && third !== undefined) {
    return order === 'day-first' ? dateOf(third, second, first) : dateOf(third, first, second);
  }

  const words = text.replace(/(?<=\d)(st|nd|rd|th|er)\b|\b(of|de)\b/g, '').match(/\p{L}+/gu) ?? [];
  const named = words.length === 1 ? MONTHS.findIndex((starts) => starts.test(words[0] ?? '')) + 1 : 0;
  const [a, b, extra] = text.match(/\d+/g)?.map(Number) ?? [];
  if (!named || a === undefined || extra !== undefined) return undefined;
  if (b === undefined) return a > 31 ? dateOf(a, named, 1) : undefined;
  return a > 31 ? dateOf(a, named, b) : dateOf(b, named, a);
}
