import type { Box } from '#widgets';
import { type Axis, lengthOf } from '../changes/arrange';

/** A line on which edges meet. On the axis x it is vertical. */
export interface Guide {
  axis: Axis;
  position: number;
  from: number;
  to: number;
}

const linesOf = (box: Box, axis: Axis): number[] =>
  [0, 0.5, 1].map((fraction) => box[axis] + lengthOf(box, axis) * fraction);

/** How far a box must move for an edge or its middle to meet one of another's, if any is within `maxDistance`. */
export function snap(
  box: Box,
  others: readonly Box[],
  axis: Axis,
  maxDistance: number,
): { offset: number; guide: Guide } | undefined {
  let best: { offset: number; position: number; other: Box } | undefined;
  const lines = linesOf(box, axis);
  for (const other of others) {
    for (let fraction = 0; fraction <= 1; fraction += 0.5) {
      const position = other[axis] + lengthOf(other, axis) * fraction;
      for (const edge of lines)
        if (Math.abs(position - edge) < Math.abs(best?.offset ?? maxDistance))
          best = { offset: position - edge, position, other };
    }
  }
  if (!best) return undefined;
  const ends = [box, best.other].flatMap((candidate) => linesOf(candidate, axis === 'x' ? 'y' : 'x'));
  return {
    offset: best.offset,
    guide: { axis, position: best.position, from: Math.min(...ends), to: Math.max(...ends) },
  };
}
