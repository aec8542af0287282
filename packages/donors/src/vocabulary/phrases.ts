import { appendTo } from '../append-to';
import { fold } from '../fold';
import type { Language, Phrases } from './language';
import { de } from './languages/de';
import { en } from './languages/en';
import { es } from './languages/es';
import { fr } from './languages/fr';
import { it } from './languages/it';
import { nl } from './languages/nl';
import { pt } from './languages/pt';

/** Every language is tried on every file, since people mix them. */
export const languages: readonly Language[] = [en, fr, de, es, nl, it, pt];

export type ListName = Exclude<keyof Language, 'headers'>;

const WORD = /[\p{L}\p{N}\p{M}]+/gu;
const WORD_WITH_STARS = /[\p{L}\p{N}\p{M}*]+/gu;
/** A stem is looked up by so many of its first letters. */
const STEM_KEY_LENGTH = 3;

/** Folded. An elided article becomes a word of its own, so that "l'anonymat" has "anonymat" in it. */
function withoutApostrophes(text: string): string {
  const folded = fold(text);
  return folded.includes("'")
    ? folded.replace(/\b([cdjlmnst]|qu|jusqu|all|dall|dell|nell|sull)'/g, '$1 ').replaceAll("'", '')
    : folded;
}

// A cell is put to several tests in a row.
let last: { text: string; words: readonly string[] } = { text: '', words: [] };

export function wordsOf(text: string): readonly string[] {
  if (text !== last.text) last = { text, words: withoutApostrophes(text).match(WORD) ?? [] };
  return last.words;
}

export function parsePhrases(phrases: Phrases): string[][] {
  return withoutApostrophes(phrases)
    .split(',')
    .map((phrase): string[] => phrase.match(WORD_WITH_STARS) ?? [])
    .filter((words) => words.length > 0);
}

/** The phrases of one list in all the languages, each as its words. */
export const phrasesOf = (list: ListName): string[][] => languages.flatMap((language) => parsePhrases(language[list]));

/** Makes the test for a text that is one of a list's phrases and nothing more. */
export function exactMatcher(list: ListName): (text: string) => boolean {
  const phrases = new Set(phrasesOf(list).map((words) => words.join(' ')));
  return (text) => phrases.has(wordsOf(text).join(' '));
}

interface Phrase {
  words: string[];
  tag: string;
}

const NO_PHRASES: readonly Phrase[] = [];

/** Makes the function that finds the phrases which can begin with a word, the longest first. */
function phraseFinder(phrases: readonly Phrase[]): (word: string) => readonly Phrase[] {
  const whole = new Map<string, Phrase[]>();
  const byStart = new Map<string, Phrase[]>();
  const inner: Phrase[] = [];
  const byLength = (a: Phrase, b: Phrase): number => b.words.length - a.words.length;
  for (const phrase of phrases.toSorted(byLength)) {
    const [first = ''] = phrase.words;
    const index = first.endsWith('*') ? byStart : whole;
    const key = first.endsWith('*') ? first.slice(0, STEM_KEY_LENGTH) : first;
    if (first.startsWith('*')) inner.push(phrase);
    else appendTo(index, key, phrase);
  }
  const anyInner = new RegExp(
    inner.map(({ words: [first = ''] }) => first.slice(1).replace(/\*?$/, (star) => (star ? '' : '$'))).join('|') ||
      '$^',
  );

  function fits(word: string, { words: [first = ''] }: Phrase): boolean {
    const stem = first.replaceAll('*', '');
    if (!first.startsWith('*')) return word.startsWith(stem);
    return first.endsWith('*') ? word.includes(stem) : word.endsWith(stem);
  }

  return (word) => {
    const exact = whole.get(word) ?? NO_PHRASES;
    const starting = byStart.get(word.slice(0, STEM_KEY_LENGTH));
    const hasInner = inner.length > 0 && anyInner.test(word);
    if (!starting && !hasInner) return exact;
    return [...exact, ...[...(starting ?? []), ...(hasInner ? inner : [])].filter((phrase) => fits(word, phrase))];
  };
}

/**
 * Makes a function that turns words into one letter for each known phrase, `9` for a number and `.` for any other word,
 * so that a regular expression can judge the result. The longest phrase wins, then a whole word over one with a star,
 * then the list that is named first.
 */
export function tagger(lists: Record<string, ListName | string[][]>): (words: readonly string[]) => string {
  let find: ReturnType<typeof phraseFinder> | undefined;
  return (words) => {
    // Made at first use, since most commands read no donor file.
    find ??= phraseFinder(
      Object.entries(lists).flatMap(([tag, list]) =>
        (typeof list === 'string' ? phrasesOf(list) : list).map((own) => ({ words: own, tag })),
      ),
    );
    let tags = '';
    for (let at = 0; at < words.length; ) {
      const word = words[at] as string;
      const isNumber = word.charCodeAt(0) <= 57;
      const phrase = isNumber
        ? undefined
        : find(word).find((one) => one.words.every((own, step) => step === 0 || own === words[at + step]));
      tags += phrase?.tag ?? (isNumber ? '9' : '.');
      at += phrase?.words.length ?? 1;
    }
    return tags;
  };
}

/** Makes the test for a text that has one of a list's phrases in it. */
export function containsMatcher(list: ListName): (text: string) => boolean {
  const tagsOf = tagger({ Y: list });
  return (text) => tagsOf(wordsOf(text)).includes('Y');
}

let findAny: ReturnType<typeof phraseFinder> | undefined;

/** Whether a folded word is in any list. Such a word is safe to quote, and text without one says nothing to the reader. */
export function isKnownWord(word: string): boolean {
  if (!findAny) {
    const lists = languages.flatMap(({ headers, ...rest }) => [...Object.values(headers), ...Object.values(rest)]);
    findAny = phraseFinder([...new Set(parsePhrases(lists.join()).flat())].map((one) => ({ words: [one], tag: '' })));
  }
  return findAny(word).length > 0;
}
