import type { ListChunk } from './donor-lists';
import type { ListEntry } from './entry';

const MIN_CHUNK_NAMES = 400;
const MAX_CHUNK_NAMES = 2_000;

/** A hash of the name says where to cut, so that adding one name changes one chunk and not all that follow. */
function endsChunk({ name }: ListEntry, count: number): boolean {
  if (count < MIN_CHUNK_NAMES) return false;
  let hash = 0;
  for (let letter = 0; letter < name.length; letter++) hash = (hash * 31 + name.charCodeAt(letter)) % 601;
  return hash === 0 || count >= MAX_CHUNK_NAMES;
}

/** Whether cutting `entries` afresh at `from` would give this very chunk. */
function standsAt({ entries: own }: ListChunk, entries: readonly ListEntry[], from: number): boolean {
  for (let index = 0; index < own.length; index++) if (own[index] !== entries[from + index]) return false;
  return from + own.length === entries.length || endsChunk(own.at(-1) as ListEntry, own.length);
}

/** Cuts a list into chunks. Those of `before` that hold the very same entries are taken over, and not made again. */
export async function chunkList(
  entries: readonly ListEntry[],
  before: readonly ListChunk[],
  keyOf: (entries: readonly ListEntry[]) => Promise<string>,
): Promise<ListChunk[]> {
  const byFirstEntry = new Map(before.map((chunk) => [chunk.entries[0], chunk]));
  const chunks: ListChunk[] = [];
  for (let from = 0; from < entries.length; ) {
    let chunk = byFirstEntry.get(entries[from]);
    if (!chunk || !standsAt(chunk, entries, from)) {
      let to = from + 1;
      while (to < entries.length && !endsChunk(entries[to - 1] as ListEntry, to - from)) to++;
      const own = entries.slice(from, to);
      chunk = { key: await keyOf(own), entries: own };
    }
    chunks.push(chunk);
    from += chunk.entries.length;
  }
  return chunks;
}
