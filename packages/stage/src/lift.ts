import { Bounds, type Container } from 'pixi.js';
import type { Box, Size } from '#widgets';
import type { Frame } from './frame';

// The drawing grows in steps, so that it is seldom made anew.
const STEP = 128;

interface Scenery {
  frames: Frame[];
  ground: Container;
  veil: Container;
  /** The element that the stage draws on. */
  drawing: HTMLElement;
  snapshot(): HTMLCanvasElement;
}

/** Some widgets, drawn by themselves between still pictures of what lies under and over them. */
export class Lift {
  readonly #scenery: Scenery;
  readonly #lifted: Frame[];
  readonly #stills: HTMLCanvasElement[];

  constructor(scenery: Scenery, lifted: Frame[]) {
    const { frames, ground, veil, drawing, snapshot } = scenery;
    // A widget with a layer lies above everything, wherever it stands in the page.
    const level = lifted.some(({ order }) => order > 0) ? frames.length : frames.indexOf(lifted[0] as Frame);
    const rest = (from: number, to?: number): Frame[] =>
      frames.slice(from, to).filter((frame) => !lifted.includes(frame));
    this.#scenery = scenery;
    this.#lifted = lifted;
    this.#showOnly([ground, ...rest(0, level)]);
    const under = snapshot();
    this.#showOnly([...rest(level), veil]);
    const over = snapshot();
    this.#showOnly(lifted);
    this.#stills = [under, over];
    drawing.before(under);
    drawing.after(over);
  }

  /** The part of the picture that the lifted widgets cover, in device pixels. */
  areaWithin({ width, height }: Size): Box {
    const bounds = new Bounds();
    for (const frame of this.#lifted) if (!frame.destroyed) bounds.addBounds(frame.getBounds());
    const [x, y] = [bounds.minX, bounds.minY].map((edge) => Math.max(0, Math.floor(edge) - 2)) as [number, number];
    const side = (length: number, most: number): number =>
      Math.min(most, Math.ceil((Math.max(0, length) + 6) / STEP) * STEP);
    return bounds.isValid
      ? { x, y, width: side(bounds.width, width), height: side(bounds.height, height) }
      : { x: 0, y: 0, width, height };
  }

  end(): void {
    const { frames, ground, veil } = this.#scenery;
    for (const still of this.#stills) still.remove();
    this.#showOnly([ground, ...frames, veil]);
  }

  #showOnly(shown: Container[]): void {
    const { frames, ground, veil } = this.#scenery;
    const wanted = new Set(shown);
    for (const part of [ground, ...frames, veil]) part.visible = wanted.has(part);
  }
}
