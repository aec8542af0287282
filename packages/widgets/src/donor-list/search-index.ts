import equal from 'fast-deep-equal';
import type { NameIndex } from '#donors';
import type { ListsIndex } from './donor-lists';
import type { ListEntry, ListedDonor } from './entry';
import type { PackedChunks } from './packed-chunks';

/** Picks names: their positions, counted through the indexes as one list. Each index is that of one chunk. */
export type Matcher = (indexes: readonly NameIndex[], chunks: readonly ListEntry[][]) => number[];

interface Part {
  key: string;
  list: number;
  /** The position of its first name. */
  first: number;
}

/** Searches the loaded names of all of a widget's lists together. A chunk is indexed when it is first searched. */
export class SearchIndex {
  readonly #chunks: PackedChunks;
  readonly #parts: Part[] = [];

  constructor(data: ListsIndex, chunks: PackedChunks) {
    this.#chunks = chunks;
    let first = 0;
    for (const [list, { chunks: own }] of data.lists.entries()) {
      for (const { key, count } of own.filter((chunk) => chunks.has(chunk.key))) {
        this.#parts.push({ key, list, first });
        first += count;
      }
    }
  }

  /** Counted through the lists as one. */
  positionsOf(matcher: Matcher): number[] {
    return matcher(
      this.#parts.flatMap(({ key }) => this.#chunks.namesOf(key) ?? []),
      this.#parts.map((part) => this.#entriesOf(part)),
    );
  }

  find(matcher: Matcher, limit: number): { total: number; found: ListedDonor[] } {
    const positions = this.positionsOf(matcher);
    const found = positions.slice(0, limit).flatMap((position) => {
      const part = this.#parts.findLast(({ first }) => first <= position);
      return part ? { entry: this.#entriesOf(part)[position - part.first] as ListEntry, list: part.list } : [];
    });
    return { total: positions.length, found };
  }

  /** Whether each of these donors is here, with the same fields. */
  hasAll(donors: readonly ListEntry[]): boolean {
    const names = new Set(donors.map(({ name }) => name));
    const candidates = this.#parts.flatMap((part) => this.#entriesOf(part).filter(({ name }) => names.has(name)));
    return donors.every((donor) =>
      candidates.some(({ name, fields }) => name === donor.name && equal(fields, donor.fields)),
    );
  }

  #entriesOf({ key }: Part): ListEntry[] {
    return this.#chunks.entriesOf(key) ?? [];
  }
}
