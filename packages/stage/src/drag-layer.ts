import { Bounds, type Container } from 'pixi.js';
import type { Box, Size } from '#widgets';
import type { WidgetFrame } from './widget-frame';

// The drawing grows in steps, so that it is seldom made anew.
const SIZE_STEP_PX = 128;

interface DragScene {
  frames: WidgetFrame[];
  background: Container;
  dimOverlay: Container;
  /** The element that the stage draws on. */
  drawing: HTMLElement;
  snapshot(): HTMLCanvasElement;
}

/** The widgets that are being dragged, drawn by themselves between still pictures of what lies under and over them. */
export class DragLayer {
  readonly #scene: DragScene;
  readonly #dragged: WidgetFrame[];
  readonly #stills: HTMLCanvasElement[];

  constructor(scene: DragScene, dragged: WidgetFrame[]) {
    const { frames, background, dimOverlay, drawing, snapshot } = scene;
    // A widget with a layer lies above everything, wherever it stands in the page.
    const zIndex = dragged.some(({ order }) => order > 0) ? frames.length : frames.indexOf(dragged[0] as WidgetFrame);
    const rest = (from: number, to?: number): WidgetFrame[] =>
      frames.slice(from, to).filter((frame) => !dragged.includes(frame));
    this.#scene = scene;
    this.#dragged = dragged;
    this.#showOnly([background, ...rest(0, zIndex)]);
    const under = snapshot();
    this.#showOnly([...rest(zIndex), dimOverlay]);
    const over = snapshot();
    this.#showOnly(dragged);
    this.#stills = [under, over];
    drawing.before(under);
    drawing.after(over);
  }

  /** The part of the picture that the dragged widgets cover, in device pixels. */
  areaWithin({ width, height }: Size): Box {
    const bounds = new Bounds();
    for (const frame of this.#dragged) if (!frame.destroyed) bounds.addBounds(frame.getBounds());
    const x = Math.max(0, Math.floor(bounds.minX) - 2);
    const y = Math.max(0, Math.floor(bounds.minY) - 2);
    const side = (length: number, max: number): number =>
      Math.min(max, Math.ceil((Math.max(0, length) + 6) / SIZE_STEP_PX) * SIZE_STEP_PX);
    return bounds.isValid
      ? { x, y, width: side(bounds.width, width), height: side(bounds.height, height) }
      : { x: 0, y: 0, width, height };
  }

  end(): void {
    const { frames, background, dimOverlay } = this.#scene;
    for (const still of this.#stills) still.remove();
    this.#showOnly([background, ...frames, dimOverlay]);
  }

  #showOnly(shown: Container[]): void {
    const { frames, background, dimOverlay } = this.#scene;
    const wanted = new Set(shown);
    for (const node of [background, ...frames, dimOverlay]) node.visible = wanted.has(node);
  }
}
