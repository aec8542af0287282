import { distance } from 'fastest-levenshtein';
import { appendTo } from './append-to';
import { looksLikeOrganisation, nameKey } from './name-words';
import { blockingKeys, type MatchCandidate, nearMatch } from './near-match';

// Comparing every two of more names than this, under one key, would take too long to be worth it.
const MOST_COMPARED = 40;

interface ListedName extends MatchCandidate {
  at: number;
  /** Its key, if it is an organisation's and long enough that one letter is more likely a slip than another name. */
  organisation: string | undefined;
}

const areAlike = (a: ListedName, b: ListedName): boolean =>
  nearMatch(a, b) !== undefined ||
  (a.organisation !== undefined && b.organisation !== undefined && distance(a.organisation, b.organisation) === 1);

/** Up to `limit` pairs of positions whose names may be one donor: near matches, and organisations a slip apart. */
export function likelyDuplicates(names: readonly string[], limit = Infinity): [number, number][] {
  const pairs: [number, number][] = [];
  const blocks = new Map<string, ListedName[]>();
  for (const [at, text] of names.entries()) {
    if (pairs.length >= limit) break;
    const key = nameKey(text);
    const organisation = key.length > 8 && looksLikeOrganisation(key) ? key : undefined;
    const name = { source: '', id: '', email: '', nameKeys: [key], at, organisation };
    const keys = blockingKeys(name);
    if (organisation) keys.push(`~${organisation.replace(/^the /, '').slice(0, 3)}`);
    const twin = keys
      .flatMap((own) => blocks.get(own)?.slice(-MOST_COMPARED) ?? [])
      .find((other) => areAlike(other, name));
    if (twin) pairs.push([twin.at, at]);
    for (const own of keys) appendTo(blocks, own, name);
  }
  return pairs;
}
