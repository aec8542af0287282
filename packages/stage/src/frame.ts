import equal from 'fast-deep-equal';
import { Container, Matrix } from 'pixi.js';
import { manifestOf, type Widget } from '#canvas';
import type { Instance } from '#runtime';
import type { Drift, Model, View, ViewContext } from '#widgets';
import { createView } from '#widgets/views';
import { FrameMirror } from './mirror';
import type { PageView } from './page-view';
import type { Scene } from './scene';

const LAYER_STEP = 1e8;
let raised = 0;

/** One widget on the stage: its place, its view and its mirror. A view that throws takes only itself off. */
export class Frame extends Container {
  /** Its place among the widgets that have a layer. */
  order = 0;
  readonly element = document.createElement('div');
  readonly #scene: Scene;
  readonly #instance: Instance;
  readonly #look: unknown;
  readonly #root = this.addChild(new Container());
  readonly #mirror: FrameMirror;
  readonly #pages = new Set<PageView>();
  readonly #unsubscribe: () => void;
  #view: View | undefined;
  /** What it last followed. Most of a canvas stays the same from one version to the next. */
  #followed: { widget: Widget; look: object; wired: boolean } | undefined;

  constructor(scene: Scene, instance: Instance, open: (page: string) => PageView | undefined) {
    super();
    const { runtime, surface } = scene;
    const { id, type, name, width, height } = instance.widget;
    const model = instance.model as Model;
    const redraw = (): void => scene.invalidate(this);
    this.#scene = scene;
    this.#instance = instance;
    this.#look = this.#lookOf(instance);
    this.#mirror = new FrameMirror(this.element, scene.keyboard, name ?? scene.look.words.details);
    this.#unsubscribe = model.store.subscribe(redraw);
    this.element.className = 'laurel-widget';
    this.element.dataset.widget = id;
    for (const event of ['keydown', 'click']) this.element.addEventListener(event, () => this.touched(), true);
    scene.frames.add(this);

    const context: ViewContext = {
      props: scene.look.props(instance.widget),
      size: { width, height },
      name,
      model,
      root: this.#root,
      surface,
      mirror: this.#mirror,
      words: scene.look.words,
      emit: (output) => runtime.engine.emit({ from: id, output }),
      isWired: () => runtime.isWired(instance.widget),
      redraw,
      host: (page) => this.#host(open(page)),
      raise: () => this.#raise(),
      warn: (message) => runtime.warn(id, message),
    };
    this.#attempt(() => {
      this.#view = createView(type, context);
    });
    this.#raise();
  }

  get waiting(): boolean {
    return this.#view?.waiting?.() ?? false;
  }

  /** Whether it still shows this widget as it should look. */
  draws(instance: Instance): boolean {
    if (instance !== this.#instance) return false;
    const { widget, look } = this.#followed ?? {};
    return (widget === instance.widget && look === this.#scene.look) || equal(this.#look, this.#lookOf(instance));
  }

  /** Follows the widget's place in the canvas. */
  sync(siblings: readonly Widget[]): void {
    const { widget } = this.#instance;
    this.alpha = this.#scene.look.opacity(widget, siblings);
    const before = this.#followed;
    const wired = this.#scene.runtime.isWired(widget);
    this.#followed = { widget, look: this.#scene.look, wired };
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

  update(now: number): boolean {
    const moving = this.#attempt(() => this.#view?.update(now)) ?? false;
    for (const page of this.#livePages()) this.#align(page);
    return moving;
  }

  drift(): Drift | undefined {
    return this.#view?.drift?.();
  }

  touched(): void {
    this.#instance.model?.touched?.();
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

  #lookOf({ widget }: Instance): unknown {
    const { look } = this.#scene;
    return [look.props(widget), widget.name, look.words, look.highContrast];
  }

  #host(page: PageView | undefined): PageView | undefined {
    if (!page) return undefined;
    this.#pages.add(page);
    this.element.prepend(page.element);
    return page;
  }

  #livePages(): Set<PageView> {
    for (const page of this.#pages) if (page.container.destroyed) this.#pages.delete(page);
    return this.#pages;
  }

  /** Puts a hosted page's mirror where the view has put its drawing. */
  #align({ container, element }: PageView): void {
    const matrix = new Matrix();
    for (let part: Container | null = container; part && part !== this; part = part.parent) {
      part.updateLocalTransform();
      matrix.prepend(part.localTransform);
    }
    const { a, b, c, d, tx, ty } = matrix;
    element.style.transform = `matrix(${[a, b, c, d, tx, ty]})`;
  }

  #raise(): void {
    const { layer } = manifestOf(this.#instance.widget);
    if (!layer) return;
    const { overlay } = this.#scene;
    this.order = layer * LAYER_STEP + (++raised % LAYER_STEP);
    this.element.style.zIndex = String(this.order);
    overlay.detach(this);
    overlay.attach(this);
  }

  #attempt<Result>(action: () => Result): Result | undefined {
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
    this.#mirror.dialog(undefined);
    this.#mirror.show([]);
  }
}
