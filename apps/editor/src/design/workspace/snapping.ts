import type { Box } from '#widgets';
import { type Axis, lengthOf } from '../changes/arrange';

/** A line on which edges meet. On the axis x it is upright, at that x. */
export interface Guide {
  axis: Axis;
  at: number;
  from: number;
  to: number;
}

const linesOf = (box: Box, axis: Axis): number[] => [0, 0.5, 1].map((share) => box[axis] + lengthOf(box, axis) * share);

/** How far a box must move for an edge or its middle to meet one of another's, if any is within reach. */
export function snap(
  box: Box,
  others: readonly Box[],
  axis: Axis,
  reach: number,
): { by: number; guide: Guide } | undefined {
  let best: { by: number; at: number; other: Box } | undefined;
  const lines = linesOf(box, axis);
  for (const other of others) {
    for (let share = 0; share <= 1; share += 0.5) {
      const at = other[axis] + lengthOf(other, axis) * share;
      for (const own of lines) if (Math.abs(at - own) < Math.abs(best?.by ?? reach)) best = { by: at - own, at, other };
    }
  }
  if (!best) return undefined;
  const ends = [box, best.other].flatMap((one) => linesOf(one, axis === 'x' ? 'y' : 'x'));
  return { by: best.by, guide: { axis, at: best.at, from: Math.min(...ends), to: Math.max(...ends) } };
}
