import { type Box, contains, type Point } from '#widgets';

/** A box that is rotated about its centre, by degrees clockwise. */
export interface RotatedBox extends Box {
  rotation: number;
}

export const centreOf = ({ x, y, width, height }: Box): Point => ({ x: x + width / 2, y: y + height / 2 });

export function rotatePoint(point: Point, pivot: Point, degrees: number): Point {
  const sin = Math.sin((degrees * Math.PI) / 180);
  const cos = Math.cos((degrees * Math.PI) / 180);
  const x = point.x - pivot.x;
  const y = point.y - pivot.y;
  return { x: pivot.x + x * cos - y * sin, y: pivot.y + x * sin + y * cos };
}

/** A point of a frame, given as fractions of its width and height. */
export function pointOf(frame: RotatedBox, fractionX: number, fractionY: number): Point {
  return rotatePoint(
    { x: frame.x + frame.width * fractionX, y: frame.y + frame.height * fractionY },
    centreOf(frame),
    frame.rotation,
  );
}

export function boxAround(points: readonly Point[]): Box {
  const xs = points.map(({ x }) => x);
  const ys = points.map(({ y }) => y);
  const x = Math.min(...xs);
  const y = Math.min(...ys);
  return { x, y, width: Math.max(...xs) - x, height: Math.max(...ys) - y };
}

const cornersOf = (frame: RotatedBox): Point[] => [
  pointOf(frame, 0, 0),
  pointOf(frame, 1, 0),
  pointOf(frame, 1, 1),
  pointOf(frame, 0, 1),
];
export const boundsOf = (frames: readonly RotatedBox[]): Box => boxAround(frames.flatMap(cornersOf));

/** One widget's own frame, or the upright box around several. */
export function selectionFrame(frames: readonly RotatedBox[]): RotatedBox {
  const { x, y, width, height, rotation } =
    frames.length === 1 ? (frames[0] as RotatedBox) : { ...boundsOf(frames), rotation: 0 };
  return { x, y, width, height, rotation };
}

/** `tolerance` lets a thin line be hit. */
export function hitTest(frame: RotatedBox, point: Point, tolerance = 0): boolean {
  const padX = frame.width < tolerance * 2 ? tolerance : 0;
  const padY = frame.height < tolerance * 2 ? tolerance : 0;
  const box = {
    x: frame.x - padX,
    y: frame.y - padY,
    width: frame.width + 2 * padX,
    height: frame.height + 2 * padY,
  };
  return contains(box, rotatePoint(point, centreOf(frame), -frame.rotation));
}

export const overlaps = (a: Box, b: Box): boolean =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

/** Rounds off floating-point noise, and never gives a negative zero. */
export const roundCoordinate = (number: number): number => Math.round(number * 100) / 100 + 0;

/** Resizes a frame by dragging the handle at `fractionX` and `fractionY` to a point. The opposite side stays. */
export function resizeByHandle(
  frame: RotatedBox,
  fractionX: number,
  fractionY: number,
  to: Point,
  keepAspectRatio: boolean,
): RotatedBox {
  const anchor = pointOf(frame, 1 - fractionX, 1 - fractionY);
  const local = rotatePoint(to, anchor, -frame.rotation);
  let width = fractionX === 0.5 ? frame.width : Math.max(1, Math.round((local.x - anchor.x) * (fractionX * 2 - 1)));
  let height = fractionY === 0.5 ? frame.height : Math.max(1, Math.round((local.y - anchor.y) * (fractionY * 2 - 1)));
  if (keepAspectRatio) {
    const scale = Math.max(fractionX === 0.5 ? 0 : width / frame.width, fractionY === 0.5 ? 0 : height / frame.height);
    width = frame.width * scale;
    height = frame.height * scale;
  }
  const centre = rotatePoint(
    { x: anchor.x + width * (fractionX - 0.5), y: anchor.y + height * (fractionY - 0.5) },
    anchor,
    frame.rotation,
  );
  return { x: centre.x - width / 2, y: centre.y - height / 2, width, height, rotation: frame.rotation };
}

/** Where a frame goes when the selection around it changes from `from` to `to`. */
export function transformWithGroup(frame: RotatedBox, from: RotatedBox, to: RotatedBox): RotatedBox {
  const scaleX = to.width / from.width;
  const scaleY = to.height / from.height;
  const local = rotatePoint(centreOf(frame), centreOf(from), -from.rotation);
  const centre = pointOf(to, (local.x - from.x) / from.width, (local.y - from.y) / from.height);
  const sideways = Math.round((frame.rotation - from.rotation) / 90) % 2 !== 0;
  const width = frame.width * (sideways ? scaleY : scaleX);
  const height = frame.height * (sideways ? scaleX : scaleY);
  const clampSize = (length: number): number => Math.min(16_384, Math.max(1, roundCoordinate(length)));
  const rotation = roundCoordinate((((frame.rotation + to.rotation - from.rotation + 540) % 360) + 360) % 360) - 180;
  return {
    x: roundCoordinate(centre.x - width / 2),
    y: roundCoordinate(centre.y - height / 2),
    width: clampSize(width),
    height: clampSize(height),
    rotation: roundCoordinate(rotation),
  };
}
