import { FORMAT, manifestOf, type Page, parseCanvas, type Widget } from '#canvas';
import type { CanvasContent } from '#protocol';
import { showError } from '../shell/notify';
import { uploadAndApply } from './apply-files';
import { familiesUsedBy, filesUsedBy, importFiles } from './changes/files';
import { type Fragment, fragmentOf, paste } from './changes/fragments';
import { mapFieldsOfKind } from './changes/widgets';
import { COPY_OFFSET_PX, deleteSelection, placeWidget } from './commands';
import { addAndSelect, currentPage, selectedWidgets, session } from './session';
import { pastedNamesFile } from './uploads';

/** What goes on the system's clipboard, so that it can be pasted into another canvas or window. */
interface ClipboardPayload extends Fragment {
  laurel: number;
  /** The id of the canvas that it was copied from. */
  from: string;
  theme: CanvasContent['canvas']['theme'];
  files: CanvasContent['files'];
}

const everyWidgetOf = ({ widgets, pages }: Fragment): Widget[] => [
  ...widgets,
  ...pages.flatMap((page) => page.widgets),
];

export function copy(clipboard: DataTransfer): void {
  const { canvas, files } = session().content;
  const fragment = fragmentOf(canvas, selectedWidgets());
  const families = familiesUsedBy(everyWidgetOf(fragment), canvas.theme);
  const payload: ClipboardPayload = {
    laurel: FORMAT,
    from: session().id,
    ...fragment,
    theme: { ...canvas.theme, families },
    files: filesUsedBy(everyWidgetOf(fragment), files, families),
  };
  clipboard.setData('text/plain', JSON.stringify(payload));
}

export function cut(clipboard: DataTransfer): void {
  copy(clipboard);
  deleteSelection();
}

function pasteWidgets(text: string): void {
  const payload: ClipboardPayload = JSON.parse(text);
  const { canvas: parsed, problems } = parseCanvas({
    format: payload.laurel,
    theme: payload.theme,
    pages: [{ id: 'pasted', widgets: payload.widgets }, ...payload.pages],
  });
  if (!parsed || problems.length > 0) throw new Error(`That cannot be pasted: ${problems[0]?.message}`);
  const [{ widgets }, ...pages] = parsed.pages as [Page, ...Page[]];
  const all = everyWidgetOf({ widgets, pages });
  let offset = 0;
  while (
    widgets.some(({ x, y }) => currentPage().widgets.some((other) => other.x === x + offset && other.y === y + offset))
  )
    offset += COPY_OFFSET_PX;

  addAndSelect(({ canvas, files }, page) => {
    // What this canvas's theme lacks keeps the look that it had.
    for (const widget of all) {
      for (const [kind, group] of [
        ['color', 'colors'],
        ['font', 'fonts'],
      ] as const) {
        mapFieldsOfKind(widget, kind, (value) =>
          value.startsWith('@') && !canvas.theme[group][value.slice(1)]
            ? (parsed.theme[group][value.slice(1)] ?? value)
            : value,
        );
      }
    }
    for (const { background = '' } of pages)
      if (background.startsWith('@'))
        canvas.theme.colors[background.slice(1)] ??= parsed.theme.colors[background.slice(1)] ?? 'white';
    // In its own canvas a file that differs is a newer version, which may have taken a name off the wall.
    if (payload.from === session().id) Object.assign(files, { ...payload.files, ...files });
    else importFiles(files, payload.files, all, parsed.theme.families);
    for (const [name, faces] of Object.entries(parsed.theme.families ?? {}))
      canvas.theme.families = { [name]: faces, ...canvas.theme.families };
    return paste(
      canvas,
      page,
      { widgets, pages, tapEffects: payload.tapEffects, translations: payload.translations },
      offset,
    );
  });
}

/** Widgets are pasted as copies, files as widgets, and words as names into a list or else as a text. */
export function pasteFromClipboard(clipboard: DataTransfer): void {
  const text = clipboard.getData('text/plain');
  const [target] = selectedWidgets();
  const takesNames = target && Object.values(manifestOf(target).outputs).some(({ donorFields }) => donorFields);
  try {
    if (text.startsWith('{"laurel":')) pasteWidgets(text);
    else if (text.trim() && takesNames) uploadAndApply([pastedNamesFile(text)], target);
    else if (clipboard.files.length > 0) uploadAndApply([...clipboard.files], target);
    else if (text.trim()) placeWidget('text', undefined, { props: { text: text.trim(), shrink: true } });
  } catch (error) {
    showError(error);
  }
}
