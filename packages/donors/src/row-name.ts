import { hasEmail, isNothing, isValue, tidy, yesOrNo } from './cells';
import type { Columns } from './columns';
import type { Filing } from './donor';
import { givenFiling, organisationFiling } from './filing';
import { hasWords } from './fold';
import { formatName, join, type NameFormat, type Person } from './name-format';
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

type Read = (role: keyof Columns) => string;

export function readName(cells: readonly string[], columns: Columns, format: NameFormat): RowName {
  const asTyped: Read = (role) => {
    for (const column of columns[role] ?? []) {
      const cell = cells[column] ?? '';
      if (!isNothing(cell) && !hasEmail(cell)) return cell;
    }
    return '';
  };
  const read: Read = (role) => (columns[role] ? tidy(asTyped(role)) : '');

  const recognition = asTyped('recognition').replace(/\s*[\t\n]\s*/g, ' ');
  const { whole, person } = readPerson(read);
  const partner = readPartner(read);
  const isPerson = person.given !== '' || (person.surname !== '' && !looksLikeOrganisation(person.surname));
  const isOrganisation =
    /^(o|org|organi[sz]ation|account1|company|business|corporat(e|ion)|foundation)$/i.test(read('kind')) ||
    yesOrNo(read('isOrganisation')) === true;
  // Beside a person's name, an organisation is their employer unless the row says otherwise.
  const organisation =
    isOrganisation || !(isPerson || whole || partner) ? read('organisation') || whole || person.surname : '';
  const build = (as: NameFormat): string => {
    if (isPerson) return formatName(as, person, partner);
    return partner && !whole ? formatName(as, partner) : person.surname;
  };

  const full = build('full');
  const own = organisation || whole || full;
  // A name typed whole may say more than its parts, and then no format can stand in for it.
  const isBuilt = !organisation && (!whole || (format !== 'full' && nameKey(whole) === nameKey(full)));
  const usual = recognition || (isBuilt ? build(format) : own);
  const chosen = read('chosen');
  const shown = columns.chosen ? chosen : usual;

  let filing: Filing | undefined;
  if (read('sort')) filing = givenFiling(read('sort'));
  else if (organisation && shown === organisation) filing = organisationFiling(shown);
  else if (isPerson && !organisation && standsUnderSurname(shown, person, isBuilt && !recognition && !chosen)) {
    filing = [person.surname, person.given];
  }

  const names = [own, recognition, chosen, organisation ? '' : full].filter(
    (name, at, all) => name && all.indexOf(name) === at,
  );
  const real = names.filter((name) => !isPlaceholder(name));
  return {
    shown,
    isRecognition: recognition !== '',
    isPlaceholder:
      real.length < names.length || /^anonymous$/i.test(person.given) || /^anonymous$/i.test(person.surname),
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
  return { whole, person: { title, given: join(' ', first, read('middle')), surname, suffix: read('suffix') } };
}

function readPartner(read: Read): Person | undefined {
  const words = isValue(read('partnerName')) ? [] : read('partnerName').split(' ');
  const surname = read('partnerLast') || (words.length > 1 ? (words.pop() ?? '') : '');
  const first = read('partnerFirst') || words.filter((word) => word !== surname).join(' ');
  if (first === '' || isPlaceholder(join(' ', first, surname))) return undefined;
  const given = join(' ', first, read('partnerMiddle'));
  return { title: titleAmong(read('partnerTitle')), given, surname, suffix: read('partnerSuffix') };
}

/** "Title" holds a job in some exports, and "Salutation" a greeting. */
function titleAmong(cell: string): string {
  const isHonorific = (word: string): boolean => isTitle(word) || isAnd(word) || /^the$|^\p{L}{1,5}\.$/iu.test(word);
  return cell !== '' && cell.split(' ').every(isHonorific) ? cell : '';
}
