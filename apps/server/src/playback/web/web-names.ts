import { foldedWords, isTellingWord, type NameIndex, type PublicDonor, searchNames } from '#donors';

/** A run of a list's donors, with the index of their names. */
export interface IndexedChunk {
  donors: readonly PublicDonor[];
  index: NameIndex;
}

export interface WebList {
  donors: readonly PublicDonor[];
  anonymous: number;
  chunks: IndexedChunk[];
}

export interface WebDonor {
  donor: PublicDonor;
  /** The index of their list. */
  level: number;
}

export interface Found {
  total: number;
  donors: WebDonor[];
}

/** More matches than this show nobody where only search is on. */
const MAX_EXACT_MATCHES = 10;
const MAX_NAMESAKES = 50;

/** The names of one canvas that may be on the web, as they are at one moment. */
export class WebNames {
  readonly lists: readonly WebList[];
  readonly #indexes: NameIndex[];

  constructor(lists: readonly WebList[]) {
    this.lists = lists;
    this.#indexes = lists.flatMap(({ chunks }) => chunks.map(({ index }) => index));
  }

  /** A stretch of one list, or of all as if they were one. */
  slice(from: number, count: number, level?: number): Found {
    const lengths = this.lists.map(({ donors }) => donors.length);
    const sum = (some: number[]): number => some.reduce((total, length) => total + length, 0);
    const total = level === undefined ? sum(lengths) : (lengths[level] ?? 0);
    const first = sum(lengths.slice(0, level ?? 0)) + from;
    return { total, donors: this.#at(Array.from({ length: Math.min(count, total - from) }, (_, at) => first + at)) };
  }

  /** As the wall's own search: by the start of a word, and forgiving a slip. */
  search(query: string, from: number, count: number): Found {
    const positions = searchNames(this.#indexes, query);
    return { total: positions.length, donors: this.#at(positions.slice(from, from + count)) };
  }

  /**
   * Finds only a name that the visitor knows: every word must be whole, and one of them a name. So no run of letters, no
   * title and no common word gives the list away. Undefined where the words say too little.
   */
  lookUp(query: string): WebDonor[] | undefined {
    const words = foldedWords(query);
    const isWhole = (own: string[]): boolean => own.join('') === words.join('');
    // Whole words rank first, so a match that is past these is one too many in any case.
    const matches = this.search(query, 0, MAX_NAMESAKES).donors.map((found) => ({
      found,
      own: foldedWords(found.donor.name),
    }));
    const isTelling = words.some(isTellingWord);
    const fitting = matches.filter(
      ({ own }) => isWhole(own) || (isTelling && words.every((word) => own.includes(word))),
    );
    if (fitting.length <= MAX_EXACT_MATCHES && (isTelling || fitting.length > 0))
      return fitting.map(({ found }) => found);
    const whole = fitting.filter(({ own }) => isWhole(own));
    return whole.length > 0 ? whole.slice(0, MAX_EXACT_MATCHES).map(({ found }) => found) : undefined;
  }

  /** Everyone whose name is written just so. */
  named(name: string): WebDonor[] {
    const found: WebDonor[] = [];
    for (const [level, { donors }] of this.lists.entries())
      for (const donor of donors) if (donor.name === name) found.push({ donor, level });
    return found.slice(0, MAX_NAMESAKES);
  }

  #at(positions: number[]): WebDonor[] {
    return positions.flatMap((position) => {
      let at = position;
      for (const [level, { donors }] of this.lists.entries()) {
        if (at < donors.length) return { donor: donors[at] as PublicDonor, level };
        at -= donors.length;
      }
      return [];
    });
  }
}
