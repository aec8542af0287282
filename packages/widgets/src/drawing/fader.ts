import { Container } from 'pixi.js';
import type { Surface } from '../widget-api';
import { Tween } from './tween';

/** Shows one layer at a time and cross-fades between them. It destroys a layer that has faded out. */
export class Fader<Layer extends Container> extends Container<Layer> {
  readonly #surface: Surface;
  readonly #seconds: number;
  #current: Layer | undefined;
  #leaving: Layer | undefined;
  #fade: Tween | undefined;

  constructor(surface: Surface, seconds: number) {
    super();
    this.#surface = surface;
    this.#seconds = seconds;
  }

  get layers(): readonly Layer[] {
    return this.children;
  }

  show(layer: Layer | undefined): void {
    this.#leaving?.destroy({ children: true });
    this.#leaving = this.#current;
    this.#current = layer && this.addChild(layer);
    // The first layer is simply there.
    this.#fade = this.#leaving && new Tween(this.#surface, this.#seconds, 0);
    if (this.#leaving) this.#leaving.interactiveChildren = false;
  }

  update(now: number): boolean {
    this.#fade?.setTarget(1, now);
    const progress = this.#fade?.valueAt(now) ?? 1;
    if (this.#current) this.#current.alpha = progress;
    // The old layer lingers, or the background would show through halfway.
    if (this.#leaving) this.#leaving.alpha = 1 - progress ** 4;
    if (progress < 1) return true;
    this.#leaving?.destroy({ children: true });
    this.#leaving = undefined;
    return false;
  }
}
