import { type Container, Sprite } from 'pixi.js';
import type { Size } from '#widgets';

const areaOf = ({ width, height }: Size): number => width * height;

function paintedIn(node: Container): number {
  const own = node instanceof Sprite ? areaOf(node.texture.source) : 0;
  return node.children.reduce((sum, child) => sum + paintedIn(child), own);
}

/** How many pixels a drawing keeps: in its paintings, and in the canvases that show it. */
export function pixelsHeldBy(world: Container, picture: HTMLElement): number {
  const onScreen = [...picture.querySelectorAll('canvas')].reduce((sum, canvas) => sum + areaOf(canvas), 0);
  // The browser's compositor has a copy of each canvas that shows.
  return 2 * onScreen + paintedIn(world);
}
