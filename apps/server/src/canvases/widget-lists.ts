import { type Canvas, fieldsOfKind, type Widget, widgetsIn } from '#canvas';
import type { Variables } from '#dfi';
import type { DonorSource, FieldPath, ListRequest } from '#widgets';

export interface WidgetList extends ListRequest {
  widget: Widget;
  /** Where its source stands in the widget's props. */
  path: FieldPath;
}

/** Every list of a canvas, as its widget asks for it. A widget that holds donors has the props `sort` and `nameFormat`. */
export function widgetListsIn(canvas: Canvas): WidgetList[] {
  return widgetsIn(canvas).flatMap((widget) =>
    fieldsOfKind(widget, 'donors').map(({ value, path }) => ({
      ...(widget.props as Omit<ListRequest, 'source'>),
      source: value as DonorSource,
      widget,
      path,
    })),
  );
}

export const storedListsIn = (canvas: Canvas): { list: string; nameFormat: string }[] =>
  widgetListsIn(canvas).flatMap(({ source: { list }, nameFormat }) => (list ? { list, nameFormat } : []));

/** The sources that are files or addresses, and not stored lists. */
export const ownSourcesOf = (canvas: Canvas): DonorSource[] =>
  widgetListsIn(canvas).flatMap(({ source }) => (source.list ? [] : source));

/** The variables that come with each of a list's donors. */
export function listVariablesOf({ widget, path }: WidgetList): Variables {
  const entry = path
    .slice(0, -1)
    .reduce<unknown>((inner, step) => (inner as Record<string, unknown>)[step], widget.props);
  const { name = '', image = '' } = entry as { name?: string; image?: string };
  return { source_name: name, source_image_url: image };
}
