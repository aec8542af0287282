import type { Place } from '../donor';
import type { Sheet } from '../table';
import { quote } from './questions';

/** Gives every row of a file an id of its own, across sheets and lists that stand side by side. */
export class Places {
  readonly #spans: { offset: number; sheet: Sheet }[] = [];
  readonly #sheets = new Set<Sheet>();
  #end = 0;

  /** Returns what to add to the sheet's row numbers. */
  reserve(sheet: Sheet): number {
    const offset = this.#end;
    this.#spans.push({ offset, sheet });
    this.#sheets.add(sheet);
    this.#end += sheet.rowNumbers.at(-1) ?? 0;
    return offset;
  }

  readonly placeOf = (id: number): Place => {
    const span = this.#spanOf(id);
    const row = id - (span?.offset ?? 0);
    return this.#sheets.size > 1 && span?.sheet.sheet ? { row, sheet: span.sheet.sheet } : { row };
  };

  /** `row 4`, or `row 4 of "Gold"`. */
  describe(id: number): string {
    const { row, sheet } = this.placeOf(id);
    return sheet ? `row ${row} of ${quote(sheet)}` : `row ${row}`;
  }

  /** The row as the sheet has it. */
  cellsOf(id: number): string[] {
    const span = this.#spanOf(id);
    if (!span) return [];
    const { rows, rowNumbers } = span.sheet;
    let low = 0;
    for (let high = rowNumbers.length; low < high; ) {
      const middle = (low + high) >> 1;
      if ((rowNumbers[middle] as number) < id - span.offset) low = middle + 1;
      else high = middle;
    }
    return rows.at(low) ?? [];
  }

  commentsOf(id: number): string[] {
    const span = this.#spanOf(id);
    return span?.sheet.comments?.flatMap(({ row, text }) => (row + span.offset === id ? text : [])) ?? [];
  }

  #spanOf(id: number): { offset: number; sheet: Sheet } | undefined {
    return this.#spans.findLast(({ offset }) => offset < id);
  }
}

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
