import type { Canvas } from '#canvas';
import { PageTransition, SLIDE_SHARE } from './page-transition';
import { PageView } from './page-view';
import type { Scene, WidgetFrame } from './widget-frame';

/** The page on screen, and its change into the next one. */
export class CurrentPage {
  readonly view: PageView;
  readonly #scene: Scene;
  #transition: PageTransition | undefined;

  constructor(scene: Scene, id: string) {
    this.#scene = scene;
    this.view = new PageView(scene, id, []);
  }

  /** Lowest first. */
  get frames(): WidgetFrame[] {
    return this.view.container.children as WidgetFrame[];
  }

  /** Follows the canvas, and begins a transition if this is another page. `fromColor` is the ground as it is now. */
  show(id: string, fromColor: string, canvasColor: string): void {
    const from = this.view.id;
    const change = this.view.show(id);
    if (from === id) return;
    const { runtime, surface } = this.#scene;
    const { changedAt, isBack } = runtime.navigation.store.getState();
    const { width } = runtime.store.getState().canvas as Canvas;
    // Going back undoes the way that the page came.
    const style = surface.reducedMotion ? 'none' : runtime.page(isBack ? from : id)?.transition;
    const side = isBack === (surface.direction === 'rtl') ? 1 : -1;
    this.#transition = new PageTransition({
      ...change,
      since: style === 'none' ? -Infinity : changedAt,
      distance: style === 'slide' ? side * SLIDE_SHARE * width : 0,
      fromColor,
      toColor: this.view.background ?? canvasColor,
    });
  }

  /** Returns the colour of the ground, or undefined if no transition was under way. */
  advanceTransition(now: number): string | undefined {
    const transition = this.#transition;
    if (transition && !transition.update(now)) this.finishTransition();
    return transition?.background;
  }

  finishTransition(): void {
    this.#transition?.finish();
    this.#transition = undefined;
  }

  destroy(): void {
    this.finishTransition();
    this.view.destroy();
  }
}
