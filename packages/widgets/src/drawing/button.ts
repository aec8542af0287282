import { boxOf, contains, inset, type MirrorNode, type ViewContext } from '../seam';
import { type Gesture, TAP_SLOP } from './touch';

type ButtonContext = Pick<ViewContext, 'size' | 'name' | 'root' | 'isWired' | 'redraw'> & {
  emit(output: 'onClick' | 'onMouseDown' | 'onMouseUp'): void;
};

export interface Button {
  press(): Gesture;
  /** Its mirror: a button if anything listens to it, else what it is. */
  nodes(role: MirrorNode['role'], label: string): MirrorNode[];
}

/** Makes a whole widget raise onMouseDown, onMouseUp and onClick. */
export function createButton({ size, name, root, emit, isWired, redraw }: ButtonContext): Button {
  const box = boxOf(size);
  const reach = inset(box, -TAP_SLOP);

  function dim(down: boolean): void {
    if (root.destroyed || !isWired()) return;
    root.alpha = down ? 0.6 : 1;
    redraw();
  }

  function press(): Gesture {
    let down = true;
    function lift(clicked: boolean): void {
      if (!down) return;
      down = false;
      dim(false);
      emit('onMouseUp');
      if (clicked) emit('onClick');
    }
    dim(true);
    emit('onMouseDown');
    return {
      move: (point) => contains(reach, point) || lift(false),
      end: (point) => lift(point !== undefined && contains(reach, point)),
    };
  }

  function hold(): () => void {
    const gesture = press();
    return () => gesture.end(box);
  }

  return {
    press,
    nodes(role, text) {
      if (!isWired()) return text ? [{ key: 'content', role, label: text, box }] : [];
      // A sign such as an arrow says little when it is read aloud.
      const label = /[\p{L}\p{N}]/u.test(text) ? text : (name ?? text);
      return [{ key: 'button', role: 'button', label, box, hold, activate: () => hold()() }];
    },
  };
}
