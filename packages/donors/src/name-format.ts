import { fold } from './fold';
import { isGeneration } from './name-words';

export const nameFormats = ['full', 'formal', 'surname-first', 'family'] as const;
export type NameFormat = (typeof nameFormats)[number];

/** Any part can be empty. */
export interface Person {
  title: string;
  /** With any middle name. */
  given: string;
  surname: string;
  suffix: string;
}

export function formatName(format: NameFormat, person: Person, partner?: Person): string {
  if (format === 'family') return familyName(person, partner) || formatName('full', person, partner);
  if (!partner) return oneName(format, person, format === 'formal' ? person.suffix : generationOf(person));

  const together = format === 'surname-first' ? 'full' : format;
  const generation = generationOf(person);
  const shared = sharesSurname(person, partner);
  if (format === 'surname-first') {
    const second = { ...partner, surname: shared ? '' : partner.surname };
    return join(' and ', oneName(format, person, generation), oneName(together, second, generationOf(partner)));
  }
  // Folding the surname would hand the first partner's "Jr." to the second.
  const first = shared && !generation && person.given ? { ...person, surname: '' } : person;
  const second = shared ? { ...partner, surname: partner.surname || person.surname } : partner;
  return join(' and ', oneName(format, first, generation), oneName(format, second, generationOf(partner)));
}

function oneName(format: NameFormat, { title, given, surname }: Person, suffix: string): string {
  const name =
    format === 'surname-first'
      ? join(', ', surname, given)
      : join(' ', format === 'formal' ? title : '', given, surname);
  return join(format !== 'surname-first' && /^[IV]+\b/.test(suffix) ? ' ' : ', ', name, suffix);
}

function familyName(person: Person, partner: Person | undefined): string {
  const surnames = join(' and ', person.surname, partner && !sharesSurname(person, partner) ? partner.surname : '');
  return surnames && `The ${surnames} Family`;
}

function sharesSurname(person: Person, partner: Person): boolean {
  return partner.surname === '' || fold(partner.surname) === fold(person.surname);
}

function generationOf({ suffix }: Person): string {
  return suffix && (suffix.split(/[ ,]+/).find(isGeneration) ?? '');
}

/** A joining word appears only where both of its sides exist. */
export function join(between: string, ...parts: string[]): string {
  return parts.filter((part) => part !== '').join(between);
}
