import { wrap } from '../widget-api';
import type { Grid, ListEntry } from './grid';
import { type ChunkIndex, type ListIndex, pack } from './packing';

/** Rows between two lists of a scroll, where the next one's name stands. */
export const GAP_ROWS = 2;

/** Rows of a scroll that are drawn before they come into view. */
export const OVERSCAN_ROWS = 5;

/** A name and its place. */
export interface PlacedName {
  entry: ListEntry;
  list: number;
  /** The same for as long as it stays in view. */
  key: string;
  column: number;
  /** On its page; in a scroll, on the endless strip, where the top of the view is the position. */
  row: number;
  slots: number;
}

export interface VisibleRange {
  names: PlacedName[];
  /** The chunks that must arrive before `names` is whole. */
  missing: string[];
  /** In a scroll, where lists begin. */
  headings: { list: number; row: number }[];
}

/** The positions that one list takes up in one lap. A lap shows every list once. */
export interface ListSpan {
  list: number;
  lap: number;
  from: number;
  length: number;
}

/** All of a widget's lists, laid end to end in a loop. A position counts pages, or in a scroll rows. */
export class ListLayout {
  readonly grid: Grid;
  readonly lists: readonly ListIndex[];
  readonly lapLength: number;
  readonly #entriesOf: (key: string) => readonly ListEntry[] | undefined;
  readonly #spans: ListSpan[] = [];
  readonly #starts = new WeakMap<ChunkIndex, Int32Array>();

  constructor(grid: Grid, lists: readonly ListIndex[], entriesOf: (key: string) => readonly ListEntry[] | undefined) {
    this.grid = grid;
    this.lists = lists;
    this.#entriesOf = entriesOf;
    let from = 0;
    for (const [list, { end, height }] of lists.entries()) {
      if (end === 0) continue;
      const length = grid.scrolls
        ? Math.max(height + GAP_ROWS, grid.rows)
        : Math.ceil(end / (grid.rows * grid.columns));
      this.#spans.push({ list, lap: 0, from, length });
      from += length;
    }
    this.lapLength = from;
  }

  /** Undefined only where every list is empty. */
  spanAt(position: number): ListSpan | undefined {
    // A timer set for a boundary may find the position a rounding error short of it.
    const safe = position + 1e-6;
    const lap = Math.floor(safe / this.lapLength);
    const span = this.#spans.findLast(({ from }) => from <= wrap(safe, this.lapLength));
    return span && { ...span, lap, from: span.from + lap * this.lapLength };
  }

  spanOf(list: number, lap = 0): ListSpan | undefined {
    const span = this.#spans.find((other) => other.list === list);
    return span && { ...span, lap, from: span.from + lap * this.lapLength };
  }

  /** Of the chunks that have arrived. */
  entriesIn(list: number): ListEntry[] {
    // On a long list, flatMap takes a hundred times as long.
    return ([] as ListEntry[]).concat(...(this.lists[list]?.chunks ?? []).map(({ key }) => this.#entriesOf(key) ?? []));
  }

  /** How far into its list's span a name is on the page, or at the top of its column. */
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

  /** `overscan` rows of a scroll are taken beyond those in view. */
  visibleAt(position: number, overscan = 0): VisibleRange {
    const range: VisibleRange = { names: [], missing: [], headings: [] };
    const { scrolls, rows, columns } = this.grid;
    let span = this.spanAt(position);
    if (span && !scrolls) {
      const first = Math.floor(position - span.from + 1e-6) * columns;
      for (let column = 0; column < columns; column++) this.#collectColumn(range, span, first + column, 0, rows);
      return range;
    }
    for (; span && span.from < position + rows + overscan + GAP_ROWS; span = this.spanAt(span.from + span.length)) {
      if (span.from > position) range.headings.push({ list: span.list, row: span.from });
      const top = position - span.from;
      for (let column = 0; column < columns; column++)
        this.#collectColumn(range, span, column, top, top + rows + overscan);
    }
    return range;
  }

  /** Adds the names of one column of a list that reach between two of its rows. */
  #collectColumn(range: VisibleRange, span: ListSpan, column: number, top: number, bottom: number): void {
    const { scrolls, columns, slotsOf } = this.grid;
    const { height = 1, end = 0, chunks = [] } = this.lists[span.list] ?? {};
    const from = column * height + Math.max(top, 0);
    const to = column * height + Math.min(bottom, height);
    for (const [index, chunk] of chunks.entries()) {
      if (chunk.slot >= to || from >= to) return;
      if ((chunks[index + 1]?.slot ?? end) <= from) continue;
      const starts = this.#startsOf(chunk, height);
      const entries = this.#entriesOf(chunk.key);
      if (!starts || !entries) {
        range.missing.push(chunk.key);
        continue;
      }
      for (
        let entryIndex = Math.max(0, starts.findIndex((slot) => slot > from) - 1);
        entryIndex < entries.length;
        entryIndex++
      ) {
        const entry = entries[entryIndex] as ListEntry;
        const slot = starts[entryIndex] ?? 0;
        if (slot >= to) return;
        const slots = slotsOf(entry);
        if (slot + slots <= from) continue;
        const row = (slot % height) + (scrolls ? span.from : 0);
        range.names.push({ entry, list: span.list, key: `${span.from} ${slot}`, column: column % columns, row, slots });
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
