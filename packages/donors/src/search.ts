// Measured on 100,000 names: MiniSearch takes 90 ms for one letter and finds nothing inside a word, so little in
// Japanese. uFuzzy takes 14 ms for one letter, and by default leaves more than 1,000 matches unranked.
import { foldedWords } from './fold';
import { isWrittenWithoutSpaces, letterSet, type NameIndex, nextIndex } from './name-index';

interface Term {
  word: string;
  matchesInside: boolean;
  maySlip: boolean;
}

// What a term's match costs; a name ranks by the sum. Each kind outweighs any number of the kinds before it.
const wholeWord = 0;
const wordStart = 1;
const inside = 1 << 6;
const slip = 1 << 12;
const noMatch = 2 * slip;

/** Every match, best first. Positions count through the indexes as if they were one list. */
export function searchNames(indexes: readonly NameIndex[], query: string): number[] {
  // The longest word rules out the most names, which the others then skip.
  const words = [...new Set(foldedWords(query))].sort((a, b) => b.length - a.length);
  if (words.length === 0) return [];
  const exact = words.map(
    (word): Term => ({ word, matchesInside: word.length >= 3 || isWrittenWithoutSpaces(word), maySlip: false }),
  );
  const found = rank(indexes, exact);
  // A lone word is by now known to be inside no name.
  const forgiving = exact.map(
    ({ word, matchesInside }): Term => ({
      word,
      matchesInside: matchesInside && words.length > 1,
      maySlip: word.length >= 4,
    }),
  );
  return found.length === 0 && forgiving.some((term) => term.maySlip) ? rank(indexes, forgiving) : found;
}

function rank(indexes: readonly NameIndex[], terms: readonly Term[]): number[] {
  const byCost = new Map<number, number[]>();
  let offset = 0;
  for (const index of indexes) {
    const costs = new Uint16Array(index.count);
    if (terms.every((term) => addCosts(index, term, costs))) collect(costs, offset, byCost);
    offset += index.count;
  }
  const groups = [...byCost].sort(([a], [b]) => a - b).map(([, positions]) => positions);
  return ([] as number[]).concat(...groups);
}

function collect(costs: Uint16Array, offset: number, byCost: Map<number, number[]>): void {
  for (let name = 0; name < costs.length; name++) {
    const cost = costs[name] ?? noMatch;
    if (cost >= noMatch) continue;
    const group = byCost.get(cost);
    if (group) group.push(offset + name);
    else byCost.set(cost, [offset + name]);
  }
}

/** Says whether any name is still in the running. */
function addCosts(index: NameIndex, { word, matchesInside, maySlip }: Term, costs: Uint16Array): boolean {
  const { text, lineStarts, firstWords, wordStarts, wordLengths, letterSets } = index;
  const letters = letterSet(word);
  const first = word.charCodeAt(0);
  const second = word.charCodeAt(1);
  let hit = -1;
  let anyLeft = false;
  for (let name = 0; name < costs.length; name++) {
    const before = costs[name] ?? noMatch;
    if (before >= noMatch) continue;
    // Each letter that the name lacks takes a slip, and there is one to spend. Most names end here.
    const lacking = letters & ~(letterSets[name] ?? 0);
    if (maySlip ? lacking & (lacking - 1) : lacking) {
      costs[name] = noMatch;
      continue;
    }
    let cost = noMatch;
    if (matchesInside && lacking === 0) {
      const start = lineStarts[name] ?? 0;
      if (hit < start) hit = nextIndex(text, word, start);
      if (hit < (lineStarts[name + 1] ?? 0)) cost = inside;
      else if (!maySlip) {
        costs[name] = noMatch;
        continue;
      }
    }
    for (let each = firstWords[name] ?? 0, end = firstWords[name + 1] ?? 0; each < end; each++) {
      const at = wordStarts[each] ?? 0;
      const head = text.charCodeAt(at);
      if (head !== first) {
        if (!maySlip) continue;
        // One slip cannot spoil both of the first two letters.
        const next = text.charCodeAt(at + 1);
        if (head !== second && next !== second && next !== first) continue;
      }
      cost = Math.min(cost, wordCost(text, at, wordLengths[each] ?? 0, word, maySlip));
    }
    costs[name] = before + cost;
    if (before + cost < noMatch) anyLeft = true;
  }
  return anyLeft;
}

/** How well `word` matches the start of the name's word at `at`. */
function wordCost(text: string, at: number, length: number, word: string, maySlip: boolean): number {
  const typed = word.length;
  let same = 0;
  while (same < typed && text.charCodeAt(at + same) === word.charCodeAt(same)) same++;
  if (same === typed) return length === typed ? wholeWord : wordStart;
  if (!maySlip) return noMatch;

  const here = at + same;
  const swapped =
    text.charCodeAt(here) === word.charCodeAt(same + 1) &&
    text.charCodeAt(here + 1) === word.charCodeAt(same) &&
    restMatches(text, here + 2, word, same + 2);
  // How many of the name's letters the typed ones stand for, under the slip that explains the most.
  let covered: number;
  if (length > typed && restMatches(text, here + 1, word, same)) covered = typed + 1;
  else if (length >= typed && (swapped || restMatches(text, here + 1, word, same + 1))) covered = typed;
  else if (restMatches(text, here, word, same + 1)) covered = typed - 1;
  else return noMatch;
  return slip + (covered === length ? wholeWord : wordStart);
}

function restMatches(text: string, at: number, word: string, from: number): boolean {
  for (let letter = from; letter < word.length; letter++) {
    if (text.charCodeAt(at + letter - from) !== word.charCodeAt(letter)) return false;
  }
  return true;
}
