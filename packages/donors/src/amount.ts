import { currencyBeside, currencyOf, decimalsOf } from './currency';

export { currencyOf };

export interface Amount {
  /** Hundredths, whatever the currency. A third decimal is rounded. */
  cents: number;
  /** The cell's own currency, or else the one known from outside it. Empty where there is neither. */
  currency: string;
}

export type DecimalMark = '.' | ',';

/** A cell taken apart. */
interface WrittenAmount {
  /** Digits, points, commas and multipliers. */
  number: string;
  isNegative: boolean;
  currency: string;
  /** The decimal mark, where the cell itself shows which it is. */
  mark: DecimalMark | undefined;
}

const MAX_LENGTH = 100;
const PLAIN_NUMBER = /^\d{1,12}(\.\d\d?)?$/;
/** The only shape that can be read with either mark as the decimal one. */
const ONE_GROUP = /^[1-9]\d{0,2}[.,]\d{3}$/;
const MULTIPLIERS: Readonly<Record<string, number>> = {
  百: 1e2,
  백: 1e2,
  千: 1e3,
  천: 1e3,
  万: 1e4,
  萬: 1e4,
  만: 1e4,
  億: 1e8,
  亿: 1e8,
  억: 1e8,
};
const multipliers = Object.keys(MULTIPLIERS).join('');
const MULTIPLIER = new RegExp(`([${multipliers}])`);
// A point straight after a letter ends an abbreviation, as in "Rs.500".
const NUMBER = new RegExp(`((?<![\\p{L}\\p{M}/])[.,])?\\d([\\d.,${multipliers}]*[\\d${multipliers}])?`, 'u');

/** Unicode keeps each script's digits in a run of ten, from zero. */
function digitValue(digit: string): string {
  const code = digit.codePointAt(0) ?? 0;
  let start = code;
  while (/\p{Nd}/u.test(String.fromCodePoint(start - 1))) start--;
  return String((code - start) % 10);
}

/** With ASCII digits and separators, and without the marks that set the direction of writing. */
function normalize(cell: string): string {
  if (!/[^ -~]/.test(cell)) return cell;
  return cell
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .replace(/(?![0-9])\p{Nd}/gu, digitValue)
    .replace(/٫/g, '.')
    .replace(/[٬،]/g, ',')
    .replace(/[−–]/g, '-');
}

function split(written: string, knownCurrency: string): WrittenAmount | undefined {
  if (written.length > MAX_LENGTH) return undefined;
  const plain = normalize(written).trim();
  const isScientific = /^-?\d(\.\d+)?e[-+]?\d+$/i.test(plain);
  const text = (isScientific ? Number(plain).toFixed(4) : plain)
    // "50,-", "50:-" and "50/-" say that there are no cents.
    .replace(/(?<=\d)[.,:/][-—]{1,2}(?!\d)/, '')
    .replace(/^(\d+) ?€ ?(\d\d)$/, '$1,$2€')
    .replace(/(?<=\d)[\s'’](?=\d{3}(?!\d))/g, '')
    .replace(/(?<=\d[.,]|\d\p{Lo}+)\s+(?=\d)|\s+(?![\s\d.])|(?<=\d)\s+(?=\.)/gu, '');
  const match = NUMBER.exec(text);
  if (!match) return undefined;
  const [number] = match;
  const before = text.slice(0, match.index);
  const after = text.slice(match.index + number.length);
  const signs = `${before.replace(/[^-+()]/g, '')}0${after.replace(/[^-+()]/g, '')}`;
  if (!/^([-+]?0-?|\(0\))$/.test(signs)) return undefined;

  let currency = knownCurrency;
  const names = [before, after].map((name) => name.replace(/^'|[-+()\s]/g, '')).filter(Boolean);
  for (const name of names) {
    const named = currencyBeside(name, currency);
    if (!named) return undefined;
    currency = named;
  }
  const mark = written.includes('٫') || written.includes('٬') ? '.' : undefined;
  return { number, isNegative: /[-(]/.test(signs), currency, mark };
}

/** The decimal mark of a number such as `12.500`, which can be read in two ways. */
function markOfOneGroup({ number, currency, mark }: WrittenAmount, columnMark: DecimalMark | undefined): DecimalMark {
  const separator = number.includes('.') ? '.' : ',';
  const asGroup = separator === '.' ? ',' : '.';
  const decimals = decimalsOf(currency);
  if (mark) return mark;
  if (decimals === 0) return asGroup;
  if (columnMark) return columnMark;
  // Of the currencies with thousandths, only Tunisia's is commonly written with a decimal comma.
  return decimals === 3 && (separator === '.' || currency === 'TND') ? separator : asGroup;
}

function digitsOf(number: string, mark: DecimalMark): [whole: string, fraction: string] | undefined {
  const [whole = '', fraction = '', extra] = number.split(mark);
  if (extra !== undefined || /\D/.test(fraction) || !/^(\d*|[1-9]\d{0,2}([.,]\d{2,3})*[.,]\d{3})$/.test(whole)) {
    return undefined;
  }
  return [whole.replace(/\D/g, ''), fraction];
}

/** Writes out a number such as `1.5万` or `1億2千万`. */
function expandMultipliers(number: string): string {
  const parts = number.split(MULTIPLIER);
  let total = 0;
  let section = 0;
  let previous = Infinity;
  for (let at = 0; at < parts.length; at += 2) {
    const value = Number(
      digitsOf(parts[at] ?? '', '.')
        ?.join('.')
        .replace(/^\./, '0.'),
    );
    const multiplier = MULTIPLIERS[parts[at + 1] ?? ''] ?? 1;
    if (multiplier < 1e4) section += value * multiplier;
    else if (multiplier >= previous) return 'NaN';
    else {
      total += (section + value) * multiplier;
      section = 0;
      previous = multiplier;
    }
  }
  return (total + section).toFixed(4);
}

function readDigits(amount: WrittenAmount, columnMark: DecimalMark | undefined): ReturnType<typeof digitsOf> {
  const { number } = amount;
  if (MULTIPLIER.test(number)) return digitsOf(expandMultipliers(number), '.');
  if (ONE_GROUP.test(number)) return digitsOf(number, markOfOneGroup(amount, columnMark));
  return digitsOf(number, '.') ?? digitsOf(number, ',');
}

/** The mark that the column's unmistakable cells use, if they agree. */
export function decimalMarkOf(cells: readonly string[]): DecimalMark | undefined {
  const plain = cells.map(normalize);
  const point = plain.some((cell) => /\d\.\d{1,2}(?![\d.,])|,\d{3}[.,]\d|(\d{4}|(?<![\d.,])0)\.\d{3}/.test(cell));
  const comma = plain.some((cell) => /\d,\d{1,2}(?![\d.,])|\.\d{3}[.,]\d|(\d{4}|(?<![\d.,])0),\d{3}/.test(cell));
  if (point === comma) return undefined;
  return point ? '.' : ',';
}

/** `1.250`: a thousand and more, or one and a quarter. A currency with no decimals, or with three, settles it. */
export function isAmbiguous(cell: string, currency = ''): boolean {
  const amount = PLAIN_NUMBER.test(cell) ? undefined : split(cell, currencyOf(currency));
  if (!amount || amount.mark) return false;
  return ONE_GROUP.test(amount.number) && amount.number.includes('.') && decimalsOf(amount.currency) === 2;
}

/** `currency` is the code or sign that is known from outside the cell. A currency in the cell wins over it. */
export function parseAmount(written: string, columnMark?: DecimalMark, currency = ''): Amount | undefined {
  const known = currencyOf(currency);
  if (PLAIN_NUMBER.test(written)) return { cents: Math.round(Number(written) * 100), currency: known };

  const amount = split(written, known);
  const digits = amount && readDigits(amount, columnMark);
  if (!amount || !digits) return undefined;
  const [whole, fraction] = digits;
  // From the digits, since 1.005 times 100 is not 100.5 in floating point.
  const cents = Number(whole + fraction.padEnd(2, '0').slice(0, 2)) + (fraction.charAt(2) >= '5' ? 1 : 0);
  if (!Number.isSafeInteger(cents)) return undefined;
  return { cents: amount.isNegative ? 0 - cents : cents, currency: amount.currency };
}

/** Whether a typed amount is finer than its currency, as 12.5 yen is. Zeros at the end do not count. */
export function hasExtraDecimals(written: string, currency: string): boolean {
  const amount = split(written, currencyOf(currency));
  const fraction = (amount && readDigits(amount, undefined)?.[1]) ?? '';
  return fraction.replace(/0+$/, '').length > decimalsOf(amount?.currency ?? '');
}

/** Whether a currency, given by its code, has a coin for so many hundredths. */
export function fitsCurrency(cents: number, currency: string): boolean {
  return decimalsOf(currency) > 0 || cents % 100 === 0;
}
