import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import { deflateRawSync, inflateRawSync } from 'node:zlib';

const SLICE_ITEMS = 1_000;

/** Gives a long list a slice at a time, and lets the server do other work between slices. */
export async function* inSlices<Item>(items: readonly Item[]): AsyncGenerator<Item[]> {
  for (let from = 0; from < items.length; from += SLICE_ITEMS) {
    if (from > 0) await yieldToEventLoop();
    yield items.slice(from, from + SLICE_ITEMS);
  }
}

/** A part of a list, as compressed JSON. A long list in one plain message would hold up the main thread, and swell its heap. */
export type Piece = Uint8Array;

/** A list in pieces, which the main thread can take in one at a time. */
export const toPieces = (items: { length: number; slice(from: number, to: number): unknown[] }): Piece[] =>
  Array.from(
    { length: Math.ceil(items.length / SLICE_ITEMS) },
    (_, at) =>
      // The copy lets go of the larger buffer that zlib has written into.
      new Uint8Array(
        deflateRawSync(JSON.stringify(items.slice(at * SLICE_ITEMS, (at + 1) * SLICE_ITEMS)), { level: 1 }),
      ),
  );

export async function fromPieces<Item>(pieces: readonly Piece[]): Promise<Item[]> {
  const items: Item[] = [];
  for (const piece of pieces) await yieldToEventLoop(items.push(...JSON.parse(inflateRawSync(piece).toString())));
  return items;
}
