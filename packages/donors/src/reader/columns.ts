import { parseAmount } from '../amount';
import { couldBeName, hasEmail, isFullName, shareOf, yesOrNo } from '../cells';
import { currencyIn } from '../currency';
import type { Question } from '../donor';
import { type Columns, columnLetter, type Mapping, namesDonor, type Role } from '../roles';
import { containsMatcher, isKnownWord, wordsOf } from '../vocabulary/phrases';
import { answerIn, meaningOfHeader, privacyStatedIn, wishIn } from '../vocabulary/privacy-text';
import { type VendorLayout, vendorLayouts } from '../vocabulary/vendors';
import type { ReaderContext } from './context';
import {
  type HeaderMatch,
  headerKey,
  isAboutOthers,
  isLabel,
  isMonth,
  mappingKey,
  matchHeader,
  spellOut,
  yearOf,
} from './headers';
import { levelScore } from './level-names';
import { chooseNameColumns } from './name-columns';
import { keyFor, quote } from './questions';
import { cellsIn, type Sample } from './sample';

export interface ColumnChoice {
  columns: Columns;
  /** Where a problem with a name is reported. */
  nameColumn: number;
  vendor?: VendorLayout | undefined;
  /** While this is open, nobody knows which column holds the names, and none is shown. */
  nameQuestion?: Question | undefined;
}

/** These head an amount only where figures stand under them. */
const BARE_AMOUNT = /^(pledged?|paid|net|value|received|credit|zusage|promesse)$/i;

const hasNotesWord = containsMatcher('notes');
const hasGiftWord = containsMatcher('gift');
const hasLifetimeWord = containsMatcher('lifetime');
const hasOtherSubject = containsMatcher('otherSubject');

const holdsAmounts = (cells: readonly string[]): boolean =>
  shareOf(cells, (cell) => parseAmount(cell) !== undefined) > 0.5;
const isCurrency = (cell: string): boolean =>
  /^([a-z]{3}|\p{L}{0,2}\p{Sc})$/iu.test(cell) && currencyIn(cell.toUpperCase()) !== undefined;
const isAnswer = (cell: string): boolean => (yesOrNo(cell) ?? privacyStatedIn(cell) ?? answerIn(cell)) !== undefined;

function vendorOf(headers: readonly string[]): VendorLayout | undefined {
  const keys = new Set(headers.map(headerKey));
  return vendorLayouts.find(({ signatures }) =>
    signatures.some((signature) => signature.every((one) => keys.has(headerKey(one)))),
  );
}

/** Whether a column holds the names that donors chose, and not a yes, a no or one of a few kinds. */
function holdsWordings(cells: readonly string[], isHeaderClear: boolean): boolean {
  const wordings = cells.filter((cell) => !wishIn(cell));
  if (shareOf(wordings, (cell) => isAnswer(cell) || !couldBeName(cell) || levelScore(cell) >= 2) > 0.5) return false;
  const isVaried = new Set(wordings).size > wordings.length / 2;
  if (wordings.length === 0) return isHeaderClear && cells.every((cell) => !isAnswer(cell));
  return (
    isVaried &&
    (isHeaderClear ||
      shareOf(wordings, isFullName) >= 0.5 ||
      shareOf(wordings, (cell) => /^(in|the|an?) /i.test(cell)) >= 0.5)
  );
}

/** The role that a header's words and its column's content agree on. */
function judge(header: string, match: HeaderMatch | undefined, cells: readonly string[]): Role | undefined {
  const role = match?.role;
  if (role === 'recognition') {
    const isFlag = shareOf(cells, (cell) => yesOrNo(cell) !== undefined) > 0.5;
    return !isFlag && (!match?.isWeak || holdsWordings(cells, true)) ? role : undefined;
  }
  if (role && !match?.isWeak) {
    if (!namesDonor(role) || cells.length === 0) return role;
    // "Donor" can head ids, and "Sponsor" a yes or a no. Names in small letters are still names.
    if (shareOf(cells, (cell) => couldBeName(cell) || (role !== 'name' && cell.length === 1)) >= 0.3) return role;
    const isId =
      shareOf(cells, (cell) => /^[\w-]*\d[\w-]*$/.test(cell)) > 0.9 &&
      cells.some((cell) => yesOrNo(cell) === undefined);
    return role === 'name' && isId ? 'id' : undefined;
  }
  if (
    shareOf(cells, isCurrency) === 1 &&
    (cells.some((cell) => /^(usd|eur|gbp|cad|aud|chf|\p{Sc})$/iu.test(cell)) || role === 'currency')
  )
    return /fee|converted|payout|settle/i.test(header) ? undefined : 'currency';
  // "Recognition" or "Plaque" alone.
  const { subject, yes, speaksOfWall, isLoose } = meaningOfHeader(spellOut(header));
  const isWall =
    subject === 'privacy' &&
    speaksOfWall &&
    yes === 'shows' &&
    !/^lists?$/i.test(header) &&
    !isAboutOthers(header) &&
    !hasNotesWord(header) &&
    (!isLoose ||
      (/(ing|tion|credits?|line)$/i.test(header) &&
        !/loca|posi|sec/i.test(header) &&
        shareOf(cells, isFullName) > 0.5));
  return isWall && holdsWordings(cells, false) ? 'recognition' : undefined;
}

/** Fills the roles that no header surely has from those that may have them. */
function addLikelyColumns(
  columns: Columns,
  free: Map<number, HeaderMatch | undefined>,
  sample: Sample,
  { questions }: ReaderContext,
): void {
  const find = (test: (cells: string[], match: HeaderMatch | undefined, header: string) => boolean): number[] =>
    [...free].flatMap(([column, match]) =>
      test(cellsIn(sample, column), match, sample.headers[column] ?? '') ? column : [],
    );
  const take = (role: keyof Columns, found: number[]): void => {
    if (found.length > 0) columns[role] = found;
    for (const column of found) free.delete(column);
  };
  const hasMoney = (): boolean => Boolean(columns.amount ?? columns.total ?? columns.years);

  const isMoneyAbout = (cells: string[], header: string): boolean =>
    holdsAmounts(cells) && !hasOtherSubject(header) && !/\b(id|no|nr|ref|date|year|code)\b/i.test(header);
  if (!hasMoney())
    take(
      'total',
      find((cells, _, header) => hasLifetimeWord(header) && !header.includes(' ') && isMoneyAbout(cells, header)).slice(
        0,
        1,
      ),
    );
  if (!hasMoney())
    take(
      'years',
      find(
        (cells, _, header) =>
          yearOf(header) !== undefined &&
          (cells.length === 0 || (holdsAmounts(cells) && cells.some((cell) => yesOrNo(cell) === undefined))),
      ),
    );
  for (const role of ['amount', 'total'] as const)
    if (!hasMoney())
      take(
        role,
        find(
          (cells, match, header) =>
            (match?.role === role || (role === 'amount' && BARE_AMOUNT.test(header))) && holdsAmounts(cells),
        ).slice(0, 1),
      );
  const withSigns = find(
    (cells, match, header) =>
      !match &&
      !/fee|balance|goal|ask|last|first|larg|aver/i.test(header) &&
      holdsAmounts(cells) &&
      (shareOf(cells, (cell) => Boolean(parseAmount(cell)?.currency)) > 0.5 || currencyIn(header) !== undefined),
  );
  if (!hasMoney() && withSigns.length === 1) take('amount', withSigns);
  const months = find((cells, _, header) => isMonth(header) && (cells.length === 0 || holdsAmounts(cells)));
  if (!hasMoney() && months.length > 1) take('years', months);
  // Years, and numbers that count up, are no money.
  const isFigures = (cells: string[]): boolean =>
    shareOf(cells, (cell) => /^((19|20)\d\d|\d{7,})$/.test(cell)) < 0.5 &&
    cells.some((cell, at) => Number(cell) !== Number(cells[0]) + at);
  const figures = hasMoney()
    ? []
    : find(
        (cells, match, header) =>
          header !== '' && !match && isMoneyAbout(cells, header) && isFigures(cells) && !cells.every(isAnswer),
      );
  const [gift] = figures.filter(
    (column) => hasGiftWord(sample.headers[column] ?? '') || /how much/i.test(sample.headers[column] ?? ''),
  );
  const [unknown, ...others] = figures.filter(
    (column) => !isLabel(sample.headers[column] ?? '') && !wordsOf(sample.headers[column] ?? '').some(isKnownWord),
  );
  if (gift !== undefined) take('amount', [gift]);
  else if (unknown !== undefined && others.length === 0 && sample.rows.length > 2) {
    const header = sample.headers[unknown] ?? '';
    const spec = {
      key: keyFor('amounts', header),
      text: `Does ${quote(header)} hold what each donor gave?`,
      choices: { yes: 'Yes, they are amounts', no: 'No' },
      column: unknown,
    };
    if (questions.ask(spec, sample.rows[0]?.number).answer === 'yes') take('amount', [unknown]);
  }
  if (!columns.email) {
    const addresses = find(
      (cells, match, header) => shareOf(cells, hasEmail) > 0.5 && (match?.role === 'email' || header === ''),
    );
    if (addresses.length === 1) take('email', addresses);
  }
}

/** Of several columns for one role, those that a person or a vendor's layout chose come first. */
function assignRoles(
  sample: Sample,
  mapping: Mapping,
  vendor: VendorLayout | undefined,
  prefix: readonly string[],
): { columns: Columns; free: Map<number, HeaderMatch | undefined> } {
  const { headers } = sample;
  const byVendor = new Map(Object.entries(vendor?.columns ?? {}).map(([header, use]) => [headerKey(header), use]));
  const columns: Columns = {};
  const free = new Map<number, HeaderMatch | undefined>();
  headers.forEach((header, column) => {
    const key = mappingKey(headers, column);
    const mapped = Object.hasOwn(mapping, key) ? mapping[key] : undefined;
    const use = mapped ?? byVendor.get(key);
    if (use === 'field' || use === 'ignore') return;
    const cells = cellsIn(sample, column);
    const match = use ? { role: use, prefix: [], isWeak: false } : matchHeader(header, prefix);
    const role = mapped ? (mapped as Role) : judge(header, match, cells);
    // A vendor's further columns of names only fill the gaps in the usual one.
    const leads = mapped !== undefined || (use !== undefined && !namesDonor(use));
    if (role) columns[role] = leads ? [column, ...(columns[role] ?? [])] : [...(columns[role] ?? []), column];
    else free.set(column, match?.isWeak ? match : undefined);
  });
  return { columns, free };
}

/** The words that a program puts before each of the donor's columns, as in "Billing First Name". */
function namePrefixOf(free: ReadonlyMap<number, HeaderMatch | undefined>, sample: Sample): string[] {
  const named = [...free].flatMap(([column, match]) =>
    match &&
    /^(first|last|name)$/.test(match.role) &&
    match.prefix.length > 0 &&
    shareOf(cellsIn(sample, column), couldBeName) > 0.5
      ? match
      : [],
  );
  const hasBothParts = ({ prefix }: HeaderMatch): boolean =>
    ['first', 'last'].every((role) => named.some((one) => one.role === role && one.prefix.join() === prefix.join()));
  const isShared = ({ prefix }: HeaderMatch): boolean =>
    [...free.values()].filter((one) => one?.prefix.join() === prefix.join()).length > 1;
  return (named.find(hasBothParts) ?? named.find(isShared))?.prefix ?? [];
}

/** Judges each column by its header and its content together. */
export function chooseColumns(sample: Sample, wanted: string | undefined, context: ReaderContext): ColumnChoice {
  const { mapping = {} } = context.options;
  const vendor = vendorOf(sample.headers);
  let { columns, free } = assignRoles(sample, mapping, vendor, []);
  const prefix = columns.name || columns.displayName || columns.last ? [] : namePrefixOf(free, sample);
  if (prefix.length > 0) ({ columns, free } = assignRoles(sample, mapping, vendor, prefix));
  addLikelyColumns(columns, free, sample, context);

  // Of ids and amounts one column counts: the most specific.
  columns.id = (columns.donorId ?? columns.accountId ?? columns.id)?.slice(0, 1);
  const money = [...(columns.amount ?? []), ...(columns.total ?? [])];
  const amount =
    money.find(
      (column) => Object.hasOwn(mapping, mappingKey(sample.headers, column)) || holdsAmounts(cellsIn(sample, column)),
    ) ?? money[0];
  columns.total = amount !== undefined && columns.total?.includes(amount) ? [amount] : undefined;
  // A file can have a column for each currency, with each row in one of them.
  const currencyOf = (column: number): string | undefined => currencyIn(sample.headers[column] ?? '');
  const isOtherCurrency = (column: number): boolean =>
    Boolean(currencyOf(column) && currencyOf(amount ?? 0) && currencyOf(column) !== currencyOf(amount ?? 0));
  columns.amount = amount === undefined ? undefined : [amount, ...money.filter(isOtherCurrency)];

  if (wanted) {
    columns.chosen = [findColumn(sample.headers, wanted)];
    return { columns, nameColumn: columns.chosen[0] as number, vendor };
  }
  return { columns, vendor, ...chooseNameColumns(columns, free, sample, context) };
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
