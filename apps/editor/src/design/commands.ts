import { manifestOf, targetsIn, type Widget } from '#canvas';
import { boxOf, clamp, kindOf, type Point } from '#widgets';
import { moveInZOrder } from './changes/arrange';
import { fragmentOf, paste } from './changes/fragments';
import { groupWidgets, ungroupWidgets, withGroups } from './changes/groups';
import { addWidget, removeWidgets, type WidgetOverrides } from './changes/widgets';
import { roundCoordinate } from './geometry';
import { pageSizeOf } from './names';
import { addAndSelect, currentPage, edit, editSelected, pageIn, select, selectedWidgets, session } from './session';
import { donorFieldsIn } from './wiring/available-variables';

// What a menu, a shortcut and a button all do to the open canvas.

export const COPY_OFFSET_PX = 24;
const MIN_BACKGROUND_SHARE = 0.8;

/** Adds a widget with its centre at a point, or in the middle of the page. */
export function placeWidget(type: string, centre?: Point, overrides: WidgetOverrides = {}): void {
  const pageSize = pageSizeOf(session().content.canvas, currentPage());
  const wanted = { ...kindOf(type).manifest.size, ...overrides };
  // One that is too large for its page is given a margin.
  const fitted = (side: 'width' | 'height'): number =>
    wanted[side] > pageSize[side] ? Math.ceil(pageSize[side] * 0.88) : wanted[side];
  const width = fitted('width');
  const height = fitted('height');
  let x = Math.round(clamp((centre?.x ?? pageSize.width / 2) - width / 2, 0, pageSize.width - width));
  let y = Math.round(clamp((centre?.y ?? pageSize.height / 2) - height / 2, 0, pageSize.height - height));
  while (currentPage().widgets.some((other) => other.x === x && other.y === y)) {
    x = x + COPY_OFFSET_PX;
    y = y + COPY_OFFSET_PX;
  }
  const donorFields = donorFieldsIn(session().review);
  addAndSelect(({ canvas }, page) => [
    addWidget(canvas, page, type, { ...overrides, x, y, width, height, donorFields }),
  ]);
}

/** A picture or a shape that covers most of the page. */
export function isBackground(widget: Widget): boolean {
  const { width, height } = pageSizeOf(session().content.canvas, currentPage());
  return manifestOf(widget).pictorial === true && widget.width * widget.height >= MIN_BACKGROUND_SHARE * width * height;
}

export const deleteSelection = (): void =>
  edit(({ canvas }) => session().selection.length > 0 && removeWidgets(canvas, session().selection));

export function duplicateSelection(offset = COPY_OFFSET_PX): void {
  const fragment = fragmentOf(session().content.canvas, selectedWidgets());
  if (fragment.widgets.length > 0) addAndSelect(({ canvas }, page) => paste(canvas, page, fragment, offset));
}

export const selectAll = (): void => select(currentPage().widgets.flatMap(({ id, locked }) => (locked ? [] : id)));

export const reorderSelection = (steps: number): void =>
  edit((content) => moveInZOrder(pageIn(content, session().page), session().selection, steps));

export const groupSelection = (): void =>
  edit((content) => groupWidgets(pageIn(content, session().page), session().selection), {
    view: () => ({ selection: withGroups(currentPage(), session().selection) }),
  });

export const ungroupSelection = (): void =>
  edit((content) => ungroupWidgets(pageIn(content, session().page), session().selection));

/** Has a picture fill its page beneath all else. A shape goes over the backgrounds that are there, as a tint. */
export function makeBackground(id: string): void {
  edit((content) => {
    const page = pageIn(content, session().page);
    const frame = { ...boxOf(pageSizeOf(content.canvas, page)), rotation: 0 };
    const widget = page.widgets.find((one) => one.id === id) as Widget;
    const rest = page.widgets.filter((one) => one !== widget);
    const backgrounds = rest.findLastIndex((one) => isBackground(one) && !widget.props.src) + 1;
    Object.assign(widget, frame, { locked: true });
    delete widget.group;
    if ('fit' in widget.props) widget.props.fit = 'cover';
    page.widgets = rest.toSpliced(backgrounds, 0, widget);
  });
}

export function nudgeSelection(x: number, y: number): void {
  editSelected(
    (widget) =>
      widget.locked || Object.assign(widget, { x: roundCoordinate(widget.x + x), y: roundCoordinate(widget.y + y) }),
    'nudge',
  );
}

export function toggleFlag(flag: 'locked' | 'hidden'): void {
  const value = !selectedWidgets().every((widget) => widget[flag]);
  editSelected((widget) => Object.assign(widget, { [flag]: value }));
}

export function editWidget(id: string, change: (widget: Widget) => void, mergeKey?: string): void {
  edit(
    ({ canvas }) =>
      targetsIn(canvas)
        .filter((widget) => widget.id === id)
        .forEach(change),
    { mergeKey },
  );
}
