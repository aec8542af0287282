import { clamp } from '../widget-api';
import type { Grid, ListEntry } from './grid';
import type { ListLayout, ListSpan } from './list-layout';
import type { DonorListProps } from './manifest';

/** Positions per millisecond. */
export function rateOf(props: DonorListProps, grid: Grid): number {
  if (grid.scrolls) return props.speed / grid.rowHeight / 1_000;
  return props.pageSeconds > 0 ? 1 / (props.pageSeconds * 1_000) : 0;
}

/** A scroll's list is the one at the middle of the view, this far below the position. */
export function middleOf({ scrolls, rows }: Grid): number {
  return scrolls ? rows / 2 : 0;
}

export function spanInView(layout: ListLayout, position: number): ListSpan | undefined {
  return layout.spanAt(position + middleOf(layout.grid));
}

/** The furthest offset that still fills the view with this list alone. */
export function lastOffset({ grid, lists }: ListLayout, span: ListSpan): number {
  return grid.scrolls ? Math.max(0, (lists[span.list]?.height ?? 0) - grid.rows) : span.length - 1;
}

export function pageAt(layout: ListLayout, position: number): number {
  const offset = position - (spanInView(layout, position)?.from ?? position) + 1e-6;
  return Math.max(0, Math.floor(offset / (layout.grid.scrolls ? layout.grid.rows : 1)));
}

export function positionAfterPageStep(layout: ListLayout, position: number, step: 1 | -1): number {
  const span = spanInView(layout, position);
  if (!span) return position;
  if (!layout.grid.scrolls) return Math.floor(position + 1e-6) + step;
  const offset = position - span.from;
  const last = lastOffset(layout, span);
  if (step > 0 && offset >= last - 1e-6) return span.from + span.length;
  // A scroll has always crept on a little; within its first row it counts as being at the start.
  if (step > 0 || offset >= 1) return span.from + clamp(Math.floor(offset) + step * layout.grid.rows, 0, last);
  const before = layout.spanAt(span.from - 1) ?? span;
  return before.from + lastOffset(layout, before);
}

export function positionAfterListStep(layout: ListLayout, position: number, step: 1 | -1): number {
  const span = spanInView(layout, position);
  if (!span) return position;
  return step > 0 ? span.from + span.length : (layout.spanAt(span.from - 1) ?? span).from;
}

/** Of equal names, the nearest is the same donor. Gives -1 if there is none. */
function nearestNamed(entries: readonly ListEntry[], name: string, index: number): number {
  for (let distance = 0; distance <= index || index + distance < entries.length; distance++) {
    if (distance <= index && entries[index - distance]?.name === name) return index - distance;
    if (entries[index + distance]?.name === name) return index + distance;
  }
  return -1;
}

/** The position in `after` that shows the names which `position` shows in `before`. Both have all their chunks. */
export function equivalentPosition(before: ListLayout, position: number, after: ListLayout): number {
  const oldSpan = before.spanAt(position);
  if (!oldSpan) return 0;
  const span = after.spanOf(oldSpan.list);
  if (!span)
    return after.lists.map((_, list) => after.spanOf(list)).find((next) => next && next.list > oldSpan.list)?.from ?? 0;
  const offset = position - oldSpan.from;
  if (offset < 1) return span.from + offset;

  const oldEntries = before.entriesIn(oldSpan.list);
  const newEntries = after.entriesIn(oldSpan.list);
  for (const { entry, list } of before.visibleAt(position).names) {
    if (list !== oldSpan.list) break;
    const oldIndex = oldEntries.indexOf(entry);
    const found = nearestNamed(newEntries, entry.name, oldIndex);
    if (found >= 0) return span.from + after.offsetOf(list, found) + offset - before.offsetOf(list, oldIndex);
  }
  const fraction = offset - Math.floor(offset);
  return span.from + Math.min(Math.floor(offset), span.length - 1) + fraction;
}
