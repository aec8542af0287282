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

const MAX_CACHED_WORDS = 50_000;

/** Folded words. An elided article is a word of its own, so that "l'anonymat" has "anonymat" in it. */
export function wordsOf(text: string, pattern = /[\p{L}\p{N}\p{M}]+/gu): string[] {
  const folded = fold(text);
  const plain = folded.includes("'")
    ? folded.replace(/\b([cdjlmnst]|qu|jusqu|all|dell|nell|sull)'/g, '$1 ').replaceAll("'", '')
    : folded;
  return plain.match(pattern) ?? [];
}

export function parsePhrases(phrases: Phrases): string[][] {
  return phrases
    .split(',')
    .map((phrase) => wordsOf(phrase, /[\p{L}\p{N}\p{M}*]+/gu))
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

const toPattern = (word: string): string => word.replaceAll('*', '.*');

/**
 * Makes a function that turns words into one letter for each known phrase, `9` for a number and `.` for any other word,
 * so that a regular expression can judge the result. The longest phrase wins, then a whole word over one with a star,
 * then the list that is named first.
 */
export function tagger(lists: Record<string, ListName | string[][]>): (words: readonly string[]) => string {
  const whole = new Map<string, Phrase[]>();
  const starred: (Phrase & { pattern: RegExp })[] = [];
  for (const [tag, list] of Object.entries(lists)) {
    for (const words of typeof list === 'string' ? phrasesOf(list) : list) {
      const [first = ''] = words;
      if (first.includes('*')) starred.push({ words, tag, pattern: new RegExp(`^${toPattern(first)}$`) });
      else whole.set(first, [...(whole.get(first) ?? []), { words, tag }]);
    }
  }
  const anyStarred = new RegExp(`^(?:${starred.map(({ words }) => toPattern(words[0] ?? '')).join('|')})$`);
  const cache = new Map<string, Phrase[]>();

  function phrasesStartingWith(word: string): Phrase[] {
    let phrases = cache.get(word);
    if (!phrases) {
      const loose =
        word.length < 60 && anyStarred.test(word) ? starred.filter(({ pattern }) => pattern.test(word)) : [];
      phrases = [...(whole.get(word) ?? []), ...loose].sort((a, b) => b.words.length - a.words.length);
      if (cache.size >= MAX_CACHED_WORDS) cache.clear();
      cache.set(word, phrases);
    }
    return phrases;
  }

  return (words) => {
    let tags = '';
    for (let at = 0; at < words.length; ) {
      const word = words[at] as string;
      const phrase =
        word.charCodeAt(0) <= 57
          ? undefined
          : phrasesStartingWith(word).find((one) => one.words.every((own, step) => !step || own === words[at + step]));
      tags += phrase?.tag ?? (word.charCodeAt(0) <= 57 ? '9' : '.');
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

const everyWord = new Set(
  languages
    .flatMap(({ headers, ...lists }) => [...Object.values(headers), ...Object.values(lists)])
    .flatMap(parsePhrases)
    .flat(),
);
const anyStem = new RegExp(
  `^(?:${[...everyWord].flatMap((word) => (word.endsWith('*') && word.length > 5 ? toPattern(word) : [])).join('|')})$`,
);

/** Whether a folded word is in any list, and so is safe to quote where a name would not be. */
export const isKnownWord = (word: string): boolean => everyWord.has(word) || anyStem.test(word);
