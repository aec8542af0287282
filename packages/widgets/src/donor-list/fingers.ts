import { type Gesture, TAP_SLOP } from '../drawing';
import type { Point } from '../seam';
import type { Entry } from './grid';
import type { DonorListModel } from './model';
import type { Placed } from './roll';

const SWIPE = 60;

interface FingerOptions {
  model: DonorListModel;
  nameAt(point: Point): Placed | undefined;
  /** The position that is drawn, which is what the visitor has touched. */
  position(): number;
  redraw(): void;
}

export interface Fingers {
  press(start: Point): Gesture;
  /** The names under a finger that may yet be a tap. */
  pressed: ReadonlySet<Entry>;
}

/** Tells taps from swipes and drags. The list is still until the last finger has left. */
export function createFingers({ model, nameAt, position, redraw }: FingerOptions): Fingers {
  const pressed = new Set<Entry>();
  let down = 0;

  function press(start: Point): Gesture {
    const { grid } = model.store.getState().roll;
    const name = nameAt(start);
    const from = position();
    let dragged = false;
    if (name && !name.entry.remark) pressed.add(name.entry);
    down++;
    model.hold();

    function letGo(): boolean {
      redraw();
      return name !== undefined && pressed.delete(name.entry);
    }

    function move({ x, y }: Point): void {
      dragged ||= Math.hypot(x - start.x, y - start.y) > TAP_SLOP;
      if (!dragged) return;
      letGo();
      if (grid.scrolls) model.hold(from + (start.y - y) / grid.rowHeight);
    }

    return {
      move,
      end(point) {
        if (point) move(point);
        const tapped = letGo();
        if (--down === 0) model.touched();
        if (!point) return;
        if (name && tapped) model.choose(name);
        const [across, up] = [start.x - point.x, start.y - point.y];
        const swipe = Math.abs(across) >= Math.abs(up) ? across : grid.scrolls ? 0 : up;
        if (swipe > SWIPE) model.inputs.shuffleToNextList('');
        if (swipe < -SWIPE) model.inputs.shuffleToPreviousList('');
      },
    };
  }

  return { press, pressed };
}
