// Where the widgets go that the editor adds ready wired.
import { type Canvas, manifestOf, type Page, stackOf, type Widget, widgetsOn } from '#canvas';
import { type Box, clamp, type Size } from '#widgets';
import { pageSizeOf } from '../names';

export const GAP_PX = 16;
const PAGE_MARGIN_PX = 40;

const overlap = (a: Box, b: Box): boolean =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

/** A box of up to this size in the middle of a page. */
export function centredOn(canvas: Canvas, page: Page, maxWidth: number, maxHeight: number): Box {
  const pageSize = pageSizeOf(canvas, page);
  const width = Math.min(maxWidth, Math.round(pageSize.width * 0.9));
  const height = Math.min(maxHeight, Math.round(pageSize.height * 0.9));
  return { x: (pageSize.width - width) / 2, y: (pageSize.height - height) / 2, width, height };
}

/** The same, but on an upright page it stands low, where a seated visitor reaches it. */
export function withinReachOn(canvas: Canvas, page: Page, maxWidth: number, maxHeight: number): Box {
  const { width, height } = pageSizeOf(canvas, page);
  const box = centredOn(canvas, page, maxWidth, maxHeight);
  return height > width ? { ...box, y: Math.max(box.y, height - box.height - box.x) } : box;
}

/** Keeps a box on its page. */
export function clampToPage(canvas: Canvas, page: Page, box: Box): Box {
  const { width, height } = pageSizeOf(canvas, page);
  return {
    ...box,
    x: Math.round(clamp(box.x, 0, width - box.width)),
    y: Math.round(clamp(box.y, 0, height - box.height)),
  };
}

/** The widgets that a newcomer must not cover. One that starts hidden takes no room. */
const shownOn = (canvas: Canvas, page: Page): Widget[] =>
  widgetsOn(canvas, page).filter((widget) => !widget.hidden && !manifestOf(widget).preview);

/** The first corner in which a box covers nothing but backgrounds, here or on a page above this one; else the first corner. */
export function freeCorner(canvas: Canvas, page: Page, size: Size, margin: number): Box {
  const [right, foot] = [canvas.width - margin - size.width, canvas.height - margin - size.height];
  const corners = [
    { ...size, x: right, y: foot },
    { ...size, x: right, y: margin },
    { ...size, x: margin, y: margin },
  ] as const;
  const taken = canvas.pages
    .filter((other) => stackOf(canvas, other).some(({ id }) => id === page.id))
    .flatMap((other) => shownOn(canvas, other))
    .filter((widget) => !manifestOf(widget).pictorial || widget.width < canvas.width / 2);
  return corners.find((corner) => !taken.some((widget) => overlap(widget, corner))) ?? corners[0];
}

/** A place just above or beneath a widget. Where that is taken, or is off the page, the widget gives up the room itself. */
export function makeRoom(
  canvas: Canvas,
  page: Page,
  owner: Widget,
  side: 'above' | 'beneath',
  size: Size,
  x = owner.x,
): Box {
  const room = size.height + GAP_PX;
  const beside = (): Box => ({ ...size, x, y: side === 'above' ? owner.y - room : owner.y + owner.height + GAP_PX });
  const wanted = beside();
  const isOnPage =
    wanted.y >= PAGE_MARGIN_PX && wanted.y + wanted.height <= pageSizeOf(canvas, page).height - PAGE_MARGIN_PX;
  // What lies under the widget too is its background.
  const isTaken = shownOn(canvas, page).some((other) => overlap(other, wanted) && !overlap(other, owner));
  if ((isTaken || !isOnPage) && owner.height > 2 * room) {
    owner.height -= room;
    if (side === 'above') owner.y += room;
  }
  return clampToPage(canvas, page, beside());
}
