import { isFullName } from '../cells';
import { looksLikeOrganisation } from '../name-words';
import { isPlaceholder } from '../placeholder';
import { containsMatcher, isKnownWord, tagger, wordsOf } from '../vocabulary/phrases';
import { countOtherWords, wishIn } from '../vocabulary/privacy-text';
import { levelScore } from './level-names';
import { withoutWish } from './name-wishes';
import { legendIn } from './remarks';

/** What a row's text is by its words alone, where it may be something other than a name. */
export type LineKind = 'wish' | 'remark' | 'title' | 'index';

const tagsOf = tagger({ T: 'titles', t: 'totals', s: 'sentence', d: 'donor', G: 'gift', g: 'glue' });
export const hasAboveWord = containsMatcher('above');
export const hasBelowWord = containsMatcher('below');
const hasUnspecifiedWord = containsMatcher('unspecified');

const MARK = String.raw`\*+|[†‡§^#¹²³⁴°]+|\(\d\)|\[\d\]|\([a-c*]\)|\++`;
const LEGEND = new RegExp(`^\\(?(?:${MARK})\\s*([=:–-]?)\\s*(\\p{L}.*)`, 'su');
const DEDICATION =
  /^(in|for|to|en|zum|ter|em|a la|à la) (\S+ )?(memor|mémoire|hono|honneur|gedenken|nagedachtenis|celebration|gratitude|tribute|homenagem|onore)/i;
const SMALL_PRINT = /^(page \d+( of \d+)?|\d+ (records|donors|rows|names|gifts)|©.*|[\p{L} ]{2,24}: .*\d.*)$/iu;

/** "* deceased" explains a mark, where "* Ines Valcourt" is a name that has one. */
function isLegend(text: string): boolean {
  const [, sign, rest = ''] = LEGEND.exec(text) ?? [];
  return (
    rest !== '' &&
    levelScore(rest) < 2 &&
    (sign === '=' || !isFullName(rest) || countOtherWords(rest) < 2 || /^in memori?[ay]m?$/i.test(rest))
  );
}

export function kindOfLine(text: string): LineKind | undefined {
  if (/^[A-Za-z]{2,}( [A-Za-z.']+)*$/.test(text) && !wordsOf(text).some(isKnownWord)) return undefined;
  if (/^[\s–—-]*\p{Lu}( ?[-–] ?\p{Lu})?[\s.:–—-]*$/u.test(text) || /^[-=_*~•·. ]{3,}$/.test(text)) return 'index';
  if (isLegend(text)) return 'remark';
  if (
    legendIn(text) &&
    (/^\(?\w{1,3}\)? ?[=:]/.test(text) || (legendIn(text)?.looks.length && !/\p{Lu}\p{Ll}+ \p{Lu}/u.test(text)))
  )
    return 'wish';
  if (isPlaceholder(text)) return undefined;
  if (/^(and|plus|und|et|y|e|en) \p{Ll}/u.test(text)) return 'remark';
  // A donor's own line can carry their wish, which is read with the name.
  if (wishIn(text) && (countOtherWords(text) === 0 || /:$/.test(text) || withoutWish(text)?.isSentence)) return 'wish';
  if (levelScore(text) === 3) return undefined;
  const words = wordsOf(text);
  const tags = tagsOf(words);
  if (
    tags.includes('T') ||
    SMALL_PRINT.test(text) ||
    (/^(9+\.?dG?|\.?d9+|dG9*|G9+|9+G)$/.test(tags) && words.length > 1 && /\b(19|20)\d\d\b/.test(text))
  )
    return 'title';
  const isSentence = words.length >= 5 && tags.includes('s') && !isFullName(text) && !DEDICATION.test(text);
  return isSentence || /^(note|n\.?b\.?|hinweis|remarque|nota|let op)\s*:/i.test(text) ? 'remark' : undefined;
}

/** What stands beside the word for a total: nothing in "Subtotal", "Silver" in "Silver total". Undefined without one. */
export function besideTotal(text: string): string | undefined {
  const words = wordsOf(text);
  const tags = tagsOf(words);
  if (/^t[9dGg]*$/.test(tags)) return '';
  if (!/^t|t9*$/.test(tags) && !/^g?.t/.test(tags)) return undefined;
  const isOwn = (word: string): boolean =>
    /^[t9dGg]$/.test(tagsOf([word])) ||
    /^(grand|sub|overall|report|general|records|rows|amount|raised|giving|net|gross|arrecadado|recaudado|raccolto|collecte|complessivo|parziale|generale|geral|pour|fur|voor)$/.test(
      word,
    );
  return words.filter((word) => !isOwn(word)).join(' ');
}

/** Whether a wish speaks of nobody in particular, as "Some donors asked not to be named" does. */
export function isGeneralRemark(text: string): boolean {
  const isGeneral = hasUnspecifiedWord(text) || /\b\d+ /.test(text);
  return isGeneral && !/:$/.test(text) && !hasBelowWord(text) && !hasAboveWord(text);
}

/** A line that could be the name of the organisation whose list it is. */
export const mayBeTitle = (text: string): boolean => /\b(19|20)\d\d\b/.test(text) || looksLikeOrganisation(text);
