import type { Box, Point, Size } from '#widgets';

export type Rotation = 0 | 90 | 180 | 270;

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

/** Fits a canvas, or a part of one, into its host, keeping its shape, on whole device pixels. `reach` is the fraction of the height, from the bottom, that it may use. */
export function fitViewport(canvas: Box, host: Size, pixelRatio: number, rotation: Rotation, reach = 1): Viewport {
  const outer = { width: Math.round(host.width * pixelRatio), height: Math.round(host.height * pixelRatio) };
  const available = rotation % 180 === 0 ? outer : { width: outer.height, height: outer.width };
  const resolution = Math.max(
    Math.min(available.width / canvas.width, (available.height * reach) / canvas.height),
    0.01,
  );
  const pixels = {
    width: Math.max(1, Math.round(canvas.width * resolution)),
    height: Math.max(1, Math.round(canvas.height * resolution)),
  };
  const corner: Point = {
    x: Math.floor((available.width - pixels.width) / 2),
    y: Math.floor((available.height - pixels.height) / (reach < 1 ? 1 : 2)),
  };
  const placement = new DOMMatrix()
    .translate(outer.width / 2 / pixelRatio, outer.height / 2 / pixelRatio)
    .rotate(rotation)
    .translate((corner.x - available.width / 2) / pixelRatio, (corner.y - available.height / 2) / pixelRatio);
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
export function cameraViewport({ x, y, scale }: Camera, host: Size, pixelRatio: number): Viewport {
  const toDevicePixels = (length: number): number => Math.round(length * pixelRatio);
  return {
    pixels: { width: Math.max(1, toDevicePixels(host.width)), height: Math.max(1, toDevicePixels(host.height)) },
    resolution: scale * pixelRatio,
    origin: { x: toDevicePixels(x), y: toDevicePixels(y) },
    placement: new DOMMatrix(),
  };
}
