import { CURRENCY_SIGNS } from './currency-signs';
import { numberFormat } from './formatters';

/** ISO codes that `Intl` may not list: the newest, and units of account. */
const UNLISTED_CODES = 'SLE VED XCG ZWG BOV CHE CHW CLF COU MXV USN UYI UYW'.split(' ');

/** Codes and signs that are also words, names, units or everyday abbreviations. */
const ORDINARY_WORDS =
  /^(all|amd|bam|bob|che|cop|cou|cup|cve|dop|ern|gel|gip|kgs|mad|mop|pen|php|ron|rub|scr|sos|std|top|try|usn|ved|won|rand|lei|leu|leva|lira|din|nis|cfa|franc|franken|sterling|pounds?|krone|soles|peso|taka|yuan|yen|naira|frs|[a-z]{1,2}|元)$/i;

const keyOf = (text: string): string => text.replace(/[.\s\p{Cf}]/gu, '').toUpperCase();

let codes: Set<string> | undefined;

/** The codes are listed on first use, which on most screens never comes. */
function isCode(text: string): boolean {
  codes ??= new Set([...Intl.supportedValuesOf('currency'), ...UNLISTED_CODES]);
  return codes.has(text);
}

const signs = new Map(
  Object.entries(CURRENCY_SIGNS).flatMap(([family, written]) =>
    written.split(' ').map((sign): [string, string[]] => [keyOf(sign), family.split(' ')]),
  ),
);
const decimals = new Map([['DINAR', 3]]);

/** The currencies that a code, sign or word can mean, the likeliest first. */
function candidatesOf(text: string): string[] | undefined {
  const key = keyOf(text);
  if (isCode(key)) return [key];
  if (signs.has(key)) return signs.get(key);
  const code = key.replace(/^\p{Sc}|\p{Sc}$/u, '');
  if (isCode(code)) return [code];
  return /^[A-Z]{0,2}\p{Sc}$/u.test(key) ? [key] : undefined;
}

function choose(candidates: string[] | undefined, known: string): string | undefined {
  return candidates?.includes(known) ? known : candidates?.[0];
}

/** The code for a code, sign or word, such as a Currency column's cell. Other text comes back in capitals. */
export function currencyOf(text: string): string {
  if (text === '' || isCode(text)) return text;
  return candidatesOf(text.normalize('NFKC'))?.[0] ?? currencyIn(text) ?? text.toUpperCase();
}

/** The currency that the text beside a number names. `known` is a code, and settles a shared sign such as `$`. */
export function currencyBeside(text: string, known: string): string | undefined {
  const key = keyOf(text);
  // "Top 10" and "5 kgs" are no amounts.
  if (isCode(key) && ORDINARY_WORDS.test(key) && !/^[A-Z]{3}|^Php/.test(text.trim())) return undefined;
  return choose(candidatesOf(text), known);
}

/** The currency that a header names, as in "Amount (KWD)" or "Betrag in €". None if it names two. */
export function currencyIn(header: string): string | undefined {
  const text = header.normalize('NFKC').replace(/(?<=\p{Ll}{2})(?=[A-Z]{3}(?!\p{L}))/gu, ' ');
  const found: string[][] = [];
  for (const { 0: word, index } of text.matchAll(/S\/(?!\p{L})|[\p{L}\p{M}\p{Sc}][\p{L}\p{M}\p{Sc}.״]*/gu)) {
    const candidates = candidatesOf(word) ?? candidatesOf(/\p{Sc}|[円元]$/u.exec(word)?.[0] ?? '');
    if (candidates && namesCurrency(word, text.slice(0, index), text.slice(index + word.length)))
      found.push(candidates);
  }
  // In "Amount $ (CAD)" the code says which dollar.
  return found.flat().find((code) => found.every((candidates) => candidates.includes(code)));
}

/** An ordinary word counts only where a header gives its unit, and an ordinary code only in capitals there. */
function namesCurrency(word: string, before: string, after: string): boolean {
  const key = keyOf(word);
  if (!ORDINARY_WORDS.test(key)) return true;
  const isUnit = /([([]|(^|[\s(_])(in|en|em))[\s_]*$/i.test(before) && /^\s*([)\]]|$)/.test(after);
  if (isCode(key)) {
    // In a header that is all capitals, the capitals of "GIFTS (ALL)" say nothing.
    const standsOut = /\p{Ll}/u.test(before) || !/^(ALL|TOP)$/.test(key);
    const followsAmount =
      /^(amount|total|betrag|montant|importe|monto|suma|tutar)[\s_-]+$/i.test(before) && after === '';
    return word === key && standsOut && (isUnit || (followsAmount && !/^(ALL|TOP)$/.test(key)));
  }
  return isUnit && word !== 'r';
}

/** How many decimals a currency has, given its code. An unknown one has two. */
export function decimalsOf(code: string): number {
  if (!decimals.has(code) && isCode(code)) {
    const format = new Intl.NumberFormat('en', { style: 'currency', currency: code });
    decimals.set(code, format.resolvedOptions().maximumFractionDigits ?? 2);
  }
  return decimals.get(code) ?? 2;
}

/** An amount in hundredths, with decimals only where it has any. */
export const formatCents = (cents: number, currency: string, locale?: string): string =>
  numberFormat(locale, {
    style: 'currency',
    currency,
    minimumFractionDigits: cents % 100 ? 2 : 0,
    maximumFractionDigits: 2,
  }).format(cents / 100);
