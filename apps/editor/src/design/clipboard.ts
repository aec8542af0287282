import { FORMAT, manifestOf, type Page, parseCanvas, type Widget } from '#canvas';
import type { Content } from '#protocol';
import { complain } from '../shell/notify';
import { bringFiles, filesOf } from './changes/files';
import { type Cutting, changeFields, cuttingOf, paste } from './changes/widgets';
import { COPY_OFFSET, place, remove } from './commands';
import { add, currentPage, selected, session } from './session';
import { namesFile, putFiles } from './uploads';

/** What goes on the system's clipboard, so that it can be pasted into another canvas or window. */
interface Clipping extends Cutting {
  laurel: number;
  /** The id of the canvas that it was copied from. */
  from: string;
  theme: Content['canvas']['theme'];
  files: Content['files'];
}

const everyWidgetOf = ({ widgets, pages }: Cutting): Widget[] => [...widgets, ...pages.flatMap((page) => page.widgets)];

export function copy(clipboard: DataTransfer): void {
  const { canvas, files } = session().content;
  const cutting = cuttingOf(canvas, selected());
  const clipping: Clipping = {
    laurel: FORMAT,
    from: session().id,
    ...cutting,
    theme: canvas.theme,
    files: filesOf(everyWidgetOf(cutting), files),
  };
  clipboard.setData('text/plain', JSON.stringify(clipping));
}

export function cut(clipboard: DataTransfer): void {
  copy(clipboard);
  remove();
}

function pasteClipping(text: string): void {
  const clipping: Clipping = JSON.parse(text);
  const { canvas: read, problems } = parseCanvas({
    format: clipping.laurel,
    theme: clipping.theme,
    pages: [{ id: 'pasted', widgets: clipping.widgets }, ...clipping.pages],
  });
  if (!read || problems.length > 0) throw new Error(`That cannot be pasted: ${problems[0]?.message}`);
  const [{ widgets }, ...pages] = read.pages as [Page, ...Page[]];
  const all = everyWidgetOf({ widgets, pages });
  let offset = 0;
  while (
    widgets.some(({ x, y }) => currentPage().widgets.some((other) => other.x === x + offset && other.y === y + offset))
  )
    offset += COPY_OFFSET;

  add(({ canvas, files }, page) => {
    // What this canvas's theme lacks keeps the look that it had.
    for (const widget of all) {
      for (const [kind, group] of [
        ['color', 'colors'],
        ['font', 'fonts'],
      ] as const) {
        changeFields(widget, kind, (value) =>
          value.startsWith('@') && !canvas.theme[group][value.slice(1)]
            ? (read.theme[group][value.slice(1)] ?? value)
            : value,
        );
      }
    }
    for (const { background = '' } of pages)
      if (background.startsWith('@'))
        canvas.theme.colors[background.slice(1)] ??= read.theme.colors[background.slice(1)] ?? 'white';
    // In its own canvas a file that differs is a newer version, which may have taken a name off the wall.
    if (clipping.from === session().id) Object.assign(files, { ...clipping.files, ...files });
    else bringFiles(files, clipping.files, all);
    return paste(canvas, page, { widgets, pages }, offset);
  });
}

/** Widgets are pasted as copies, files as widgets, and words as names into a list or else as a text. */
export function pasteFrom(clipboard: DataTransfer): void {
  const [text, [target]] = [clipboard.getData('text/plain'), selected()];
  const takesNames = target && Object.values(manifestOf(target).outputs).some(({ donorFields }) => donorFields);
  try {
    if (text.startsWith('{"laurel":')) pasteClipping(text);
    else if (text.trim() && takesNames) putFiles([namesFile(text)], target);
    else if (clipboard.files.length > 0) putFiles([...clipboard.files], target);
    else if (text.trim()) place('text', undefined, { props: { text: text.trim(), shrink: true } });
  } catch (error) {
    complain(error);
  }
}
