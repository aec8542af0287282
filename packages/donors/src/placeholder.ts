import { phrasesOf, wordsOf } from './vocabulary/phrases';

const placeholders = new Set([...phrasesOf('placeholder').map((words) => words.join(' ')), '匿名', '匿名希望', '익명']);
const firstWords = new Set([...placeholders].map((phrase) => phrase.split(' ')[0]));

/** Words that can stand around a placeholder without making a name of it. */
const companions = new Set([
  ...[...phrasesOf('donor'), ...phrasesOf('gift')].flatMap((words) => (words.length === 1 ? words : [])),
  ...'a an the un une una um uma ein eine een name nom naam nombre nome by on at request friend friends family couple and x mr mrs ms'.split(
    ' ',
  ),
]);

/** A word in place of a name. "Anonymous Brewing Co." is a name. */
export function isPlaceholder(name: string): boolean {
  const words = wordsOf(name);
  if (!words.some((word) => firstWords.has(word))) return false;
  const core = words.filter((word) => !companions.has(word) && !/^x?\d+$/.test(word));
  return [words, core, [...new Set(core)]].some((own) => placeholders.has(own.join(' ')));
}

/** A first name or a surname that stands for none. Anon is a real name in both places, so it counts only alone. */
export const isPlaceholderPart = (part: string): boolean =>
  isPlaceholder(part) && !/^(a[nñ][oó]n|n\.? ?n\.?)$/i.test(part);
