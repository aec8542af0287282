import { tableLimits } from '../limits';

/** The columns of a span, stopping at the first that is past the limit, since a file can claim any number. */
export function* columnsOf(first: number, count: number): Generator<number> {
  yield first;
  for (let column = first + 1; column < first + count && column <= tableLimits.columns; column++) yield column;
}

/** A count from an attribute: a whole number, and at least 1. */
export const countOf = (text: string | undefined): number =>
  Math.min(Math.max(1, Math.floor(Number(text)) || 1), 2 ** 31);
