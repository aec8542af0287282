import { type Gesture, SWIPE_PX, TAP_SLOP_PX } from '../drawing';
import type { Direction, Point } from '../widget-api';
import type { ListEntry, ListedDonor } from './entry';
import type { DonorListModel } from './model';

interface GestureOptions {
  model: DonorListModel;
  /** A swipe against the way of reading turns to the next page. */
  direction: Direction;
  nameAt(point: Point): ListedDonor | undefined;
  /** The position that is drawn, which is what the visitor has touched. */
  position(): number;
  onEmptyTap(point: Point): void;
  redraw(): void;
}

export interface ListGestures {
  press(start: Point): Gesture;
  /** The names under a finger that may yet be a tap. */
  pressed: ReadonlySet<ListEntry>;
}

/** Tells taps from swipes and drags. The list is still until the last finger has left. */
export function createGestures({
  model,
  direction,
  nameAt,
  position,
  onEmptyTap,
  redraw,
}: GestureOptions): ListGestures {
  const pressed = new Set<ListEntry>();
  let fingersDown = 0;

  function press(start: Point): Gesture {
    const { scroll } = model.store.getState().arrangement;
    const name = nameAt(start);
    const from = position();
    let dragged = false;
    if (name && !name.entry.remark) pressed.add(name.entry);
    fingersDown++;
    model.hold();

    function release(): boolean {
      redraw();
      return name !== undefined && pressed.delete(name.entry);
    }

    function move({ x, y }: Point): void {
      dragged ||= Math.hypot(x - start.x, y - start.y) > TAP_SLOP_PX;
      if (!dragged) return;
      release();
      if (scroll) model.hold(from + (start.y - y) / scroll.rowHeight);
    }

    return {
      move,
      end(point) {
        if (point) move(point);
        const tapped = release();
        if (--fingersDown === 0) model.onTouch();
        if (!point) return;
        if (name && tapped) model.choose(name);
        else if (!name && !dragged) onEmptyTap(point);
        const dx = direction === 'rtl' ? point.x - start.x : start.x - point.x;
        const dy = start.y - point.y;
        const swipe = Math.abs(dx) >= Math.abs(dy) ? dx : scroll ? 0 : dy;
        if (swipe > SWIPE_PX) model.inputs.shuffleToNextList('');
        if (swipe < -SWIPE_PX) model.inputs.shuffleToPreviousList('');
      },
    };
  }

  return { press, pressed };
}
