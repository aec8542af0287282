import { type Widget, widgetsIn } from '#canvas';
import { clamp, kindOf, type Point } from '#widgets';
import { restack } from './changes/arrange';
import { addWidget, cuttingOf, paste, removeWidgets, type Wish } from './changes/widgets';
import { tidy } from './geometry';
import { sizeOf } from './names';
import { add, currentPage, edit, editSelected, pageIn, select, selected, session } from './session';

// What a menu, a shortcut and a button all do to the open canvas.

export const COPY_OFFSET = 24;

/** Adds a widget with its centre at a point, or in the middle of the page. */
export function place(type: string, at?: Point, wish: Wish = {}): void {
  const room = sizeOf(session().content.canvas, currentPage());
  const wanted = { ...kindOf(type).manifest.size, ...wish };
  // One that is too large for its page is given a margin.
  const fitted = (side: 'width' | 'height'): number =>
    wanted[side] > room[side] ? Math.ceil(room[side] * 0.88) : wanted[side];
  const [width, height] = [fitted('width'), fitted('height')];
  let x = Math.round(clamp((at?.x ?? room.width / 2) - width / 2, 0, room.width - width));
  let y = Math.round(clamp((at?.y ?? room.height / 2) - height / 2, 0, room.height - height));
  while (currentPage().widgets.some((other) => other.x === x && other.y === y))
    [x, y] = [x + COPY_OFFSET, y + COPY_OFFSET];
  add(({ canvas }, page) => [addWidget(canvas, page, type, { ...wish, x, y, width, height })]);
}

export const remove = (): void =>
  edit(({ canvas }) => session().selection.length > 0 && removeWidgets(canvas, session().selection));

export function duplicate(offset = COPY_OFFSET): void {
  const cutting = cuttingOf(session().content.canvas, selected());
  if (cutting.widgets.length > 0) add(({ canvas }, page) => paste(canvas, page, cutting, offset));
}

export const selectAll = (): void => select(currentPage().widgets.flatMap(({ id, locked }) => (locked ? [] : id)));

export const raise = (steps: number): void =>
  edit((content) => restack(pageIn(content, session().page), session().selection, steps));

export function nudge(x: number, y: number): void {
  editSelected(
    (widget) => widget.locked || Object.assign(widget, { x: tidy(widget.x + x), y: tidy(widget.y + y) }),
    'nudge',
  );
}

export function toggle(flag: 'locked' | 'hidden'): void {
  const value = !selected().every((widget) => widget[flag]);
  editSelected((widget) => Object.assign(widget, { [flag]: value }));
}

export function editWidget(id: string, change: (widget: Widget) => void, merge?: string): void {
  edit(
    ({ canvas }) =>
      widgetsIn(canvas)
        .filter((widget) => widget.id === id)
        .forEach(change),
    { merge },
  );
}
