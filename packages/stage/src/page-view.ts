import { Container } from 'pixi.js';
import { canvasLimits } from '#canvas';
import type { HostedPage } from '#widgets';
import { Frame } from './frame';
import type { Scene } from './scene';

/** One page's widgets, drawn and mirrored. The same page can be drawn in several places at once. */
export class PageView implements HostedPage {
  readonly container = new Container();
  readonly element = document.createElement('div');
  readonly id: string;
  readonly #scene: Scene;
  readonly #trail: readonly string[];
  #frames = new Map<string, Frame>();

  /** `above` are the pages that it lies within. */
  constructor(scene: Scene, id: string, above: readonly string[]) {
    this.id = id;
    this.#scene = scene;
    this.#trail = [...above, id];
    this.element.className = 'laurel-page';
    this.sync();
  }

  get background(): string | undefined {
    const background = this.#scene.runtime.page(this.id)?.background;
    return background && this.#scene.look.color(background, 'ground');
  }

  expose(exposed: boolean): void {
    this.element.hidden = !exposed;
  }

  /** Follows the canvas. A widget that has only moved keeps its drawing. */
  sync(): void {
    const before = this.#frames;
    this.#frames = new Map();
    const widgets = this.#scene.runtime.page(this.id)?.widgets ?? [];
    for (const { id, hidden } of widgets) {
      const instance = this.#scene.runtime.instance(id);
      if (!instance?.model || hidden) continue;
      const old = before.get(id);
      const frame = old?.draws(instance) ? old : new Frame(this.#scene, instance, (page) => this.#open(page));
      if (frame === old) before.delete(id);
      this.#frames.set(id, frame);
    }
    for (const frame of before.values()) frame.destroy();
    for (const [at, frame] of [...this.#frames.values()].entries()) {
      if (this.container.children[at] !== frame) this.container.addChildAt(frame, at);
      const occupant = this.element.children[at] ?? null;
      if (occupant !== frame.element) this.element.insertBefore(frame.element, occupant);
      frame.sync(widgets);
    }
  }

  destroy(): void {
    if (this.container.destroyed) return;
    for (const frame of this.#frames.values()) frame.destroy();
    this.container.destroy();
    this.element.remove();
  }

  // A trigger can name any page, so what the check refuses in a file is refused again here.
  #open(id: string): PageView | undefined {
    const fits = this.#scene.runtime.page(id) && !this.#trail.includes(id) && this.#trail.length <= canvasLimits.depth;
    return fits ? new PageView(this.#scene, id, this.#trail) : undefined;
  }
}
