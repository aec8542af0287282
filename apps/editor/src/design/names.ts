import { type Canvas, manifestOf, type Page, pagesOf, type Widget, widgetsIn } from '#canvas';
import type { Size } from '#widgets';

/** What a designer calls it: its name, else its first words, else its id. */
export function widgetName(widget: Widget): string {
  const { inlineEditProp } = manifestOf(widget);
  const words = inlineEditProp
    ? String(widget.props[inlineEditProp])
        .replace(/<\/?[biu]>/gi, '')
        .trim()
        .split('\n')[0]
    : '';
  return widget.name || words?.slice(0, 40) || widget.id;
}

export const pageName = (page: Page): string => page.name || page.id;

/** The widget that shows a page, unless that is the first. */
export function hostWidgetOf(canvas: Canvas, page: Page): Widget | undefined {
  return page === canvas.pages[0] ? undefined : widgetsIn(canvas).find((widget) => pagesOf(widget).includes(page.id));
}

/** A page is as large as what shows it. */
export function pageSizeOf(canvas: Canvas, page: Page): Size {
  const { width, height } = hostWidgetOf(canvas, page) ?? canvas;
  return { width, height };
}
