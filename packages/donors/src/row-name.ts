import { hasEmail, isNothing, isValue, tidy, yesOrNo } from './cells';
import type { NameParts, SortKey } from './donor';
import { filingOf, givenFiling, organisationFiling } from './filing';
import { hasWords } from './fold';
import { formatName, join, type NameStyle, type Person, patternOf, styleOf, withTrailingFields } from './name-format';
import { isAnd, isTitle, looksLikeOrganisation, nameKey } from './name-words';
import { isPlaceholder, isPlaceholderPart } from './placeholder';
import { type Columns, partnerRoles } from './roles';
import { exactMatcher } from './vocabulary/phrases';

export interface RowName {
  /** Empty where the row has none. */
  shown: string;
  /** A name that the donor chose, which beats that of their other rows. */
  isRecognition: boolean;
  /** The row has a word such as "Anonymous" in place of a name. */
  isPlaceholder: boolean;
  /** The same under every format. The first says who the donor is. */
  keys: string[];
  filing: SortKey | undefined;
}

const nameRoles = [
  ...[
    'chosen',
    'recognition',
    'displayName',
    'name',
    'title',
    'titleOrJob',
    'first',
    'middle',
    'last',
    'suffix',
    'deceased',
  ],
  ...partnerRoles,
  ...['organisation', 'kind', 'isOrganisation', 'sort', 'memoryOf', 'honourOf'],
] as (keyof Columns)[];

type Read = (role: keyof Columns) => string;

const isSameName = exactMatcher('sameName');

const FULL = styleOf('full');
const TITLED = '{title} {first} {middle} {last}, {generation}';

export function partsIn(cells: readonly string[], columns: Columns): NameParts {
  const parts: NameParts = columns.chosen ? { chosen: '' } : {};
  for (const role of nameRoles) {
    if (!columns[role]) continue;
    const column = columns[role].find((at) => !isNothing(cells[at] ?? '') && !hasEmail(cells[at] ?? ''));
    const cell = column === undefined ? '' : (cells[column] as string);
    if (cell) parts[role] = role === 'recognition' ? cell.replace(/\s*[\t\n]\s*/g, ' ') : tidy(cell);
  }
  const { recognition = '' } = parts;
  if (recognition.length < 20 && recognition && (yesOrNo(recognition) || isSameName(recognition)))
    delete parts.recognition;
  if (parts.last && (columns.particle || columns.secondLast)) {
    const more = (among: number[] | undefined): string =>
      among?.map((at) => cells[at] ?? '').find((cell) => !isNothing(cell)) ?? '';
    parts.last = tidy(join(' ', more(columns.particle), parts.last, more(columns.secondLast)));
  }
  return parts;
}

const COUPLE = /^(eheleute|familie|famille|fam\.|señores|sres\.?|coniugi|casal|echtpaar)$/i;

/** "Mr. & Mrs." names a second person, so it is no mere title. */
const isCouplesTitle = (title: string): boolean =>
  COUPLE.test(title) ||
  /\S ?[&+/] ?\S/.test(title) ||
  title
    .split(' ')
    .slice(1, -1)
    .some((word) => isAnd(word) || /^(en|y|e)$/.test(word));

/** A format with a place for a couple's title, before the given names if it has none of its own. */
function withTitleSlot(format: string): string {
  const pattern = patternOf(format);
  return pattern.includes('{title}') ? format : pattern.replace(/\{(first|initials)\}/, '{title} $&');
}

/** Follows a source's choice on titles. A recognition name is never touched, nor is "Mr. and Mrs. Ames", which would be left with too little. */
export function withTitles(parts: NameParts, titles: 'show' | 'hide' | undefined): NameParts {
  if (titles !== 'hide') return titles ? { ...parts, titled: 'yes' } : parts;
  const { partnerTitle: _, ...rest } = parts;
  for (const role of ['title', 'titleOrJob'] as const) if (!isCouplesTitle(rest[role] ?? '')) delete rest[role];
  for (const role of ['name', 'displayName'] as const) {
    const words = rest[role]?.split(' ') ?? [];
    const from = words.findIndex((word) => !isTitle(word));
    if (from > 0 && words.length - from > 1 && !isAnd(words[from] ?? '') && !looksLikeOrganisation(words.join(' ')))
      rest[role] = words.slice(from).join(' ');
  }
  return rest;
}

/** A column for this holds a yes, or the date. */
export const isSo = (cell: string | undefined): boolean =>
  Boolean(cell) && (yesOrNo(cell ?? '') ?? /\d|deceased|former|divorced|separated/i.test(cell ?? ''));

/** `publicFields` are for a pattern that names fields. Whatever is passed here can reach a wall. */
export function readName(parts: NameParts, style: NameStyle, publicFields?: Person['fields']): RowName {
  const read: Read = (role) => parts[role] ?? '';
  const recognition = read('recognition');
  const { whole, person } = readPerson(read, publicFields);
  const partner = style.omitFormer && isSo(parts.partnerFormer) ? undefined : readPartner(read);
  const isPerson =
    person.first + person.middle !== '' || (person.surname !== '' && !looksLikeOrganisation(person.surname));
  const isOrganisation =
    /^(o|org|organi[sz]a[tcz]i[oó]ne?|organisatie|account1|company|business|corporat(e|ion)|foundation|firma|entreprise|empresa|bedrijf|azienda)$/i.test(
      read('kind'),
    ) || yesOrNo(read('isOrganisation')) === true;
  // Beside a person's name, an organisation is their employer unless the row says otherwise.
  const organisation =
    isOrganisation || !(isPerson || whole || partner) ? read('organisation') || whole || person.surname : '';
  const isTitledCouple = !partner && person.title !== '' && isCouplesTitle(person.title);
  const build = (as: NameStyle): string => {
    if (isTitledCouple && isPerson && as !== FULL && as.format !== 'family' && !person.deceased)
      return formatName({ ...as, format: withTitleSlot(as.format) }, person);
    if (isPerson) return formatName(as, person, partner);
    return partner && !whole ? formatName(as, partner) : person.surname;
  };

  const full = build(FULL);
  const own = organisation || whole || full;
  // A name typed whole may say more than its parts, and then no format can stand in for it.
  const isBuilt = !organisation && (!whole || (full !== '' && nameKey(whole) === nameKey(full)));
  const styled = isBuilt ? build(parts.titled && style.format === 'full' ? { ...style, format: TITLED } : style) : own;
  const usual = recognition || (whole && styled === full ? whole : styled);
  const chosen = read('chosen');
  const shown = parts.chosen ?? usual;
  const isWhole = !isBuilt && !organisation && !recognition && shown === whole;
  const extended = isWhole ? withTrailingFields(shown, style.format, publicFields) : shown;
  // A built name has its marks already, each by its own partner.
  const mark = person.deceased && !(isBuilt && isPerson && shown === styled) ? style.deceasedMark : '';
  const tribute = style.tributes
    ? join(
        ' and ',
        read('memoryOf') && `in memory of ${parts.memoryOf}`,
        read('honourOf') && `in honour of ${parts.honourOf}`,
      )
    : '';

  let filing: SortKey | undefined;
  if (read('sort')) filing = givenFiling(read('sort'));
  else if (organisation && shown === organisation) filing = organisationFiling(shown);
  else if (
    isPerson &&
    !organisation &&
    standsUnderSurname(shown, person, isBuilt && !whole && !recognition && !chosen)
  ) {
    const bearer = style.partnerFirst && partner?.surname && !recognition ? partner : person;
    filing = [bearer.surname, join(' ', bearer.first, bearer.middle)];
  } else if (tribute || mark || extended !== shown) {
    filing = filingOf(shown);
  }

  const names = [own, recognition, chosen, organisation ? '' : full].filter(
    (name, at, all) => name && all.indexOf(name) === at,
  );
  const real = names.filter((name) => !isPlaceholder(name));
  return {
    shown: shown && join(', ', extended + mark, tribute),
    isRecognition: recognition !== '',
    isPlaceholder:
      real.length < names.length ||
      [person.first, person.surname].some((part) => part !== '' && isPlaceholderPart(part)),
    keys: real.map(nameKey),
    filing,
  };
}

/** "A Friend of the Library" must not stand under the surname that it hides. */
function standsUnderSurname(shown: string, { surname }: Person, isBuilt: boolean): boolean {
  if (surname === '') return false;
  return isBuilt || (hasWords(shown, surname) && !looksLikeOrganisation(shown));
}

function readPerson(read: Read, fields: Person['fields']): { whole: string; person: Person } {
  const whole = read('displayName') || read('name');
  const first = read('first');
  const surname = read('last');
  const title = read('title') || titleAmong(read('titleOrJob'));
  return {
    whole,
    person: {
      title,
      first,
      middle: read('middle'),
      surname,
      suffix: read('suffix'),
      deceased: isSo(read('deceased')),
      fields,
    },
  };
}

/** The partner's own name, with the donor's surname where they have no other. */
export function partnerNameIn(parts: NameParts): string {
  const partner = readPartner((role) => parts[role] ?? '');
  const surname = partner?.surname || parts.last || (parts.displayName ?? parts.name)?.split(' ').at(-1);
  return partner ? join(' ', partner.first, surname ?? '') : '';
}

function readPartner(read: Read): Person | undefined {
  const words = isValue(read('partnerName')) ? [] : read('partnerName').split(' ');
  const surname = read('partnerLast') || (words.length > 1 ? (words.pop() ?? '') : '');
  const first = read('partnerFirst') || words.filter((word) => word !== surname).join(' ');
  if (first === '' || [first, surname].some(isPlaceholderPart) || isPlaceholder(join(' ', first, surname)))
    return undefined;
  return {
    title: titleAmong(read('partnerTitle')),
    first,
    middle: read('partnerMiddle'),
    surname,
    suffix: read('partnerSuffix'),
    deceased: isSo(read('partnerDeceased')),
  };
}

/** "Title" holds a job in some exports, and "Salutation" a greeting. */
function titleAmong(cell: string): string {
  const isHonorific = (word: string): boolean =>
    isTitle(word) ||
    isAnd(word) ||
    COUPLE.test(word) ||
    /^(the|en|y|e|de|heer|mevrouw|monsieur|madame)$|^\p{L}{1,5}\.$/iu.test(word);
  return cell !== '' &&
    cell
      .split(/ ?[ &/] ?/)
      .filter(Boolean)
      .every(isHonorific)
    ? cell
    : '';
}
