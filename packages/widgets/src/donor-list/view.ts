import { Container } from 'pixi.js';
import { Clip, HitArea, Label, Tween } from '../drawing';
import type { SteadyScroll } from '../widget-api';
import { type A11yNode, boxOf, contains, inset, type ViewOf } from '../widget-api';
import { createGestures } from './gestures';
import type { ListEntry } from './grid';
import { GAP_ROWS, type ListLayout, OVERSCAN_ROWS, type PlacedName, type VisibleRange } from './list-layout';
import type { manifest } from './manifest';
import type { DonorListModel } from './model';
import { NamePlate } from './name-plate';
import { balanceColumns, boxOfName, gatherColumns, NamePool } from './name-pool';

const PAGE_FADE_SECONDS = 0.45;
const A11Y_UPDATE_INTERVAL_MS = 250;

export const createView: ViewOf<typeof manifest, DonorListModel> = (context) => {
  const { props, size, model, root, surface, a11y, words } = context;
  model.setTextScale(surface.textScale);
  const { area, scrolls } = model.store.getState().layout.grid;
  const clipBox = scrolls ? { ...boxOf(size), y: area.y, height: area.height } : inset(boxOf(size), -24);
  const frame = root.addChild(new Clip(clipBox));
  const content = frame.addChild(new Container());
  const newPool = (): NamePool => content.addChild(new NamePool(() => new NamePlate(context)));
  let front = newPool();
  let back = newPool();
  const headings: Label[] = [];
  let steadyScroll: SteadyScroll | undefined;
  const notice = root.addChild(new Label(surface));
  let pageFade = new Tween(surface, PAGE_FADE_SECONDS, 1);
  let names: PlacedName[] = [];
  let incomplete = false;
  let top = 0;
  let drawnPosition = 0;
  let a11yUpdatedAt = -Infinity;

  const gestures = createGestures({
    model,
    nameAt: (point) => names.find((name) => contains(boxOfName(model.store.getState().layout.grid, name, top), point)),
    position: () => drawnPosition,
    redraw: context.redraw,
  });
  root.addChild(new HitArea(boxOf(size), gestures.press));

  function showRange(layout: ListLayout, range: VisibleRange, now: number): void {
    // New data on the same page is no page turn, and must not blink.
    const stays =
      names.length === 0 || range.names.some(({ entry }) => names.some((old) => old.entry.name === entry.name));
    if (!stays && !scrolls) {
      [front, back] = [back, front];
      pageFade = new Tween(surface, PAGE_FADE_SECONDS, 0);
      pageFade.setTarget(1, now);
    }
    if (props.gather && !scrolls) names = gatherColumns(range.names, layout.grid, props.align === 'center');
    else names = props.balance && !scrolls ? balanceColumns(range.names, layout.grid.columns) : range.names;
  }

  function showHeading(layout: ListLayout, placement: VisibleRange['headings'][number], index: number): void {
    headings[index] ??= content.addChild(new Label(surface));
    const heading = headings[index];
    const { rowHeight, fontSize } = layout.grid;
    heading.y = area.y + (placement.row - GAP_ROWS - top) * rowHeight;
    heading.show({
      text: model.listName(placement.list),
      box: { ...area, y: rowHeight * 0.7, height: rowHeight * 1.3 },
      font: props.font,
      size: fontSize * 1.1,
      minSize: 1,
      italic: true,
      color: props.accentColor,
      align: props.align,
      verticalAlign: 'middle',
    });
  }

  function a11yNodes(layout: ListLayout): A11yNode[] {
    return names
      .filter(({ row }) => row < top + layout.grid.rows)
      .map((name) => {
        const node = { key: name.key, label: name.entry.name, box: boxOfName(layout.grid, name, top) };
        if (name.entry.remark) return { ...node, role: 'text' };
        return {
          ...node,
          role: 'button',
          group: 'names',
          list: model.listName(name.list),
          activate: () => model.choose(name),
        };
      });
  }

  return {
    isLoading: () => incomplete,
    steadyScroll: () => steadyScroll,
    update(now) {
      const { layout, filtered, highlighted } = model.store.getState();
      const exact = model.motion.positionAt(now);
      // With reduced motion a scroll steps a whole view at a time.
      const stepped = scrolls && surface.reducedMotion && now > model.motion.pausedUntil;
      const position = stepped ? exact - (exact % layout.grid.rows) : exact;
      const overscan = scrolls ? OVERSCAN_ROWS : 0;
      const range = layout.visibleAt(position, overscan);
      incomplete = range.missing.length > 0;
      if (incomplete) model.fetchAhead(position);
      // A page that has not all arrived leaves the last one up.
      if (scrolls || !incomplete) showRange(layout, range, now);
      drawnPosition = position;
      top = scrolls ? position : 0;

      const isHighlighted = (entry: ListEntry): boolean => entry === highlighted || gestures.pressed.has(entry);
      front.show(layout.grid, names, top, isHighlighted);
      const visibleHeadings = props.lists.length > 1 ? range.headings : [];
      for (const [index, placement] of visibleHeadings.entries()) showHeading(layout, placement, index);
      for (const spare of headings.slice(visibleHeadings.length)) spare.erase();
      // The old page is gone before the new one is strong, so that two names never read as one.
      const faded = pageFade.valueAt(now);
      front.alpha = Math.max(0, faded * 2 - 1);
      back.alpha = Math.max(0, 1 - faded * 2);
      for (const pool of [front, back]) pool.visible = pool.alpha > 0;

      const noMatch = filtered && layout.lapLength === 0;
      notice.show({
        text: noMatch ? words.noMatch : '',
        box: area,
        font: props.font,
        size: layout.grid.fontSize,
        italic: true,
        color: props.color,
        align: 'center',
        verticalAlign: 'middle',
      });

      const moving = scrolls && model.motion.rate > 0 && now >= model.motion.pausedUntil && layout.lapLength > 0;
      if (!moving || now - a11yUpdatedAt > A11Y_UPDATE_INTERVAL_MS) {
        a11yUpdatedAt = now;
        a11y.show(noMatch ? [{ key: 'notice', role: 'status', label: words.noMatch, box: area }] : a11yNodes(layout));
      }
      const { rowHeight } = layout.grid;
      steadyScroll =
        moving && !stepped && !incomplete
          ? {
              content,
              box: clipBox,
              travelled: position * rowHeight,
              pixelsPerMs: model.motion.rate * rowHeight,
              overscan: overscan * rowHeight,
            }
          : undefined;
      return moving || pageFade.isMoving(now);
    },
  };
};
