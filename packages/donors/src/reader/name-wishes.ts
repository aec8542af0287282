import { isFullName } from '../cells';
import { looksLikeOrganisation } from '../name-words';
import { isPlaceholder } from '../placeholder';
import { isKnownWord, wordsOf } from '../vocabulary/phrases';
import { countOtherWords, hasWishInName, wishIn } from '../vocabulary/privacy-text';

export interface NameWish {
  /** What is left of the name without the wish. */
  name: string;
  /** The name stands after a word such as "Anonymous", which leaves no doubt. */
  isSure: boolean;
  /** It begins with no name, so it may be a remark or a heading. */
  isSentence: boolean;
}

const BREAK = /\s*[()[\]{}:;,|/*]+\s*|\s+[-–—]+\s*|\s*[–—]+\s*|-+\s+|(?<=anony\p{L}+|\banon)-/iu;
const ANONYMOUS = /\b(ann?on[iy]m\p{L}*|anónim\p{L}*|anônim\p{L}*|anoniem\p{L}*|ungenannt)|匿名|익명/iu;

/** Finds a wish that is written into a name's own cell, as in "Anonymous (Ines Valcourt)" or "Ines Valcourt - do not list". */
export function withoutWish(text: string): NameWish | undefined {
  // Nearly every name is only letters, none of them a word that the reader knows.
  if (/^[A-Za-z .']+$/.test(text) && !wordsOf(text).some(isKnownWord)) return undefined;
  // Struck out, set in brackets, or given after the words that are to stand for it.
  const [, ...hidden] = /^~~(.+)~~$|^\[(.+)\]$|^(?:an?|une?|eine?|een) [^(]+\((.+)\)$/i.exec(text) ?? [];
  const bare = hidden.find((name) => name && isFullName(name) && countOtherWords(name) > 0);
  if (bare && !/^an? \S+\.|^A (?!Friend|Grateful|Well)\p{Lu}\S+ \(/u.test(text))
    return { name: bare, isSure: false, isSentence: false };
  const parts = BREAK.test(text) ? text.split(BREAK).filter(Boolean) : [text];
  const isAside = (part: string): boolean =>
    isPlaceholder(part) ||
    (wishIn(part) !== '' && (countOtherWords(part) === 0 || !isFullName(part) || hasWishInName(part)));
  // In "Block, Ines" and "Shy, Corin" the word is a surname.
  const isSurnameFirst =
    parts.length === 2 && /^[\p{L}'’-]+, \p{Lu}/u.test(text) && !ANONYMOUS.test(text) && !wishIn(parts[1] ?? '');
  if (parts.length > 1 && !isSurnameFirst && parts.some(isAside) && !isPlaceholder(text)) {
    const rest = parts.filter((part) => !isAside(part));
    const isSure = isPlaceholder(parts[0] ?? '') && rest.every((part) => !/^(in|for|en|zum) /i.test(part));
    return {
      name: rest.join(' '),
      isSure,
      isSentence:
        !isPlaceholder(parts[0] ?? '') &&
        (isAside(parts[0] ?? '') || (!isFullName(parts[0] ?? '') && rest.length !== 1) || /^(note|n\.?b)/i.test(text)),
    };
  }
  const saysAnonymous =
    (ANONYMOUS.test(text) &&
      !looksLikeOrganisation(text) &&
      !/soci[eé](t[eé]|dad) an|alcoholics|\b(s\.?p\.?a|s\.?r\.?l|s\.a)\b/i.test(text)) ||
    /\S+ \S+ (anon|ANON)\.?$|^ANON \S*\p{Ll}/u.test(text);
  if (isPlaceholder(text) || !(saysAnonymous || hasWishInName(text) || /[🔒🚫🤫⛔]/u.test(text))) return undefined;
  const words = text.split(' ').filter((word) => /^\p{Lu}/u.test(word) && countOtherWords(word) > 0);
  const begins =
    words.length > 1 && text.replace(ANONYMOUS, '').replace(/^ANON/, '').trim().startsWith(words.slice(0, 2).join(' '));
  return { name: words.join(' '), isSure: false, isSentence: !begins };
}
