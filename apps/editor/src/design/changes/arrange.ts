import type { Page, Widget } from '#canvas';
import { type Box, boxOf, type Size } from '#widgets';
import { boundsOf, roundCoordinate } from '../geometry';

export type Axis = 'x' | 'y';
export const lengthOf = (box: Box, axis: Axis): number => (axis === 'x' ? box.width : box.height);

/** Lines widgets up with each other, or one with its page. A fraction of 0 is left or top, and 1 right or bottom. */
export function align(widgets: Widget[], page: Size, axis: Axis, fraction: number): void {
  const positionOf = (box: Box): number => box[axis] + lengthOf(box, axis) * fraction;
  const target = positionOf(widgets.length > 1 ? boundsOf(widgets) : boxOf(page));
  for (const widget of widgets) widget[axis] = roundCoordinate(widget[axis] + target - positionOf(boundsOf([widget])));
}

/** Makes the gaps equal. The outer two stay. */
export function distribute(widgets: Widget[], axis: Axis): void {
  const bounds = boundsOf(widgets);
  const placed = widgets
    .map((widget) => ({ widget, box: boundsOf([widget]) }))
    .sort((a, b) => a.box[axis] - b.box[axis]);
  const gap =
    (lengthOf(bounds, axis) - placed.reduce((sum, { box }) => sum + lengthOf(box, axis), 0)) / (widgets.length - 1);
  let next = bounds[axis];
  for (const { widget, box } of placed) {
    widget[axis] = roundCoordinate(widget[axis] + next - box[axis]);
    next += lengthOf(box, axis) + gap;
  }
}

/** Moves widgets up the stack by some steps, or with a negative number down. */
export function moveInZOrder(page: Page, ids: readonly string[], steps: number): void {
  const moved = page.widgets.filter(({ id }) => ids.includes(id));
  const rest = page.widgets.filter(({ id }) => !ids.includes(id));
  const edge =
    steps > 0
      ? page.widgets.findLastIndex(({ id }) => ids.includes(id)) + 1 - moved.length
      : page.widgets.findIndex(({ id }) => ids.includes(id));
  if (moved.length > 0) page.widgets = rest.toSpliced(Math.max(0, Math.min(rest.length, edge + steps)), 0, ...moved);
}

export function moveItem<Item>(items: readonly Item[], from: number, to: number): Item[] {
  return items.toSpliced(from, 1).toSpliced(to, 0, items[from] as Item);
}
