import type { Row } from '../donor';

/** A column with more values than this is no list of choices, and the rest are not counted. */
const MAX_VALUES = 40;

/** What a whole column holds. A sample would miss the one tick in a long file. */
export class ColumnProfile {
  /** How often each value occurs, and the id of the first row that has it. */
  readonly values = new Map<string, number>();
  readonly firstRows = new Map<string, number>();
  blanks = 0;
  isVaried = false;

  constructor(readonly column: number) {}

  add({ cells, number }: Row): void {
    const cell = cells[this.column];
    if (!cell) this.blanks++;
    else if (!this.isVaried) {
      const count = this.values.get(cell) ?? 0;
      this.isVaried = count === 0 && this.values.size === MAX_VALUES;
      if (count === 0) this.firstRows.set(cell, number);
      this.values.set(cell, count + 1);
    }
  }
}
