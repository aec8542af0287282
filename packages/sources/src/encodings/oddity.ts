import { alphabets, KOREAN_SYLLABLES, latinLanguages, VIETNAMESE_SYLLABLE, VIETNAMESE_TONE } from './languages';

/** What a letter costs where its language seldom puts it, and where no language would. */
const UNUSUAL = 4;
const IMPOSSIBLE = 10;
/** What a word costs in a code page that was not made for its language. */
const ABROAD = 2.5;

/** How a code page of two bytes a character tells its everyday characters from its rare ones. */
export interface Ideographs {
  surnames: string;
  isCommon(character: string): boolean;
}

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;
const sum = (text: string, costOf: (letter: string, at: number) => number): number =>
  [...text].reduce((total, letter, at) => total + costOf(letter, at), 0);

function latinOddity(word: string, region: string): number {
  const lower = word.replaceAll('İ', 'ı').toLowerCase();
  if (lower.length === 1) return /[ÓÉÁÀàéè]/.test(word) ? 0 : UNUSUAL + 2;
  const special = lower.replace(/[a-z]/g, '');
  let best = VIETNAMESE_SYLLABLE.test(lower.normalize('NFD').replace(VIETNAMESE_TONE, ''))
    ? region === 'Vietnamese'
      ? 0
      : UNUSUAL
    : special.length * IMPOSSIBLE;
  for (const { letters, usual, foreign, home = '' } of latinLanguages) {
    const strangers = sum(special, (letter) => (letters.includes(letter) ? 0 : 1));
    if (strangers * IMPOSSIBLE >= best) continue;
    const unusual = Math.max(0, count(lower.replace(usual, ''), /[^a-z]/g) - strangers);
    const abroad = region.startsWith(home) ? 0 : ABROAD;
    best = Math.min(best, abroad + strangers * IMPOSSIBLE + (unusual + (foreign?.test(lower) ? 1 : 0)) * UNUSUAL);
  }
  return best + (/^(?![a-z])\p{Ll}/u.test(word) ? 2 : 0);
}

function ideographOddity(word: string, { surnames, isCommon }: Ideographs): number {
  return sum(word, (character, at) => {
    if (at === 0 && surnames.includes(character)) return 0;
    if (/[ぁ-ヾ々]/.test(character) || KOREAN_SYLLABLES.includes(character)) return 0.5;
    return isCommon(character) ? 2 : 6;
  });
}

function wordOddity(word: string, region: string, ideographs: Ideographs | undefined): number {
  if (/^[a-z]*$/i.test(word)) return 0;
  const wrongCase = count(
    word.replace(/^(Ma?c|D[ei]|L[ae]|[hnt])(?=\p{Lu})|(?<=[a-z])[A-Z](?=[a-z])/gu, ''),
    /\p{Ll}\p{Lu}|\p{Lu}{2}(?!ß)\p{Ll}/gu,
  );
  if (/^\p{sc=Latin}+$/u.test(word)) return latinOddity(word, region) + wrongCase * IMPOSSIBLE;
  if (ideographs && /^[\p{sc=Han}\p{sc=Hangul}ぁ-ヾ]+$/u.test(word)) return ideographOddity(word, ideographs);
  const alphabet = alphabets.find(({ script }) => script.test(word));
  if (!alphabet) return IMPOSSIBLE + count(word, /[^a-z]/gi) * UNUSUAL;
  if (word.length === 1) return UNUSUAL;
  const lower = word.toLowerCase();
  const { frequent, others, impossible } = alphabet;
  return (
    sum(lower, (letter) => (frequent.includes(letter) ? 0 : others.includes(letter) ? 0.7 : UNUSUAL + 2)) +
    (count(lower, impossible) + wrongCase) * (IMPOSSIBLE - 2) +
    // A name begins with a capital, and Greek in small letters has an accent.
    (/^\p{Ll}|^\p{Lu}+$/u.test(word) ? 3 : 0) +
    (/^\p{Lu}[α-ω]{4,}$/u.test(word) ? UNUSUAL : 0)
  );
}

/** Punctuation and signs, where they belong. Mac Roman's í is the apostrophe of Windows, which makes Luís a possessive. */
const USUAL_SIGNS =
  /’(?=\p{Lu})|(?<=(?<!\p{L})([Ocdjlmnst]|[Dd]ell|qu))’|(?<=(?<!\p{L})[CDL])’(?=[aeéhiou]\p{L}{3}|est)|(?<!\b(Lu|La|Tha|Sol))’(?=(s|t|d|m|re|ve|ll)(?!\p{L}))|(?<=s)’(?!\p{L})|(?<!\p{L})[‘’“„«¿¡–—…€£¥†•·§°×©®\u00a0](?!\p{Ll})|(?<!\p{L})“(?=\p{Ll})|[–—\u00a0](?=\p{Lu})|[”»](?!\p{L})|[\u3000、。・（）،]/gu;
const OCCASIONAL_SIGNS = /[’“…†‡®™°€\u00a0](?!\p{L})|[’´–—·«\u00a0](?=\p{L})|(?<!\p{L})[½¼¾²³±¢](?!\p{L})/gu;
const SIGN_RUN = /[^\p{ASCII}\p{L}\p{M}\s]{2}/gu;
const SIGN = /[^\p{ASCII}\p{L}\p{M}]/gu;

/** How unlike names and notes a text is: 0 for an everyday spelling. Text in the wrong code page scores high. */
export function oddityOf(text: string, region: string, ideographs?: Ideographs): number {
  const composed = text.normalize('NFC').replace(/(?<=^\p{L}{0,3})[ªº](?!\P{ASCII})(?!\p{L})/gu, '');
  const unusual = composed.replace(USUAL_SIGNS, ' ');
  const occasional = count(unusual, OCCASIONAL_SIGNS);
  const signs =
    count(text, SIGN_RUN) * 2 + occasional * (UNUSUAL - 1) + (count(unusual, SIGN) - occasional) * IMPOSSIBLE;
  return (composed.match(/[\p{L}\p{M}]+/gu) ?? []).reduce(
    (total, word) => total + wordOddity(word, region, ideographs),
    signs,
  );
}
