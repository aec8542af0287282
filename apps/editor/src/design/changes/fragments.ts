import {
  CANVAS_ID,
  type Canvas,
  type Interaction,
  type Page,
  pagesOf,
  targetsIn,
  translationOf,
  type Widget,
  widgetsIn,
} from '#canvas';
import { buttonOutputs } from '#widgets';
import { regroupCopies } from './groups';
import { idsOf, remapPageIds, remapUnderlays, remapWidgetIds, uniqueId } from './widgets';

/** Widgets, with the pages that they show. */
export interface Fragment {
  widgets: Widget[];
  pages: Page[];
  /** What their taps do to the canvas and to widgets that are not among them. */
  tapEffects?: { to: string; type: string; interaction: Interaction }[] | undefined;
  translations?: Canvas['translations'];
}

export function fragmentOf(canvas: Canvas, widgets: Widget[]): Fragment {
  const pages = new Set<Page>();
  const gather = (from: Widget[]): void => {
    for (const page of canvas.pages.filter(({ id }) => from.flatMap(pagesOf).includes(id))) {
      if (!pages.has(page) && pages.add(page)) gather(page.widgets);
    }
  };
  gather(widgets);
  const ids = idsOf([...widgets, ...[...pages].flatMap((page) => page.widgets)]);
  const tapEffects = targetsIn(canvas).flatMap(({ id, type, interactions }) =>
    interactions.flatMap((interaction) =>
      !ids.has(id) && ids.has(interaction.from) && interaction.output in buttonOutputs
        ? { to: id, type, interaction }
        : [],
    ),
  );
  const translations = Object.keys(canvas.translations ?? {}).map((language) => [
    language,
    Object.fromEntries([...ids].map((id) => [id, translationOf(canvas, language, id)])),
  ]);
  return { widgets, pages: [...pages], tapEffects, translations: Object.fromEntries(translations) };
}

/** Adds copies under new ids, wired to each other as the originals were, and to whatever else of theirs this canvas has. */
export function paste(canvas: Canvas, page: Page, fragment: Fragment, offset = 0): Widget[] {
  const { widgets, pages, tapEffects = [], translations = {} }: Fragment = JSON.parse(JSON.stringify(fragment));
  // A pop-up that was cut has left its page behind, and goes back to it.
  const isOrphan = ({ id }: Page): boolean =>
    idsOf(canvas.pages.slice(1)).has(id) && !widgetsIn(canvas).flatMap(pagesOf).includes(id);
  const newPages = pages.filter((candidate) => !isOrphan(candidate));
  const all = [...widgets, ...newPages.flatMap((candidate) => candidate.widgets)];

  function assignUniqueIds(parts: { id: string }[], present: Set<string>): (id: string) => string | undefined {
    const taken = new Set(present);
    const changes = new Map<string, string>();
    for (const part of parts) {
      const id = uniqueId(part.id, taken);
      changes.set(part.id, id);
      taken.add(id);
      part.id = id;
    }
    return (id) => changes.get(id) ?? (present.has(id) || id.includes('$') ? id : undefined);
  }

  const originalIds = idsOf(all);
  const widgetIdFor = assignUniqueIds(all, idsOf(widgetsIn(canvas)));
  const pageIdFor = assignUniqueIds(newPages, idsOf(canvas.pages));
  remapWidgetIds(all, widgetIdFor);
  remapPageIds(all, pageIdFor);
  remapUnderlays(newPages, pageIdFor);
  const targets = targetsIn(canvas);
  for (const { to, type, interaction } of tapEffects) {
    const target = targets.find((one) => one.id === to && one.type === type);
    const copy = { ...interaction, from: widgetIdFor(interaction.from) as string };
    const leadsNowhere = to === CANVAS_ID && copy.input === 'goToPage' && !pageIdFor(copy.extra ?? '$');
    if (target && originalIds.has(interaction.from) && !leadsNowhere)
      target.interactions = [...target.interactions, copy];
  }
  for (const [language, byId] of Object.entries(translations)) {
    const own = canvas.translations?.[language];
    for (const [id, props] of Object.entries(byId))
      if (own && originalIds.has(id)) own[widgetIdFor(id) as string] = props;
  }
  for (const widget of widgets) Object.assign(widget, { x: widget.x + offset, y: widget.y + offset, locked: false });
  regroupCopies(page, widgets);
  canvas.pages.push(...newPages);
  page.widgets.push(...widgets);
  return widgets;
}
