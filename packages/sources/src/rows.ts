import { withoutGuard } from './write-csv';

/** A control character that is there to part cells. */
export const SEPARATOR = '\x1f';

/** A spreadsheet's rows, each as one string: a million of them as arrays would take five times the memory. */
export interface Records {
  lines: string[];
  separator: string;
}

export const pack = (cells: readonly string[]): string =>
  cells.map((cell) => cell.replaceAll(SEPARATOR, ' ')).join(SEPARATOR);

/** Accents only: normalising everything would swap the variant kanji that some families write their names with. */
export function composed(text: string): string {
  return /[\u0300-\u036f\u3099\u309a\u1100-\u11ff]/.test(text)
    ? text.replace(/.[\u0300-\u036f\u3099\u309a]+|[\u1100-\u11ff]+/g, (letter) => letter.normalize('NFC'))
    : text;
}

export const isFilled = (cell: string): boolean => cell.trim() !== '';

/** Rows that are cut into cells as they are asked for. */
export class Rows {
  readonly length: number;
  readonly #records: Records;

  constructor(records: Records) {
    this.#records = records;
    this.length = records.lines.length;
  }

  at(index: number): string[] | undefined {
    const line = this.#records.lines[index];
    const cells = line?.split(this.#records.separator);
    return line?.includes("'") ? cells?.map(withoutGuard) : cells;
  }

  *[Symbol.iterator](): Generator<string[]> {
    for (let index = 0; index < this.length; index++) yield this.at(index) as string[];
  }
}
