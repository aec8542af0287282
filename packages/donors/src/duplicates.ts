import { distance } from 'fastest-levenshtein';
import { filingOf } from './filing';
import { foldedWords } from './fold';
import { nameKey } from './name-words';

// Comparing every two of more names than this, under one surname and initial, would take too long to be worth it.
const MOST_COMPARED = 40;

/** Pairs of positions whose names may be one donor: equal, a slip apart, by an initial, or alone and in a couple. */
export function likelyDuplicates(names: readonly string[]): [number, number][] {
  const pairs: [number, number][] = [];
  const near = new Map<string, { at: number; key: string; given: string[] }[]>();
  for (const [at, name] of names.entries()) {
    const [key, [surname, rest]] = [nameKey(name), filingOf(name)];
    const given = foldedWords(rest).filter((word) => word !== 'and');
    const home = `${foldedWords(surname).join('').slice(0, 3)} ${given[0]?.[0] ?? ''}`;
    const others = near.get(home) ?? [];
    const twin = others.slice(-MOST_COMPARED).find((other) => {
      const sameSurname = other.key.split(' ').at(-1) === key.split(' ').at(-1);
      const [own = '', theirs = ''] = [given[0], other.given[0]];
      const sameFirst = own !== '' && (own === theirs || own.length === 1 || theirs.length === 1);
      return other.key === key || (key.length > 8 && distance(other.key, key) === 1) || (sameSurname && sameFirst);
    });
    if (twin) pairs.push([twin.at, at]);
    others.push({ at, key, given });
    near.set(home, others);
  }
  return pairs;
}
