import { anchorIndex } from '#donors';
import { clamp } from '../widget-api';
import type { ListEntry, ListedDonor } from './entry';
import type { Arrangement } from './layout';
import { type LapSpan, ROUNDING } from './timeline';

/** Where a scroll goes over to its next list: as that reaches the middle of the view, or when a short list has half gone. */
export const handoverOf = ({ from, length }: LapSpan, rowsInView: number): number =>
  from + length - Math.min(rowsInView, length) / 2;

export function spanInView(
  { timeline, scroll }: Arrangement,
  position: number,
  preferred?: number,
): LapSpan | undefined {
  const span = timeline.spanAt(position, preferred);
  return span && scroll && position + ROUNDING >= handoverOf(span, scroll.rowsInView)
    ? timeline.neighbourOf(span, 1)
    : span;
}

/** The furthest offset that still fills the view with this list alone. */
function lastOffset({ scroll }: Arrangement, { length, filled = length }: LapSpan): number {
  return scroll ? Math.max(0, filled - scroll.rowsInView) : length - 1;
}

/** Counted from the start of the list, or where lists show together from the start of the lap. */
export function pageAt(arrangement: Arrangement, position: number): number {
  const { timeline, scroll, mixesLists } = arrangement;
  if (mixesLists && !scroll) return timeline.turnAt(position);
  const offset = position - (spanInView(arrangement, position)?.from ?? position) + ROUNDING;
  return Math.max(0, Math.floor(offset / (scroll?.rowsInView ?? 1)));
}

export function positionAfterPageStep(arrangement: Arrangement, position: number, step: 1 | -1): number {
  const { timeline, scroll } = arrangement;
  const span = spanInView(arrangement, position);
  if (!span) return position;
  if (!scroll) return Math.floor(position + ROUNDING) + step;
  const offset = position - span.from;
  const last = lastOffset(arrangement, span);
  if (step > 0 && offset >= last - ROUNDING) return span.from + span.length;
  // A scroll has always crept on a little; within its first row it counts as being at the start.
  if (step > 0 || offset >= 1) {
    const rows = Math.max(1, Math.floor(scroll.rowsInView));
    return span.from + clamp(Math.floor(offset) + step * rows, 0, last);
  }
  const before = timeline.neighbourOf(span, -1);
  return before.from + lastOffset(arrangement, before);
}

/** The position that shows a donor: in a scroll, `rowsAbove` rows from the top if its list allows. */
export function positionOfDonor(arrangement: Arrangement, donor: ListedDonor, rowsAbove: number): number {
  const span = arrangement.timeline.spanOf(donor.list);
  if (!span) return 0;
  const offset = arrangement.offsetOf(donor.list, arrangement.donors.entriesIn(donor.list).indexOf(donor.entry));
  return span.from + clamp(offset - rowsAbove, 0, lastOffset(arrangement, span));
}

/** The first donor under a letter: in this list, or where lists show together in any, from this one on. */
export function donorUnder(
  { donors, timeline, mixesLists }: Arrangement,
  list: number,
  letter: string,
): ListedDonor | undefined {
  const all = timeline.spans.map((span) => span.list);
  const lists = mixesLists ? [...all.filter((other) => other >= list), ...all.filter((other) => other < list)] : [list];
  const entries = lists.map((each) => donors.entriesIn(each).filter(({ remark }) => !remark));
  let index = anchorIndex(([] as ListEntry[]).concat(...entries), letter);
  for (const [at, own] of entries.entries()) {
    const entry = own[index];
    if (entry) return { entry, list: lists[at] ?? list };
    index -= own.length;
  }
  return undefined;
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
export function equivalentPosition(before: Arrangement, position: number, after: Arrangement): number {
  const oldSpan = before.timeline.spanAt(position);
  if (!oldSpan) return 0;
  const span = after.timeline.spanOf(oldSpan.list);
  if (!span) return after.timeline.spans.find(({ list }) => list > oldSpan.list)?.from ?? 0;
  const offset = position - oldSpan.from;
  if (offset < 1) return span.from + offset;

  const oldEntries = before.donors.entriesIn(oldSpan.list);
  const newEntries = after.donors.entriesIn(oldSpan.list);
  for (const { entry, list } of before.visibleAt(position).names) {
    if (list !== oldSpan.list) continue;
    const oldIndex = oldEntries.indexOf(entry);
    const found = nearestNamed(newEntries, entry.name, oldIndex);
    if (found >= 0) return span.from + after.offsetOf(list, found) + offset - before.offsetOf(list, oldIndex);
  }
  const fraction = offset - Math.floor(offset);
  return span.from + Math.min(Math.floor(offset), span.length - 1) + fraction;
}
