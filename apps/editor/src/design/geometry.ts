import { type Box, contains, type Point } from '#widgets';

/** A box that is turned about its centre, by degrees clockwise. */
export interface Frame extends Box {
  rotation: number;
}

export const centreOf = ({ x, y, width, height }: Box): Point => ({ x: x + width / 2, y: y + height / 2 });

export function turned(point: Point, about: Point, degrees: number): Point {
  const [sin, cos] = [Math.sin((degrees * Math.PI) / 180), Math.cos((degrees * Math.PI) / 180)];
  const [x, y] = [point.x - about.x, point.y - about.y];
  return { x: about.x + x * cos - y * sin, y: about.y + x * sin + y * cos };
}

/** A point of a frame, given as shares of its width and height. */
export function pointOf(frame: Frame, across: number, down: number): Point {
  return turned(
    { x: frame.x + frame.width * across, y: frame.y + frame.height * down },
    centreOf(frame),
    frame.rotation,
  );
}

export function boxAround(points: readonly Point[]): Box {
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  const [x, y] = [Math.min(...xs), Math.min(...ys)];
  return { x, y, width: Math.max(...xs) - x, height: Math.max(...ys) - y };
}

const cornersOf = (frame: Frame): Point[] => [
  pointOf(frame, 0, 0),
  pointOf(frame, 1, 0),
  pointOf(frame, 1, 1),
  pointOf(frame, 0, 1),
];
export const boundsOf = (frames: readonly Frame[]): Box => boxAround(frames.flatMap(cornersOf));

/** One widget's own frame, or the upright box round several. */
export function frameAround(frames: readonly Frame[]): Frame {
  const { x, y, width, height, rotation } =
    frames.length === 1 ? (frames[0] as Frame) : { ...boundsOf(frames), rotation: 0 };
  return { x, y, width, height, rotation };
}

/** `slack` lets a thin line be hit. */
export function hits(frame: Frame, point: Point, slack = 0): boolean {
  const [across, down] = [frame.width, frame.height].map((side) => (side < slack * 2 ? slack : 0)) as [number, number];
  const box = {
    x: frame.x - across,
    y: frame.y - down,
    width: frame.width + 2 * across,
    height: frame.height + 2 * down,
  };
  return contains(box, turned(point, centreOf(frame), -frame.rotation));
}

export const overlaps = (a: Box, b: Box): boolean =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

/** Rounds away what sines leave behind, and never gives a minus zero. */
export const tidy = (number: number): number => Math.round(number * 100) / 100 + 0;

/** A frame whose handle, at shares `across` and `down`, has been pulled to a point. The opposite side stays. */
export function pulled(frame: Frame, across: number, down: number, to: Point, keepShape: boolean): Frame {
  const anchor = pointOf(frame, 1 - across, 1 - down);
  const local = turned(to, anchor, -frame.rotation);
  let width = across === 0.5 ? frame.width : Math.max(1, Math.round((local.x - anchor.x) * (across * 2 - 1)));
  let height = down === 0.5 ? frame.height : Math.max(1, Math.round((local.y - anchor.y) * (down * 2 - 1)));
  if (keepShape) {
    const scale = Math.max(across === 0.5 ? 0 : width / frame.width, down === 0.5 ? 0 : height / frame.height);
    [width, height] = [frame.width * scale, frame.height * scale];
  }
  const centre = turned(
    { x: anchor.x + width * (across - 0.5), y: anchor.y + height * (down - 0.5) },
    anchor,
    frame.rotation,
  );
  return { x: centre.x - width / 2, y: centre.y - height / 2, width, height, rotation: frame.rotation };
}

/** Where a frame goes when the one round it changes from `from` to `to`. */
export function carried(frame: Frame, from: Frame, to: Frame): Frame {
  const [across, down] = [to.width / from.width, to.height / from.height];
  const local = turned(centreOf(frame), centreOf(from), -from.rotation);
  const centre = pointOf(to, (local.x - from.x) / from.width, (local.y - from.y) / from.height);
  const sideways = Math.round((frame.rotation - from.rotation) / 90) % 2 !== 0;
  const [width, height] = [frame.width * (sideways ? down : across), frame.height * (sideways ? across : down)];
  const side = (length: number): number => Math.min(16_384, Math.max(1, tidy(length)));
  const rotation = tidy((((frame.rotation + to.rotation - from.rotation + 540) % 360) + 360) % 360) - 180;
  return {
    x: tidy(centre.x - width / 2),
    y: tidy(centre.y - height / 2),
    width: side(width),
    height: side(height),
    rotation: tidy(rotation),
  };
}
