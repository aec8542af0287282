import { hasEmail, isNothing, isValue, tidy, yesOrNo } from './cells';
import type { Columns } from './columns';
import type { Filing } from './donor';
import { filingOf, givenFiling, organisationFiling } from './filing';
import { hasWords } from './fold';
import { partnerRoles } from './headers';
import { formatName, join, type NameStyle, type Person, styleOf } from './name-format';
import { isAnd, isTitle, looksLikeOrganisation, nameKey } from './name-words';
import { isPlaceholder } from './privacy';

export interface RowName {
  /** Empty where the row has none. */
  shown: string;
  /** A name that the donor chose, which beats that of their other rows. */
  isRecognition: boolean;
  /** The row has a word such as "Anonymous" in place of a name. */
  isPlaceholder: boolean;
  /** The same under every format. The first says who the donor is. */
  keys: string[];
  filing: Filing | undefined;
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

/** The cells that a name is made from, by role. Empty ones are left out, but for a column that a source has chosen. */
export type NameParts = Partial<Record<keyof Columns | 'titled', string>>;

type Read = (role: keyof Columns) => string;

const FULL = styleOf('full');
const TITLED = '{title} {first} {middle} {last}, {generation}';

export function partsIn(cells: readonly string[], columns: Columns): NameParts {
  const parts: NameParts = columns.chosen ? { chosen: '' } : {};
  for (const role of nameRoles) {
    const column = columns[role]?.find((at) => !isNothing(cells[at] ?? '') && !hasEmail(cells[at] ?? ''));
    const cell = column === undefined ? '' : (cells[column] as string);
    if (cell) parts[role] = role === 'recognition' ? cell.replace(/\s*[\t\n]\s*/g, ' ') : tidy(cell);
  }
  return parts;
}

/** Follows a source's choice on titles. A recognition name is never touched, nor is "Mr. and Mrs. Ames", which would be left with too little. */
export function withTitles(parts: NameParts, titles: 'show' | 'hide' | undefined): NameParts {
  if (titles !== 'hide') return titles ? { ...parts, titled: 'yes' } : parts;
  const { title: _, titleOrJob: __, partnerTitle: ___, ...rest } = parts;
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

export function readName(parts: NameParts, style: NameStyle): RowName {
  const read: Read = (role) => parts[role] ?? '';
  const recognition = read('recognition');
  const { whole, person } = readPerson(read);
  const partner = style.omitFormer && isSo(parts.partnerFormer) ? undefined : readPartner(read);
  const isPerson =
    person.first + person.middle !== '' || (person.surname !== '' && !looksLikeOrganisation(person.surname));
  const isOrganisation =
    /^(o|org|organi[sz]ation|account1|company|business|corporat(e|ion)|foundation)$/i.test(read('kind')) ||
    yesOrNo(read('isOrganisation')) === true;
  // Beside a person's name, an organisation is their employer unless the row says otherwise.
  const organisation =
    isOrganisation || !(isPerson || whole || partner) ? read('organisation') || whole || person.surname : '';
  const build = (as: NameStyle): string => {
    if (isPerson) return formatName(as, person, partner);
    return partner && !whole ? formatName(as, partner) : person.surname;
  };

  const full = build(FULL);
  const own = organisation || whole || full;
  // A name typed whole may say more than its parts, and then no format can stand in for it.
  const isBuilt = !organisation && (!whole || nameKey(whole) === nameKey(full));
  const styled = isBuilt ? build(parts.titled && style.format === 'full' ? { ...style, format: TITLED } : style) : own;
  const usual = recognition || (whole && styled === full ? whole : styled);
  const chosen = read('chosen');
  const shown = parts.chosen ?? usual;
  // A built name has its marks already, each by its own partner.
  const mark = person.deceased && !(isBuilt && isPerson && shown === styled) ? style.deceasedMark : '';
  const tribute = style.tributes
    ? join(
        ' and ',
        read('memoryOf') && `in memory of ${parts.memoryOf}`,
        read('honourOf') && `in honour of ${parts.honourOf}`,
      )
    : '';

  let filing: Filing | undefined;
  if (read('sort')) filing = givenFiling(read('sort'));
  else if (organisation && shown === organisation) filing = organisationFiling(shown);
  else if (
    isPerson &&
    !organisation &&
    standsUnderSurname(shown, person, isBuilt && !whole && !recognition && !chosen)
  ) {
    const bearer = style.partnerFirst && partner?.surname && !recognition ? partner : person;
    filing = [bearer.surname, join(' ', bearer.first, bearer.middle)];
  } else if (tribute || mark) {
    filing = filingOf(shown);
  }

  const names = [own, recognition, chosen, organisation ? '' : full].filter(
    (name, at, all) => name && all.indexOf(name) === at,
  );
  const real = names.filter((name) => !isPlaceholder(name));
  return {
    shown: shown && join(', ', shown + mark, tribute),
    isRecognition: recognition !== '',
    isPlaceholder:
      real.length < names.length || /^anonymous$/i.test(person.first) || /^anonymous$/i.test(person.surname),
    keys: real.map(nameKey),
    filing,
  };
}

/** "A Friend of the Library" must not stand under the surname that it hides. */
function standsUnderSurname(shown: string, { surname }: Person, isBuilt: boolean): boolean {
  if (surname === '') return false;
  return isBuilt || (hasWords(shown, surname) && !looksLikeOrganisation(shown));
}

function readPerson(read: Read): { whole: string; person: Person } {
  const whole = read('displayName') || read('name');
  const first = read('first');
  const surname = read('last');
  const title = read('title') || titleAmong(read('titleOrJob'));
  return {
    whole,
    person: { title, first, middle: read('middle'), surname, suffix: read('suffix'), deceased: isSo(read('deceased')) },
  };
}

function readPartner(read: Read): Person | undefined {
  const words = isValue(read('partnerName')) ? [] : read('partnerName').split(' ');
  const surname = read('partnerLast') || (words.length > 1 ? (words.pop() ?? '') : '');
  const first = read('partnerFirst') || words.filter((word) => word !== surname).join(' ');
  if (first === '' || isPlaceholder(join(' ', first, surname))) return undefined;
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
  const isHonorific = (word: string): boolean => isTitle(word) || isAnd(word) || /^the$|^\p{L}{1,5}\.$/iu.test(word);
  return cell !== '' && cell.split(' ').every(isHonorific) ? cell : '';
}
