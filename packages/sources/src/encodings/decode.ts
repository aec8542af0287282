import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import type { EncodingCandidate } from '#donors';
import { decodeAs, isMultiByte, likelyCodePages } from './code-pages';

export interface Decoded {
  text: string;
  assumed: string[];
  encodings?: EncodingCandidate[];
}

const byteOrderMarks: [start: string, encoding: string][] = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];

const SAMPLE_WORDS = 300;
const WORDS_PER_BYTE = 3;
const MAX_WORD_BYTES = 200;

const bytesOf = (piece: string): Buffer => Buffer.from(piece, 'latin1');

/** `answer` names the code page, and counts only if it is one that the bytes leave in doubt. */
export function decode(buffer: Buffer, answer?: string): Decoded {
  const wide = wideEncoding(buffer);
  if (wide) return { text: iconv.decode(buffer, wide), assumed: [] };
  if (isUtf8(buffer)) return { text: buffer.toString('utf8'), assumed: [] };

  // Latin-1 keeps every byte, so the file can be cut up before its encoding is known.
  const raw = buffer.toString('latin1').replace(/^\xef\xbb\xbf/, '');
  const declared = declaredEncoding(raw.slice(0, 4096));
  if (declared) return { text: decodeAs(buffer, declared), assumed: [] };

  const runs = raw.slice(0, 1_000_000).match(/[\x80-\xff]+/g) ?? [];
  // An older program that edits a UTF-8 file leaves it mixed. Otherwise a lone letter can pass as UTF-8 by chance.
  const utf8Runs = runs.filter((run) => isUtf8(bytesOf(run)));
  const isMostlyUtf8 = utf8Runs.length >= runs.length / 2 && utf8Runs.some(isLikelyUtf8);
  const candidates = likelyCodePages(sampleWords(raw));
  const chosen = candidates.find(({ name }) => name.toLowerCase() === answer?.toLowerCase()) ?? candidates[0];
  const encoding = chosen?.name ?? 'Windows-1252';

  const pieces = isMostlyUtf8 ? /\w{0,3}[\x80-\xff]+\w{0,3}/g : /[^\r\n]+/g;
  const isUtf8Piece = (piece: string): boolean => isUtf8(bytesOf(piece)) && (isMostlyUtf8 || isLikelyUtf8(piece));
  const text =
    isMostlyUtf8 || (!isMultiByte(encoding) && /[\xc2-\xef][\x80-\xbf]/.test(raw))
      ? raw.replace(pieces, (piece) => decodeAs(bytesOf(piece), isUtf8Piece(piece) ? 'utf8' : encoding))
      : decodeAs(bytesOf(raw), encoding);
  return {
    text,
    assumed: [
      `The text is not UTF-8 and was read as ${encoding}. If a letter looks wrong, save the file as CSV UTF-8.`,
    ],
    ...(chosen && candidates.length > 1 && { encodings: [chosen, ...candidates.filter((one) => one !== chosen)] }),
  };
}

/** Of bytes that are valid UTF-8: they hold a Latin letter or a sign, or too many characters to be valid by chance. */
const isLikelyUtf8 = (piece: string): boolean => /[\xc2-\xc5][\x80-\xbf]|\xe2[\x80-\x84]|[\x80-\xff]{6}/.test(piece);

/** What an HTML or XML file says of itself. Browsers read Latin-1 as Windows-1252. */
function declaredEncoding(start: string): string | undefined {
  const name = /^\s*</.test(start) ? /<(?:meta|\?xml)[^<>]*(?:charset|encoding)=["']?([\w-]+)/i.exec(start)?.[1] : '';
  if (!name || !/^(windows|iso|cp|koi8|shift|euc|gb|big5|ks_c|macintosh|tis|latin)/i.test(name)) return undefined;
  if (/^(iso-?8859-1|latin-?1)$/i.test(name)) return 'Windows-1252';
  return iconv.encodingExists(name) ? name : undefined;
}

/** The first words that are not UTF-8, and from all the rest those with a byte not seen yet: one name may be the only clue. */
function sampleWords(raw: string): Buffer[] {
  const words = new Set<string>();
  const timesSeen = new Uint32Array(256).fill(WORDS_PER_BYTE, 0, 0x80);
  for (const { 0: tail, index } of raw.matchAll(/[\x80-\xff][@-~\x80-\xff]*/g)) {
    let isWanted = words.size < SAMPLE_WORDS;
    for (let at = 0; at < Math.min(tail.length, MAX_WORD_BYTES) && !isWanted; at++)
      isWanted = (timesSeen[tail.charCodeAt(at)] ?? 0) < WORDS_PER_BYTE;
    if (!isWanted) continue;
    const head = /[a-z]*$/i.exec(raw.slice(Math.max(0, index - 20), index))?.[0] ?? '';
    const word = head + tail.slice(0, MAX_WORD_BYTES);
    if (words.has(word) || (isLikelyUtf8(tail) && isUtf8(bytesOf(tail)))) continue;
    words.add(word);
    for (const byte of bytesOf(word)) timesSeen[byte] = (timesSeen[byte] ?? 0) + 1;
  }
  return [...words].map(bytesOf);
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
