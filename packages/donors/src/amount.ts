export interface Amount {
  cents: number;
  /** Empty where the cell names none. */
  currency: string;
}

export type DecimalMark = '.' | ',';

const currencies: Record<string, string> = { $: 'USD', US$: 'USD', '€': 'EUR', '£': 'GBP', '¥': 'JPY', '₹': 'INR' };
const currencySign =
  /[A-Z]{0,2}\p{Sc}|(?<![a-z])(USD|EUR|GBP|CAD|AUD|NZD|CHF|JPY|CNY|INR|MXN|BRL|SEK|NOK|DKK|PLN|ZAR|ILS|HKD|SGD|KRW|kr\.?|zł)(?![a-z])/giu;

export function currencyOf(text: string): string {
  const sign = text.toUpperCase();
  return currencies[sign] ?? sign;
}

/** The mark that the column's unmistakable cells use, if they agree. */
export function decimalMarkOf(cells: readonly string[]): DecimalMark | undefined {
  const point = cells.some((cell) => /\d\.\d{1,2}(?![\d.,])|,\d{3}[.,]\d/.test(cell));
  const comma = cells.some((cell) => /\d,\d{1,2}(?![\d.,])|\.\d{3}[.,]\d/.test(cell));
  if (point === comma) return undefined;
  return point ? '.' : ',';
}

/** `1.250`: a thousand and more, or one and a quarter. */
export function isAmbiguous(cell: string): boolean {
  return /^\D*[1-9]\d{0,2}\.\d{3}\D*$/.test(cell);
}

export function parseAmount(written: string, columnMark: DecimalMark | undefined): Amount | undefined {
  const plain = written.normalize('NFKC');
  const cell = /^-?\d(\.\d+)?e[-+]?\d+$/i.test(plain) ? Number(plain).toFixed(2) : plain;
  const currency = currencyOf(cell.match(currencySign)?.at(-1) ?? '');
  const text = cell
    .replace(currencySign, '')
    .replace(/[.,][-–]\s*$/, '')
    .replace(/(?<=\d)[\s'’](?=\d{3}(?!\d))/g, '')
    .replace(/(?<!\d)\s+|\s+(?!\d)/g, '');
  const [, before = '', number = '', after = ''] = /^'?([-−–+(]?)([\d.,]*\d)([-)]?)$/.exec(text) ?? [];
  if (number === '' || (before === '(') !== (after === ')')) return undefined;

  const readings = (['.', ','] as const).map((mark) => centsOf(number, mark));
  const [withPoint, withComma] = readings;
  let cents = withPoint ?? withComma;
  // Both fit only before three digits. Money has no thousandths, so that is a group unless the column says otherwise.
  if (withPoint !== undefined && withComma !== undefined) {
    cents = columnMark ? readings[columnMark === '.' ? 0 : 1] : Math.max(withPoint, withComma);
  }
  if (cents === undefined || !Number.isSafeInteger(cents)) return undefined;
  const isNegative = after !== '' || (before !== '' && before !== '+');
  return { cents: isNegative ? 0 - cents : cents, currency };
}

/** From the digits, since 1.005 times 100 is not 100.5 in floating point. */
function centsOf(number: string, mark: DecimalMark): number | undefined {
  const [whole = '', fraction = '', extra] = number.split(mark);
  if (extra !== undefined || /\D/.test(fraction) || !/^(\d*|[1-9]\d{0,2}([.,]\d{2,3})*[.,]\d{3})$/.test(whole)) {
    return undefined;
  }
  const digits = whole.replace(/\D/g, '') + fraction.padEnd(2, '0').slice(0, 2);
  return Number(digits) + (fraction.charAt(2) >= '5' ? 1 : 0);
}
