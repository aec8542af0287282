import { setImmediate as yieldToEventLoop } from 'node:timers/promises';

const SLICE_ITEMS = 1_000;

/** Gives a long list a slice at a time, and lets the server do other work between slices. */
export async function* inSlices<Item>(items: readonly Item[]): AsyncGenerator<Item[]> {
  for (let from = 0; from < items.length; from += SLICE_ITEMS) {
    if (from > 0) await yieldToEventLoop();
    yield items.slice(from, from + SLICE_ITEMS);
  }
}

/** A list as pieces of JSON, which the main thread can take in one at a time. */
export const toPieces = (items: readonly unknown[]): string[] =>
  Array.from({ length: Math.ceil(items.length / SLICE_ITEMS) }, (_, at) =>
    JSON.stringify(items.slice(at * SLICE_ITEMS, (at + 1) * SLICE_ITEMS)),
  );

export async function fromPieces<Item>(pieces: readonly string[]): Promise<Item[]> {
  const items: Item[] = [];
  for (const piece of pieces) await yieldToEventLoop(items.push(...JSON.parse(piece)));
  return items;
}
