import equal from 'fast-deep-equal';
import { Container, Matrix, type RenderLayer } from 'pixi.js';
import { manifestOf, type Widget } from '#canvas';
import type { Instance, Runtime } from '#runtime';
import type { HostedPage, Model, SteadyScroll, Surface, View, ViewContext } from '#widgets';
import { createView } from '#widgets/views';
import { DomA11yTree } from './a11y-tree';
import type { FrameMeter } from './frame-meter';
import type { KeyboardNavigation } from './keyboard-navigation';
import type { ResolvedTheme } from './resolved-theme';

/** What the pages and frames of one stage share. */
export interface Scene {
  runtime: Runtime;
  surface: Surface;
  keyboard: KeyboardNavigation;
  /** Where widgets with a layer are drawn, above every page. */
  overlay: RenderLayer;
  frames: Set<WidgetFrame>;
  frameMeter: FrameMeter;
  /** Another object whenever an unchanged widget may be drawn differently. */
  readonly theme: ResolvedTheme;
  invalidate(frame: WidgetFrame): void;
}

/** A page that is drawn inside a widget. */
interface NestedPage extends HostedPage {
  element: HTMLElement;
  setOpacity(opacity: number): void;
  sync(): void;
}

const LAYER_STEP = 1e8;
let raiseCount = 0;

/** One widget on the stage: its place, its view and its accessibility tree. A view that throws takes only itself off. */
export class WidgetFrame extends Container {
  /** Its place among the widgets that have a layer. */
  order = 0;
  readonly element = document.createElement('div');
  readonly #scene: Scene;
  readonly #instance: Instance;
  readonly #appearance: unknown;
  readonly #root = this.addChild(new Container());
  readonly #a11y: DomA11yTree;
  readonly #pages = new Set<NestedPage>();
  readonly #unsubscribe: () => void;
  #view: View | undefined;
  #opacity = 1;
  /** What it was last synced with. Most of a canvas stays the same from one version to the next. */
  #synced: { widget: Widget; theme: object; wired: boolean } | undefined;

  constructor(scene: Scene, instance: Instance, openPage: (page: string) => NestedPage | undefined) {
    super();
    const { runtime, surface } = scene;
    const { id, type, name, width, height } = instance.widget;
    const model = instance.model as Model;
    const redraw = (): void => scene.invalidate(this);
    this.#scene = scene;
    this.#instance = instance;
    this.#appearance = this.#appearanceOf(instance);
    this.#a11y = new DomA11yTree(this.element, scene.keyboard, name ?? scene.theme.words.details);
    this.#unsubscribe = model.store.subscribe(redraw);
    this.element.className = 'laurel-widget';
    this.element.dataset.widget = id;
    // Tab goes down in one widget, and comes up in the one that it has reached.
    for (const event of ['keydown', 'keyup', 'click']) this.element.addEventListener(event, () => this.onTouch(), true);
    scene.frames.add(this);

    const context: ViewContext = {
      props: scene.theme.props(instance.widget),
      size: { width, height },
      name,
      model,
      root: this.#root,
      surface,
      a11y: this.#a11y,
      words: scene.theme.words,
      direction: scene.theme.direction,
      emit: (output) => runtime.engine.emit({ from: id, output }),
      isWired: () => runtime.isWired(instance.widget),
      isOnShow: () => !this.element.closest('[data-off-show]'),
      redraw,
      hostPage: (page) => this.#hostPage(openPage(page)),
      bringToFront: () => this.#bringToFront(),
      warn: (message) => runtime.warn(id, message),
    };
    this.#guard(() => {
      this.#view = createView(type, context);
    });
    this.#bringToFront();
  }

  get isLoading(): boolean {
    return this.#view?.isLoading?.() ?? false;
  }

  /** Whether it still shows this widget as it should look. */
  isCurrentFor(instance: Instance): boolean {
    if (instance !== this.#instance) return false;
    const { widget, theme } = this.#synced ?? {};
    return (
      (widget === instance.widget && theme === this.#scene.theme) ||
      equal(this.#appearance, this.#appearanceOf(instance))
    );
  }

  /** Follows the widget's place in the canvas. */
  sync(siblings: readonly Widget[]): void {
    const { widget } = this.#instance;
    this.#opacity = this.#scene.theme.opacity(widget, siblings);
    this.alpha = this.#opacity;
    const before = this.#synced;
    const wired = this.#scene.runtime.isWired(widget);
    this.#synced = { widget, theme: this.#scene.theme, wired };
    if (before?.widget === widget && before.wired === wired && this.#pages.size === 0) return;

    const { x, y, width, height, rotation } = widget;
    this.pivot.set(width / 2, height / 2);
    this.position.set(x + width / 2, y + height / 2);
    this.angle = rotation;

    Object.assign(this.element.style, {
      width: `${width}px`,
      height: `${height}px`,
      transform: `translate(${x}px, ${y}px) rotate(${rotation}deg)`,
    });
    for (const page of this.#livePages()) page.sync();
    this.#scene.invalidate(this);
  }

  /** Fades and shifts it, while its page comes or goes. */
  setTransition(opacity: number, shift: number): void {
    const { x, width } = this.#instance.widget;
    this.alpha = this.#opacity * opacity;
    this.x = x + width / 2 + shift;
  }

  update(now: number): boolean {
    const moving = this.#guard(() => this.#view?.update(now)) ?? false;
    for (const page of this.#livePages()) this.#align(page);
    return moving;
  }

  steadyScroll(): SteadyScroll | undefined {
    return this.#view?.steadyScroll?.();
  }

  onTouch(): void {
    this.#instance.model?.onTouch?.();
  }

  override destroy(): void {
    if (this.destroyed) return;
    this.#scene.frames.delete(this);
    this.#unsubscribe();
    this.#clear();
    this.element.remove();
    this.parentRenderLayer?.detach(this);
    super.destroy();
  }

  #appearanceOf({ widget }: Instance): unknown {
    const { theme } = this.#scene;
    return [theme.props(widget), widget.name, theme.words, theme.highContrast, theme.fontsKey];
  }

  #hostPage(page: NestedPage | undefined): NestedPage | undefined {
    if (!page) return undefined;
    this.#pages.add(page);
    this.element.prepend(page.element);
    return page;
  }

  #livePages(): Set<NestedPage> {
    for (const page of this.#pages) if (page.container.destroyed) this.#pages.delete(page);
    return this.#pages;
  }

  /** Puts a hosted page's accessibility tree where the view has put its drawing. */
  #align(page: NestedPage): void {
    const { container, element } = page;
    const matrix = new Matrix();
    let opacity = 1;
    for (let node: Container | null = container; node && node !== this; node = node.parent) {
      opacity *= node.visible && node.parent ? node.alpha : 0;
      node.updateLocalTransform();
      matrix.prepend(node.localTransform);
    }
    page.setOpacity(opacity);
    const { a, b, c, d, tx, ty } = matrix;
    element.style.transform = `matrix(${[a, b, c, d, tx, ty]})`;
  }

  #bringToFront(): void {
    const { layer } = manifestOf(this.#instance.widget);
    if (!layer) return;
    const { overlay } = this.#scene;
    this.order = layer * LAYER_STEP + (++raiseCount % LAYER_STEP);
    this.element.style.zIndex = String(this.order);
    overlay.detach(this);
    overlay.attach(this);
  }

  #guard<Result>(action: () => Result): Result | undefined {
    try {
      return action();
    } catch (error) {
      this.#scene.runtime.warn(this.#instance.widget.id, (error as Error).message);
      this.#clear();
      return undefined;
    }
  }

  #clear(): void {
    const view = this.#view;
    this.#view = undefined;
    view?.destroy?.();
    for (const page of this.#pages) page.destroy();
    this.#root.destroy({ children: true });
    this.#a11y.dialog(undefined);
    this.#a11y.show([]);
  }
}
