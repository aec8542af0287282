import type { A11yDialog } from '#widgets';

const arrows: Record<string, [number, number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

const SEARCH_BOX = 'input[type=search]';
const TAB_STOP = '[data-group]:not([tabindex="-1"])';

interface OpenDialog extends A11yDialog {
  element: HTMLElement;
  opener: Element | null;
}

/** The nearest of an element's group that lies in a direction. */
function neighbour(from: HTMLElement, [dx, dy]: [number, number]): HTMLElement | undefined {
  const group = [...(from.parentElement?.children ?? [])].filter(
    (other): other is HTMLElement => other instanceof HTMLElement && other.dataset.group === from.dataset.group,
  );
  const ranked = group.flatMap((element) => {
    const x = element.offsetLeft - from.offsetLeft;
    const y = element.offsetTop - from.offsetTop;
    const ahead = x * dx + y * dy;
    const aside = Math.abs(x * dy + y * dx);
    return ahead > 0 ? { element, cost: ahead + aside * 4 } : [];
  });
  return ranked.sort((a, b) => a.cost - b.cost)[0]?.element;
}

/** The wall by keyboard: a ring that shows the focus, arrows within a group, and dialogs that keep and return the focus. */
export class KeyboardNavigation {
  readonly #ring = document.createElement('div');
  readonly #host: HTMLElement;
  #dialogs: OpenDialog[] = [];
  /** The visitor is using keys or a screen reader, and not a finger. */
  #inUse = false;

  constructor(host: HTMLElement, signal: AbortSignal) {
    this.#host = host;
    this.#ring.className = 'laurel-focus';
    this.#ring.hidden = true;
    host.append(this.#ring);
    signal.addEventListener('abort', () => this.#ring.remove());
    const options = { signal, capture: true };
    document.addEventListener('keydown', (event) => this.#handleKeyDown(event), options);
    host.addEventListener('pointerdown', () => this.#setInUse(false), options);
    host.addEventListener('click', (event) => event.detail === 0 && this.#setInUse(true), options);
    for (const event of ['focusin', 'focusout']) host.addEventListener(event, () => this.updateFocusRing(), options);
  }

  enterDialog(element: HTMLElement, dialog: A11yDialog): void {
    this.#dialogs.push({ ...dialog, element, opener: document.activeElement });
    element.tabIndex = -1;
    // Its page gets its accessibility tree later in this same frame.
    queueMicrotask(() => {
      const input = element.querySelector<HTMLElement>(SEARCH_BOX);
      if (this.#inUse || input) (input ?? element).focus({ preventScroll: true });
    });
  }

  leaveDialog(element: HTMLElement): void {
    const dialog = this.#dialogs.find((open) => open.element === element);
    this.#dialogs = this.#dialogs.filter((open) => open !== dialog);
    const holdsFocus = element.contains(document.activeElement) || document.activeElement === document.body;
    if (holdsFocus && dialog?.opener instanceof HTMLElement) dialog.opener.focus({ preventScroll: true });
    element.removeAttribute('tabindex');
  }

  /** The accessibility tree lies under the picture, so its focus is drawn by a ring above. */
  updateFocusRing(): void {
    const focused = document.activeElement;
    const shown = this.#inUse && focused?.matches('.laurel-node, .laurel-widget');
    this.#ring.hidden = !shown;
    if (!shown || !focused) return;
    const { left, top, width, height } = focused.getBoundingClientRect();
    const origin = this.#host.getBoundingClientRect();
    this.#ring.style.cssText = `left:${left - origin.left}px;top:${top - origin.top}px;width:${width}px;height:${height}px`;
  }

  #setInUse(inUse: boolean): void {
    this.#inUse = inUse;
    this.updateFocusRing();
  }

  #handleKeyDown(event: KeyboardEvent): void {
    const focused = document.activeElement;
    if (focused !== document.body && !this.#host.contains(focused)) return;
    this.#setInUse(true);
    const dialog = this.#dialogs.at(-1);
    const direction = arrows[event.key];
    if (event.key === 'Escape' && dialog) dialog.dismiss();
    else if (event.key === 'Tab' && dialog?.modal) this.#tabWithin(dialog.element, event.shiftKey ? -1 : 1);
    else if (event.key === 'ArrowDown' && focused?.matches(SEARCH_BOX))
      focused.parentElement?.querySelector<HTMLElement>(TAB_STOP)?.focus({ preventScroll: true });
    else if (direction && focused instanceof HTMLElement && focused.dataset.group) {
      const next = neighbour(focused, direction);
      if (!next && event.key === 'ArrowUp')
        focused.parentElement?.querySelector<HTMLElement>(SEARCH_BOX)?.focus({ preventScroll: true });
      if (!next) return;
      focused.tabIndex = -1;
      next.tabIndex = 0;
      next.focus({ preventScroll: true });
    } else return;
    event.preventDefault();
  }

  #tabWithin(dialog: HTMLElement, step: number): void {
    const stops = [...dialog.querySelectorAll<HTMLElement>('button, input, iframe')].filter(
      (element) => element.tabIndex >= 0 && element.checkVisibility(),
    );
    const index = stops.indexOf(document.activeElement as HTMLElement);
    stops.at(index < 0 ? Math.min(step, 0) : (index + step) % stops.length)?.focus({ preventScroll: true });
  }
}
