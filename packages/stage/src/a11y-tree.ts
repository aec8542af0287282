import type { A11yDialog, A11yNode, A11yTree } from '#widgets';
import type { KeyboardNavigation } from './keyboard-navigation';

const tags: Partial<Record<A11yNode['role'], string>> = {
  text: 'p',
  heading: 'h2',
  button: 'button',
  searchbox: 'input',
  slider: 'input',
};
const rolesWithAriaLabel: ReadonlySet<A11yNode['role']> = new Set(['image', 'searchbox', 'slider', 'progressbar']);

interface DomNode {
  element: HTMLElement;
  node: A11yNode;
  written: string;
}

function listen(domNode: DomNode): void {
  const { element } = domNode;
  let endHold: (() => void) | undefined;
  function release(): void {
    endHold?.();
    endHold = undefined;
  }
  if (element instanceof HTMLInputElement) {
    if (domNode.node.role === 'slider') Object.assign(element, { type: 'range', step: 5 });
    // The wall has a keyboard of its own, so the system's stays away.
    else Object.assign(element, { type: 'search', inputMode: 'none', autocomplete: 'off', spellcheck: false });
    element.oninput = () => domNode.node.input?.(element.value);
    element.onkeydown = (event) => void (event.key === 'Enter' && domNode.node.activate?.());
    return;
  }
  if (!(element instanceof HTMLButtonElement)) return;
  element.onclick = () => domNode.node.activate?.();
  element.onkeydown = (event) => {
    if (!domNode.node.hold || (event.key !== ' ' && event.key !== 'Enter')) return;
    event.preventDefault();
    if (!event.repeat) endHold ??= domNode.node.hold();
  };
  element.onkeyup = release;
  element.onblur = release;
}

function createDomNode(node: A11yNode): DomNode {
  const tag = tags[node.role];
  const domNode = { element: document.createElement(tag ?? 'div'), node, written: '' };
  domNode.element.className = 'laurel-node';
  domNode.element.dir = 'auto';
  if (!tag) domNode.element.role = node.role === 'image' ? 'img' : node.role;
  if (node.group) domNode.element.dataset.group = node.group;
  if (node.list !== undefined) domNode.element.dataset.list = node.list;
  listen(domNode);
  return domNode;
}

function write(domNode: DomNode, node: A11yNode): void {
  const { element } = domNode;
  const { role, label, spokenLabel = label, value = '', pressed, box } = node;
  const place = `left:${box.x}px;top:${box.y}px;width:${box.width}px;height:${box.height}px`;
  domNode.node = node;
  if (element instanceof HTMLInputElement && element.value !== value) element.value = value;
  const written = `${place} ${value} ${pressed} ${label} ${spokenLabel}`;
  if (domNode.written === written) return;
  domNode.written = written;
  element.style.cssText = place;
  if (rolesWithAriaLabel.has(role)) element.ariaLabel = label;
  else if (element.textContent !== label) element.textContent = label;
  if (spokenLabel !== label) element.setAttribute('aria-label', spokenLabel);
  else if (role === 'button') element.removeAttribute('aria-label');
  if (pressed !== undefined) element.setAttribute('aria-pressed', String(pressed));
  if (role === 'progressbar') element.ariaValueNow = value;
}

/** Keeps one widget's part of the accessible DOM in step with what it draws. */
export class DomA11yTree implements A11yTree {
  readonly #element: HTMLElement;
  readonly #nodes = document.createElement('div');
  readonly #keyboard: KeyboardNavigation;
  readonly #name: string;
  #domNodes = new Map<string, DomNode>();
  #isDialog = false;

  constructor(element: HTMLElement, keyboard: KeyboardNavigation, name: string) {
    this.#element = element;
    this.#keyboard = keyboard;
    this.#name = name;
    this.#nodes.className = 'laurel-nodes';
    element.append(this.#nodes);
  }

  show(nodes: A11yNode[]): void {
    const before = this.#domNodes;
    if (before.size === 0 && nodes.length === 0) return;
    const focused = [...before.values()].find(({ element }) => element === document.activeElement);
    this.#domNodes = new Map();
    for (const node of nodes) {
      const old = before.get(node.key);
      const domNode = old?.node.role === node.role ? old : createDomNode(node);
      if (domNode === old) before.delete(node.key);
      write(domNode, node);
      this.#domNodes.set(node.key, domNode);
    }
    for (const { element } of before.values()) element.remove();

    const domNodes = [...this.#domNodes.values()];
    const stays = focused && domNodes.includes(focused) ? focused : undefined;
    const tabStops = new Map<string | undefined, DomNode>(stays && [[stays.node.group, stays]]);
    let occupant = this.#nodes.firstChild;
    for (const domNode of domNodes) {
      const { element, node } = domNode;
      if (element === occupant) occupant = element.nextSibling;
      else this.#nodes.insertBefore(element, occupant);
      if (!tabStops.has(node.group)) tabStops.set(node.group, domNode);
      const tabIndex = tabStops.get(node.group) === domNode ? 0 : -1;
      if (node.group && element.tabIndex !== tabIndex) element.tabIndex = tabIndex;
    }
    // When a page turns under the focus, the focus stays with the widget.
    if (focused && focused.element !== document.activeElement) {
      (tabStops.get(focused.node.group) ?? domNodes[0])?.element.focus({ preventScroll: true });
    }
    if (focused) this.#keyboard.updateFocusRing();
  }

  dialog(dialog: A11yDialog | undefined): void {
    if (this.#isDialog === (dialog !== undefined)) return;
    this.#isDialog = dialog !== undefined;
    const element = this.#element;
    element.role = dialog ? 'dialog' : null;
    element.ariaLabel = dialog ? this.#name : null;
    element.ariaModal = dialog ? String(dialog.modal) : null;
    if (dialog) this.#keyboard.enterDialog(element, dialog);
    else this.#keyboard.leaveDialog(element);
  }

  embed(element: HTMLElement): void {
    element.classList.add('laurel-embedded');
    this.#element.append(element);
  }

  focus(key: string): void {
    this.#domNodes.get(key)?.element.focus({ preventScroll: true });
  }
}
