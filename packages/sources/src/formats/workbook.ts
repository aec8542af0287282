import type { CellComment, CellStyle, MergedRows, Sheet } from '#donors';
import { pastLimit, TOO_MANY_ROWS, tableLimits } from '../limits';
import { composed, isFilled, pack, Rows, SEPARATOR } from '../rows';
import { Refusal } from './refusal';

/** A small file can repeat a long text in any number of cells. */
const MAX_CHARACTERS = 400e6;
/** What a row, a comment or a merge costs in memory beside its text, as characters. */
const ITEM_COST = 40;
const MAX_SHEETS = 10_000;

type RowStyles = readonly (CellStyle | undefined)[];

/** What the reader of every format fills. */
export class Workbook {
  readonly sheets: SheetBuilder[] = [];
  #characters = 0;
  readonly #styleIds = new WeakMap<CellStyle, number>();
  readonly #styleIdsByValue = new Map([['{}', 0]]);
  readonly #styles: (CellStyle | undefined)[] = [undefined];
  readonly #rowStyles = new Map<string, RowStyles>();

  /** A format that has no sheets adds one with no name. */
  addSheet(name?: string, hidden = false): SheetBuilder {
    const sheet = new SheetBuilder(this, name, hidden);
    if (this.sheets.push(sheet) > MAX_SHEETS) throw new Refusal(pastLimit('10,000 sheets'));
    return sheet;
  }

  countText(characters: number): void {
    this.#characters += characters + ITEM_COST;
    if (this.#characters > MAX_CHARACTERS) throw new Refusal(pastLimit(`${MAX_CHARACTERS / 1e6} million characters`));
  }

  /** The one array for all rows that look like this, or undefined for a plain row. */
  intern(styles: RowStyles): RowStyles | undefined {
    const ids: number[] = [];
    for (const style of styles) ids.push(style ? this.#idOf(style) : 0);
    while (ids.at(-1) === 0) ids.pop();
    if (ids.length === 0) return undefined;
    const key = ids.join();
    let shared = this.#rowStyles.get(key);
    if (!shared) {
      this.countText(ids.length * 8);
      shared = ids.map((id) => this.#styles[id]);
      this.#rowStyles.set(key, shared);
    }
    return shared;
  }

  #idOf(style: CellStyle): number {
    let id = this.#styleIds.get(style);
    if (id !== undefined) return id;
    const isPlain = (key: string, value: unknown): boolean =>
      !value || (key === 'color' && value === '000000') || (key === 'fill' && value === 'ffffff');
    const marks = Object.fromEntries(
      Object.entries(style)
        .filter(([key, value]) => !isPlain(key, value))
        .sort(),
    );
    const key = JSON.stringify(marks);
    id = this.#styleIdsByValue.get(key) ?? this.#styles.push(marks) - 1;
    this.#styleIdsByValue.set(key, id);
    this.#styleIds.set(style, id);
    return id;
  }
}

/** Takes a sheet cell by cell and row by row, so that a long one is never held as cells. */
export class SheetBuilder {
  /** The first row that has something past the last column allowed. */
  tooWideAt: number | undefined;
  /** The number of the last row that was ended. */
  lastRow = 0;
  #isRowTooWide = false;
  #cells: string[] = [];
  #cellStyles: (CellStyle | undefined)[] = [];
  readonly #workbook: Workbook;
  readonly #lines: string[] = [];
  readonly #rowNumbers: number[] = [];
  readonly #styles: (RowStyles | undefined)[] = [];
  readonly #hiddenRows = new Set<number>();
  readonly #comments: CellComment[] = [];
  readonly #merges: MergedRows[] = [];

  constructor(
    workbook: Workbook,
    readonly name: string | undefined,
    public hidden: boolean,
  ) {
    this.#workbook = workbook;
  }

  get isEmpty(): boolean {
    return this.#lines.length === 0;
  }

  setCell(column: number, text: string, style?: CellStyle): void {
    if (!text || !(column >= 0)) return;
    if (column >= tableLimits.columns) {
      this.#isRowTooWide ||= isFilled(text);
      return;
    }
    while (this.#cells.length < column) this.#cells.push('');
    this.#cells[column] = text;
    if (style) this.#cellStyles[column] = style;
  }

  /** Keeps the cells that were set as this row and, if `repeat` is over 1, as the next ones too. */
  endRow(number = this.lastRow + 1, hidden = false, repeat = 1): void {
    const first = number > this.lastRow ? number : this.lastRow + 1;
    this.lastRow = first + repeat - 1;
    if (this.#isRowTooWide) this.tooWideAt ??= first;
    if (this.#cells.some(isFilled)) {
      if (this.lastRow > tableLimits.rows) throw new Refusal(TOO_MANY_ROWS);
      this.#workbook.countText(this.#cells.reduce((sum, cell) => sum + cell.length + 1, 0) * repeat);
      const line = composed(pack(this.#cells));
      const styles = this.#workbook.intern(this.#cellStyles);
      for (let row = first; row <= this.lastRow; row++) {
        if (row > first) this.#workbook.countText(0);
        this.#lines.push(line);
        this.#rowNumbers.push(row);
        this.#styles.push(styles);
        if (hidden) this.#hiddenRows.add(row);
      }
    }
    this.#isRowTooWide = false;
    this.#cells = [];
    this.#cellStyles = [];
  }

  addComment(row: number, column: number, text: string): void {
    if (!isFilled(text)) return;
    this.#workbook.countText(text.length);
    this.#comments.push({ row, column, text: composed(text.trim()) });
  }

  addMerge(column: number, firstRow: number, lastRow: number): void {
    if (!(lastRow > firstRow && column < tableLimits.columns)) return;
    this.#workbook.countText(0);
    this.#merges.push({ column, firstRow, lastRow });
  }

  build(): Sheet {
    const merges = this.#merges.filter((merge) => this.#fillDown(merge));
    return {
      ...(this.name !== undefined && { sheet: this.name }),
      ...(this.hidden && { hidden: true }),
      rows: new Rows({ lines: this.#lines, separator: SEPARATOR }),
      rowNumbers: this.#rowNumbers,
      ...(this.#styles.some(Boolean) && { styles: this.#styles }),
      ...(this.#hiddenRows.size > 0 && { hiddenRows: this.#hiddenRows }),
      ...(this.#comments.length > 0 && { comments: this.#comments }),
      ...(merges.length > 0 && { merges }),
    };
  }

  /** A row that holds nothing else stays empty, or a tall title would repeat. False if there is no value. */
  #fillDown({ column, firstRow, lastRow }: MergedRows): boolean {
    const top = this.#indexOf(firstRow);
    const value = this.#lines[top]?.split(SEPARATOR)[column] ?? '';
    if (!isFilled(value)) return false;
    for (let index = top + 1; (this.#rowNumbers[index] ?? Number.POSITIVE_INFINITY) <= lastRow; index++) {
      const line = this.#lines[index] ?? '';
      this.#workbook.countText(line.length + column + value.length);
      const cells = line.split(SEPARATOR);
      cells[column] = value;
      this.#lines[index] = cells.join(SEPARATOR);
      const styles = [...(this.#styles[index] ?? [])];
      styles[column] = this.#styles[top]?.[column];
      this.#styles[index] = this.#workbook.intern(styles);
    }
    return true;
  }

  #indexOf(row: number): number {
    let low = 0;
    let high = this.#rowNumbers.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((this.#rowNumbers[middle] ?? 0) < row) low = middle + 1;
      else high = middle;
    }
    return this.#rowNumbers[low] === row ? low : -1;
  }
}
