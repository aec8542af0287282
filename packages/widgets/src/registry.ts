import * as app from './app';
import * as donorList from './donor-list';
import * as image from './image';
import * as playlist from './playlist';
import * as popUp from './pop-up';
import type { WidgetKind } from './seam';
import * as search from './search';
import * as text from './text';
import * as thermometer from './thermometer';

/** Every widget, by its type. A widget's folder is named for its type, which is how its view is found. */
export const widgetKinds: ReadonlyMap<string, WidgetKind> = new Map(
  [donorList, text, image, popUp, search, thermometer, playlist, app].map(({ kind }) => [kind.manifest.type, kind]),
);

/** For a type that the canvas's schema has already accepted. */
export function kindOf(type: string): WidgetKind {
  const kind = widgetKinds.get(type);
  if (!kind) throw new Error(`"${type}" is not a kind of widget`);
  return kind;
}
