import './stage.css';

import { Container, type Renderer, RenderLayer, Ticker } from 'pixi.js';
import type { Canvas } from '#canvas';
import type { Runtime } from '#runtime';
import { type Box, boxOf, type Point } from '#widgets';
import { AccessMenu } from './access-menu';
import type { Frame } from './frame';
import { Glides } from './glides';
import { Ground } from './ground';
import { zoneAt } from './hit-test';
import { Keyboard } from './keyboard';
import { Lift } from './lift';
import { Look } from './look';
import { PageView } from './page-view';
import { Fingers, listenToPointers, type Touch } from './pointers';
import { createRenderer, maxTextureSizeOf, type RendererName } from './renderer';
import type { Scene } from './scene';
import { StageSurface } from './surface';
import { type Camera, cameraViewport, fitViewport, type Turn, type Viewport } from './viewport';

export interface StageOptions {
  /** The element that the picture is fitted into. */
  host: HTMLElement;
  runtime: Runtime;
  mediaUrl(src: string): string;
  /** Without one, it is chosen by the machine. */
  renderer?: RendererName | undefined;
  /** Degrees clockwise, for a screen that is mounted on its side. */
  turn?: Turn | undefined;
  /** For a canvas that is being designed, on a clock that stands: nothing moves, and a change is drawn at once. */
  still?: boolean;
  /** With a camera, the colour that is laid over whatever lies off the canvas. */
  veil?: string;
  /** Takes each touch in the stage's place, and is to hand it to `touch`. */
  onTouch?(touch: Touch): void;
}

// A new canvas waits this long for its fonts, names and pictures, so that it appears whole.
const LONGEST_HOLD = 1_200;

/** Draws a runtime, and only when something has changed. */
export class Stage {
  /** The canvas has been drawn at least once. */
  drawn = false;
  #frames = 0;
  readonly #fingers: Fingers;
  readonly #glides: Glides | undefined;

  #refitted = false;
  #region: Box | undefined;
  readonly #options: StageOptions;
  readonly #renderer: Renderer;
  readonly #surface: StageSurface;
  readonly #scene: Scene;
  readonly #world = new Container();
  readonly #ground = new Ground();
  readonly #picture = document.createElement('div');
  readonly #mirror = document.createElement('div');
  readonly #ended = new AbortController();
  readonly #access: AccessMenu | undefined;
  #look: Look | undefined;
  #lift: Lift | undefined;
  #dirty = new Set<Frame>();
  #page: PageView | undefined;
  #viewport: Viewport | undefined;
  #camera: Camera | undefined;
  #followed: Canvas | undefined;
  #canvasChanged = true;
  #holdUntil = 0;
  #request = 0;

  static async create(options: StageOptions): Promise<Stage> {
    return new Stage(options, await createRenderer(options.renderer));
  }

  private constructor(options: StageOptions, renderer: Renderer) {
    const { host, runtime, mediaUrl } = options;
    const { signal } = this.#ended;
    this.#options = options;
    this.#renderer = renderer;
    this.#surface = new StageSurface(maxTextureSizeOf(renderer), mediaUrl, () => this.refresh());
    this.#surface.still = options.still ?? false;
    host.classList.add('laurel-host');
    host.classList.toggle('laurel-still', this.#surface.still);
    host.dataset.renderer = renderer.name;
    this.#picture.className = 'laurel-picture';
    this.#mirror.className = 'laurel-mirror';
    renderer.canvas.ariaHidden = 'true';
    this.#picture.append(this.#mirror, renderer.canvas);
    host.append(this.#picture);

    const sortFunction = (a: Container, b: Container): number => (a as Frame).order - (b as Frame).order;
    const overlay = new RenderLayer({ sortableChildren: true, sortFunction });
    this.#world.addChild(this.#ground.floor, overlay, this.#ground.veil);
    const look = (): Look => this.#look as Look;
    this.#access = options.still ? undefined : new AccessMenu(host, runtime.visit, signal);
    this.#scene = {
      runtime,
      overlay,
      surface: this.#surface,
      keyboard: new Keyboard(host, signal),
      frames: new Set(),
      get look() {
        return look();
      },
      invalidate: (frame) => {
        this.#dirty.add(frame);
        this.#schedule();
      },
    };
    listenToPointers({
      element: host,
      visit: runtime.visit,
      signal,
      locate: (event) => this.#locate(event),
      touch: (touch) => (options.onTouch ?? this.touch.bind(this))(touch),
    });
    this.#glides = renderer.name === 'canvas' && !options.still ? new Glides(this.#picture, this.#scene) : undefined;
    this.#fingers = new Fingers(runtime.visit, (point) => zoneAt(this.#world, overlay, point));

    const resizing = new ResizeObserver(() => this.#fit());
    resizing.observe(host);
    // The pixel density changes without the host's size when a window moves to another display.
    addEventListener('resize', () => this.#fit(), { signal });
    renderer.canvas.addEventListener('webglcontextrestored', () => this.refresh());
    renderer.canvas.addEventListener('contextrestored', () => this.refresh());
    const changed = (): void => {
      this.#canvasChanged = true;
      this.#schedule();
    };
    const subscriptions = [runtime.store.subscribe(changed), runtime.visit.store.subscribe(changed)];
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

  /** How many frames it has shown. */
  get frames(): number {
    return this.#frames + (this.#glides?.frames ?? 0);
  }

  touch(touch: Touch): void {
    // What is touched is what shows at this moment, which for the screens of a wall is the same one.
    if (touch.kind === 'down') this.#glides?.wake();
    if (touch.kind === 'down' && this.#request > 0) this.#draw();
    const { origin = { x: 0, y: 0 }, resolution = 1 } = this.#viewport ?? {};
    this.#fingers.follow(touch, { x: touch.x * resolution + origin.x, y: touch.y * resolution + origin.y });
  }

  /** Shows one part of the canvas; with undefined, all of it. */
  crop(region: Box | undefined): void {
    this.#region = region;
    this.#fit();
  }

  /** Shows what a camera sees, in place of the whole canvas. */
  aim(camera: Camera): void {
    this.#camera = camera;
    this.#fit();
  }

  /** Until it is called with none, only these widgets are drawn anew, between still pictures of the rest. It makes a drag cheap. */
  lift(ids: readonly string[]): void {
    this.#lift?.end();
    this.#lift = undefined;
    if (!this.drawn) return;
    this.#draw();
    const frames = [...(this.#page?.container.children ?? [])] as Frame[];
    const lifted = frames.filter(({ element }) => ids.includes(element.dataset.widget ?? ''));
    if (lifted.length === 0) return;
    const scenery = {
      frames,
      ground: this.#ground.floor,
      veil: this.#ground.veil,
      drawing: this.#renderer.canvas,
      snapshot: () => this.snapshot(),
    };
    this.#lift = new Lift(scenery, lifted);
    this.#render();
  }

  /** The picture as it is now. */
  snapshot(): HTMLCanvasElement {
    this.#glides?.end();
    this.#render();
    const { width, height } = this.#renderer.canvas;
    const copy = Object.assign(document.createElement('canvas'), { width, height });
    copy.getContext('2d')?.drawImage(this.#renderer.canvas, 0, 0);
    return copy;
  }

  destroy(): void {
    this.#glides?.end();
    this.#page?.destroy();
    this.#ended.abort();
    cancelAnimationFrame(this.#request);
    this.#world.destroy({ children: true });
    this.#renderer.destroy();
    this.#picture.remove();
  }

  get #canvas(): Canvas {
    return this.#options.runtime.store.getState().canvas as Canvas;
  }

  #schedule(): void {
    if (!this.#ended.signal.aborted) this.#request ||= requestAnimationFrame(() => this.#draw());
  }

  #draw(): void {
    cancelAnimationFrame(this.#request);
    this.#request = 0;
    if (!this.#options.runtime.store.getState().canvas) return;
    const now = this.#options.runtime.clock.now();
    // What an update asks for is gathered first, and decides below whether another frame follows.
    this.#request = -1;
    if (this.#canvasChanged) this.#follow();
    const updated = new Set<Frame>();
    const again = new Set<Frame>();
    for (const frame of this.#dirty) {
      this.#dirty.delete(frame);
      if (frame.destroyed) continue;
      if (updated.has(frame) || (frame.update(now) && !this.#options.still)) again.add(frame);
      updated.add(frame);
    }
    this.#dirty = again;
    this.#request = 0;

    const holding = performance.now() < this.#holdUntil && this.#isWaiting();
    this.#aimAt({ x: 0, y: 0 });
    const setting = this.#viewport && {
      frames: this.#page?.container.children as Frame[],
      ground: this.#ground.color,
      viewport: this.#viewport,
    };
    const onlyStrips = !holding && setting && this.#glides?.settle(updated, again, setting, now);
    if (holding || again.size > 0) this.#schedule();
    if (holding) return;
    this.#holdUntil = 0;
    if (!onlyStrips || this.#refitted) this.#render();
  }

  #isWaiting(): boolean {
    return this.#surface.fonts.pending > 0 || [...this.#scene.frames].some((frame) => frame.waiting);
  }

  #aimAt(corner: Point): void {
    const { x = 0, y = 0 } = this.#viewport?.origin ?? {};
    // The Canvas renderer rounds down, so a rounding error must never leave a whole pixel just short.
    this.#world.position.set(x - corner.x + 1e-6, y - corner.y + 1e-6);
  }

  #render(): void {
    const pixels = this.#viewport?.pixels ?? this.#renderer;
    this.#aimAt({ x: 0, y: 0 });
    const area = this.#lift?.areaWithin(pixels);
    const { width, height } = area ?? pixels;
    const place = area && [width, height, area.x, area.y].map((length) => `${length / devicePixelRatio}px`);
    const css = place ? `width:${place[0]};height:${place[1]};translate:${place[2]} ${place[3]}` : '';
    if (area) this.#aimAt(area);
    if (css || this.#renderer.canvas.style.cssText) this.#renderer.canvas.style.cssText = css;
    if (width !== this.#renderer.width || height !== this.#renderer.height) this.#renderer.resize(width, height);
    this.#renderer.render(this.#world);
    Ticker.system.update();
    this.drawn = true;
    this.#frames++;
    this.#refitted = false;
  }

  #follow(): void {
    const { pages, background, locale } = this.#canvas;
    const id = pages[0]?.id ?? '';
    this.#canvasChanged = false;
    if (!this.drawn || (!this.#options.still && this.#followed !== this.#canvas))
      this.#holdUntil ||= performance.now() + LONGEST_HOLD;
    this.#followed = this.#canvas;
    const look = new Look(this.#canvas, this.#options.runtime.visit.store.getState());
    if (look.key !== this.#look?.key) this.#look = look;
    Object.assign(this.#surface, { locale, highContrast: look.highContrast, textScale: look.textScale });
    // Setting it restyles the whole mirror, even if it is the same.
    if (this.#mirror.lang !== locale) this.#mirror.lang = locale;
    if (this.#page?.id === id) this.#page.sync();
    else {
      this.#page?.destroy();
      this.#page = new PageView(this.#scene, id, []);
      this.#world.addChildAt(this.#page.container, 1);
      this.#mirror.append(this.#page.element);
    }
    const ground = look.color(background, 'ground');
    this.#ground.paint(this.#canvas, this.#page.background ?? ground, !this.#camera, this.#options.veil);
    if (!this.#camera) this.#options.host.style.background = ground;
    if (!this.#camera || !this.#viewport) this.#fit();
  }

  #fit(): void {
    if (!this.#page) return;
    const { host, runtime, turn = 0 } = this.#options;
    const room = host.getBoundingClientRect();
    const fitted = (reach: number): Viewport =>
      fitViewport(this.#region ?? boxOf(this.#canvas), room, devicePixelRatio, turn, this.#region ? 1 : reach);
    const viewport = this.#camera
      ? cameraViewport(this.#camera, room, devicePixelRatio)
      : fitted(runtime.visit.store.getState().reach ? this.#canvas.reach : 1);
    this.#access?.show(this.#canvas, this.#scene.look.words, fitted(1));
    const { pixels, resolution, origin, placement } = viewport;
    if (resolution !== this.#viewport?.resolution) this.refresh();
    this.#viewport = viewport;
    this.#refitted = true;
    this.#surface.resolution = resolution;
    this.#world.scale.set(resolution);

    Object.assign(this.#picture.style, {
      width: `${pixels.width / devicePixelRatio}px`,
      height: `${pixels.height / devicePixelRatio}px`,
      transform: placement.toString(),
    });
    this.#mirror.style.transform = `scale(${1 / devicePixelRatio}) translate(${origin.x}px, ${origin.y}px) scale(${resolution})`;
    this.#schedule();
  }

  #locate({ clientX, clientY }: PointerEvent): Point {
    const { left, top } = this.#options.host.getBoundingClientRect();
    const point = new DOMPoint(clientX - left, clientY - top).matrixTransform(this.#viewport?.placement.inverse());
    const { origin = { x: 0, y: 0 }, resolution = 1 } = this.#viewport ?? {};
    return {
      x: (point.x * devicePixelRatio - origin.x) / resolution,
      y: (point.y * devicePixelRatio - origin.y) / resolution,
    };
  }
}
