import { fillAddress, isWebAddress, LOCAL_API, noVariables, parseTemplate, placeholdersIn, type Wire } from '#dfi';
import {
  type AddressKind,
  type DonorSource,
  type FoundField,
  facesOf,
  fieldOf,
  fieldsIn,
  type InputSpec,
  isFontFile,
  kindOf,
  type Manifest,
  mapFields,
  type PropField,
} from '#widgets';
import { CANVAS_ID, canvasManifest, canvasTarget } from './canvas-target';
import type { Canvas, Interaction, Page, Widget } from './schema';
import { widgetVersionsIn } from './translations';

export const widgetsIn = (canvas: Canvas): Widget[] => canvas.pages.flatMap((page) => page.widgets);

/** All that can have interactions: the widgets, and last the canvas itself. */
export const targetsIn = (canvas: Canvas): Widget[] => [...widgetsIn(canvas), canvasTarget(canvas)];

export const manifestOf = ({ id, type }: Widget): Manifest =>
  id === CANVAS_ID ? canvasManifest : kindOf(type).manifest;

export const fieldsOf = (widget: Widget): FoundField[] => fieldsIn(manifestOf(widget).props, widget.props);

export const fieldsOfKind = (widget: Widget, kind: PropField['kind']): FoundField[] =>
  fieldsIn(manifestOf(widget).props, widget.props, kind);

export function inputOf(widget: Widget, input: string): InputSpec | undefined {
  const { inputs } = manifestOf(widget);
  return Object.hasOwn(inputs, input) ? inputs[input] : undefined;
}

/** Every interaction, in document order. */
export function wiresIn(canvas: Canvas): Wire[] {
  return targetsIn(canvas).flatMap((widget) => widget.interactions.map((item) => ({ ...item, to: widget.id })));
}

/** The triggers that a canvas listens for. */
export const triggerNames = (canvas: Canvas): string[] => [
  ...new Set(wiresIn(canvas).flatMap(({ from, output }) => (from === LOCAL_API ? output : []))),
];

/** Its props that take variables. */
export function templatesOf(widget: Widget): (FoundField & { value: string })[] {
  return fieldsOf(widget).filter(
    (found): found is FoundField & { value: string } => 'variables' in found.field && found.field.variables,
  );
}

/** The interactions that put another page into a widget. */
export function pageChanges(widget: Widget): Interaction[] {
  return widget.interactions.filter(({ input }) => {
    const argument = inputOf(widget, input)?.argument;
    return argument && fieldOf(argument)?.kind === 'page';
  });
}

/** An interaction's argument, where it is the same every time. */
export function fixedArgument({ extra }: Interaction): string | undefined {
  return extra && placeholdersIn(extra).length === 0 ? extra : undefined;
}

/** The pages that a widget is set to show, by its props or its interactions. */
export function pagesOf(widget: Widget): string[] {
  const inProps = fieldsOfKind(widget, 'page').flatMap(({ value }) => (value ? String(value) : []));
  return [...inProps, ...pageChanges(widget).flatMap((change) => fixedArgument(change) ?? [])];
}

/** The widget that shows a page, unless that is the first. */
export function hostWidgetOf(canvas: Canvas, page: Page): Widget | undefined {
  return page === canvas.pages[0] ? undefined : widgetsIn(canvas).find((widget) => pagesOf(widget).includes(page.id));
}

export interface NamedAddress {
  /** A path or web address. */
  text: string;
  /** Whether `${variables}` in it are filled in. */
  variables: boolean;
  of: AddressKind | 'font';
}

export function addressOf({ field, value }: FoundField): NamedAddress | undefined {
  const text = String(value);
  if (field.kind === 'font' && isFontFile(text)) return { text, variables: false, of: 'font' };
  return field.kind === 'address' && text ? { text, variables: field.variables, of: field.of } : undefined;
}

const mayBeAddress = ({ field }: FoundField): boolean => field.kind === 'address' || field.kind === 'font';

/** Every file and web address that a canvas names, donor sources apart. */
export function addressesIn(canvas: Canvas): NamedAddress[] {
  const themeFonts = Object.values(canvas.theme.fonts).map(
    (value): FoundField => ({ field: { kind: 'font' }, value, path: [] }),
  );
  return [
    ...themeFonts,
    ...widgetVersionsIn(canvas).flatMap((widget) => fieldsOf(widget).filter(mayBeAddress)),
  ].flatMap((found) => {
    const faces = found.field.kind === 'font' ? facesOf(canvas.theme.families, String(found.value)) : undefined;
    return (
      faces?.map(({ file }): NamedAddress => ({ text: file, variables: false, of: 'font' })) ?? addressOf(found) ?? []
    );
  });
}

/** The file that an address names whatever happens: itself, or what its fallbacks make. */
export function fixedFileOf({ text, variables }: NamedAddress): string | undefined {
  if (variables && parseTemplate(text).some((part) => typeof part !== 'string' && !part.fallback)) return undefined;
  const address = variables ? fillAddress(text, noVariables) : text;
  return isWebAddress(address) || address.startsWith('data:') ? undefined : address;
}

export function fixedFilesIn(canvas: Canvas): string[] {
  return [...new Set(addressesIn(canvas).flatMap((address) => fixedFileOf(address) ?? []))];
}

/** Those that are files. */
export function donorSourcesIn(canvas: Canvas): (DonorSource & { file: string })[] {
  return widgetsIn(canvas)
    .flatMap((widget) => fieldsOfKind(widget, 'donors'))
    .flatMap(({ value }) => ((value as DonorSource).file ? (value as DonorSource & { file: string }) : []));
}

export function withSources(
  canvas: Canvas,
  change: (source: DonorSource, widget: Widget) => DonorSource | undefined,
): Canvas {
  const changed = (widget: Widget): Widget => ({
    ...widget,
    props: mapFields(manifestOf(widget).props, widget.props, ({ field, value }) =>
      field.kind === 'donors' ? change(value as DonorSource, widget) : value,
    ),
  });
  return { ...canvas, pages: canvas.pages.map((page) => ({ ...page, widgets: page.widgets.map(changed) })) };
}

/** The canvas as screens get it: they are not told where donors are kept. */
export const withoutSources = (canvas: Canvas): Canvas => withSources(canvas, () => undefined);

/** The ids of the campaigns that a canvas names. */
export const campaignsIn = (canvas: Canvas): string[] =>
  widgetsIn(canvas)
    .flatMap((widget) => fieldsOfKind(widget, 'campaign'))
    .flatMap(({ value }) => (value ? String(value) : []));
