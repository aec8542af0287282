import type { DonorLists, ListChunk, VisibleDonors } from '../../donor-lists';
import type { ListEntry, ListedDonor } from '../../entry';
import { type Arrangement, type Layout, type LayoutSetup, turnRate } from '../../layout';
import { type NameSizes, nameSizesOf, pack } from '../../packing';
import { type ListSpan, ROUNDING, Timeline } from '../../timeline';
import { enlarged, type Grid, gridOf } from './grid';
import { type ChunkIndex, indexList, type ListIndex } from './list-index';
import type { ColumnsProps } from './manifest';

/** Rows between two lists of a scroll, where the next one's name stands. */
export const GAP_ROWS = 2;

/** A name and its place. */
export interface PlacedName extends ListedDonor {
  /** The same for as long as it stays in view. */
  key: string;
  column: number;
  /** On its page; in a scroll, on the endless strip, where the top of the view is the position. */
  row: number;
  slots: number;
}

export interface VisibleRange extends VisibleDonors<PlacedName> {
  /** In a scroll, where lists begin. */
  headings: { list: number; row: number }[];
}

/** Lists one after another, each in the same grid of rows and columns. */
export class ColumnsArrangement implements Arrangement<PlacedName> {
  readonly grid: Grid;
  readonly donors: DonorLists;
  readonly timeline: Timeline;
  readonly rate: number;
  readonly scroll: Arrangement['scroll'];
  readonly mixesLists: boolean;
  readonly #lists: readonly ListIndex[];
  readonly #centred: boolean;
  /** In a scroll that stands still because all of its names fit, the row where the first list begins. */
  readonly #stillTop: number | undefined;
  readonly #starts = new WeakMap<ChunkIndex, Int32Array>();

  constructor(props: ColumnsProps, grid: Grid, donors: DonorLists, lists: readonly ListIndex[]) {
    const { scrolls, rows, columns, rowHeight } = grid;
    this.grid = grid;
    this.donors = donors;
    this.#lists = lists;
    this.#centred = scrolls && props.align === 'center';
    const headingRows = lists.length > 1 ? GAP_ROWS : 0;
    const spareRows = lists.reduce(
      (spare, { end, height }) => spare - (end > 0 ? height + GAP_ROWS : 0),
      rows + GAP_ROWS - headingRows,
    );
    const isStill = scrolls && spareRows >= 0;
    const rowRate = props.speed / rowHeight / 1_000;
    this.mixesLists = isStill;
    this.#stillTop = isStill ? headingRows + (this.#centred ? spareRows / 2 : 0) : undefined;
    this.scroll = scrolls && !isStill ? { rowsInView: rows, rowHeight } : undefined;
    // Lists that stand still each have a turn all the same, since other widgets may wait for their outputs.
    this.rate = scrolls ? rowRate / (isStill ? rows : 1) : turnRate(props.pageSeconds);
    this.timeline = Timeline.ofLengths(
      lists.map(({ end, height }) =>
        this.scroll && end > 0 ? { length: height + GAP_ROWS, filled: height } : Math.ceil(end / (rows * columns)),
      ),
    );
  }

  offsetOf(list: number, index: number): number {
    if (this.#stillTop !== undefined) return 0;
    const { height = 1, chunks = [] } = this.#lists[list] ?? {};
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
    if (this.#stillTop !== undefined) {
      let from = this.#stillTop;
      for (const { list } of this.timeline.spans) {
        range.headings.push({ list, row: from });
        for (let column = 0; column < columns; column++) this.#collectColumn(range, { list, from }, column, 0, rows);
        from += (this.#lists[list]?.height ?? 0) + GAP_ROWS;
      }
      return range;
    }
    let span = this.timeline.spanAt(position);
    if (span && !scrolls) {
      const first = Math.floor(position - span.from + ROUNDING) * columns;
      for (let column = 0; column < columns; column++) this.#collectColumn(range, span, first + column, 0, rows);
      return range;
    }
    for (
      ;
      span && span.from < position + rows + overscan + GAP_ROWS;
      span = this.timeline.spanAt(span.from + span.length)
    ) {
      if (span.from > position) range.headings.push({ list: span.list, row: span.from });
      const top = position - span.from;
      for (let column = 0; column < columns; column++)
        this.#collectColumn(range, span, column, top, top + rows + overscan);
    }
    return range;
  }

  /** Adds the names of one column of a list that reach between two of its rows. */
  #collectColumn(
    range: VisibleRange,
    span: Omit<ListSpan, 'length'>,
    column: number,
    top: number,
    bottom: number,
  ): void {
    const { scrolls, columns, slotsOf } = this.grid;
    const { height = 1, end = 0, chunks = [] } = this.#lists[span.list] ?? {};
    // A short list of a centred scroll has its few columns in the middle.
    const place = (column % columns) + (this.#centred ? (columns - Math.ceil(end / height)) / 2 : 0);
    const from = column * height + Math.max(top, 0);
    const to = column * height + Math.min(bottom, height);
    for (const [index, chunk] of chunks.entries()) {
      if (chunk.slot >= to || from >= to) return;
      if ((chunks[index + 1]?.slot ?? end) <= from) continue;
      const starts = this.#startsOf(chunk, height);
      const entries = this.donors.entriesOf(chunk.key);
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
        range.names.push({ entry, list: span.list, key: `${span.from} ${slot}`, column: place, row, slots });
      }
    }
  }

  #startsOf(chunk: ChunkIndex, height: number): Int32Array | undefined {
    const entries = this.donors.entriesOf(chunk.key);
    if (entries && !this.#starts.has(chunk))
      this.#starts.set(chunk, pack(entries.map(this.grid.slotsOf), height, chunk.slot));
    return this.#starts.get(chunk);
  }
}

export function createLayout({
  props,
  size,
  bezels,
  textScale,
}: LayoutSetup<ColumnsProps>): Layout<{ lists: ListIndex[] }, ColumnsArrangement> {
  const grid = gridOf(textScale === 1 ? props : enlarged(props, textScale), size, bezels);
  // A change to a long list leaves most of its chunks as they were.
  const measured = new WeakMap<ListChunk['entries'], NameSizes>();

  function measure(entries: ListChunk['entries']): NameSizes {
    const sizes = measured.get(entries) ?? nameSizesOf(entries.map(grid.slotsOf));
    measured.set(entries, sizes);
    return sizes;
  }

  const sizesOf = ({ key, entries }: ListChunk): NameSizes & { key: string } => ({ key, ...measure(entries) });

  return {
    measure,
    index: (lists) => ({ lists: lists.map((chunks) => indexList(grid, chunks.map(sizesOf))) }),
    arrange: (donors, { lists }) => new ColumnsArrangement(props, grid, donors, lists),
  };
}
