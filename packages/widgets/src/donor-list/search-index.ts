import equal from 'fast-deep-equal';
import type { NameIndex } from '#donors';
import type { ChunkLoader } from './chunk-loader';
import type { Grid, ListEntry } from './grid';
import { ListLayout } from './list-layout';
import { indexList, type ListData, nameSizesOf } from './packing';

export interface ListedDonor {
  entry: ListEntry;
  list: number;
}

/** Picks names: their positions, counted through the indexes as one list. */
export type Matcher = (indexes: readonly NameIndex[]) => number[];

export const chunkKeysOf = (data: ListData): string[] =>
  data.lists.flatMap(({ chunks }) => chunks.map(({ key }) => key));

/** Searches the loaded names of all of a widget's lists together. */
export class SearchIndex {
  readonly #listCount: number;
  readonly #indexes: NameIndex[] = [];
  readonly #parts: { first: number; list: number; entries: ListEntry[] }[] = [];

  constructor(data: ListData, loader: ChunkLoader) {
    this.#listCount = data.lists.length;
    let first = 0;
    for (const [list, { chunks }] of data.lists.entries()) {
      for (const chunk of chunks.flatMap(({ key }) => loader.get(key) ?? [])) {
        this.#indexes.push(chunk.names);
        this.#parts.push({ first, list, entries: chunk.entries });
        first += chunk.entries.length;
      }
    }
  }

  find(matcher: Matcher, limit: number): { total: number; found: ListedDonor[] } {
    const positions = matcher(this.#indexes);
    const found = positions.slice(0, limit).flatMap((position) => {
      const part = this.#parts.findLast(({ first }) => first <= position);
      return part ? { entry: part.entries[position - part.first] as ListEntry, list: part.list } : [];
    });
    return { total: positions.length, found };
  }

  /** Whether each of these donors is here, with the same fields. */
  hasAll(donors: readonly ListEntry[]): boolean {
    const names = new Set(donors.map(({ name }) => name));
    const candidates = this.#parts.flatMap(({ entries }) => entries.filter(({ name }) => names.has(name)));
    return donors.every((donor) =>
      candidates.some(({ name, fields }) => name === donor.name && equal(fields, donor.fields)),
    );
  }

  /** Lays out the matching names, or without a matcher all of them, each in its own list and order. */
  layOut(grid: Grid, matcher: Matcher | undefined): ListLayout {
    const matched = matcher && new Set(matcher(this.#indexes));
    const lists = Array.from({ length: this.#listCount }, () => [] as { key: string; entries: ListEntry[] }[]);
    const kept = this.#parts.map(({ first, list, entries: all }, part) => {
      const entries = matched ? all.filter((_, index) => matched.has(first + index)) : all;
      if (entries.length > 0) lists[list]?.push({ key: String(part), entries });
      return entries;
    });
    return new ListLayout(
      grid,
      lists.map((chunks) =>
        indexList(
          grid,
          chunks.map(({ key, entries }) => ({ key, ...nameSizesOf(entries.map(grid.slotsOf)) })),
        ),
      ),
      (key) => kept[Number(key)],
    );
  }
}
