import { tidy } from '../cells';
import { tagger, wordsOf } from '../vocabulary/phrases';

const levelTagsOf = tagger({
  B: [['donors']],
  L: 'levelNames',
  N: 'levelNouns',
  g: [['the'], ['our'], ['and'], ['de'], ['des'], ['der'], ['dei'], ['d'], ['s'], ['les'], ['nos']],
});
const nounTagsOf = tagger({ N: 'levelNouns' });
const rangeTagsOf = tagger({ r: 'range', N: 'levelNouns', g: [['usd'], ['eur'], ['gbp'], ['chf'], ['cad'], ['aud']] });

/** The level of those whom a file with headings puts under none. */
export const NO_LEVEL = 'Other donors';

const AMOUNT = /\p{Sc} ?\d|\d[kKmM]? ?(\p{Sc}|\+)|\d{1,3}([.,' ]\d{3})+\b|\d ?(euros?|eur|chf|usd)\b/iu;
/** "500-999" or "500-2499", but no span of years and no telephone number. */
const PLAIN_RANGE = /^(?!(19|20)\d\d\b)(?!\d{3}-(?!\d[05]00|\d[49]99)\d{4}$)\d{2,} ?[-–—] ?[1-9]\d*$/;
const DECORATION = /^[\s#*=_~•·>–—-]+|[\s#*=_~•·<:–—-]+$/g;

/** "$5,000 - $9,999", "gifts of £1,000 and above", "ab 500 €". */
export function isAmountRange(text: string): boolean {
  const tags = rangeTagsOf(wordsOf(text.replace(/(?<=\d)[km]\b/gi, '')));
  const isOpenOrBounded = /\+|[<>≥≤]|\d\D{0,3}[-–—] ?\D{0,3}\d/.test(text) || tags.includes('r');
  const hasAmounts = AMOUNT.test(text) || PLAIN_RANGE.test(text.trim());
  return hasAmounts && isOpenOrBounded && /^[r9Ng]+$/.test(tags);
}

/** Parts "Founders Circle ($10,000+)" into the level's name and its amounts. Either can be empty. */
export function splitHeading(heading: string): { name: string; range: string } {
  const text = tidy(heading).replace(DECORATION, '');
  if (!/\d/.test(text) || text.length > 200) return { name: text, range: '' };
  if (isAmountRange(text) && !levelTagsOf(wordsOf(text)).startsWith('L')) return { name: '', range: text };
  const breaks = [...text.matchAll(/[\s:,([|]+/g)].map(({ index }) => index);
  const trim = (part: string): string => part.replace(/^[\s:,()[\]|–—-]+|[\s:,()[\]|–—-]+$/g, '');
  // A noun before the amounts belongs to the name, unless a bracket or a dash parts them.
  const cuts = breaks.filter((at) => isAmountRange(text.slice(at)));
  const cut =
    cuts.find((at) => /^\s*[:,([|–—-]/.test(text.slice(at))) ??
    cuts.find((at) => !nounTagsOf(wordsOf(text.slice(at))).startsWith('N'));
  if (cut !== undefined) return { name: trim(text.slice(0, cut)), range: trim(text.slice(cut)) };
  const start = breaks.findLast((at) => isAmountRange(text.slice(0, at)));
  if (start !== undefined) return { name: trim(text.slice(start)), range: trim(text.slice(0, start)) };
  // One amount is enough after a name that only a level has, as in "Gold $1,000".
  const [, name = '', least = ''] = /^(\D*?)[\s:(–—-]+(\p{Sc} ?\d[\d.,]*|\d[\d., ]*\p{Sc})\)?$/u.exec(text) ?? [];
  return least && nameScore(name) >= 2 ? { name, range: least } : { name: text, range: '' };
}

/** What a heading calls its level. */
export function levelNameIn(heading: string): string {
  const { name, range } = splitHeading(heading);
  return name.replace(/\s*\((cont(inued|\.|'d)?|\d+)\)$/i, '') || range;
}

/**
 * How far the words alone say that a text is a level: 3 for "Gold Circle" or a range of amounts, 2 for "Gold", 1 for
 * "Oak Society", which could be a donor, and 0 for none.
 */
export function levelScore(text: string): number {
  const { name, range } = splitHeading(text);
  return range ? 3 : nameScore(name);
}

function nameScore(name: string): number {
  const words = wordsOf(name.replace(/\(.*\)$/, ''));
  if (words.length > 6) return 0;
  const tags = levelTagsOf(words);
  if (!/[LNB]/.test(tags)) return 0;
  if (tags === 'L') return 2;
  const nouns = nounTagsOf(words);
  // "Ruby Gold" is a person, so several words need a noun or a plural among them.
  if (/^[LNBg]+$/.test(tags) && tags.includes('L') && (nouns.includes('N') || /s$/.test(words.at(-1) ?? ''))) return 3;
  if (/^(level|tier|niveau|nivel|stufe|livello) \w{1,5}$/.test(words.join(' '))) return 3;
  return words.length > 1 && /N$|^N/.test(nouns) ? 1 : 0;
}
