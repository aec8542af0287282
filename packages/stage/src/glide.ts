import { type Container, Matrix, Sprite } from 'pixi.js';
import type { Box, Drift } from '#widgets';

/** Where a strip lies, in device pixels. */
export interface Lane extends Box {
  /** The colour beneath it, where that is all there is. */
  ground: string | undefined;
}

function paint(pen: CanvasRenderingContext2D, part: Container, lane: Lane, lead: number): void {
  if (!part.visible) return;
  if (part instanceof Sprite) {
    const { a, d, tx, ty } = part.getGlobalTransform(new Matrix(), false);
    pen.setTransform(a, 0, 0, d, Math.floor(tx - lane.x), Math.floor(ty + lead - lane.y + 1e-3));
    pen.drawImage(part.texture.source.resource, 0, 0);
  }
  for (const child of part.children) paint(pen, child, lane, lead);
}

/** A steady scroll, painted every few seconds onto a strip that the browser's compositor moves by whole pixels. */
export class Glide {
  readonly lane: Lane;
  stepsASecond = 0;
  readonly #window = document.createElement('div');
  readonly #strip = document.createElement('canvas');
  #content: Container | undefined;
  #animation: Animation | undefined;
  #began = 0;

  constructor(picture: HTMLElement, lane: Lane) {
    const [x, y, width, height] = [lane.x, lane.y, lane.width, lane.height].map((length) => length / devicePixelRatio);
    this.lane = lane;
    this.#window.style.cssText = `position:absolute;overflow:clip;pointer-events:none;left:${x}px;top:${y}px;width:${width}px;height:${height}px`;
    this.#window.ariaHidden = 'true';
    // Without `pixelated`, the compositor filters the strip, which doubles its work.
    this.#strip.style.cssText = `display:block;image-rendering:pixelated;width:${width}px`;
    this.#window.append(this.#strip);
    picture.append(this.#window);
  }

  /** To be called within a frame, whose time is `now`. */
  show({ content, travelled, speed, spare }: Drift, resolution: number, now: number): void {
    const { lane } = this;
    const steps = Math.max(1, Math.floor(spare * resolution) - 1);
    // Painted as of the last whole pixel, so that no name twitches when the strip is painted anew.
    const lead = travelled * resolution - Math.floor(travelled * resolution);
    if (this.#strip.width !== lane.width || this.#strip.height !== lane.height + steps)
      Object.assign(this.#strip, { width: lane.width, height: lane.height + steps });
    const pen = this.#strip.getContext('2d', { alpha: !lane.ground }) as CanvasRenderingContext2D;
    pen.reset();
    pen.fillStyle = lane.ground ?? 'transparent';
    pen.fillRect(0, 0, lane.width, lane.height + steps);
    paint(pen, content, lane, lead);
    this.#content = Object.assign(content, { renderable: false });

    const aPixel = 1 / (speed * resolution);
    this.stepsASecond = 1_000 / aPixel;
    this.#began = now - lead * aPixel;
    this.#animation?.cancel();
    this.#animation = this.#strip.animate(
      { transform: ['translateY(0)', `translateY(${-steps / devicePixelRatio}px)`] },
      { duration: steps * aPixel, easing: `steps(${steps})`, fill: 'both' },
    );
    this.#animation.startTime = Number(document.timeline.currentTime) - lead * aPixel;
  }

  /** Whether it will still be right at this time. */
  lastsUntil(time: number): boolean {
    return time >= this.#began && time < this.#began + Number(this.#animation?.effect?.getTiming().duration);
  }

  end(): void {
    if (this.#content && !this.#content.destroyed) this.#content.renderable = true;
    this.#animation?.cancel();
    this.#window.remove();
    this.#strip.width = 0;
  }
}
