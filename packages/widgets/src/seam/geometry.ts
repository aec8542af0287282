export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

export interface Box extends Point, Size {}

export function boxOf({ width, height }: Size): Box {
  return { x: 0, y: 0, width, height };
}

export function inset(box: Box, across: number, down = across): Box {
  return {
    x: box.x + across,
    y: box.y + down,
    width: Math.max(1, box.width - 2 * across),
    height: Math.max(1, box.height - 2 * down),
  };
}

export function contains(box: Box, { x, y }: Point): boolean {
  return x >= box.x && x < box.x + box.width && y >= box.y && y < box.y + box.height;
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(value, most));
}

/** The remainder that stays positive below zero. */
export function wrap(value: number, length: number): number {
  return value - Math.floor(value / length) * length;
}
