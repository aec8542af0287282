// Reads how a page is built from where its widgets stand: as rows, stacks, and panels with something on them.
import { appendTo } from '#donors';
import type { Box } from '#widgets';

/** A widget, or the room that the pages above a shared page take. */
export interface Item extends Box {
  id: string;
  pictorial: boolean;
  /** It takes the room that is left over. */
  fills: boolean;
  /** The width below which it needs more height. Undefined if it keeps its shape. */
  contentWidth: number | undefined;
  /** The height of one line, by which it grows. */
  lineHeight: number;
  group?: string | undefined;
}

export type Block = Box &
  (
    | { kind: 'item'; item: Item }
    | { kind: 'row' | 'stack'; children: Block[] }
    | { kind: 'panel'; item: Item; content: Block }
    /** Items that lie across each other, and so are scaled as one. */
    | { kind: 'cluster'; items: Item[] }
  );

/** The frames of texts often overlap a little where their letters do not. */
const OVERLAP_SHARE = 0.2;
export const MAX_OVERLAP_PX = 24;

export const rightOf = ({ x, width }: Box): number => x + width;
export const bottomOf = ({ y, height }: Box): number => y + height;

export function boxRound(boxes: readonly Box[]): Box {
  const x = Math.min(...boxes.map((box) => box.x));
  const y = Math.min(...boxes.map((box) => box.y));
  return { x, y, width: Math.max(...boxes.map(rightOf)) - x, height: Math.max(...boxes.map(bottomOf)) - y };
}

/** The share of `inner` that lies within `outer`. */
export function shareWithin(inner: Box, outer: Box): number {
  const across = Math.min(rightOf(inner), rightOf(outer)) - Math.max(inner.x, outer.x);
  const down = Math.min(bottomOf(inner), bottomOf(outer)) - Math.max(inner.y, outer.y);
  return (Math.max(0, across) * Math.max(0, down)) / (inner.width * inner.height);
}

/** Parts items at the widest gaps that run right through them and through no group. */
function cut(items: readonly Item[], axis: 'x' | 'y'): { gap: number; parts: Item[][] } {
  const side = axis === 'x' ? 'width' : 'height';
  const isOneGroup = items.every(({ group }) => group === items[0]?.group);
  const units = new Map<string | Item, Item[]>();
  for (const item of items) appendTo(units, (!isOneGroup && item.group) || item, item);
  const sorted = [...units.values()]
    .map((members) => ({ members, box: boxRound(members) }))
    .sort((a, b) => a.box[axis] - b.box[axis]);
  let end = -Infinity;
  let last = 0;
  const gaps = sorted.map(({ box }, index) => {
    const slack = Math.min(MAX_OVERLAP_PX, OVERLAP_SHARE * Math.min(last, box[side] * 3));
    const gap = index > 0 && box[axis] >= end - slack ? Math.max(1, box[axis] - end) : 0;
    if (box[axis] + box[side] > end) last = box[side];
    end = Math.max(end, box[axis] + box[side]);
    return gap;
  });
  const widest = Math.max(...gaps);
  const parts: Item[][] = [];
  for (const [index, { members }] of sorted.entries()) {
    if (index === 0 || (widest > 0 && (gaps[index] as number) >= widest * (axis === 'x' ? 0.6 : 0.001))) parts.push([]);
    parts.at(-1)?.push(...members);
  }
  return { gap: widest, parts: parts.map((part) => part.sort((a, b) => items.indexOf(a) - items.indexOf(b))) };
}

/** `items` are in the order in which they are drawn, and there is at least one. */
export function blockOf(items: readonly Item[]): Block {
  const box = boxRound(items);
  const [first, ...rest] = items as [Item, ...Item[]];
  if (rest.length === 0) return { ...box, kind: 'item', item: first };
  const across = cut(items, 'x');
  const down = cut(items, 'y');
  // Two texts at the ends of a header are far apart, yet belong together above what follows.
  const isRow = across.gap > (down.gap > 0 ? down.gap * 1.5 : 0);
  if (isRow) return { ...box, kind: 'row', children: across.parts.map(blockOf) };
  if (down.gap > 0) return { ...box, kind: 'stack', children: down.parts.map(blockOf) };
  if (items.some(({ group }) => group !== first.group))
    return blockOf(items.map((item) => ({ ...item, group: undefined })));
  if (rest.every((item) => shareWithin(item, first) > 0.9) && (first.pictorial || first.contentWidth === 0))
    return { ...boxRound([first]), kind: 'panel', item: first, content: blockOf(rest) };
  return { ...box, kind: 'cluster', items: [...items] };
}
