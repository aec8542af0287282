import {
  type Canvas,
  type Interaction,
  manifestOf,
  type Page,
  pageChanges,
  targetsIn,
  type Widget,
  widgetsIn,
} from '#canvas';
import { LOCAL_API } from '#dfi';
import { type Box, fieldOf, kindOf, mapFields, type PropField } from '#widgets';
import { remapTranslations } from './translations';

export const slugify = (words: string): string =>
  words
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, '-')
    .replace(/^-|-$/g, '')
    .slice(0, 60);

/** `text`, then `text-2`. */
export function uniqueId(preferred: string, taken: ReadonlySet<string>): string {
  if (preferred && preferred !== LOCAL_API && !taken.has(preferred)) return preferred;
  const stem = preferred.replace(/-\d+$/, '') || 'untitled';
  let number = 2;
  while (taken.has(`${stem}-${number}`)) number++;
  return `${stem}-${number}`;
}

export const idsOf = (parts: readonly { id: string }[]): Set<string> => new Set(parts.map(({ id }) => id));

/** Rewrites the props of one kind. What `change` leaves as it was stays the same object. */
export function mapFieldsOfKind(
  widget: Widget,
  kind: PropField['kind'],
  change: (value: string) => string | undefined,
): void {
  let changed = false;
  const props = mapFields(manifestOf(widget).props, widget.props, ({ field, value }) => {
    const next = field.kind === kind ? change(String(value)) : value;
    changed ||= next !== value;
    return next;
  });
  if (changed) widget.props = JSON.parse(JSON.stringify(props));
}

export function addPage(canvas: Canvas, name: string): Page {
  canvas.pages.push({ id: uniqueId(slugify(name), idsOf(canvas.pages)), name, widgets: [] });
  return canvas.pages.at(-1) as Page;
}

export interface WidgetOverrides extends Partial<Box> {
  id?: string;
  name?: string;
  props?: Record<string, unknown>;
  interactions?: Interaction[];
  /** The fields that the canvas's donors have, for a widget that comes with a page. */
  donorFields?: readonly string[];
}

/** Puts a new widget on top of a page. One that shows a page is given a new one. */
export function addWidget(
  canvas: Canvas,
  page: Page,
  type: string,
  { id = type, props, donorFields = [], ...overrides }: WidgetOverrides = {},
): Widget {
  const { manifest } = kindOf(type);
  const widgetId = uniqueId(id, idsOf(widgetsIn(canvas)));
  const name = manifest.inlineEditProp
    ? {}
    : { name: `${manifest.label} ${/-(\d+)$/.exec(widgetId)?.[1] ?? ''}`.trim() };
  const frame = {
    id: widgetId,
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
    ...overrides,
  };
  const parsedProps = manifest.props.parse({
    ...manifest.initialProps,
    ...manifest.initialPropsFor?.(donorFields),
    ...props,
  });
  for (const [key, schema] of Object.entries(manifest.props.shape)) {
    if (fieldOf(schema)?.kind !== 'page' || parsedProps[key]) continue;
    const inner = addPage(canvas, frame.name ?? widgetId);
    parsedProps[key] = inner.id;
    for (const part of manifest.initialPage?.(frame, donorFields) ?? [])
      addWidget(canvas, inner, part.type, { ...part, id: `${widgetId}-${part.id}` });
  }
  page.widgets.push({ ...frame, props: parsedProps });
  return page.widgets.at(-1) as Widget;
}

/** Points whatever names a widget at another id; with undefined, at nothing. */
export function remapWidgetIds(widgets: readonly Widget[], idFor: (id: string) => string | undefined): void {
  for (const widget of widgets) {
    mapFieldsOfKind(widget, 'widget', idFor);
    if (widget.interactions.every(({ from }) => from === LOCAL_API || idFor(from) === from)) continue;
    widget.interactions = widget.interactions.flatMap((item) => {
      const from = item.from === LOCAL_API ? item.from : idFor(item.from);
      return from ? { ...item, from } : [];
    });
  }
}

function remapInCanvas(canvas: Canvas, idFor: (id: string) => string | undefined): void {
  remapWidgetIds(targetsIn(canvas), idFor);
  remapTranslations(canvas, idFor);
}

export function renameWidget(canvas: Canvas, from: string, to: string): void {
  for (const widget of widgetsIn(canvas)) if (widget.id === from) widget.id = to;
  remapInCanvas(canvas, (id) => (id === from ? to : id));
}

export function removeWidgets(canvas: Canvas, ids: readonly string[]): void {
  for (const page of canvas.pages) {
    if (page.widgets.some(({ id }) => ids.includes(id)))
      page.widgets = page.widgets.filter(({ id }) => !ids.includes(id));
  }
  remapInCanvas(canvas, (id) => (ids.includes(id) ? undefined : id));
}

export function remapPageIds(widgets: readonly Widget[], idFor: (id: string) => string | undefined): void {
  for (const widget of widgets) {
    mapFieldsOfKind(widget, 'page', (id) => idFor(id) ?? '');
    for (const change of pageChanges(widget).filter(({ extra }) => extra)) {
      change.extra = idFor(change.extra as string);
      if (!change.extra) widget.interactions.splice(widget.interactions.indexOf(change), 1);
    }
  }
}

export function remapUnderlays(pages: readonly Page[], idFor: (id: string) => string | undefined): void {
  for (const page of pages) {
    const underlay = page.underlay && idFor(page.underlay);
    if (underlay) page.underlay = underlay;
    else delete page.underlay;
  }
}

function remapPagesInCanvas(canvas: Canvas, idFor: (id: string) => string | undefined): void {
  remapPageIds(targetsIn(canvas), idFor);
  remapUnderlays(canvas.pages, idFor);
}

export function renamePage(canvas: Canvas, from: string, to: string): void {
  for (const page of canvas.pages) if (page.id === from) page.id = to;
  remapPagesInCanvas(canvas, (id) => (id === from ? to : id));
}

export function removePage(canvas: Canvas, page: Page): void {
  removeWidgets(canvas, [...idsOf(page.widgets)]);
  canvas.pages = canvas.pages.filter(({ id }) => id !== page.id);
  remapPagesInCanvas(canvas, (id) => (id === page.id ? undefined : id));
}
