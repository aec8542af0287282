// Puts uploaded files into the widget that they were dropped on, or into a new one.
import { z } from 'zod';
import { manifestOf, type Widget } from '#canvas';
import { fieldOf, type Manifest, type Point, unwrapSchema, widgetKinds } from '#widgets';
import { editWidget, isBackground, placeWidget } from './commands';
import { DEFAULT_LIST_NAME, kindsFor, listNameOf, type UploadedFile, uploadAll, withoutPdfs } from './uploads';

/** The value that puts a file into a prop, if the prop takes such files. */
function valueFor(schema: z.core.$ZodType, file: UploadedFile): unknown {
  const inner = unwrapSchema(schema);
  const field = fieldOf(schema);
  if (field?.kind === 'donors') return file.kind === 'table' ? { file: file.path } : undefined;
  if (field) return field.kind === 'address' && kindsFor[field.of].includes(file.kind) ? file.path : undefined;
  if (!(inner instanceof z.ZodObject)) return undefined;
  const [key, value] =
    Object.entries<z.ZodType>(inner.shape)
      .map(([name, prop]) => [name, valueFor(prop, file)] as const)
      .find(([, found]) => found) ?? [];
  return key && { [key]: value };
}

/** A widget's props with a file put in: into its list of such things if it has one, else into its `src` or `captions`. */
function propsWithFile(
  { props: schema }: Manifest,
  props: Widget['props'],
  file: UploadedFile,
): Widget['props'] | undefined {
  for (const [key, prop] of Object.entries<z.ZodType>(schema.shape)) {
    const inner = unwrapSchema(prop);
    const value =
      inner instanceof z.ZodArray
        ? valueFor(inner.element, file)
        : ['src', 'captions'].includes(key) && valueFor(prop, file);
    if (!value || (typeof value === 'object' && 'image' in value)) continue;
    if (!(inner instanceof z.ZodArray)) return { ...props, [key]: value };
    const items = (props[key] ?? []) as Record<string, unknown>[];
    if (file.kind !== 'table') return schema.parse({ ...props, [key]: [...items, value] });
    // A list that has the file already has just been brought up to date. Else one that waits for names takes them.
    if (items.some(({ source }) => (source as { file?: string } | undefined)?.file === file.path)) return props;
    const emptyIndex = items.findIndex(({ source }) => !source);
    const name = listNameOf(file.path);
    const isUnnamed = !items[emptyIndex]?.name || items[emptyIndex].name === DEFAULT_LIST_NAME;
    return schema.parse({
      ...props,
      [key]:
        emptyIndex < 0
          ? [...items, { name, ...value }]
          : items.with(emptyIndex, { ...items[emptyIndex], ...(isUnnamed && { name }), ...value }),
    });
  }
  return undefined;
}

/** A widget's props with all of these files in them, if it can hold them all. */
function propsWithAll(manifest: Manifest, props: Widget['props'], files: UploadedFile[]): Widget['props'] | undefined {
  const isEmpty = Object.keys(props).length === 0 || Boolean(manifest.hint?.(props));
  const showsWhole = isEmpty && files[0]?.isPage && 'fit' in manifest.props.shape;
  let next: Widget['props'] | undefined = showsWhole ? { ...props, fit: 'contain' } : props;
  for (const file of files) next &&= propsWithFile(manifest, next, file);
  const json = JSON.stringify(next ?? {});
  return files.every(({ path }) => json.includes(JSON.stringify(path))) ? next : undefined;
}

/** Gives a file, or the pages of a PDF, to a widget that takes them, or else makes the first kind of widget that does. */
export function applyFiles(files: UploadedFile[], target: Widget | undefined, point?: Point): void {
  const [file] = files;
  if (!file) return;
  let accepted = false;
  editWidget(target?.id ?? '', (widget) => {
    const props = propsWithAll(manifestOf(widget), JSON.parse(JSON.stringify(widget.props)), files);
    accepted = props !== undefined;
    if (props) widget.props = props;
  });
  for (const { manifest } of accepted ? [] : widgetKinds.values()) {
    const props = propsWithAll(manifest, {}, files);
    if (!props) continue;
    const scale = Math.min(1, 800 / Math.max(file.width ?? 1, file.height ?? 1));
    const size = file.width &&
      file.height && { width: Math.ceil(file.width * scale), height: Math.ceil(file.height * scale) };
    placeWidget(manifest.type, point, {
      props,
      ...size,
      ...(files.length === 1 && file.kind !== 'table' && { name: file.path.replace(/\.\w+$/, '') }),
    });
    return;
  }
}

/** What is dropped or pasted on a background picture is meant for the page. */
export const asDropTarget = (widget: Widget | undefined): Widget | undefined =>
  widget?.props.src && isBackground(widget) ? undefined : widget;

export async function uploadAndApply(files: File[], under: Widget | undefined, point?: Point): Promise<void> {
  const target = asDropTarget(under);
  const takesDonors = target && propsWithFile(manifestOf(target), {}, { file: '', path: 'a.csv', kind: 'table' });
  for (const file of takesDonors ? withoutPdfs(files) : files) applyFiles(await uploadAll([file]), target, point);
}
