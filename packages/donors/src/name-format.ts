import { fieldIn } from './field';
import { fold, hasWords } from './fold';
import { isGeneration } from './name-words';

export const nameFormats = ['full', 'formal', 'surname-first', 'family'] as const;
export type NameFormat = (typeof nameFormats)[number];

/** What a pattern such as `{title} {first} {last}, {suffix}` can hold. */
export const patternParts = ['title', 'first', 'middle', 'initials', 'last', 'generation', 'suffix'] as const;

export interface NameStyle {
  /** One of the four by name, or a pattern. */
  format: string;
  /** The word between two partners. */
  and: string;
  partnerFirst: boolean;
  foldSurname: boolean;
  omitFormer: boolean;
  omitDeceased: boolean;
  /** It follows the name of someone who has died. */
  deceasedMark: string;
  /** Adds "in memory of" and "in honour of". */
  tributes: boolean;
}

export function styleOf(format: string): NameStyle {
  return {
    format,
    and: 'and',
    partnerFirst: false,
    foldSurname: true,
    omitFormer: true,
    omitDeceased: false,
    deceasedMark: '',
    tributes: false,
  };
}

const isNamePart = (key: string): boolean => patternParts.some((part) => part === key);
const keysIn = (format: string): string[] => [...format.matchAll(/\{([^{}]*)\}/g)].map(([, key = '']) => key);

/** The fields that a pattern names, beside the parts of a name. */
export const fieldsInFormat = (format: string): string[] => keysIn(format).filter((key) => key && !isNamePart(key));

/** Why a format is none, if it is not. A pattern needs a part of the name, and may add any of `fields`. */
export function faultInFormat(format: string, fields: readonly string[] = []): string | undefined {
  const keys = keysIn(format);
  const isKnown =
    nameFormats.some((name) => name === format) ||
    (keys.some(isNamePart) && keys.every((key) => isNamePart(key) || fields.includes(key)));
  return isKnown
    ? undefined
    : `is not ${nameFormats.join(', ')} or a pattern of ${patternParts.map((part) => `{${part}}`).join(' ')}`;
}

/** Any part can be empty. */
export interface Person {
  title: string;
  first: string;
  middle: string;
  surname: string;
  suffix: string;
  deceased: boolean;
  /** The public fields that a pattern may use. They are the donor's, so a partner has none. */
  fields?: Readonly<Record<string, string>> | undefined;
}

const patterns: Record<string, string | undefined> = {
  full: '{first} {middle} {last}, {generation}',
  formal: '{title} {first} {middle} {last}, {suffix}',
  'surname-first': '{last}, {first} {middle}, {generation}',
};

export const patternOf = (format: string): string => patterns[format] ?? format;

const generationOf = ({ suffix }: Person): string => suffix && (suffix.split(/[ ,]+/).find(isGeneration) ?? '');

/** A place in a pattern, with what goes when it is empty: the brackets or quotes round it, or an apostrophe before it. */
const SLOT =
  /(\([^(){}]*\{[^{}]+\}[^(){}]*\)|\[[^[\]{}]*\{[^{}]+\}[^[\]{}]*\]|["“'‘]\{[^{}]+\}["”'’]|['‘’]?\{[^{}]+\})/;

function partOf(person: Person, part: string): string {
  if (!isNamePart(part)) return fieldIn(person.fields, part).replace(/\s+/g, ' ').trim();
  if (part === 'initials') return join(' ', person.first, person.middle).replace(/(\p{L})[\p{L}\p{M}.'’]*/gu, '$1.');
  return part === 'generation' ? generationOf(person) : part === 'last' ? person.surname : person[part as 'title'];
}

function fillSlot(slot: string, person: Person): string {
  const [before = '', key = '', after = ''] = slot.split(/[{}]/);
  const value = partOf(person, key);
  // After an apostrophe a year is written short, as in '85.
  const isClassYear = /['‘’]$/.test(before) && /^(\d\d|['‘’])\d\d$/.test(value);
  return value && before + (isClassYear ? value.slice(-2) : value) + after;
}

/** A joining word appears only where both of its sides exist. Of several that a missing part leaves side by side, the longest stays. */
function fill(pattern: string, person: Person): string {
  const [before = '', ...rest] = pattern.split(SLOT);
  let name = '';
  let joint = '';
  for (let at = 0; at < rest.length; at += 2) {
    const slot = rest[at] ?? '';
    const after = rest[at + 1] ?? '';
    const value = fillSlot(slot, person);
    // "Ames III" has no comma, unless the surname has been put first.
    const isNumeral = /^\{(generation|suffix)\}$/.test(slot) && /^[IV]+\b/.test(value) && !pattern.startsWith('{last}');
    if (value) name += (name && (isNumeral ? ' ' : joint)) + value;
    // Words that lead up to a field, as in ", Class of {class_year}", go with it.
    if (value || after.length > joint.length || (/\p{L}/u.test(joint) && fieldsInFormat(slot).length > 0))
      joint = after;
  }
  return name && `${before}${name}${rest.at(-1) ?? ''}`.replace(/ +/g, ' ').trim();
}

/** A name that came in one piece, with the fields that a pattern puts after the last part of a name. */
export function withTrailingFields(name: string, format: string, fields: Person['fields']): string {
  const pieces = format.split(SLOT);
  const tail = pieces.slice(pieces.findLastIndex((piece) => keysIn(piece).some(isNamePart)) + 1, -1).join('');
  if (!fields || !tail) return name;
  const person = { title: '', first: name, middle: '', surname: '', suffix: '', deceased: false, fields };
  const longer = fill(`{first}${tail}`, person);
  return hasWords(name, longer.slice(name.length)) ? name : longer;
}

const sharesSurname = (person: Person, partner: Person): boolean =>
  partner.surname === '' || fold(partner.surname) === fold(person.surname);

export function formatName(style: NameStyle, person: Person, other?: Person): string {
  const { format, and, deceasedMark, partnerFirst } = style;
  const partner =
    other && !(style.omitDeceased && other.deceased)
      ? { ...other, surname: other.surname || person.surname }
      : undefined;
  const everyone = partner ? (partnerFirst ? [partner, person] : [person, partner]) : [person];
  // Where only the donor has died, it is the partner who is left.
  const [first = person, second] = partner && style.omitDeceased && person.deceased ? [partner] : everyone;
  const shared = second !== undefined && sharesSurname(first, second);
  const pattern = patternOf(format === 'family' ? 'full' : format);
  const one = (who: Person, by = pattern): string => fill(by, who) + (who.deceased ? deceasedMark : '');

  if (format === 'family' && first.surname)
    return `The ${join(` ${and} `, first.surname, second && !shared ? second.surname : '')} Family`;
  if (!second) return one(first) || one(first, patterns.full);
  const folds = shared && style.foldSurname;
  if (pattern.startsWith('{last}'))
    return join(` ${and} `, one(first), one(folds ? { ...second, surname: '' } : second, patterns.full));

  // Words round the whole name, as in "The {last}s", are said once.
  const [opening = '', ...pieces] = pattern.split(SLOT);
  const closing = pieces.pop() ?? '';
  const core = pieces.join('');
  // Folding the surname would hand the first partner's "Jr." to the second.
  const plain = !generationOf(first) && first.first !== '';
  const own = (who: Person): Person => (format === 'formal' ? { ...who, suffix: generationOf(who) } : who);
  const both = [one(own(folds && plain ? { ...first, surname: '', suffix: '' } : first), core), one(own(second), core)];
  return `${opening}${join(` ${and} `, ...both)}${closing}`.trim();
}

/** A joining word appears only where both of its sides exist. */
export function join(between: string, ...parts: string[]): string {
  return parts.filter((part) => part !== '').join(between);
}
