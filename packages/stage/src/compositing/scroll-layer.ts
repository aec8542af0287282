import { type Container, Matrix, type Rectangle, Sprite } from 'pixi.js';
import type { Point, SteadyScroll } from '#widgets';
import { layerStyle, StillLayer } from './still-layer';

/** Where a strip lies. Areas are in device pixels. */
export interface ScrollPlacement {
  area: Rectangle;
  zIndex: number;
  /** The colour beneath it, where that is all there is. */
  background: string | undefined;
  /** Where it fades away into what lies beneath. */
  edges: { area: Rectangle; fadeTowards: 'top' | 'bottom' }[];
}

const unitSteps: Record<SteadyScroll['direction'], Point> = {
  up: { x: 0, y: -1 },
  left: { x: -1, y: 0 },
  right: { x: 1, y: 0 },
};

/** `corner` is where the canvas of `ctx` begins in the drawing. */
function paint(ctx: CanvasRenderingContext2D, node: Container, corner: Point): void {
  if (!node.visible) return;
  if (node instanceof Sprite) {
    const { a, d, tx, ty } = node.getGlobalTransform(new Matrix(), false);
    ctx.setTransform(a, 0, 0, d, Math.floor(tx - corner.x + 1e-3), Math.floor(ty - corner.y + 1e-3));
    ctx.drawImage(node.texture.source.resource, 0, 0);
  }
  for (const child of node.children) paint(ctx, child, corner);
}

/** A steady scroll, painted every few seconds onto a strip that the browser's compositor moves by whole pixels. */
export class ScrollLayer {
  readonly placement: ScrollPlacement;
  stepsPerSecond = 0;
  readonly #window = document.createElement('div');
  readonly #strip = document.createElement('canvas');
  // A CSS mask would cost the compositor ten times as much as these copies of what lies beneath.
  readonly #edges: StillLayer[];
  #areEdgesPainted = false;
  /** The drawing that it stands in for. */
  #replaced: Container[] = [];
  #animation: Animation | undefined;
  #startedAt = 0;

  constructor(host: HTMLElement, placement: ScrollPlacement) {
    const { area, zIndex, edges } = placement;
    this.placement = placement;
    this.#window.style.cssText = `${layerStyle(area, zIndex)};overflow:hidden;overflow:clip`;
    this.#window.append(this.#strip);
    host.append(this.#window);
    this.#edges = edges.map((edge) => new StillLayer(host, edge.area, zIndex));
  }

  /** To be called within a frame, whose time is `now`. */
  show(scroll: SteadyScroll, resolution: number, now: number): void {
    const { content, travelled, pixelsPerMs, overscan, softEdges } = scroll;
    const { area, background } = this.placement;
    const step = unitSteps[scroll.direction];
    const steps = Math.max(1, Math.floor(overscan * resolution) - 1);
    const width = area.width + Math.abs(step.x) * steps;
    const height = area.height + Math.abs(step.y) * steps;
    const left = -Math.max(0, step.x) * steps;
    // Painted as of the last whole pixel, so that no name twitches when the strip is painted anew.
    const subpixel = travelled * resolution - Math.floor(travelled * resolution);
    // Chromium keeps up to four copies of a canvas that is painted again and again. A change of size lets them go.
    this.#strip.width = 0;
    Object.assign(this.#strip, { width, height });
    // Without `pixelated`, the compositor filters the strip, which doubles its work.
    this.#strip.style.cssText = `${layerStyle({ x: left, y: 0, width, height }, 0)};image-rendering:pixelated`;
    const ctx = this.#strip.getContext('2d', { alpha: !background }) as CanvasRenderingContext2D;
    if (background) {
      ctx.fillStyle = background;
      ctx.fillRect(0, 0, width, height);
    }
    paint(ctx, content, { x: area.x + left + step.x * subpixel, y: area.y + step.y * subpixel });
    this.#replaced = softEdges ? [content, softEdges.drawing] : [content];
    for (const container of this.#replaced) container.renderable = false;

    const msPerPixel = 1 / (pixelsPerMs * resolution);
    const [x, y] = [step.x, step.y].map((unit) => (unit * steps) / devicePixelRatio);
    this.stepsPerSecond = 1_000 / msPerPixel;
    this.#startedAt = now - subpixel * msPerPixel;
    this.#animation?.cancel();
    this.#animation = this.#strip.animate(
      { transform: ['translate(0, 0)', `translate(${x}px, ${y}px)`] },
      { duration: steps * msPerPixel, easing: `steps(${steps})`, fill: 'both' },
    );
    this.#animation.startTime = Number(document.timeline.currentTime) - subpixel * msPerPixel;
  }

  /** To be called whenever the drawing has been brought up to date, with the part of it that changed. */
  copyEdges(drawing: HTMLCanvasElement, damage: Rectangle | undefined): void {
    for (const [index, edge] of this.#edges.entries()) {
      if (!this.#areEdgesPainted || damage?.intersects(edge.area))
        edge.copyFrom(drawing, this.placement.edges[index]?.fadeTowards);
    }
    this.#areEdgesPainted = true;
  }

  /** Whether it will still be right at this time. */
  lastsUntil(time: number): boolean {
    return time >= this.#startedAt && time < this.#startedAt + Number(this.#animation?.effect?.getTiming().duration);
  }

  destroy(): void {
    for (const container of this.#replaced) if (!container.destroyed) container.renderable = true;
    for (const edge of this.#edges) edge.destroy();
    this.#animation?.cancel();
    this.#window.remove();
    this.#strip.width = 0;
  }
}
