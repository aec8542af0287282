import { useEffect } from 'react';
import { copy, cut, pasteFrom } from './clipboard';
import { duplicate, nudge, raise, remove, selectAll, toggle } from './commands';
import { redo, select, selected, session, setSession, undo } from './session';
import { fitPage, zoomBy } from './workspace/camera';
import { openWidget } from './workspace/gestures';

export const MOD = /Mac|iPad/.test(navigator.userAgent) ? '⌘' : 'Ctrl';

/** The first of `keys` is the one that is shown. Those with no `run` are the mouse's or the system's. */
export const shortcuts: { keys: string[]; does: string; run?(): void }[] = [
  { keys: ['Mod+Z'], does: 'Undo', run: undo },
  { keys: ['Mod+Shift+Z', 'Mod+Y'], does: 'Redo', run: redo },
  { keys: ['Mod+C, X, V'], does: 'Copy, cut and paste, between canvases too' },
  { keys: ['Mod+D'], does: 'Duplicate', run: () => duplicate() },
  { keys: ['Delete', 'Backspace'], does: 'Delete', run: remove },
  { keys: ['Mod+A'], does: 'Select all', run: selectAll },
  { keys: ['Escape'], does: 'Select nothing', run: () => select([]) },
  {
    keys: ['Enter'],
    does: "Edit a text, or open a pop-up's page",
    run: () => selected().slice(0, 1).forEach(openWidget),
  },
  { keys: ['Arrows'], does: 'Nudge by 1; with Shift, by 10' },
  { keys: ['Mod+]'], does: 'Bring forward', run: () => raise(1) },
  { keys: ['Mod+['], does: 'Send backward', run: () => raise(-1) },
  { keys: [']'], does: 'Bring to the front', run: () => raise(Infinity) },
  { keys: ['['], does: 'Send to the back', run: () => raise(-Infinity) },
  { keys: ['Mod+Shift+L'], does: 'Lock or unlock', run: () => toggle('locked') },
  { keys: ['Mod+Shift+H'], does: 'Hide or show', run: () => toggle('hidden') },
  { keys: ['Mod++', 'Mod+=', 'Mod+Shift++'], does: 'Zoom in', run: () => zoomBy(1.25) },
  { keys: ['Mod+-'], does: 'Zoom out', run: () => zoomBy(0.8) },
  { keys: ['Mod+0'], does: 'Fit the page', run: fitPage },
  {
    keys: ['W'],
    does: 'Show or hide the wires',
    run: () => setSession(({ showWires }) => ({ showWires: !showWires })),
  },
  { keys: ['Mod+Enter'], does: 'Play, or stop' },
  { keys: ['Space+drag'], does: 'Pan, as the wheel does' },
  { keys: ['Shift+drag'], does: 'Keep to a line, a shape or 15°' },
  { keys: ['Alt+drag'], does: 'Drag a copy' },
  { keys: ['Mod+drag'], does: 'Do not snap' },
];

const arrows: Record<string, [number, number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

const isIn = ({ target }: Event, selector: string): boolean =>
  target instanceof Element && target.closest(selector) !== null;

/** Whether a field, a menu or a dialog has the keys. */
export const isBusy = (event: Event): boolean =>
  session().playing || isIn(event, 'input:not([type=checkbox], [type=radio]), textarea, [role=dialog], [role=menu]');

function press(event: KeyboardEvent): void {
  const key = event.key.length === 1 ? event.key.toUpperCase() : event.key;
  const keys = `${event.ctrlKey || event.metaKey ? 'Mod+' : ''}${event.shiftKey ? 'Shift+' : ''}${key}`;
  const arrow = isIn(event, '[role=tab], [role=slider], input') ? undefined : arrows[key];
  const run =
    keys === 'Enter' && isIn(event, 'button, a') ? undefined : shortcuts.find((one) => one.keys.includes(keys))?.run;

  if (keys === 'Mod+Enter') setSession(({ playing }) => ({ playing: !playing }));
  // Drafts save themselves, but the habit must not open the browser's dialog.
  else if (keys === 'Mod+S') event.preventDefault();
  else if (isBusy(event) || session().dragging) return;
  else if (arrow && session().selection.length > 0)
    nudge(...(arrow.map((step) => step * (event.shiftKey ? 10 : 1)) as [number, number]));
  else if (run) run();
  else return;
  event.preventDefault();
}

export function useShortcuts(): void {
  useEffect(() => {
    const ended = new AbortController();
    addEventListener('keydown', press, ended);
    for (const [name, act] of [
      ['copy', copy],
      ['cut', cut],
      ['paste', pasteFrom],
    ] as const) {
      const listener = (event: ClipboardEvent): void => {
        const isOurs = name === 'paste' || (session().selection.length > 0 && !getSelection()?.toString());
        if (!isOurs || isBusy(event) || !event.clipboardData) return;
        event.preventDefault();
        act(event.clipboardData);
      };
      document.addEventListener(name, listener, ended);
    }
    return () => ended.abort();
  }, []);
}
