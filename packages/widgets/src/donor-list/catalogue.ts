import equal from 'fast-deep-equal';
import type { NameIndex } from '#donors';
import type { Entry, Grid } from './grid';
import { indexList, type ListData } from './packing';
import { Roll } from './roll';
import type { Shelf } from './shelf';

export interface Listed {
  entry: Entry;
  list: number;
}

/** Picks names: their positions, counted through the indexes as one list. */
export type Matcher = (indexes: readonly NameIndex[]) => number[];

export const keysOf = (data: ListData): string[] => data.lists.flatMap(({ chunks }) => chunks.map(({ key }) => key));

/** The names of all lists that a screen holds, as one run that can be searched. */
export class Catalogue {
  readonly #lists: number;
  readonly #indexes: NameIndex[] = [];
  readonly #parts: { first: number; list: number; entries: Entry[] }[] = [];

  constructor(data: ListData, shelf: Shelf) {
    this.#lists = data.lists.length;
    let first = 0;
    for (const [list, { chunks }] of data.lists.entries()) {
      for (const chunk of chunks.flatMap(({ key }) => shelf.get(key) ?? [])) {
        this.#indexes.push(chunk.names);
        this.#parts.push({ first, list, entries: chunk.entries });
        first += chunk.entries.length;
      }
    }
  }

  find(matcher: Matcher, limit: number): { total: number; found: Listed[] } {
    const positions = matcher(this.#indexes);
    const found = positions.slice(0, limit).flatMap((position) => {
      const part = this.#parts.findLast(({ first }) => first <= position);
      return part ? { entry: part.entries[position - part.first] as Entry, list: part.list } : [];
    });
    return { total: positions.length, found };
  }

  /** Whether each of these donors is here, with the same fields. */
  hasAll(donors: readonly Entry[]): boolean {
    const names = new Set(donors.map(({ name }) => name));
    const here = this.#parts.flatMap(({ entries }) => entries.filter(({ name }) => names.has(name)));
    return donors.every((donor) => here.some(({ name, fields }) => name === donor.name && equal(fields, donor.fields)));
  }

  /** Lays out the matching names, or without a matcher all of them, each in its own list and order. */
  layOut(grid: Grid, matcher: Matcher | undefined): Roll {
    const chosen = matcher && new Set(matcher(this.#indexes));
    const lists = Array.from({ length: this.#lists }, () => [] as { key: string; entries: Entry[] }[]);
    const kept = this.#parts.map(({ first, list, entries: all }, part) => {
      const entries = chosen ? all.filter((_, at) => chosen.has(first + at)) : all;
      if (entries.length > 0) lists[list]?.push({ key: String(part), entries });
      return entries;
    });
    return new Roll(
      grid,
      lists.map((chunks) => indexList(grid, chunks)),
      (key) => kept[Number(key)],
    );
  }
}
