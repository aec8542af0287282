import { clamp } from '../seam';
import type { Grid } from './grid';
import type { DonorListProps } from './manifest';
import type { Roll, Turn } from './roll';

/** Positions a millisecond. */
export function rateOf(props: DonorListProps, grid: Grid): number {
  if (grid.scrolls) return props.speed / grid.rowHeight / 1_000;
  return props.pageSeconds > 0 ? 1 / (props.pageSeconds * 1_000) : 0;
}

/** A scroll's list is the one at the middle of the view, this far below the position. */
export function middleOf({ scrolls, rows }: Grid): number {
  return scrolls ? rows / 2 : 0;
}

export function showingAt(roll: Roll, position: number): Turn | undefined {
  return roll.turnAt(position + middleOf(roll.grid));
}

/** The furthest offset that still fills the view with this list alone. */
export function lastOffset({ grid, lists }: Roll, turn: Turn): number {
  return grid.scrolls ? Math.max(0, (lists[turn.list]?.height ?? 0) - grid.rows) : turn.length - 1;
}

export function pageAt(roll: Roll, position: number): number {
  const offset = position - (showingAt(roll, position)?.from ?? position) + 1e-6;
  return Math.max(0, Math.floor(offset / (roll.grid.scrolls ? roll.grid.rows : 1)));
}

export function pageTurned(roll: Roll, position: number, step: 1 | -1): number {
  const turn = showingAt(roll, position);
  if (!turn) return position;
  if (!roll.grid.scrolls) return Math.floor(position + 1e-6) + step;
  const [offset, last] = [position - turn.from, lastOffset(roll, turn)];
  if (step > 0 && offset >= last - 1e-6) return turn.from + turn.length;
  // A scroll has always crept on a little; within its first row it counts as being at the start.
  if (step > 0 || offset >= 1) return turn.from + clamp(Math.floor(offset) + step * roll.grid.rows, 0, last);
  const before = roll.turnAt(turn.from - 1) ?? turn;
  return before.from + lastOffset(roll, before);
}

export function listTurned(roll: Roll, position: number, step: 1 | -1): number {
  const turn = showingAt(roll, position);
  if (!turn) return position;
  return step > 0 ? turn.from + turn.length : (roll.turnAt(turn.from - 1) ?? turn).from;
}

/** The position in `after` that shows the names which `position` shows in `before`. Both have all their chunks. */
export function rebased(before: Roll, position: number, after: Roll): number {
  const was = before.turnAt(position);
  if (!was) return 0;
  const turn = after.turnOf(was.list);
  if (!turn)
    return after.lists.map((_, list) => after.turnOf(list)).find((next) => next && next.list > was.list)?.from ?? 0;
  const offset = position - was.from;
  if (offset < 1) return turn.from + offset;

  const [old, fresh] = [before.entriesIn(was.list), after.entriesIn(was.list)];
  for (const { entry, list } of before.sightAt(position).names) {
    if (list !== was.list) break;
    const at = old.indexOf(entry);
    // Of equal names, the nearest is the same donor.
    let found = -1;
    for (const [index, { name }] of fresh.entries()) {
      if (name === entry.name && (found < 0 || Math.abs(index - at) < Math.abs(found - at))) found = index;
    }
    if (found >= 0) return turn.from + after.offsetOf(list, found) + offset - before.offsetOf(list, at);
  }
  const past = offset - Math.floor(offset);
  return turn.from + Math.min(Math.floor(offset), turn.length - 1) + past;
}
