import type { Grid, ListEntry } from './grid';

/** A part of a list that is fetched by itself. */
export interface ChunkIndex {
  key: string;
  count: number;
  /** Where its first name stands. Slots count down each column, then on to the next. */
  slot: number;
}

/** All that a screen needs to know of a list before any name has arrived. */
export interface ListIndex {
  /** Slots in a column: a page's rows, or in a scroll the whole list's share. */
  height: number;
  /** The slot after the last name. */
  end: number;
  chunks: ChunkIndex[];
}

/** What the data provider publishes. */
export interface ListData {
  lists: ListIndex[];
  /** Added to the shared position, so that a change of data leaves the same names in view. */
  shift: number;
}

/** The first slot of each name, and last the slot after them all. No name straddles two columns. */
export function pack(sizes: readonly number[], height: number, from = 0): Int32Array {
  const starts = new Int32Array(sizes.length + 1);
  let slot = from;
  for (let index = 0; index < sizes.length; index++) {
    const size = sizes[index] ?? 1;
    if ((slot % height) + size > height) slot = Math.ceil(slot / height) * height;
    starts[index] = slot;
    slot += size;
  }
  starts[sizes.length] = slot;
  return starts;
}

/** The lowest columns that hold all of these names. */
export function evenHeight(sizes: readonly number[], columns: number): number {
  const total = sizes.reduce((sum, size) => sum + size, 0);
  let height = sizes.reduce((max, size) => Math.max(max, size), Math.max(1, Math.ceil(total / columns)));
  while ((pack(sizes, height).at(-1) ?? 0) > height * columns) height++;
  return height;
}

export function indexList(grid: Grid, chunks: readonly { key: string; entries: readonly ListEntry[] }[]): ListIndex {
  const sizes = chunks.flatMap(({ entries }) => entries.map(grid.slotsOf));
  const height = grid.scrolls ? evenHeight(sizes, grid.columns) : grid.rows;
  const starts = pack(sizes, height);
  let first = 0;
  return {
    height,
    end: starts.at(-1) ?? 0,
    chunks: chunks.map(({ key, entries }) => {
      const slot = starts[first] ?? 0;
      first += entries.length;
      return { key, count: entries.length, slot };
    }),
  };
}

const MIN_CHUNK_NAMES = 400;
const MAX_CHUNK_NAMES = 2_000;

/** Splits where a hash of the name says, so that adding one name changes one chunk and not all that follow. */
export function splitIntoChunks(entries: readonly ListEntry[]): ListEntry[][] {
  const chunks: ListEntry[][] = [];
  let from = 0;
  for (const [index, { name }] of entries.entries()) {
    const count = index + 1 - from;
    if (count < MIN_CHUNK_NAMES) continue;
    let hash = 0;
    for (let letter = 0; letter < name.length; letter++) hash = (hash * 31 + name.charCodeAt(letter)) % 601;
    if (hash !== 0 && count < MAX_CHUNK_NAMES) continue;
    chunks.push(entries.slice(from, index + 1));
    from = index + 1;
  }
  return from < entries.length ? [...chunks, entries.slice(from)] : chunks;
}
