import iconv from 'iconv-lite';
import type { EncodingCandidate } from '#donors';
import { surnames } from './languages';
import { type Ideographs, oddityOf } from './oddity';

interface CodePage {
  name: string;
  region: string;
  /** How much better it must fit than Windows-1252 to win. */
  handicap: number;
  ideographs?: Ideographs;
}

/** Each of these code pages keeps its everyday characters in one range of first bytes. */
function eastAsian(name: string, region: string, names: string, first: number, last: number): CodePage {
  function isCommon(character: string): boolean {
    const [lead = 0, trail = 0] = iconv.encode(character, name);
    return lead >= first && lead <= last && (trail > 0xa0 || /Big5|Shift/.test(name));
  }
  return { name, region, handicap: 3, ideographs: { surnames: names, isCommon } };
}

const codePages: readonly CodePage[] = [
  { name: 'Windows-1252', region: 'Western European', handicap: 0 },
  { name: 'Mac Roman', region: 'Western European, from a Mac', handicap: 1 },
  { name: 'Windows-1250', region: 'Central European', handicap: 3 },
  { name: 'Windows-1254', region: 'Turkish', handicap: 3 },
  { name: 'Windows-1257', region: 'Baltic', handicap: 3 },
  { name: 'Windows-1251', region: 'Cyrillic', handicap: 3 },
  { name: 'Windows-1253', region: 'Greek', handicap: 3 },
  { name: 'Windows-1255', region: 'Hebrew', handicap: 3 },
  { name: 'Windows-1256', region: 'Arabic', handicap: 3 },
  { name: 'Windows-1258', region: 'Vietnamese', handicap: 3 },
  { name: 'Windows-874', region: 'Thai', handicap: 4 },
  eastAsian('Shift_JIS', 'Japanese', surnames.japanese, 0x88, 0x98),
  eastAsian('GBK', 'Simplified Chinese', surnames.simplified, 0xb0, 0xd7),
  eastAsian('Big5', 'Traditional Chinese', surnames.traditional, 0xa4, 0xc6),
  eastAsian('EUC-KR', 'Korean', surnames.korean, 0xb0, 0xc8),
  { ...eastAsian('EUC-JP', 'Japanese, from Unix', surnames.japanese, 0xb0, 0xcf), handicap: 5 },
  { name: 'CP850', region: 'Western European, from DOS', handicap: 4 },
  { name: 'ISO-8859-2', region: 'Central European, from Unix', handicap: 4 },
  { name: 'ISO-8859-15', region: 'Western European, from Unix', handicap: 5 },
  { name: 'CP437', region: 'American, from DOS', handicap: 5 },
  { name: 'CP852', region: 'Central European, from DOS', handicap: 5 },
  { name: 'CP866', region: 'Cyrillic, from DOS', handicap: 5 },
  { name: 'KOI8-R', region: 'Cyrillic, from Unix', handicap: 5 },
  { name: 'ISO-8859-5', region: 'Cyrillic, ISO', handicap: 6 },
  { name: 'ISO-8859-7', region: 'Greek, from Unix', handicap: 6 },
];

/** A reading this close to the best is a candidate too. An ordinary Western file is given more trust. */
const DOUBT = 4;
const WESTERN_DOUBT = 2;
const MAX_CANDIDATES = 5;
const MAX_LETTERS = 8;

export function decodeAs(bytes: Buffer, encoding: string): string {
  // iconv-lite has Mac Roman as it was before the euro took the place of ¤.
  return encoding === 'Mac Roman'
    ? iconv.decode(bytes, 'macintosh').replaceAll('¤', '€')
    : iconv.decode(bytes, encoding);
}

export const isMultiByte = (encoding: string): boolean =>
  codePages.some(({ name, ideographs }) => name === encoding && ideographs);

/** What each code page makes of the bytes on which they differ; of whole words, where a character can be two bytes. */
function differingLetters(pages: readonly CodePage[], words: readonly Buffer[]): string[][] {
  const pieces = pages.some(({ ideographs }) => ideographs)
    ? words
    : [...new Set(Buffer.concat(words))].map((byte) => Buffer.of(byte));
  const differing = pieces
    .filter((piece) => new Set(pages.map(({ name }) => decodeAs(piece, name))).size > 1)
    .slice(0, MAX_LETTERS);
  // Whole words would spell out a name, which may be an anonymous donor's.
  const shorten = (text: string): string => [...text.replace(/\p{ASCII}/gu, '')][0] ?? '';
  return pages.map(({ name }) => differing.map((piece) => shorten(decodeAs(piece, name))));
}

/** The code pages in which these words are plausible and read differently, the likeliest first. */
export function likelyCodePages(words: readonly Buffer[]): EncodingCandidate[] {
  const sample = Buffer.concat(words.flatMap((word) => [word, Buffer.from('\n')]));
  const readings = new Map<string, { page: CodePage; oddity: number }>();
  let least = Number.POSITIVE_INFINITY;
  for (const page of codePages) {
    const text = decodeAs(sample, page.name);
    let oddity = page.handicap;
    for (const word of text.split('\n')) {
      if (oddity >= least + DOUBT) break;
      oddity += oddityOf(word, page.region, page.ideographs);
    }
    if (oddity < (readings.get(text)?.oddity ?? Number.POSITIVE_INFINITY)) readings.set(text, { page, oddity });
    least = Math.min(least, oddity);
  }
  const ranked = [...readings.values()].sort((a, b) => a.oddity - b.oddity);
  const isWestern = (rank: number): boolean => (ranked[rank]?.page.handicap ?? 0) <= 1;
  const pages = ranked
    .filter(({ oddity }, rank) =>
      isWestern(0) ? rank === 0 || (!isWestern(rank) && oddity < least + WESTERN_DOUBT) : oddity < least + DOUBT,
    )
    .slice(0, MAX_CANDIDATES)
    .map(({ page }) => page);
  const letters = differingLetters(pages, words);
  return pages.map(({ name, region }, index) => ({ name, region, letters: letters[index] ?? [] }));
}
