import {
  type Canvas,
  type Interaction,
  manifestOf,
  type Page,
  pageChanges,
  pagesOf,
  type Widget,
  widgetsIn,
} from '#canvas';
import { LOCAL_API } from '#dfi';
import { type Box, type Field, fieldOf, kindOf, mapFields } from '#widgets';

const slugOf = (words: string): string =>
  words
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, '-')
    .replace(/^-|-$/g, '')
    .slice(0, 60);

/** `text`, then `text-2`. */
function freeId(wish: string, taken: ReadonlySet<string>): string {
  if (wish && wish !== LOCAL_API && !taken.has(wish)) return wish;
  const stem = wish.replace(/-\d+$/, '') || 'untitled';
  let number = 2;
  while (taken.has(`${stem}-${number}`)) number++;
  return `${stem}-${number}`;
}

export const idsOf = (parts: readonly { id: string }[]): Set<string> => new Set(parts.map(({ id }) => id));

/** Rewrites the props of one kind. What `change` leaves as it was stays the same object. */
export function changeFields(widget: Widget, kind: Field['kind'], change: (value: string) => string | undefined): void {
  let changed = false;
  const props = mapFields(manifestOf(widget).props, widget.props, ({ field, value }) => {
    const next = field.kind === kind ? change(String(value)) : value;
    changed ||= next !== value;
    return next;
  });
  if (changed) widget.props = JSON.parse(JSON.stringify(props));
}

export function addPage(canvas: Canvas, name: string): Page {
  canvas.pages.push({ id: freeId(slugOf(name), idsOf(canvas.pages)), name, widgets: [] });
  return canvas.pages.at(-1) as Page;
}

export interface Wish extends Partial<Box> {
  id?: string;
  name?: string;
  props?: Record<string, unknown>;
  interactions?: Interaction[];
}

/** Puts a new widget on top of a page. One that shows a page is given an empty one. */
export function addWidget(canvas: Canvas, page: Page, type: string, { id = type, props, ...wish }: Wish = {}): Widget {
  const { manifest } = kindOf(type);
  const ownId = freeId(id, idsOf(widgetsIn(canvas)));
  const name = manifest.inPlace ? {} : { name: `${manifest.label} ${/-(\d+)$/.exec(ownId)?.[1] ?? ''}`.trim() };
  const frame = {
    id: ownId,
    type,
    ...name,
    x: 0,
    y: 0,
    ...manifest.size,
    rotation: 0,
    opacity: 1,
    hidden: false,
    locked: false,
    interactions: [],
    ...wish,
  };
  const own = manifest.props.parse({ ...manifest.starter, ...props });
  for (const [key, schema] of Object.entries(manifest.props.shape)) {
    if (fieldOf(schema)?.kind === 'page' && !own[key]) own[key] = addPage(canvas, frame.name ?? ownId).id;
  }
  page.widgets.push({ ...frame, props: own });
  return page.widgets.at(-1) as Widget;
}

/** Points whatever names a widget at another id; with undefined, at nothing. */
function rewire(widgets: readonly Widget[], idFor: (id: string) => string | undefined): void {
  for (const widget of widgets) {
    changeFields(widget, 'widget', idFor);
    if (widget.interactions.every(({ from }) => from === LOCAL_API || idFor(from) === from)) continue;
    widget.interactions = widget.interactions.flatMap((one) => {
      const from = one.from === LOCAL_API ? one.from : idFor(one.from);
      return from ? { ...one, from } : [];
    });
  }
}

export function renameWidget(canvas: Canvas, from: string, to: string): void {
  for (const widget of widgetsIn(canvas)) if (widget.id === from) widget.id = to;
  rewire(widgetsIn(canvas), (id) => (id === from ? to : id));
}

export function removeWidgets(canvas: Canvas, ids: readonly string[]): void {
  for (const page of canvas.pages) {
    if (page.widgets.some(({ id }) => ids.includes(id)))
      page.widgets = page.widgets.filter(({ id }) => !ids.includes(id));
  }
  rewire(widgetsIn(canvas), (id) => (ids.includes(id) ? undefined : id));
}

function repage(widgets: readonly Widget[], idFor: (id: string) => string | undefined): void {
  for (const widget of widgets) {
    changeFields(widget, 'page', (id) => idFor(id) ?? '');
    for (const change of pageChanges(widget).filter(({ extra }) => extra)) {
      change.extra = idFor(change.extra as string);
      if (!change.extra) widget.interactions.splice(widget.interactions.indexOf(change), 1);
    }
  }
}

export function renamePage(canvas: Canvas, from: string, to: string): void {
  for (const page of canvas.pages) if (page.id === from) page.id = to;
  repage(widgetsIn(canvas), (id) => (id === from ? to : id));
}

export function removePage(canvas: Canvas, page: Page): void {
  removeWidgets(canvas, [...idsOf(page.widgets)]);
  canvas.pages = canvas.pages.filter(({ id }) => id !== page.id);
  repage(widgetsIn(canvas), (id) => (id === page.id ? undefined : id));
}

/** Widgets, with the pages that they show. */
export interface Cutting {
  widgets: Widget[];
  pages: Page[];
}

export function cuttingOf(canvas: Canvas, widgets: Widget[]): Cutting {
  const pages = new Set<Page>();
  const gather = (from: Widget[]): void => {
    for (const page of canvas.pages.filter(({ id }) => from.flatMap(pagesOf).includes(id))) {
      if (!pages.has(page) && pages.add(page)) gather(page.widgets);
    }
  };
  gather(widgets);
  return { widgets, pages: [...pages] };
}

/** Adds copies under new ids, wired to each other as the originals were, and to whatever else of theirs this canvas has. */
export function paste(canvas: Canvas, page: Page, cutting: Cutting, offset = 0): Widget[] {
  const { widgets, pages }: Cutting = JSON.parse(JSON.stringify(cutting));
  // A pop-up that was cut has left its page behind, and goes back to it.
  const isOrphan = ({ id }: Page): boolean =>
    idsOf(canvas.pages.slice(1)).has(id) && !widgetsIn(canvas).flatMap(pagesOf).includes(id);
  const newPages = pages.filter((one) => !isOrphan(one));
  const all = [...widgets, ...newPages.flatMap((one) => one.widgets)];

  function reidentify(parts: { id: string }[], present: Set<string>): (id: string) => string | undefined {
    const [taken, changes] = [new Set(present), new Map<string, string>()];
    for (const part of parts) {
      const id = freeId(part.id, taken);
      changes.set(part.id, id);
      taken.add(id);
      part.id = id;
    }
    return (id) => changes.get(id) ?? (present.has(id) || id.includes('$') ? id : undefined);
  }

  rewire(all, reidentify(all, idsOf(widgetsIn(canvas))));
  repage(all, reidentify(newPages, idsOf(canvas.pages)));
  for (const widget of widgets) Object.assign(widget, { x: widget.x + offset, y: widget.y + offset, locked: false });
  canvas.pages.push(...newPages);
  page.widgets.push(...widgets);
  return widgets;
}
