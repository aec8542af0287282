import './stage.css';

import { CanvasRenderer, Container, type Renderer, RenderLayer, Ticker } from 'pixi.js';
import type { Canvas } from '#canvas';
import type { Runtime } from '#runtime';
import { type Box, boxOf, type Point } from '#widgets';
import { A11yMenu } from './a11y-menu';
import { Background } from './background';
import { PartialRenderer } from './compositing/partial-renderer';
import { ScrollCompositor } from './compositing/scroll-compositor';
import { CurrentPage } from './current-page';
import { DragLayer } from './drag-layer';
import { FrameMeter } from './frame-meter';
import { hitAreaAt } from './hit-test';
import { KeyboardNavigation } from './keyboard-navigation';
import { pixelsHeldBy } from './pixels-held';
import { listenToPointers, PointerTracker, type Touch } from './pointers';
import { createRenderer, maxTextureSizeOf, type RendererName } from './renderer';
import { ResolvedTheme } from './resolved-theme';
import { StageSurface } from './surface';
import { type Camera, cameraViewport, fitViewport, type Rotation, type Viewport } from './viewport';
import type { Scene, WidgetFrame } from './widget-frame';

export interface StageOptions {
  /** The element that the picture is fitted into. */
  host: HTMLElement;
  runtime: Runtime;
  mediaUrl(src: string): string;
  /** Without one, it is chosen by the machine. */
  renderer?: RendererName | undefined;
  /** Degrees clockwise, for a screen that is mounted on its side. */
  rotation?: Rotation | undefined;
  /** For a canvas that is being designed, on a paused clock: nothing moves, and a change is drawn at once. */
  paused?: boolean;
  /** With a camera, the colour that is laid over whatever lies off the canvas. */
  dimColor?: string;
  /** Takes each touch in the stage's place, and is to hand it to `touch`. */
  onTouch?(touch: Touch): void;
}

// A new canvas waits this long for its fonts, names and pictures, so that it appears whole.
const MAX_LOAD_WAIT_MS = 1_200;

/** Draws a runtime, and only when something has changed. */
export class Stage {
  /** The canvas has been drawn at least once. */
  drawn = false;
  readonly frameMeter = new FrameMeter();
  #frames = 0;
  readonly #pointers: PointerTracker;
  readonly #scrollCompositor: ScrollCompositor | undefined;

  #region: Box | undefined;
  readonly #options: StageOptions;
  readonly #renderer: Renderer;
  readonly #surface: StageSurface;
  readonly #scene: Scene;
  readonly #world = new Container();
  readonly #background = new Background();
  readonly #picture = document.createElement('div');
  readonly #a11yRoot = document.createElement('div');
  readonly #lifetime = new AbortController();
  readonly #a11yMenu: A11yMenu | undefined;
  #theme: ResolvedTheme | undefined;
  #dragLayer: DragLayer | undefined;
  #dirty = new Set<WidgetFrame>();
  #page: CurrentPage | undefined;
  #viewport: Viewport | undefined;
  #camera: Camera | undefined;
  #syncedCanvas: Canvas | undefined;
  #canvasChanged = true;
  #lateFonts = 0;
  #holdUntil = 0;
  #frameRequest = 0;

  static async create(options: StageOptions): Promise<Stage> {
    return new Stage(options, await createRenderer(options.renderer));
  }

  private constructor(options: StageOptions, renderer: Renderer) {
    const { host, runtime, mediaUrl } = options;
    const { signal } = this.#lifetime;
    this.#options = options;
    this.#renderer = renderer;
    this.#surface = new StageSurface(maxTextureSizeOf(renderer), mediaUrl, () => this.refresh());
    this.#surface.paused = options.paused ?? false;
    host.classList.add('laurel-host');
    host.classList.toggle('laurel-still', this.#surface.paused);
    host.dataset.renderer = renderer.name;
    this.#picture.className = 'laurel-picture';
    this.#a11yRoot.className = 'laurel-mirror';
    renderer.canvas.ariaHidden = 'true';
    this.#picture.append(this.#a11yRoot, renderer.canvas);
    host.append(this.#picture);

    const sortFunction = (a: Container, b: Container): number => (a as WidgetFrame).order - (b as WidgetFrame).order;
    const overlay = new RenderLayer({ sortableChildren: true, sortFunction });
    this.#world.addChild(this.#background.fill, overlay, this.#background.dimOverlay);
    const theme = (): ResolvedTheme => this.#theme as ResolvedTheme;
    this.#a11yMenu = options.paused ? undefined : new A11yMenu(host, runtime.visitor, signal);
    this.#scene = {
      runtime,
      overlay,
      surface: this.#surface,
      keyboard: new KeyboardNavigation(host, signal),
      frames: new Set(),
      frameMeter: this.frameMeter,
      get theme() {
        return theme();
      },
      invalidate: (frame) => {
        this.#dirty.add(frame);
        this.#schedule();
      },
    };
    listenToPointers({
      element: host,
      visitor: runtime.visitor,
      signal,
      locate: (event) => this.#toCanvasPoint(event),
      touch: (touch) => (options.onTouch ?? this.touch.bind(this))(touch),
    });
    this.#scrollCompositor =
      renderer instanceof CanvasRenderer && !options.paused
        ? new ScrollCompositor(this.#picture, this.#scene, new PartialRenderer(renderer, this.#world))
        : undefined;
    this.#pointers = new PointerTracker(runtime.visitor, (point) => hitAreaAt(this.#world, overlay, point));

    const resizing = new ResizeObserver(() => this.#fit());
    resizing.observe(host);
    // The pixel density changes without the host's size when a window moves to another display.
    addEventListener('resize', () => this.#fit(), { signal });
    renderer.canvas.addEventListener('webglcontextrestored', () => this.refresh());
    renderer.canvas.addEventListener('contextrestored', () => {
      this.#scrollCompositor?.releaseAll();
      this.#scrollCompositor?.redrawAll();
      this.refresh();
    });
    const changed = (): void => {
      this.#canvasChanged = true;
      this.#schedule();
    };
    const subscriptions = [
      runtime.store.subscribe(changed),
      runtime.visitor.store.subscribe(changed),
      runtime.navigation.store.subscribe(changed),
    ];
    signal.addEventListener('abort', () => {
      resizing.disconnect();
      for (const unsubscribe of subscriptions) unsubscribe();
    });
    this.#schedule();
  }

  /** Updates every view, as when the files behind them have changed. */
  refresh(): void {
    for (const frame of this.#scene.frames) this.#dirty.add(frame);
    this.#schedule();
  }

  /** A font, a picture or a widget's data has yet to come, or to be drawn. */
  get isLoading(): boolean {
    return this.#dirty.size > 0 || this.#isWaiting();
  }

  /** All that it draws. */
  get world(): Container {
    return this.#world;
  }

  /** How many frames it has shown. */
  get frames(): number {
    return this.#frames + (this.#scrollCompositor?.frames ?? 0);
  }

  /** How many pixels it keeps: on the screen, in its paintings and in its pictures. */
  get pixelsHeld(): number {
    return pixelsHeldBy(this.#world, this.#picture) + this.#surface.picturePixels;
  }

  touch(touch: Touch): void {
    // What is touched is what shows at this moment, which for the screens of a video wall is the same one.
    if (touch.kind === 'down') this.#scrollCompositor?.invalidateAll();
    if (touch.kind === 'down' && this.#frameRequest > 0) this.#draw();
    const { origin = { x: 0, y: 0 }, resolution = 1 } = this.#viewport ?? {};
    this.#pointers.dispatch(touch, { x: touch.x * resolution + origin.x, y: touch.y * resolution + origin.y });
  }

  /** Shows one part of the canvas; with undefined, all of it. */
  crop(region: Box | undefined): void {
    this.#region = region;
    this.#fit();
  }

  /** Shows what a camera sees, in place of the whole canvas. */
  setCamera(camera: Camera): void {
    this.#camera = camera;
    this.#fit();
  }

  /** Until it is called with none, only these widgets are drawn anew, between still pictures of the rest. It makes a drag cheap. */
  setDragged(ids: readonly string[]): void {
    this.#dragLayer?.end();
    this.#dragLayer = undefined;
    if (!this.drawn) return;
    this.#draw();
    const frames = [...(this.#page?.frames ?? [])];
    const dragged = frames.filter(({ element }) => ids.includes(element.dataset.widget ?? ''));
    if (dragged.length === 0) return;
    const dragScene = {
      frames,
      background: this.#background.fill,
      dimOverlay: this.#background.dimOverlay,
      drawing: this.#renderer.canvas,
      snapshot: () => this.snapshot(),
    };
    this.#dragLayer = new DragLayer(dragScene, dragged);
    this.#render();
  }

  /** The picture as it is now. */
  snapshot(): HTMLCanvasElement {
    this.#scrollCompositor?.releaseAll();
    this.#render();
    const { width, height } = this.#renderer.canvas;
    const copy = Object.assign(document.createElement('canvas'), { width, height });
    copy.getContext('2d')?.drawImage(this.#renderer.canvas, 0, 0);
    return copy;
  }

  destroy(): void {
    this.#scrollCompositor?.releaseAll();
    this.#page?.destroy();
    this.#lifetime.abort();
    this.#surface.fonts.stop();
    cancelAnimationFrame(this.#frameRequest);
    this.#world.destroy({ children: true });
    this.#renderer.destroy();
    this.#picture.remove();
  }

  get #canvas(): Canvas {
    return this.#options.runtime.store.getState().canvas as Canvas;
  }

  #schedule(): void {
    if (!this.#lifetime.signal.aborted) this.#frameRequest ||= requestAnimationFrame(() => this.#draw());
  }

  #draw(): void {
    cancelAnimationFrame(this.#frameRequest);
    this.#frameRequest = 0;
    if (!this.#options.runtime.store.getState().canvas) return;
    const now = this.#options.runtime.clock.now();
    // What an update asks for is gathered first, and decides below whether another frame follows.
    this.#frameRequest = -1;
    if (this.#canvasChanged || this.#lateFonts !== this.#surface.fonts.lateCount) this.#syncCanvas();
    const updated = new Set<WidgetFrame>();
    const again = new Set<WidgetFrame>();
    for (const frame of this.#dirty) {
      this.#dirty.delete(frame);
      if (frame.destroyed) continue;
      if (updated.has(frame) || (frame.update(now) && !this.#options.paused)) again.add(frame);
      updated.add(frame);
    }
    this.#dirty = again;
    this.#frameRequest = 0;

    const holding = performance.now() < this.#holdUntil && this.#isWaiting();
    this.#moveOrigin({ x: 0, y: 0 });
    const page = this.#viewport && {
      frames: this.#page?.frames ?? [],
      overlays: this.#scene.overlay.renderLayerChildren as WidgetFrame[],
      background: this.#background.color,
      viewport: this.#viewport,
    };
    const turningColor = this.#page?.advanceTransition(now);
    const wasTurning = turningColor !== undefined;
    if (wasTurning) this.#paintBackground(turningColor);
    if (!holding && !wasTurning && page) this.#scrollCompositor?.assignLayers(updated, again, page, now);
    if (holding || again.size > 0 || wasTurning) this.#schedule();
    if (holding) return;
    this.#holdUntil = 0;
    this.frameMeter.count(performance.now(), again.size > 0 || wasTurning);
    this.#render();
    this.#a11yMenu?.avoidKeysSoon();
  }

  #paintBackground(color: string): void {
    this.#background.paint(this.#canvas, color, !this.#camera, this.#options.dimColor);
  }

  #showPage(id: string, canvasColor: string): void {
    if (!this.#page) {
      this.#page = new CurrentPage(this.#scene, id);
      this.#world.addChildAt(this.#page.view.container, 1);
      this.#a11yRoot.append(this.#page.view.element);
    }
    if (id !== this.#page.view.id) this.#scrollCompositor?.releaseAll();
    this.#page.show(id, this.#background.color, canvasColor);
    this.#paintBackground(this.#page.view.background ?? canvasColor);
  }

  #isWaiting(): boolean {
    return this.#surface.fonts.pending > 0 || [...this.#scene.frames].some((frame) => frame.isLoading);
  }

  #moveOrigin(corner: Point): void {
    const { x = 0, y = 0 } = this.#viewport?.origin ?? {};
    // The Canvas renderer rounds down, so a rounding error must never leave a whole pixel just short.
    this.#world.position.set(x - corner.x + 1e-6, y - corner.y + 1e-6);
  }

  #render(): void {
    const pixels = this.#viewport?.pixels ?? this.#renderer;
    this.#moveOrigin({ x: 0, y: 0 });
    const area = this.#dragLayer?.areaWithin(pixels);
    const { width, height } = area ?? pixels;
    const place = area && [width, height, area.x, area.y].map((length) => `${length / devicePixelRatio}px`);
    const css = place ? `width:${place[0]};height:${place[1]};translate:${place[2]} ${place[3]}` : '';
    if (area) this.#moveOrigin(area);
    if (css || this.#renderer.canvas.style.cssText) this.#renderer.canvas.style.cssText = css;
    if (width !== this.#renderer.width || height !== this.#renderer.height) {
      this.#renderer.resize(width, height);
      this.#scrollCompositor?.redrawAll();
    }
    if (this.#scrollCompositor) this.#scrollCompositor.render();
    else this.#renderer.render(this.#world);
    Ticker.system.update();
    this.drawn = true;
    this.#frames++;
  }

  #syncCanvas(): void {
    const { background, locale } = this.#canvas;
    const { page } = this.#options.runtime.navigation;
    if (page !== this.#page?.view.id || this.#syncedCanvas !== this.#canvas) this.#page?.finishTransition();
    this.#canvasChanged = false;
    if (!this.drawn || (!this.#options.paused && this.#syncedCanvas !== this.#canvas))
      this.#holdUntil ||= performance.now() + MAX_LOAD_WAIT_MS;
    this.#syncedCanvas = this.#canvas;
    const { fonts } = this.#surface;
    fonts.setCanvas(this.#canvas);
    this.#lateFonts = fonts.lateCount;
    const theme = new ResolvedTheme(this.#canvas, this.#options.runtime.visitor.store.getState(), fonts.lateCount);
    if (theme.key !== this.#theme?.key) this.#theme = theme;
    const { direction, highContrast, textScale } = theme;
    Object.assign(this.#surface, { locale, direction, highContrast, textScale });
    // Setting it restyles the whole accessibility tree, even if it is the same.
    if (this.#a11yRoot.lang !== locale) this.#a11yRoot.lang = locale;
    const backgroundColor = theme.color(background, 'ground');
    this.#showPage(page, backgroundColor);
    if (!this.#camera) this.#options.host.style.background = backgroundColor;
    if (!this.#camera || !this.#viewport) this.#fit();
  }

  #fit(): void {
    if (!this.#page) return;
    const { host, runtime, rotation = 0 } = this.#options;
    const hostRect = host.getBoundingClientRect();
    const fitted = (reach: number): Viewport =>
      fitViewport(this.#region ?? boxOf(this.#canvas), hostRect, devicePixelRatio, rotation, this.#region ? 1 : reach);
    const viewport = this.#camera
      ? cameraViewport(this.#camera, hostRect, devicePixelRatio)
      : fitted(runtime.visitor.store.getState().reach ? this.#canvas.reach : 1);
    this.#a11yMenu?.show(this.#canvas, this.#scene.theme, this.#surface, fitted(1));
    const { pixels, resolution, origin, placement } = viewport;
    if (resolution !== this.#viewport?.resolution) this.refresh();
    this.#viewport = viewport;
    this.#surface.resolution = resolution;
    this.#world.scale.set(resolution);

    Object.assign(this.#picture.style, {
      width: `${pixels.width / devicePixelRatio}px`,
      height: `${pixels.height / devicePixelRatio}px`,
      transform: placement.toString(),
    });
    this.#a11yRoot.style.transform = `scale(${1 / devicePixelRatio}) translate(${origin.x}px, ${origin.y}px) scale(${resolution})`;
    this.#schedule();
  }

  #toCanvasPoint({ clientX, clientY }: PointerEvent): Point {
    const { left, top } = this.#options.host.getBoundingClientRect();
    const point = new DOMPoint(clientX - left, clientY - top).matrixTransform(this.#viewport?.placement.inverse());
    const { origin = { x: 0, y: 0 }, resolution = 1 } = this.#viewport ?? {};
    return {
      x: (point.x * devicePixelRatio - origin.x) / resolution,
      y: (point.y * devicePixelRatio - origin.y) / resolution,
    };
  }
}
