import { fold } from './fold';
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

/** Why a format is none, if it is not. */
export function faultInFormat(format: string): string | undefined {
  const named = [...format.matchAll(/\{([^}]*)\}/g)].map(([, part]) => part);
  const isKnown =
    nameFormats.some((name) => name === format) ||
    (named.length > 0 && named.every((part) => patternParts.some((known) => known === part)));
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
}

const patterns: Record<string, string | undefined> = {
  full: '{first} {middle} {last}, {generation}',
  formal: '{title} {first} {middle} {last}, {suffix}',
  'surname-first': '{last}, {first} {middle}, {generation}',
};

const generationOf = ({ suffix }: Person): string => suffix && (suffix.split(/[ ,]+/).find(isGeneration) ?? '');

function partOf(person: Person, part: string): string {
  if (part === 'initials') return join(' ', person.first, person.middle).replace(/(\p{L})[\p{L}\p{M}.'’]*/gu, '$1.');
  return part === 'generation' ? generationOf(person) : part === 'last' ? person.surname : person[part as 'title'];
}

/** A joining word appears only where both of its sides exist. Of several that a missing part leaves side by side, the longest stays. */
function fill(pattern: string, person: Person): string {
  const [before = '', ...rest] = pattern.split(/\{(\w+)\}/);
  let [name, joint] = ['', ''];
  for (let at = 0; at < rest.length; at += 2) {
    const [value, after] = [partOf(person, rest[at] ?? ''), rest[at + 1] ?? ''];
    // "Ames III" has no comma, unless the surname has been put first.
    const isNumeral =
      /^(generation|suffix)$/.test(rest[at] ?? '') && /^[IV]+\b/.test(value) && !pattern.startsWith('{last}');
    if (value) [name, joint] = [name + (name && (isNumeral ? ' ' : joint)) + value, after];
    else if (after.length > joint.length) joint = after;
  }
  return name && `${before}${name}${rest.at(-1) ?? ''}`.replace(/ +/g, ' ').trim();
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
  const pattern = patterns[format] ?? (format === 'family' ? (patterns.full as string) : format);
  const one = (who: Person, by = pattern): string => fill(by, who) + (who.deceased ? deceasedMark : '');

  if (format === 'family' && first.surname)
    return `The ${join(` ${and} `, first.surname, second && !shared ? second.surname : '')} Family`;
  if (!second) return one(first) || one(first, patterns.full);
  const folds = shared && style.foldSurname;
  if (pattern.startsWith('{last}'))
    return join(` ${and} `, one(first), one(folds ? { ...second, surname: '' } : second, patterns.full));

  // Words round the whole name, as in "The {last}s", are said once.
  const [, opening = '', core = '', closing = ''] = /^([^{]*)(.*\})(.*)$/s.exec(pattern) ?? [];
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
