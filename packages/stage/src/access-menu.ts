import type { Canvas } from '#canvas';
import type { Aids, Visit } from '#runtime';
import type { Words } from '#widgets';
import type { Viewport } from './viewport';

const aids: (keyof Aids)[] = ['highContrast', 'largeText', 'reach'];

const FIGURE =
  '<svg viewBox="0 0 24 24" aria-hidden="true"><circle cx="12" cy="5" r="1.7"/><path d="M5 9l7 1.2L19 9M12 10.2v4.3M12 14.5L8.8 21M12 14.5l3.2 6.5"/></svg>';

/** The button at the foot of the screen, and the three switches behind it. */
export class AccessMenu {
  readonly #element = document.createElement('div');
  readonly #opener = document.createElement('button');
  readonly #switches = new Map(aids.map((aid) => [aid, document.createElement('button')]));
  readonly #visit: Visit;

  constructor(host: HTMLElement, visit: Visit, signal: AbortSignal) {
    const [element, opener] = [this.#element, this.#opener];
    this.#visit = visit;
    element.className = 'laurel-access';
    element.hidden = true;
    opener.innerHTML = FIGURE;
    opener.onclick = () => this.#open(opener.ariaExpanded !== 'true');
    for (const [aid, button] of this.#switches) {
      button.role = 'switch';
      button.onclick = () => visit.store.setState((state) => ({ [aid]: !state[aid] }));
    }
    element.append(opener, ...this.#switches.values());
    host.append(element);
    this.#open(false);

    // These are real buttons, so the stage must not take their touches for its own.
    for (const event of ['pointerdown', 'mousedown', 'touchend'])
      element.addEventListener(event, (own) => own.stopPropagation());
    host.addEventListener('pointerdown', () => this.#open(false), { signal });
    element.onkeydown = (event) => {
      if (event.key !== 'Escape') return;
      this.#open(false);
      opener.focus();
    };
    signal.addEventListener('abort', () => element.remove());
  }

  /** It stays where it is, by the whole picture, whatever is switched on. */
  show({ accessButton, accessCorner, locale }: Canvas, words: Words, { pixels, placement }: Viewport): void {
    const state = this.#visit.store.getState();
    const [width, height] = [pixels.width / devicePixelRatio, pixels.height / devicePixelRatio];
    const element = this.#element;
    element.hidden = accessButton === 'never';
    element.lang = locale;
    element.dataset.corner = accessCorner;
    element.classList.toggle('laurel-resting', accessButton === 'auto' && !state.present);
    element.style.cssText = `width:${width}px;height:${height}px;transform:${placement};font-size:${Math.max(14, Math.min(width, height) / 48)}px`;
    this.#opener.ariaLabel = words.access;
    for (const [aid, button] of this.#switches) {
      if (button.textContent !== words[aid]) button.textContent = words[aid];
      button.ariaChecked = String(state[aid]);
    }
    if (!state.present) this.#open(false);
  }

  #open(open: boolean): void {
    this.#opener.ariaExpanded = String(open);
    for (const button of this.#switches.values()) button.hidden = !open;
  }
}
