// Sets a page's blocks out at another width, much as a browser sets out a flexible box.
import type { Box } from '#widgets';
import { type Block, bottomOf, boxRound, type Item, rightOf } from './blocks';

export interface Placement {
  box: Box;
  /** How much larger its type has become. */
  scale: number;
}

export interface Flow {
  /** The least height that it needs. */
  height: number;
  /** Its claim on height that is left over. */
  grow: number;
  place(box: Box, placements: Map<string, Placement>): void;
}

/** What keeps its shape is scaled down this far before its row is broken. */
const MIN_SHRINK = 0.8;
/** What fills may have to do with this share of the area that it had. */
const MIN_FILL_AREA = 0.7;
const MIN_FILL_WIDTH_PX = 480;
/** Gaps and margins close to this before any type is made smaller. */
const TIGHT_GAP_PX = 44;
const MAX_MARGIN_SHARE = 0.07;
/** A gap's claim on spare height, beside that of a widget that fills. */
const GAP_GROW = 0.05;

const sum = (numbers: readonly number[]): number => numbers.reduce((total, number) => total + number, 0);

export function fills(block: Block): boolean {
  if (block.kind === 'item') return block.item.fills;
  if (block.kind === 'cluster') return block.items.some((item) => item.fills);
  return block.kind === 'panel' ? fills(block.content) : block.children.some(fills);
}

/** How narrow it can be without being set out anew. */
function minWidthOf(block: Block): number {
  if (block.kind === 'item') {
    const { width, contentWidth = width * MIN_SHRINK, fills: isFilling } = block.item;
    return isFilling
      ? Math.min(width, Math.max(MIN_FILL_WIDTH_PX, width * 0.6))
      : Math.min(width, Math.max(contentWidth, width * 0.15));
  }
  if (block.kind === 'stack') return Math.max(...block.children.map(minWidthOf));
  if (block.kind === 'row') return sum(block.children.map(minWidthOf)) + sum(tightGapsOf(block.children));
  return block.width * MIN_SHRINK;
}

const gapsOf = (row: readonly Block[]): number[] =>
  row.slice(1).map(({ x }, index) => x - rightOf(row[index] as Block));
const tightGapsOf = (row: readonly Block[]): number[] => gapsOf(row).map((gap) => Math.min(gap, TIGHT_GAP_PX));

/** Where in the room that it leaves it stood: 0 at the start, 1 at the end. */
const alignmentOf = (before: number, after: number): number =>
  before + after > 1 ? Math.max(0, before) / (Math.max(0, before) + Math.max(0, after)) : 0.5;

export function mapped(box: Box, from: Box, to: Box): Box {
  const scaleX = to.width / from.width;
  const scaleY = to.height / from.height;
  return {
    x: to.x + (box.x - from.x) * scaleX,
    y: to.y + (box.y - from.y) * scaleY,
    width: box.width * scaleX,
    height: box.height * scaleY,
  };
}

function flowRigid(block: Block, items: readonly Item[], width: number, wanted: number): Flow {
  const isFilling = fills(block);
  const scale = isFilling ? wanted : Math.min(wanted, width / block.width);
  const areaHeight = (block.width * block.height * scale ** 2) / width;
  const height = isFilling ? MIN_FILL_AREA * Math.min(areaHeight, block.height * scale * 1.2) : block.height * scale;
  return {
    height,
    grow: isFilling ? block.height : 0,
    place(box, placements) {
      const own = block.width * scale;
      const to = isFilling ? box : { x: box.x + (box.width - own) / 2, y: box.y, width: own, height };
      for (const item of items) placements.set(item.id, { box: mapped(item, block, to), scale });
    },
  };
}

function flowLines(item: Item, contentWidth: number, width: number, scale: number): Flow {
  const lines = Math.max(1, Math.floor(item.height / item.lineHeight));
  const needed = Math.ceil((lines * Math.min(contentWidth, item.width) * scale) / width - 0.02);
  const height = (item.height + Math.max(0, needed - lines) * Math.min(item.lineHeight, item.height)) * scale;
  return { height, grow: 0, place: (box, placements) => placements.set(item.id, { box: { ...box, height }, scale }) };
}

/** Blocks one above the other within `frame`, with the margins and gaps that they had as far as there is room. */
function flowStack(blocks: readonly Block[], frame: Box, width: number, scale: number): Flow {
  const lines = blocks.map((block) => {
    const left = Math.max(0, block.x - frame.x);
    const right = Math.max(0, rightOf(frame) - rightOf(block));
    const margin = Math.min(Math.min(left, right) * scale, width * MAX_MARGIN_SHARE);
    const stretches = fills(block) || block.width > 0.75 * frame.width;
    const own = Math.min(width - 2 * margin, stretches ? Infinity : block.width * scale);
    const nearest = Math.min(left, right);
    return {
      x: margin + (width - 2 * margin - own) * alignmentOf(left - nearest, right - nearest),
      own,
      flow: flowOf(block, own, scale),
    };
  });
  const gaps = [...blocks, { y: bottomOf(frame) }].map(({ y }, index) => {
    const gap = y - (index > 0 ? bottomOf(blocks[index - 1] as Block) : frame.y);
    return { height: Math.min(gap, TIGHT_GAP_PX) * scale, grow: Math.max(0, gap) * GAP_GROW };
  });
  const parts = [...lines.map(({ flow }) => flow), ...gaps];
  const height = sum(parts.map((part) => part.height));
  const grow = sum(parts.map((part) => part.grow));
  return {
    height,
    grow,
    place(box, placements) {
      const heightOf = (part: { height: number; grow: number }): number =>
        part.height + (grow > 0 ? (Math.max(0, box.height - height) * part.grow) / grow : 0);
      let y = box.y;
      for (const [index, { x, own, flow }] of lines.entries()) {
        y += heightOf(gaps[index] as Flow);
        flow.place({ x: box.x + x, y, width: own, height: heightOf(flow) }, placements);
        y += heightOf(flow);
      }
    },
  };
}

/** Breaks a row that is too long into lines, which then stand as a stack. */
function flowBrokenRow(children: readonly Block[], width: number, scale: number): Flow {
  const rows: Block[][] = [];
  const rowOf = (row: Block[]): Block =>
    row.length === 1 ? (row[0] as Block) : { ...boxRound(row), kind: 'row', children: row };
  for (const child of children) {
    const last = rows.at(-1);
    if (last && minWidthOf(rowOf([...last, child])) * scale <= width) last.push(child);
    else rows.push([child]);
  }
  const gap = Math.max(0, ...tightGapsOf(children)) * scale;
  const flows = rows.map(rowOf).map((line) => {
    const own = fills(line) || line.width * scale > 0.75 * width ? width : line.width * scale;
    return { ...flowOf(line, own, scale), own };
  });
  const height = sum(flows.map((flow) => flow.height)) + gap * (flows.length - 1);
  const grow = sum(flows.map((flow) => flow.grow));
  return {
    height,
    grow,
    place(box, placements) {
      let { y } = box;
      for (const flow of flows) {
        const own = flow.height + (grow > 0 ? (Math.max(0, box.height - height) * flow.grow) / grow : 0);
        flow.place({ x: box.x + (width - flow.own) / 2, y, width: flow.own, height: own }, placements);
        y += own + gap;
      }
    },
  };
}

function flowRow(row: Block & { children: Block[] }, width: number, scale: number): Flow {
  const { children } = row;
  const least = minWidthOf(row) * scale;
  if (least > width + 0.01) return flowBrokenRow(children, width, scale);
  const natural = row.width * scale;
  const opening = natural > least ? Math.min(1, (width - least) / (natural - least)) : 1;
  const between = (tight: number, full: number): number => (tight + (full - tight) * opening) * scale;
  const spare = Math.max(0, width - natural);
  // Spare width goes to what fills, or else to the gaps that were wide already, or else to its texts.
  const fillWidth = sum(children.filter(fills).map((child) => child.width));
  const wideGaps = fillWidth > 0 ? 0 : sum(gapsOf(children).filter((gap) => gap > TIGHT_GAP_PX));
  const gaps = gapsOf(children).map(
    (gap) =>
      between(Math.min(gap, TIGHT_GAP_PX), gap) + (wideGaps > 0 && gap > TIGHT_GAP_PX ? (spare * gap) / wideGaps : 0),
  );
  const widens = (child: Block): boolean =>
    fillWidth > 0 ? fills(child) : wideGaps === 0 && child.kind === 'item' && child.item.contentWidth !== undefined;
  const widening = sum(children.filter(widens).map((child) => child.width));
  const cells = children.map((child) => {
    const own = between(minWidthOf(child), child.width) + (widens(child) ? (spare * child.width) / widening : 0);
    return { child, own, flow: flowOf(child, own, scale) };
  });
  const height = Math.max(...cells.map(({ flow }) => flow.height));
  return {
    height,
    grow: Math.max(...cells.map(({ flow }) => flow.grow)),
    place(box, placements) {
      let x = box.x + (widening + wideGaps > 0 ? 0 : spare / 2);
      for (const [index, { child, own, flow }] of cells.entries()) {
        const tall = flow.grow > 0 && child.height > 0.75 * row.height ? box.height : flow.height;
        const y = box.y + (box.height - tall) * alignmentOf(child.y - row.y, bottomOf(row) - bottomOf(child));
        flow.place({ x, y, width: own, height: tall }, placements);
        x += own + (gaps[index] ?? 0);
      }
    },
  };
}

/** What lies in a frame: a stack's own blocks, or one block. */
export const flowWithin = (content: Block, frame: Box, width: number, scale: number): Flow =>
  flowStack(content.kind === 'stack' ? content.children : [content], frame, width, scale);

function flowOf(block: Block, width: number, scale: number): Flow {
  if (block.kind === 'cluster') return flowRigid(block, block.items, width, scale);
  if (block.kind === 'item') {
    const { item } = block;
    return item.contentWidth === undefined
      ? flowRigid(block, [item], width, scale)
      : flowLines(item, item.contentWidth, width, scale);
  }
  if (block.kind !== 'panel')
    return block.kind === 'row' ? flowRow(block, width, scale) : flowStack(block.children, block, width, scale);
  const inner = flowWithin(block.content, block, width, scale);
  return {
    height: fills(block)
      ? inner.height
      : Math.max(inner.height, block.height * Math.min(scale, width / block.width) * 0.6),
    grow: inner.grow,
    place(box, placements) {
      placements.set(block.item.id, { box, scale });
      inner.place(box, placements);
    },
  };
}
