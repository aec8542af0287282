// Each of Mantine's dialogs listens for Escape by itself, so one press would close a question and the form beneath it.

const DIALOG = '.mantine-Modal-content, .mantine-Drawer-content';
/** Mantine's marks on a field whose list is open, and on a popover. These take Escape for themselves. */
const TAKES_ESCAPE = '[data-mantine-stop-propagation="true"], [data-mantine-escape-popover]';

function onKeyDown(event: KeyboardEvent): void {
  if (event.key !== 'Escape' || event.isComposing || !(event.target instanceof Element)) return;
  const open = [...document.querySelectorAll(DIALOG)];
  if (open.length < 2 || event.target.closest(TAKES_ESCAPE)) return;
  event.stopImmediatePropagation();
  const top = event.target.closest(DIALOG) ?? open.at(-1);
  top?.querySelector<HTMLElement>('.mantine-Modal-close, .mantine-Drawer-close')?.click();
}

/** Call it before any dialog is drawn, so that it hears the key first. */
export function closeOnlyTopDialogOnEscape(): void {
  addEventListener('keydown', onKeyDown, { capture: true });
}
