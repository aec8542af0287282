import type { Box, Point, Size } from '#widgets';

export type Turn = 0 | 90 | 180 | 270;

/** Where the picture lies in the window. */
export interface Viewport {
  /** The drawing's size in device pixels. */
  pixels: Size;
  /** Device pixels to one canvas pixel. */
  resolution: number;
  /** Where the canvas's corner lies in the drawing, in device pixels. */
  origin: Point;
  /** From CSS pixels of the drawing to CSS pixels of the host. */
  placement: DOMMatrix;
}

/** Fits a canvas, or a part of one, into its host, keeping its shape, on whole device pixels. `reach` is the share of the height, from the foot, that it may use. */
export function fitViewport(canvas: Box, host: Size, density: number, turn: Turn, reach = 1): Viewport {
  const outer = { width: Math.round(host.width * density), height: Math.round(host.height * density) };
  const room = turn % 180 === 0 ? outer : { width: outer.height, height: outer.width };
  const resolution = Math.max(Math.min(room.width / canvas.width, (room.height * reach) / canvas.height), 0.01);
  const pixels = {
    width: Math.max(1, Math.round(canvas.width * resolution)),
    height: Math.max(1, Math.round(canvas.height * resolution)),
  };
  const corner: Point = {
    x: Math.floor((room.width - pixels.width) / 2),
    y: Math.floor((room.height - pixels.height) / (reach < 1 ? 1 : 2)),
  };
  const placement = new DOMMatrix()
    .translate(outer.width / 2 / density, outer.height / 2 / density)
    .rotate(turn)
    .translate((corner.x - room.width / 2) / density, (corner.y - room.height / 2) / density);
  return {
    pixels,
    resolution,
    origin: { x: -Math.round(canvas.x * resolution), y: -Math.round(canvas.y * resolution) },
    placement,
  };
}

/** Where the canvas's corner lies in the host, and CSS pixels to one canvas pixel. */
export interface Camera extends Point {
  scale: number;
}

/** Fills the host with whatever a camera sees, on the canvas or beside it. */
export function cameraViewport({ x, y, scale }: Camera, host: Size, density: number): Viewport {
  const whole = (length: number): number => Math.round(length * density);
  return {
    pixels: { width: Math.max(1, whole(host.width)), height: Math.max(1, whole(host.height)) },
    resolution: scale * density,
    origin: { x: whole(x), y: whole(y) },
    placement: new DOMMatrix(),
  };
}
