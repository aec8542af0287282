import { isUtf8 } from 'node:buffer';
import chardet from 'chardet';
import iconv from 'iconv-lite';

export interface Decoded {
  text: string;
  assumed: string[];
}

const byteOrderMarks: [start: string, encoding: string][] = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];

/** The likelier come first, and win a tie. */
const latinCodePages: readonly string[] = ['Windows-1252', 'Mac Roman', 'Windows-1250'];

export function decode(bytes: Uint8Array): Decoded {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const wide = wideEncoding(buffer);
  if (wide) return { text: iconv.decode(buffer, wide), assumed: [] };
  if (isUtf8(buffer)) return { text: buffer.toString('utf8'), assumed: [] };

  // Latin-1 keeps every byte, so the file can be cut up before its encoding is known.
  const raw = buffer.toString('latin1').replace(/^\xef\xbb\xbf/, '');
  const bytesOf = (piece: string): Buffer => Buffer.from(piece, 'latin1');
  const runs = raw.slice(0, 1_000_000).match(/[\x80-\xff]+/g) ?? [];
  // An older program that edits a UTF-8 file leaves it mixed. Otherwise a lone letter can pass as UTF-8 by chance.
  const isMostlyUtf8 = runs.filter((run) => isUtf8(bytesOf(run))).length >= runs.length / 2;
  const pieces = isMostlyUtf8 ? /\w{0,3}[\x80-\xff]+\w{0,3}/g : /[^\r\n]+/g;
  const legacy = (raw.match(pieces) ?? []).filter((piece) => !isUtf8(bytesOf(piece)));
  const encoding = likeliestCodePage(bytesOf(legacy.slice(0, 500).join('\n').slice(0, 65_536)));
  const decodePiece = (piece: string): string => decodeAs(bytesOf(piece), isUtf8(bytesOf(piece)) ? 'utf8' : encoding);
  const text =
    isMostlyUtf8 || latinCodePages.includes(encoding) ? raw.replace(pieces, decodePiece) : decodeAs(buffer, encoding);
  return {
    text,
    assumed: [
      `The text is not UTF-8 and was read as ${encoding}. If a letter looks wrong, save the file as CSV UTF-8.`,
    ],
  };
}

function wideEncoding(buffer: Buffer): string | undefined {
  const start = buffer.subarray(0, 4).toString('hex');
  const marked = byteOrderMarks.find(([mark]) => start.startsWith(mark));
  if (marked) return marked[1];
  const sample = buffer.subarray(0, 2048);
  const even = sample.filter((byte, at) => byte === 0 && at % 2 === 0).length;
  const odd = sample.filter((byte, at) => byte === 0 && at % 2 === 1).length;
  if (Math.abs(even - odd) <= sample.length / 20 || Math.min(even, odd) > Math.max(even, odd) / 4) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function decodeAs(bytes: Buffer, encoding: string): string {
  // iconv-lite has Mac Roman as it was before the euro took the place of ¤.
  return encoding === 'Mac Roman'
    ? iconv.decode(bytes, 'macintosh').replaceAll('¤', '€')
    : iconv.decode(bytes, encoding);
}

/** chardet knows no Mac Roman and needs more prose than a list of names has, so its guesses are only candidates. */
function likeliestCodePage(sample: Buffer): string {
  const guesses = chardet
    .analyse(sample)
    .map((guess): string => guess.name)
    .filter((name) => !/^(UTF|ASCII|ISO-8859-[12]$)/i.test(name) && iconv.encodingExists(name));
  let best = { encoding: 'Windows-1252', oddity: Number.POSITIVE_INFINITY };
  for (const encoding of new Set([...latinCodePages, ...guesses, 'Windows-1251'])) {
    const oddity = oddityOf(decodeAs(sample, encoding));
    if (oddity < best.oddity) best = { encoding, oddity };
  }
  return best.encoding;
}

/** What text read in the wrong code page is full of, and names are not. */
const oddities: [pattern: RegExp, weight: number][] = [
  [/[\ufffd\u0080-\u009f\p{Co}]/gu, 5],
  [/[^\p{ASCII}\p{L}\p{M}\u00a0\u3000‘’“”–—…€£¥†•·«»、・]/gu, 3],
  [/[ƒªºµˆˇﬁﬂ\uff61-\uff9f]/gu, 3],
  [/\p{Ll}(?!\p{ASCII})\p{Lu}|(?!\p{ASCII})\p{Ll}\p{Lu}|\p{Lu}(?!\p{ASCII})\p{Lu}\p{Ll}/gu, 2],
  [/(?<=\p{L})[‘“”–—…€£¥†•·«»]\p{Ll}|(?<!\p{L})[’”–—…€£¥†•·»]\p{Ll}/gu, 2],
  [/(?<!\p{L})(?=[à-ž])\p{Ll}\p{Ll}{2}/gu, 1],
  [/[a-z](?!\p{sc=Latin})\p{L}|(?!\p{sc=Latin})\p{L}[a-z]/giu, 3],
  [/[À-ž](?=[À-ž]{2})/gu, 2],
  // Mac Roman's í is the other's apostrophe.
  [/\p{L}{3}’(?!(s|t|d|m|i|re|ve|ll)\b)\p{Ll}/gu, 1],
  [/[ŸšŠžŽÕÐÞ]/gu, 0.5],
];

function oddityOf(text: string): number {
  return oddities.reduce((sum, [pattern, weight]) => sum + (text.match(pattern)?.length ?? 0) * weight, 0);
}
