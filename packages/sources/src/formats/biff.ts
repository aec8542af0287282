/** The records of an XLS file (MS-XLS) that are read. */
export const RECORD = {
  formula: 0x06,
  end: 0x0a,
  note: 0x1c,
  dateMode: 0x22,
  password: 0x2f,
  font: 0x31,
  continuation: 0x3c,
  codePage: 0x42,
  object: 0x5d,
  sheet: 0x85,
  palette: 0x92,
  packedNumbers: 0xbd,
  richLabel: 0xd6,
  cellFormat: 0xe0,
  merges: 0xe5,
  sharedStrings: 0xfc,
  sharedLabel: 0xfd,
  objectText: 0x1b6,
  number: 0x203,
  label: 0x204,
  booleanOrError: 0x205,
  formulaString: 0x207,
  row: 0x208,
  packedNumber: 0x27e,
  numberFormat: 0x41e,
  begin: 0x809,
} as const;

export interface BiffRecord {
  type: number;
  data: Buffer;
  /** The data, and that of the records that continue it. */
  pieces: Buffer[];
}

/** The records of a stream's first part, without those of the charts inside it. */
export function* recordsOf(stream: Buffer): Generator<BiffRecord> {
  if (stream.readUInt16LE(0) !== RECORD.begin) throw new Error('No BIFF part');
  let at = 0;
  function nextPiece(): Buffer {
    const from = at + 4;
    at = from + stream.readUInt16LE(at + 2);
    return stream.subarray(from, at);
  }
  let depth = 0;
  do {
    const type = stream.readUInt16LE(at);
    const data = nextPiece();
    const pieces = [data];
    while (at + 4 <= stream.length && stream.readUInt16LE(at) === RECORD.continuation) pieces.push(nextPiece());
    if (type === RECORD.begin) depth++;
    if (type === RECORD.end) depth--;
    if (depth === 1) yield { type, data, pieces };
  } while (depth > 0);
}

/** A string, and the font that begins at each of some places in it. */
export interface BiffString {
  text: string;
  runs: { start: number; font: number }[];
}

/** Reads on through a record and its continuations. */
export class BiffCursor {
  readonly #data: Buffer;
  /** Where each piece ends, the nearest last. */
  readonly #ends: number[] = [];

  constructor(
    pieces: readonly Buffer[],
    public at: number,
  ) {
    this.#data = Buffer.concat(pieces);
    for (const { length } of pieces) this.#ends.push((this.#ends.at(-1) ?? 0) + length);
    this.#ends.reverse();
  }

  get isAtEnd(): boolean {
    return this.at >= this.#data.length;
  }

  integer(bytes: number): number {
    this.at += bytes;
    return this.#data.readUIntLE(this.at - bytes, bytes);
  }

  bytes(length: number): Buffer {
    this.at += length;
    if (this.at > this.#data.length) throw new Error('Short BIFF record');
    return this.#data.subarray(this.at - length, this.at);
  }

  /** A string of Excel 97 and later. Where it runs into the next piece, its width is given anew. */
  unicode(length: number): BiffString {
    if (length === 0 && this.isAtEnd) return { text: '', runs: [] };
    const flags = this.integer(1);
    const runCount = flags & 8 ? this.integer(2) : 0;
    const phoneticBytes = flags & 4 ? this.integer(4) : 0;
    let text = '';
    for (let width = 1 + (flags & 1); ; width = 1 + (this.integer(1) & 1)) {
      while ((this.#ends.at(-1) ?? this.at) < this.at) this.#ends.pop();
      const room = Math.floor(((this.#ends.at(-1) ?? this.at) - this.at) / width);
      text += this.bytes(Math.min(length - text.length, room) * width).toString(width === 2 ? 'utf16le' : 'latin1');
      if (text.length === length) break;
    }
    const runs = Array.from({ length: runCount }, () => ({ start: this.integer(2), font: this.integer(2) }));
    this.at += phoneticBytes;
    return { text, runs };
  }
}

/** A number packed into four bytes, which the format calls RK. */
export function unpackNumber(packed: number): number {
  const view = new DataView(new ArrayBuffer(8));
  view.setInt32(0, packed & ~3);
  const number = packed & 2 ? packed >> 2 : view.getFloat64(0);
  return packed & 1 ? number / 100 : number;
}
