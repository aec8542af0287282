import { create } from 'zustand';
import { manifestOf, pagesOf, type Widget } from '#canvas';
import { type Box, boxOf, type Point } from '#widgets';
import { duplicate } from '../commands';
import {
  boundsOf,
  boxAround,
  carried,
  centreOf,
  type Frame,
  frameAround,
  hits,
  overlaps,
  pointOf,
  pulled,
  tidy,
} from '../geometry';
import { sizeOf } from '../names';
import { beginDrag, currentPage, type Drag, select, selected, session, setSession, showPage } from '../session';
import { pagePoint, panBy } from './camera';
import { type Guide, snap } from './snapping';

// In pixels of the window.
const SLOP = 3;
const SNAP_REACH = 6;

/** What a gesture draws while it lasts. */
export const useMarks = create<{ guides: Guide[]; marquee?: Box }>(() => ({ guides: [] }));

interface Follower {
  move(event: PointerEvent): void;
  end?(keep: boolean): void;
}

/** Follows a pointer until it lifts, or Escape is pressed. `begin` is called once it has really moved, and else `click`. */
function follow(down: PointerEvent, begin: () => Follower, click?: () => void): void {
  const ended = new AbortController();
  let follower: Follower | undefined;
  function end(keep: boolean): void {
    ended.abort();
    if (follower) follower.end?.(keep);
    else if (keep) click?.();
    useMarks.setState({ guides: [], marquee: undefined });
  }
  addEventListener(
    'pointermove',
    (event) => {
      if (Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) > SLOP) follower ??= begin();
      follower?.move(event);
    },
    ended,
  );
  addEventListener('pointerup', () => end(true), ended);
  addEventListener('pointercancel', () => end(false), ended);
  addEventListener('keydown', ({ key }) => key === 'Escape' && end(false), ended);
}

/** One that starts unseen is picked by its tag above the page, so that it does not stand in the way of what lies under it. */
export const isUnseen = (widget: Widget): boolean => manifestOf(widget).preview !== undefined;

export function widgetAt(point: Point): Widget | undefined {
  const under = currentPage().widgets.filter(
    (widget) => !widget.hidden && !widget.locked && hits(widget, point, 4 / session().camera.scale),
  );
  return (
    under.findLast((widget) => isUnseen(widget) && session().selection.includes(widget.id)) ??
    under.findLast((widget) => !isUnseen(widget))
  );
}

export function openWidget(widget: Widget): void {
  const [page] = pagesOf(widget);
  if (manifestOf(widget).inPlace) setSession({ selection: [widget.id], typingIn: widget.id });
  else if (page) showPage(page);
}

/** Makes the function that says how far a box should move to snap, and shows its guides. */
function snapper(): (box: Box, event: PointerEvent, axes?: readonly ('x' | 'y')[]) => Point {
  const { content, selection, camera } = session();
  const rest = currentPage().widgets.filter(
    (widget) => !selection.includes(widget.id) && !widget.hidden && !isUnseen(widget),
  );
  const others = [boxOf(sizeOf(content.canvas, currentPage())), ...rest.map((widget) => boundsOf([widget]))];
  return (box, { ctrlKey, metaKey }, axes = ['x', 'y']) => {
    const [x, y] = (['x', 'y'] as const).map((axis) =>
      ctrlKey || metaKey || !axes.includes(axis) ? undefined : snap(box, others, axis, SNAP_REACH / camera.scale),
    );
    useMarks.setState({ guides: [x, y].flatMap((found) => found?.guide ?? []) });
    return { x: x?.by ?? 0, y: y?.by ?? 0 };
  };
}

function reframe(drag: Drag, from: Frame, to: Frame): void {
  drag.move((widgets) => {
    for (const widget of widgets) if (!widget.locked) Object.assign(widget, carried(widget, from, to));
  });
}

export function pressWidget(down: PointerEvent, { id }: Widget): void {
  const before = session().selection;
  const had = before.includes(id);
  const start = pagePoint(down);
  if (!had) select(down.shiftKey ? [...before, id] : [id]);

  function begin(): Follower {
    if (down.altKey) duplicate(0);
    const [drag, snapped, box] = [beginDrag(), snapper(), boundsOf(selected())];
    function move(event: PointerEvent): void {
      const point = pagePoint(event);
      const by = { x: Math.round(point.x - start.x), y: Math.round(point.y - start.y) };
      const held = event.shiftKey ? (Math.abs(by.x) < Math.abs(by.y) ? 'x' : 'y') : undefined;
      if (held) by[held] = 0;
      const more = snapped(
        { ...box, x: box.x + by.x, y: box.y + by.y },
        event,
        (['x', 'y'] as const).filter((axis) => axis !== held),
      );
      drag.move((widgets) => {
        for (const widget of widgets) {
          if (!widget.locked)
            Object.assign(widget, { x: tidy(widget.x + by.x + more.x), y: tidy(widget.y + by.y + more.y) });
        }
      });
    }
    return { move, end: drag.end };
  }

  follow(down, begin, () => had && select(down.shiftKey ? before.filter((other) => other !== id) : [id]));
}

/** The handle is at shares `across` and `down` of the selection's frame. */
export function pressHandle(down: PointerEvent, across: number, under: number): void {
  const [frame, start] = [frameAround(selected()), pagePoint(down)];
  const handle = pointOf(frame, across, under);
  const axes =
    frame.rotation === 0 ? (['x', 'y'] as const).filter((axis) => (axis === 'x' ? across : under) !== 0.5) : [];
  follow(down, () => {
    const [drag, snapped] = [beginDrag(), snapper()];
    function move(event: PointerEvent): void {
      const point = pagePoint(event);
      const to = { x: handle.x + point.x - start.x, y: handle.y + point.y - start.y };
      const more = snapped({ ...to, width: 0, height: 0 }, event, event.shiftKey ? [] : axes);
      reframe(drag, frame, pulled(frame, across, under, { x: to.x + more.x, y: to.y + more.y }, event.shiftKey));
    }
    return { move, end: drag.end };
  });
}

export function pressKnob(down: PointerEvent): void {
  const frame = frameAround(selected());
  const centre = centreOf(frame);
  const angleTo = ({ x, y }: Point): number => (Math.atan2(y - centre.y, x - centre.x) * 180) / Math.PI;
  const start = angleTo(pagePoint(down));
  follow(down, () => {
    const drag = beginDrag();
    function move(event: PointerEvent): void {
      const angle = frame.rotation + angleTo(pagePoint(event)) - start;
      const nearest = (step: number): number => Math.round(angle / step) * step;
      const snaps = !event.ctrlKey && !event.metaKey && Math.abs(nearest(45) - angle) < 3;
      reframe(drag, frame, { ...frame, rotation: nearest(event.shiftKey ? 15 : snaps ? 45 : 1) });
    }
    return { move, end: drag.end };
  });
}

export function pressGround(down: PointerEvent): void {
  const [kept, start] = [down.shiftKey ? session().selection : [], pagePoint(down)];
  select(kept);
  follow(down, () => ({
    move(event) {
      const marquee = boxAround([start, pagePoint(event)]);
      const caught = currentPage().widgets.filter(
        (widget) => !widget.locked && !widget.hidden && !isUnseen(widget) && overlaps(marquee, boundsOf([widget])),
      );
      useMarks.setState({ marquee });
      select([...new Set([...kept, ...caught.map(({ id }) => id)])]);
    },
  }));
}

export function pressToPan(down: PointerEvent): void {
  let last = down;
  follow(down, () => ({
    move(event) {
      panBy(event.clientX - last.clientX, event.clientY - last.clientY);
      last = event;
    },
  }));
}
