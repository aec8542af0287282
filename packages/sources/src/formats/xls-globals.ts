import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import type { CellStyle } from '#donors';
import { isFilled } from '../rows';
import { BiffCursor, type BiffRecord, type BiffString, RECORD } from './biff';
import { type CellFormat, cellFormat } from './number-formats';
import { LOCKED, Refusal } from './refusal';
import { DEFAULT_PALETTE, flag, styleOfRuns } from './styles';

const BIFF8 = 0x600;
const WORKSHEET = 0x10;
const MAC_ROMAN = [10_000, 0x8000];

/** What the sheets of an XLS file share: it is the file's first part. */
export class XlsGlobals {
  isBiff8 = true;
  /** Without a name where the file is one bare sheet, as scripts write it. */
  readonly sheets: { name?: string; hidden: boolean; offset: number }[] = [];
  readonly strings: BiffString[] = [];
  readonly formats: CellFormat[];
  readonly #fonts: CellStyle[];
  #codePage = 0;

  constructor(records: Iterable<BiffRecord>) {
    const palette = [...DEFAULT_PALETTE];
    const codes = new Map<number, string>();
    const fonts: Buffer[] = [];
    const cellFormats: Buffer[] = [];
    let from1904 = false;
    for (const { type, data, pieces } of records) {
      if (type === RECORD.password) throw new Refusal(LOCKED);
      if (type === RECORD.begin) {
        this.isBiff8 = data.readUInt16LE(0) === BIFF8;
        if (data.readUInt16LE(2) === WORKSHEET) this.sheets.push({ hidden: false, offset: 0 });
      } else if (type === RECORD.codePage) this.#codePage = data.readUInt16LE(0);
      else if (type === RECORD.dateMode) from1904 = data[0] === 1;
      else if (type === RECORD.font) fonts.push(data);
      else if (type === RECORD.cellFormat) cellFormats.push(data);
      else if (type === RECORD.numberFormat)
        codes.set(data.readUInt16LE(0), this.readString(new BiffCursor(pieces, 2), this.isBiff8 ? 2 : 1).text);
      else if (type === RECORD.palette)
        for (let at = 2; at + 4 <= data.length; at += 4) palette[8 + (at >> 2)] = data.toString('hex', at, at + 3);
      else if (type === RECORD.sharedStrings) {
        const cursor = new BiffCursor(pieces, 8);
        const count = data.readUInt32LE(4);
        while (this.strings.length < count && !cursor.isAtEnd) this.strings.push(this.readString(cursor, 2));
      } else if (type === RECORD.sheet && data[5] === 0) {
        const name = this.readString(new BiffCursor(pieces, 6), 1).text;
        this.sheets.push({ name, hidden: (data.readUInt8(4) & 3) !== 0, offset: data.readUInt32LE(0) });
      }
    }

    this.#fonts = fonts.map((data) => ({
      italic: flag(data.readUInt16LE(2) & 2),
      struck: flag(data.readUInt16LE(2) & 8),
      color: palette[data.readUInt16LE(4)],
      bold: flag(data.readUInt16LE(6) >= 600),
    }));
    // No font has the number 4.
    this.#fonts.splice(4, 0, {});
    this.formats = cellFormats.map((data) => {
      const hasPattern = this.isBiff8 ? data.readUInt8(17) >> 2 : data.readUInt8(10) & 0x3f;
      const fill = hasPattern ? palette[data.readUInt8(this.isBiff8 ? 18 : 8) & 0x7f] : undefined;
      const id = data.readUInt16LE(2);
      return cellFormat({ ...this.#fonts[data.readUInt16LE(0)], fill }, codes.get(id), id, from1904);
    });
  }

  readString(cursor: BiffCursor, lengthBytes: number): BiffString {
    const length = cursor.integer(lengthBytes);
    return this.isBiff8 ? cursor.unicode(length) : { text: this.decode(cursor.bytes(length)), runs: [] };
  }

  /** Before Excel 97, text was in the workbook's code page. */
  decode(bytes: Buffer): string {
    const name: string = MAC_ROMAN.includes(this.#codePage) ? 'macintosh' : `cp${this.#codePage}`;
    const fallback = isUtf8(bytes) ? 'utf8' : 'cp1252';
    return iconv.decode(bytes, iconv.encodingExists(name) ? name : fallback);
  }

  /** What the runs of a string add to its cell's style. */
  styleOf({ text, runs }: BiffString): CellStyle | undefined {
    if (runs.length === 0) return undefined;
    const all = [{ start: 0, font: -1 }, ...runs];
    const filled = all.filter(({ start }, index) => isFilled(text.slice(start, all[index + 1]?.start)));
    return styleOfRuns(filled.map(({ font }) => this.#fonts[font] ?? {}));
  }
}
