import type { Mirror, MirrorDialog, MirrorNode } from '#widgets';
import type { Keyboard } from './keyboard';

const tags: Partial<Record<MirrorNode['role'], string>> = {
  text: 'p',
  heading: 'h2',
  button: 'button',
  searchbox: 'input',
};
const spoken: ReadonlySet<MirrorNode['role']> = new Set(['image', 'searchbox', 'progressbar']);

interface Twin {
  element: HTMLElement;
  node: MirrorNode;
  written: string;
}

function listen(twin: Twin): void {
  const { element } = twin;
  let letGo: (() => void) | undefined;
  function release(): void {
    letGo?.();
    letGo = undefined;
  }
  if (element instanceof HTMLInputElement) {
    // The wall has a keyboard of its own, so the system's stays away.
    Object.assign(element, { type: 'search', inputMode: 'none', autocomplete: 'off', spellcheck: false });
    element.oninput = () => twin.node.input?.(element.value);
    element.onkeydown = (event) => void (event.key === 'Enter' && twin.node.activate?.());
    return;
  }
  if (!(element instanceof HTMLButtonElement)) return;
  element.onclick = () => twin.node.activate?.();
  element.onkeydown = (event) => {
    if (!twin.node.hold || (event.key !== ' ' && event.key !== 'Enter')) return;
    event.preventDefault();
    if (!event.repeat) letGo ??= twin.node.hold();
  };
  element.onkeyup = release;
  element.onblur = release;
}

function createTwin(node: MirrorNode): Twin {
  const tag = tags[node.role];
  const twin = { element: document.createElement(tag ?? 'div'), node, written: '' };
  twin.element.className = 'laurel-node';
  twin.element.dir = 'auto';
  if (!tag) twin.element.role = node.role === 'image' ? 'img' : node.role;
  if (node.group) twin.element.dataset.group = node.group;
  if (node.list !== undefined) twin.element.dataset.list = node.list;
  listen(twin);
  return twin;
}

function write(twin: Twin, node: MirrorNode): void {
  const { element } = twin;
  const { role, label, value = '', box } = node;
  const place = `left:${box.x}px;top:${box.y}px;width:${box.width}px;height:${box.height}px`;
  twin.node = node;
  if (element instanceof HTMLInputElement && element.value !== value) element.value = value;
  if (twin.written === `${place} ${value} ${label}`) return;
  twin.written = `${place} ${value} ${label}`;
  element.style.cssText = place;
  if (spoken.has(role)) element.ariaLabel = label;
  else if (element.textContent !== label) element.textContent = label;
  if (role === 'progressbar') element.ariaValueNow = value;
}

/** Keeps one widget's part of the accessible DOM in step with what it draws. */
export class FrameMirror implements Mirror {
  readonly #element: HTMLElement;
  readonly #nodes = document.createElement('div');
  readonly #keyboard: Keyboard;
  readonly #name: string;
  #twins = new Map<string, Twin>();
  #isDialog = false;

  constructor(element: HTMLElement, keyboard: Keyboard, name: string) {
    this.#element = element;
    this.#keyboard = keyboard;
    this.#name = name;
    this.#nodes.className = 'laurel-nodes';
    element.append(this.#nodes);
  }

  show(nodes: MirrorNode[]): void {
    const before = this.#twins;
    if (before.size === 0 && nodes.length === 0) return;
    const focused = [...before.values()].find(({ element }) => element === document.activeElement);
    this.#twins = new Map();
    for (const node of nodes) {
      const old = before.get(node.key);
      const twin = old?.node.role === node.role ? old : createTwin(node);
      if (twin === old) before.delete(node.key);
      write(twin, node);
      this.#twins.set(node.key, twin);
    }
    for (const { element } of before.values()) element.remove();

    const twins = [...this.#twins.values()];
    const stays = focused && twins.includes(focused) ? focused : undefined;
    const stops = new Map<string | undefined, Twin>(stays && [[stays.node.group, stays]]);
    let occupant = this.#nodes.firstChild;
    for (const twin of twins) {
      const { element, node } = twin;
      if (element === occupant) occupant = element.nextSibling;
      else this.#nodes.insertBefore(element, occupant);
      if (!stops.has(node.group)) stops.set(node.group, twin);
      const tabIndex = stops.get(node.group) === twin ? 0 : -1;
      if (node.group && element.tabIndex !== tabIndex) element.tabIndex = tabIndex;
    }
    // When a page turns under the focus, the focus stays with the widget.
    if (focused && focused.element !== document.activeElement) {
      (stops.get(focused.node.group) ?? twins[0])?.element.focus({ preventScroll: true });
    }
    if (focused) this.#keyboard.followFocus();
  }

  dialog(dialog: MirrorDialog | undefined): void {
    if (this.#isDialog === (dialog !== undefined)) return;
    this.#isDialog = dialog !== undefined;
    const element = this.#element;
    element.role = dialog ? 'dialog' : null;
    element.ariaLabel = dialog ? this.#name : null;
    element.ariaModal = dialog ? String(dialog.modal) : null;
    if (dialog) this.#keyboard.enter(element, dialog);
    else this.#keyboard.leave(element);
  }

  embed(element: HTMLElement): void {
    element.classList.add('laurel-embedded');
    this.#element.append(element);
  }

  focus(key: string): void {
    this.#twins.get(key)?.element.focus({ preventScroll: true });
  }
}
