import type { CellStyle } from '#donors';

const DAY_MS = 86_400_000;
const MAX_CODE_LENGTH = 255;

/** How a cell shows what it holds. */
export interface CellFormat {
  write(number: number): string;
  textStyle: CellStyle;
  numberStyle: CellStyle;
}

// A spreadsheet keeps 15 digits, and shows 0.1 where it stores 0.10000000000000001.
const plainly = (number: number): string =>
  String(Number.isInteger(number) && Math.abs(number) < 1e15 ? number : Number(number.toPrecision(15)));

function writeDuration(days: number): string {
  const seconds = Math.round(days * 86_400);
  return [seconds / 3_600, (seconds / 60) % 60, seconds % 60]
    .map((part) => String(Math.floor(part)).padStart(2, '0'))
    .join(':');
}

const currencyCodes = new Set(Intl.supportedValuesOf('currency'));
const CURRENCY_SIGN =
  /^([A-Z]{0,3}\p{Sc}[A-Z]{0,3}|(kr|zł|Kč|Ft|lei|Rs|Rp|RM|S?Fr|R|TL|kn|лв|руб|р|грн|円|元|원)\.?)$/u;

/** The sign or code in a text, if that is all that the text holds. */
export function currencySignIn(text: string): string | undefined {
  const sign = text.replace(/[\s\d#?,()+\-@]|(?<!\p{L})\./gu, '');
  return CURRENCY_SIGN.test(sign) || currencyCodes.has(sign) ? sign : undefined;
}

function currencyOf(code: string): string | undefined {
  const [positive = ''] = code.split(';');
  return /\[\$([^\]-]+)/.exec(positive)?.[1]?.trim() ?? currencySignIn(positive.replace(/\[[^\]]*\]|[_*].|["\\]/g, ''));
}

/** A number is written as a date, as an id with its leading zeros, or plainly. `id` is that of a built-in format. */
export function cellFormat(style: CellStyle, formatCode = '', id = 0, from1904 = false): CellFormat {
  const code = formatCode.slice(0, MAX_CODE_LENGTH);
  if (/\[h+\]/i.test(code) || id === 46) return { write: writeDuration, textStyle: style, numberStyle: style };
  // This format shows nothing, which is as good as struck through.
  if (code === ';;;') return cellFormat({ ...style, struck: true });
  const currency = currencyOf(code);
  const isDate =
    (!currency && /[dy]/i.test(code.replace(/"[^"]*"|\[[^\]]*\]|\\./g, ''))) ||
    (id >= 14 && id <= 17) ||
    id === 22 ||
    (id >= 27 && id <= 36);
  if (isDate) {
    const epoch = from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
    const write = (days: number): string =>
      days >= 0 && days < 3e6 ? new Date(epoch + Math.floor(days) * DAY_MS).toISOString().slice(0, 10) : plainly(days);
    return { write, textStyle: style, numberStyle: style };
  }
  return {
    write: /^0{2,}$/.test(code) ? (number) => plainly(number).padStart(code.length, '0') : plainly,
    textStyle: style,
    numberStyle: { ...style, number: true, currency },
  };
}

export const PLAIN_FORMAT = cellFormat({});
