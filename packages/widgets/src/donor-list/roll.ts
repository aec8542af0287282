import { wrap } from '../seam';
import type { Entry, Grid } from './grid';
import { type ChunkIndex, type ListIndex, pack } from './packing';

/** Rows between two lists of a scroll, where the next one's name stands. */
export const GAP_ROWS = 2;

/** Rows of a scroll that are drawn before they come into view. */
export const SPARE_ROWS = 5;

/** A name and its place. */
export interface Placed {
  entry: Entry;
  list: number;
  /** The same for as long as it stays in view. */
  key: string;
  column: number;
  /** On its page; in a scroll, on the endless strip, where the top of the view is the position. */
  row: number;
  slots: number;
}

export interface Sight {
  names: Placed[];
  /** The chunks that must arrive before `names` is whole. */
  missing: string[];
  /** In a scroll, where lists begin. */
  heads: { list: number; row: number }[];
}

/** One list's turn in one lap. */
export interface Turn {
  list: number;
  lap: number;
  from: number;
  length: number;
}

/** All of a widget's lists, laid end to end and round again. A position counts pages, or in a scroll rows. */
export class Roll {
  readonly grid: Grid;
  readonly lists: readonly ListIndex[];
  readonly lapLength: number;
  readonly #entriesOf: (key: string) => readonly Entry[] | undefined;
  readonly #turns: Turn[] = [];
  readonly #starts = new WeakMap<ChunkIndex, Int32Array>();

  constructor(grid: Grid, lists: readonly ListIndex[], entriesOf: (key: string) => readonly Entry[] | undefined) {
    this.grid = grid;
    this.lists = lists;
    this.#entriesOf = entriesOf;
    let from = 0;
    for (const [list, { end, height }] of lists.entries()) {
      if (end === 0) continue;
      const length = grid.scrolls
        ? Math.max(height + GAP_ROWS, grid.rows)
        : Math.ceil(end / (grid.rows * grid.columns));
      this.#turns.push({ list, lap: 0, from, length });
      from += length;
    }
    this.lapLength = from;
  }

  /** Undefined only where every list is empty. */
  turnAt(position: number): Turn | undefined {
    // A timer set for a boundary may find the position a rounding error short of it.
    const safe = position + 1e-6;
    const lap = Math.floor(safe / this.lapLength);
    const turn = this.#turns.findLast(({ from }) => from <= wrap(safe, this.lapLength));
    return turn && { ...turn, lap, from: turn.from + lap * this.lapLength };
  }

  turnOf(list: number, lap = 0): Turn | undefined {
    const turn = this.#turns.find((other) => other.list === list);
    return turn && { ...turn, lap, from: turn.from + lap * this.lapLength };
  }

  /** Of the chunks that have arrived. */
  entriesIn(list: number): Entry[] {
    return this.lists[list]?.chunks.flatMap(({ key }) => this.#entriesOf(key) ?? []) ?? [];
  }

  /** How far into its list's turn a name is on the page, or at the top of its column. */
  offsetOf(list: number, index: number): number {
    const { height = 1, chunks = [] } = this.lists[list] ?? {};
    let rest = index;
    for (const chunk of chunks) {
      if (rest < chunk.count) {
        const slot = this.#startsOf(chunk, height)?.[rest] ?? chunk.slot;
        return this.grid.scrolls ? slot % height : Math.floor(slot / (height * this.grid.columns));
      }
      rest -= chunk.count;
    }
    return 0;
  }

  /** `more` rows of a scroll are taken beyond those in view. */
  sightAt(position: number, more = 0): Sight {
    const sight: Sight = { names: [], missing: [], heads: [] };
    const { scrolls, rows, columns } = this.grid;
    let turn = this.turnAt(position);
    if (turn && !scrolls) {
      const first = Math.floor(position - turn.from + 1e-6) * columns;
      for (let column = 0; column < columns; column++) this.#gather(sight, turn, first + column, 0, rows);
      return sight;
    }
    for (; turn && turn.from < position + rows + more + GAP_ROWS; turn = this.turnAt(turn.from + turn.length)) {
      if (turn.from > position) sight.heads.push({ list: turn.list, row: turn.from });
      const top = position - turn.from;
      for (let column = 0; column < columns; column++) this.#gather(sight, turn, column, top, top + rows + more);
    }
    return sight;
  }

  /** Adds the names of one column of a list that reach between two of its rows. */
  #gather(sight: Sight, turn: Turn, column: number, top: number, bottom: number): void {
    const { scrolls, columns, slotsOf } = this.grid;
    const { height = 1, end = 0, chunks = [] } = this.lists[turn.list] ?? {};
    const [from, to] = [column * height + Math.max(top, 0), column * height + Math.min(bottom, height)];
    for (const [index, chunk] of chunks.entries()) {
      if (chunk.slot >= to || from >= to) return;
      if ((chunks[index + 1]?.slot ?? end) <= from) continue;
      const starts = this.#startsOf(chunk, height);
      const entries = this.#entriesOf(chunk.key);
      if (!starts || !entries) {
        sight.missing.push(chunk.key);
        continue;
      }
      for (let at = Math.max(0, starts.findIndex((slot) => slot > from) - 1); at < entries.length; at++) {
        const [entry, slot] = [entries[at] as Entry, starts[at] ?? 0];
        if (slot >= to) return;
        const slots = slotsOf(entry);
        if (slot + slots <= from) continue;
        const row = (slot % height) + (scrolls ? turn.from : 0);
        sight.names.push({ entry, list: turn.list, key: `${turn.from} ${slot}`, column: column % columns, row, slots });
      }
    }
  }

  #startsOf(chunk: ChunkIndex, height: number): Int32Array | undefined {
    const entries = this.#entriesOf(chunk.key);
    if (entries && !this.#starts.has(chunk))
      this.#starts.set(chunk, pack(entries.map(this.grid.slotsOf), height, chunk.slot));
    return this.#starts.get(chunk);
  }
}
