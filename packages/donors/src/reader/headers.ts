import { currencyIn } from '../currency';
import { parseDate } from '../date';
import { foldedWords } from '../fold';
import { columnLetter, namesDonor, type Role } from '../roles';
import { containsMatcher, languages, parsePhrases, phrasesOf, tagger, wordsOf } from '../vocabulary/phrases';
import { meaningOfHeader } from '../vocabulary/privacy-text';
import { headerPrefixes } from '../vocabulary/vendors';

const MAX_HEADER_LENGTH = 200;
const MAX_HEADER_WORDS = 8;
const MAX_CACHED_HEADERS = 2_000;

const matches = new Map<string, HeaderMatch | undefined>();

/** How a mapping knows a header. Stored mappings use it, so it must not change. */
export function headerKey(header: string): string {
  return foldedWords(header.replace(/^npsp__|__c$/gi, '').replace('#', ' number')).join('');
}

export const mappingKey = (headers: readonly string[], column: number): string =>
  headerKey(headers[column] ?? '') || `column ${columnLetter(column)}`;

export interface HeaderMatch {
  role: Role;
  /** Words before it that are in no list. With any, the role holds only if the column's content agrees. */
  prefix: string[];
  isWeak: boolean;
}

const headerPhrases = (role: Role): string[][] => languages.flatMap(({ headers }) => parsePhrases(headers[role] ?? ''));

const roleByPhrase = new Map<string, Role>(
  languages
    .toReversed()
    .flatMap(({ headers }) => Object.entries(headers))
    .flatMap(([role, phrases]) => parsePhrases(phrases).map((words) => [words.join(''), role as Role] as const)),
);

const qualifiers = { p: 'partner', n: 'number', d: 'donor', G: 'gift', o: 'otherSubject', f: 'headerFillers' } as const;
const qualifiersOf = tagger(qualifiers);
const moneyTagsOf = tagger({ M: headerPhrases('amount'), T: headerPhrases('total'), l: 'lifetime', ...qualifiers });
const hasWordingWord = containsMatcher('wording');

const headerWordSet = new Set([
  ...languages.flatMap(({ headers }) => Object.values(headers).flatMap(parsePhrases)).flat(),
  ...[...Object.values(qualifiers), 'lifetime' as const].flatMap(phrasesOf).flat(),
  'anonymous',
]);

/** Parts "donorfirstname" and "Spendenbetrag" into words that are known, if it can. */
function splitCompound(word: string): string[] | undefined {
  if (headerWordSet.has(word)) return [word];
  for (let length = word.length - 2; length >= 2; length--) {
    const start = word.slice(0, length);
    // Of the shortest words only a few count, or any name could be made of them.
    const rest =
      headerWordSet.has(start) && /^(.{3,}|is|do|ok|to|on)$/.test(start) && splitCompound(word.slice(length));
    if (rest && /^(.{3,}|id|no|nr|as|of|to|on)$/.test(rest[0] ?? '')) return [start, ...rest];
  }
  return undefined;
}

const PREFIX = new RegExp(`(?<=^|_)(${Object.keys(headerPrefixes).join('|')})(?=[_ ])`, 'gi');
const prefixWords = new Map(Object.entries(headerPrefixes).map(([prefix, words]) => [prefix.toLowerCase(), words]));

/** A header as words with spaces between, however a program ran them together. */
export function spellOut(header: string): string {
  return header
    .replace(PREFIX, (prefix) => prefixWords.get(prefix.toLowerCase()) ?? '')
    .replace(/__c$/i, '')
    .replace('#', ' number')
    .replace(
      /^(do(?=not)|ok(?=to))?(not|no|to|keep)(publish(?:ed)?|publicity|list(?:ed|ing)?|shown?|display|print|recogni[sz]e|recognition|hide)/i,
      '$1 $2 $3 ',
    )
    .trim()
    .replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})|(?<=\p{L})(?=\d)|(?<=\d)(?=\p{L})|_/gu, ' ');
}

function headerWords(header: string): string[] {
  return wordsOf(spellOut(header))
    .flatMap((word) => (word.length <= 30 && splitCompound(word)) || word)
    .filter((word, at) => word !== '1' || at === 0);
}

const partnerRoleOf: Partial<Record<Role, Role>> = {
  title: 'partnerTitle',
  titleOrJob: 'partnerTitle',
  first: 'partnerFirst',
  middle: 'partnerMiddle',
  last: 'partnerLast',
  suffix: 'partnerSuffix',
  name: 'partnerName',
  deceased: 'partnerDeceased',
};
const GIFT_ROLE = /^(date|status|fund|campaign|currency|refunded|paidOut|giftType|pledgeId)$/;
const EITHER_ROLE = /^(hide|publish|level|recognition|memoryOf|honourOf)$/;

/** What the words around a role make of it. */
function qualify(role: Role, tags: string): Role | undefined {
  if (/[on]/.test(tags) || role === 'amount' || role === 'total') return undefined;
  if (tags.includes('p')) return partnerRoleOf[role];
  const isDonors = tags.includes('d');
  const isGifts = tags.includes('G') && !isDonors;
  if (role === 'id') return isDonors ? 'donorId' : isGifts ? 'giftId' : role;
  if (role === 'kind') return isGifts ? 'giftType' : role;
  if (EITHER_ROLE.test(role)) return role;
  return (GIFT_ROLE.test(role) ? isDonors : isGifts) ? undefined : role;
}

function matchPhrase(words: readonly string[]): HeaderMatch | undefined {
  let weak: HeaderMatch | undefined;
  for (let length = words.length; length > 0; length--) {
    for (let start = words.length - length; start >= 0; start--) {
      const known = roleByPhrase.get(words.slice(start, start + length).join(''));
      if (!known) continue;
      const before = qualifiersOf(words.slice(0, start));
      const after = qualifiersOf(words.slice(start + length));
      const role = /[.9]/.test(after) ? undefined : qualify(known, before + after);
      if (role && !/[.9]/.test(before)) return { role, prefix: [], isWeak: false };
      if (role) weak ??= { role, prefix: words.slice(0, start), isWeak: true };
    }
  }
  const tags = qualifiersOf(words).replaceAll('f', '');
  if (/^(nd|dn)$/.test(tags)) return { role: 'donorId', prefix: [], isWeak: false };
  if (/^(nG|Gn)$/.test(tags)) return { role: 'giftId', prefix: [], isWeak: false };
  return weak ?? (tags === 'd' ? { role: 'name', prefix: [], isWeak: true } : undefined);
}

const withoutCurrency = (words: readonly string[]): string[] =>
  words.filter((word) => word.length < 3 || !currencyIn(word.toUpperCase()));

function matchMoney(words: readonly string[]): HeaderMatch | undefined {
  const tags = moneyTagsOf(withoutCurrency(words).filter((word) => word !== 'in'));
  if (!/^[.MTlGdf]*$/.test(tags) || !/[MT]|l.*G|G.*l/.test(tags)) return undefined;
  // An unknown word after it may be the header's real subject, as in "Gift Officer".
  const isWeak = tags.includes('.');
  if (
    isWeak &&
    !/[MT]$/.test(tags) &&
    !/^(amount|total|betrag|montant|importe|bedrag|importo|valor)$/.test(words[0] ?? '')
  )
    return undefined;
  return { role: /[Tl]/.test(tags) ? 'total' : 'amount', prefix: [], isWeak };
}

function matchWords(words: readonly string[]): HeaderMatch | undefined {
  if (words.length > MAX_HEADER_WORDS) return undefined;
  const phrase = matchPhrase(words);
  return phrase?.isWeak === false ? phrase : (matchMoney(words) ?? phrase);
}

/** A header about somebody else's name, or about a name that is not the one for the wall. */
export const isAboutOthers = (header: string): boolean =>
  /\b(hono\w*ee|tribute|memor\w*|recipient|spouse|partner|message|card|badge|file|fund|campaign|event|team|first|last|designation)\b|^(program(me)?|report|website|show)( name)?$/i.test(
    header,
  );

export const isMonth = (header: string): boolean =>
  /^q[1-4]$/i.test(header) ||
  (/^\p{L}{3,10}\.?$/u.test(header) && parseDate(`${header} 2000`, 'day-first') !== undefined);

/** "Name for the donor wall", "How would you like to be listed?" */
function asksForWording(header: string): boolean {
  const text = spellOut(header);
  const { subject, yes, speaksOfWall, isSecrecy } = meaningOfHeader(
    text.replace(/\(.*\)|\b(or|if)\b.*/i, (rest) => (/anon|blank/i.test(rest) ? '' : rest)),
  );
  return (
    speaksOfWall &&
    subject !== 'unknown' &&
    yes === 'shows' &&
    !isSecrecy &&
    !isAboutOthers(text) &&
    hasWordingWord(text) &&
    !/^(list|wall) name$/i.test(text)
  );
}

/** What a header's words say that its column is. Its content may yet say otherwise. */
export function matchHeader(header: string, ignoredPrefix: readonly string[] = []): HeaderMatch | undefined {
  if (header.length > MAX_HEADER_LENGTH || !/\p{L}|#/u.test(header)) return undefined;
  if (ignoredPrefix.length > 0) return matchAnew(header, ignoredPrefix);
  // Finding the header asks about the same cells many times.
  if (matches.size > MAX_CACHED_HEADERS) matches.clear();
  if (!matches.has(header)) matches.set(header, matchAnew(header, []));
  return matches.get(header);
}

function matchAnew(header: string, ignoredPrefix: readonly string[]): HeaderMatch | undefined {
  const match = (text: string): HeaderMatch | undefined => {
    const words = headerWords(text);
    return matchWords(
      ignoredPrefix.every((word, at) => words[at] === word) ? words.slice(ignoredPrefix.length) : words,
    );
  };
  const whole = match(header);
  if (whole?.isWeak === false) return whole;
  if (asksForWording(header)) return { role: 'recognition', prefix: [], isWeak: true };
  // A remark in brackets and the name of a report's table, as in "Account Name: Account Name", change nothing.
  const plain = header.replace(/\(.*\)|\[.*\]/, '').replace(/^(.+): \1$/, '$1');
  const other = plain === header ? undefined : match(plain);
  if (other && !other.isWeak && namesDonor(other.role)) return other;
  if (/anon[iy]m|anoniem/.test(headerKey(header))) {
    const { yes, isSecrecy } = meaningOfHeader(spellOut(header));
    if (yes === 'hides' || !isSecrecy) return { role: 'hide', prefix: [], isWeak: false };
  }
  // But "Publish (tick to opt out)" is not what it seems.
  const isReversed =
    /^(hide|publish)$/.test(other?.role ?? '') && meaningOfHeader(header).yes !== meaningOfHeader(plain).yes;
  return (!isReversed && other) || whole;
}

/** The role that a header surely has. */
export function roleOf(header: string): Role | undefined {
  const match = matchHeader(header);
  return match?.isWeak ? undefined : match?.role;
}

/** Whether a total is of all that the donor has given, and not of one payment. */
export const isCumulative = (header: string): boolean => /l|T.*[TG]/.test(moneyTagsOf(headerWords(header)));

/** The year of a header such as "2024", "FY24 Giving" or "2023-24". A fiscal year goes by its end. */
export function yearOf(header: string): number | undefined {
  const pattern = /\b(?:((?:19|20)\d\d)|[fc]y ?'?(\d\d|20\d\d))(?: ?[-–/] ?(\d\d|20\d\d))?\b/i;
  const text = spellOut(header);
  const [match, plain, fiscal, end] = pattern.exec(text) ?? [];
  if (!match) return undefined;
  const rest = withoutCurrency(headerWords(text.replace(match, ' '))).filter(
    (word) => !/^(fy|fiscal|year|in)$/.test(word),
  );
  const year = Number(end ?? plain ?? fiscal);
  return /^[MTGlf]*$/.test(moneyTagsOf(rest)) ? (year < 100 ? 2000 + year : year) : undefined;
}

const labelWords =
  /^(name|donor|supporter|sponsor|member|friend|giver|honou?ree|person|people|who|note|comment|story|stories|bio|message|dedication|tribute|description|detail|text|class|year|level|tier|category|group|type|fund|campaign|appeal|gift|giving|donation|amount|date|since|photo|picture|image|logo|address|street|city|town|state|zip|postcode|country|phone|email|id|number|employer|soft|credit|list|wall|report|export|our|of|\d+)s?$/;
const notesHeaders = new Set(phrasesOf('notes').map((words) => words.join(' ')));

/** Whether a cell is made only of the words that head columns, which a name is not. */
export function isLabel(cell: string): boolean {
  if (roleOf(cell) || namesColumn(cell)) return true;
  const words = foldedWords(cell);
  if (notesHeaders.has(words.join(' '))) return true;
  return words.some((word) => !/^\d/.test(word)) && words.every((word) => labelWords.test(word));
}

/** Whether a header may stand over names. A weak match counts only where it could not be a donor's own name. */
export function namesColumn(header: string): boolean {
  const match = matchHeader(header);
  if (!match || !namesDonor(match.role)) return false;
  if (!match.isWeak) return true;
  return match.role === 'recognition'
    ? /name|nom|naam|\?/i.test(header)
    : match.prefix.length === 0 || /name$/i.test(header);
}
