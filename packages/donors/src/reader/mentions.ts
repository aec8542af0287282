import { appendTo } from '../append-to';
import type { Donor } from '../donor';
import { foldedWords } from '../fold';
import { peopleIn } from '../people';
import { isKnownWord } from '../vocabulary/phrases';

/** The pairs of words in a text that could be a first name and a surname, with a middle name or a partner between. */
export function pairsIn(text: string): string[] {
  const words = foldedWords(text.replace(/['’]s\b/g, '').replaceAll('&', ' and '));
  return words.flatMap((word, at) => {
    const reach = words[at + 1] === 'and' ? 3 : 2;
    return words.slice(at + 1, at + 1 + reach).map((next) => `${word} ${next}`);
  });
}

/** Finds the donors whom a text names. The index is made only if a text is asked about. */
export class Mentions {
  readonly #donors: readonly Donor[];
  #index: Map<string, Donor[]> | undefined;

  constructor(donors: readonly Donor[]) {
    this.#donors = donors;
  }

  /** With `bySurname`, a text that has nobody's full name finds those whose surname it has. */
  donorsIn(text: string, bySurname: boolean): Donor[] {
    const words = foldedWords(text.replace(/['’]s\b/g, ''));
    const unknown = words.filter((word) => !isKnownWord(word));
    if (unknown.length === 0) return [];
    const reversed = [...text.matchAll(/(\p{L}[\p{L}'’-]*), ?(\p{L}+)/gu)].map(
      ([, last, first]) => `${foldedWords(first ?? '')[0]} ${foldedWords(last ?? '').at(-1)}`,
    );
    const full = this.#find([...pairsIn(text), ...reversed]);
    if (full.length > 0 || !(bySurname || words.length <= 3)) return full;
    const capitalised = new Set(foldedWords(text.replace(/(?<!\p{L})\p{Ll}\p{L}*/gu, '')));
    const surnames = unknown.filter((word) => word.length > 2 && capitalised.has(word));
    // Two unknown words are someone else's full name.
    return bySurname || unknown.length === 1
      ? this.#find(surnames.flatMap((word) => [word, word.replace(/s$/, '')]))
      : [];
  }

  #find(keys: readonly string[]): Donor[] {
    this.#index ??= this.#makeIndex();
    return [...new Set(keys.flatMap((key) => this.#index?.get(key) ?? []))];
  }

  #makeIndex(): Map<string, Donor[]> {
    const index = new Map<string, Donor[]>();
    for (const donor of this.#donors) {
      const keys = donor.nameKeys.flatMap((key) => {
        const words = key.replace(/^the | family$/g, '').split(' ');
        return [...peopleIn(key), words.slice(0, 2).join(' '), words.at(-1) as string];
      });
      for (const key of new Set(keys)) appendTo(index, key, donor);
    }
    return index;
  }
}
