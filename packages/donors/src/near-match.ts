import { isGeneration, isTitle, looksLikeOrganisation } from './name-words';
import { usualFormsOf } from './nicknames';

/** What one source says of one person, as far as matching goes. */
export interface MatchCandidate {
  source: string;
  /** Their id in that source. Empty where it gives none, as is the e-mail address. */
  id: string;
  email: string;
  /** From `nameKey`. */
  nameKeys: readonly string[];
  addedByHand?: boolean | undefined;
}

/** Why two records may be one donor. An initial stands for a middle name too, and a couple has the other in it. */
export type MatchReason = 'email' | 'added by hand' | 'same name' | 'initial' | 'nickname' | 'spelling' | 'couple';

interface PersonName {
  first: string;
  middle: string[];
  surname: string;
  generation: string;
}

/** Shorter words that are one letter apart are more often two names than one. */
const MIN_MISSPELT_LETTERS = 4;

/** The one or two people in a name. An organisation has none, nor has a name with a number or of a single word. */
function peopleNamedIn(nameKey: string): PersonName[] {
  if (/\d( |$)/.test(nameKey) || looksLikeOrganisation(nameKey)) return [];
  const groups = nameKey.split(/ (?:and|und|et) /).map((group) => {
    const words = group.split(' ');
    const generation = words.length > 2 && isGeneration(words.at(-1) ?? '') ? (words.pop() ?? '') : '';
    while (isTitle(words[0] ?? '') || words[0] === 'the') words.shift();
    return { words, generation };
  });
  const lastWords = groups.at(-1)?.words ?? [];
  if (lastWords.length < 2) return [];
  const shared = lastWords.at(-1) as string;
  return groups.flatMap(({ words: [first, ...rest], generation }, at) => {
    if (!first) return [];
    const own = { first, middle: rest.slice(0, -1), surname: rest.at(-1) ?? shared, generation };
    // In "Mary Ann and Tomas Valcourt", nothing shows whether the second word is a surname.
    return at < groups.length - 1 && rest.length > 0 ? [own, { ...own, middle: rest, surname: shared }] : own;
  });
}

interface ParsedName {
  key: string;
  /** Without spaces or a leading "the". */
  letters: string;
  people: PersonName[];
}

const parseNames = (nameKeys: readonly string[]): ParsedName[] =>
  nameKeys
    .filter(Boolean)
    .map((key) => ({ key, letters: key.replace(/^the /, '').replaceAll(' ', ''), people: peopleNamedIn(key) }));

/** A record is compared with many others, and parsing costs far more than comparing. */
const parsed = new WeakMap<readonly string[], ParsedName[]>();

function namesOf({ nameKeys }: MatchCandidate): ParsedName[] {
  const known = parsed.get(nameKeys);
  if (known) return known;
  const names = parseNames(nameKeys);
  parsed.set(nameKeys, names);
  return names;
}

/** Keys for an index: two records that `nearMatch` accepts have at least one in common. They hold parts of the name. */
export function blockingKeys({ email, nameKeys }: Pick<MatchCandidate, 'email' | 'nameKeys'>): string[] {
  const keys = new Set(email ? [`@${email.toLowerCase()}`] : []);
  for (const { letters, people } of parseNames(nameKeys)) {
    keys.add(`=${letters}`);
    for (const { first, surname } of people) {
      for (const given of [first, ...usualFormsOf(first)]) keys.add(`${given[0]}. ${surname}`);
      // One slip spares either the start of a surname or its end.
      if (surname.length >= MIN_MISSPELT_LETTERS)
        keys.add(`${first} ${surname.slice(0, 2)}-`).add(`${first} -${surname.slice(-2)}`);
    }
  }
  return [...keys];
}

/** One letter wrong, missing or extra, or two neighbours changed round. */
function isOneSlipApart(a: string, b: string): boolean {
  if (Math.min(a.length, b.length) < MIN_MISSPELT_LETTERS || Math.abs(a.length - b.length) > 1 || a === b) return false;
  let at = 0;
  while (a[at] === b[at]) at++;
  if (a.length !== b.length) return a.length > b.length ? a.endsWith(b.slice(at)) : b.endsWith(a.slice(at));
  if (a.endsWith(b.slice(at + 1))) return true;
  // A swap in the middle of four letters would leave the two no blocking key in common.
  return a[at] === b[at + 1] && a[at + 1] === b[at] && a.endsWith(b.slice(at + 2)) && !(a.length === 4 && at === 1);
}

const isInitialOf = (a: string, b: string): boolean => a[0] === b[0] && (a.length === 1 || b.length === 1);

/** Jr., II and 2nd are one generation. */
const GENERATIONS = [/^s/, /^(j|ii$|2)/, /^(iii|3)/, /^(iv|4)/, /^v$/];
const ordinalOf = (generation: string): number => GENERATIONS.findIndex((pattern) => pattern.test(generation));

function comparePeople(a: PersonName, b: PersonName): MatchReason | undefined {
  if (a.generation && b.generation && ordinalOf(a.generation) !== ordinalOf(b.generation)) return undefined;
  const middlesFit = a.middle.every((own, at) => {
    const other = b.middle[at];
    return !other || own === other || isInitialOf(own, other) || isOneSlipApart(own, other);
  });
  if (!middlesFit) return undefined;
  if (a.surname !== b.surname)
    return a.first === b.first && isOneSlipApart(a.surname, b.surname) ? 'spelling' : undefined;
  if (a.first === b.first || isInitialOf(a.first, b.first)) return 'initial';
  const ownForms = usualFormsOf(a.first);
  const otherForms = usualFormsOf(b.first);
  if (ownForms.some((form) => otherForms.includes(form))) return 'nickname';
  // Mark and Mary are both names, so neither is a slip for the other.
  const areBothKnown = ownForms.length > 0 && otherForms.length > 0;
  return !areBothKnown && a.first[0] === b.first[0] && isOneSlipApart(a.first, b.first) ? 'spelling' : undefined;
}

function compareNames(a: ParsedName, b: ParsedName): MatchReason | undefined {
  if (a.letters === b.letters) return a.key === b.key ? 'same name' : 'spelling';
  for (const person of a.people) {
    for (const other of b.people) {
      const reason = comparePeople(person, other);
      if (reason) return a.people.length > 1 || b.people.length > 1 ? 'couple' : reason;
    }
  }
  return undefined;
}

/**
 * Why two records may be one donor, or undefined if nothing suggests it. Different ids in one source tell two people
 * apart, unless they have both an e-mail address in common and names that are alike.
 */
export function nearMatch(a: MatchCandidate, b: MatchCandidate): MatchReason | undefined {
  const sharesEmail = a.email !== '' && a.email.toLowerCase() === b.email.toLowerCase();
  const haveOwnIds = a.source === b.source && a.id !== '' && b.id !== '' && a.id !== b.id;
  if (haveOwnIds && !sharesEmail) return undefined;
  let byName: MatchReason | undefined;
  for (const own of namesOf(a)) for (const other of namesOf(b)) byName ??= compareNames(own, other);
  if (sharesEmail) return byName || !haveOwnIds ? 'email' : undefined;
  return byName && (a.addedByHand || b.addedByHand) ? 'added by hand' : byName;
}
