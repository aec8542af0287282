import { Container, Sprite } from 'pixi.js';
import { Clip, Painting, Tween } from '../../drawing';
import type { Box, SteadyScroll } from '../../widget-api';
import type { LayoutFrame, LayoutViewContext } from '../layout-view';

const SOFTEN_SECONDS = 0.5;

interface PlacedSprite extends Box {
  sprite: Sprite;
  alpha: number;
}

/** Adds the sprites under `node`, with their places. `origin` is that of the node's parent. */
function collectSprites(node: Container, origin: { x: number; y: number; alpha: number }, found: PlacedSprite[]): void {
  if (!node.visible) return;
  const place = { x: origin.x + node.x, y: origin.y + node.y, alpha: origin.alpha * node.alpha };
  if (node instanceof Sprite) found.push({ ...place, sprite: node, width: node.width, height: node.height });
  for (const child of node.children) collectSprites(child, place, found);
}

/**
 * The box that a scroll passes through, with soft edges if the props ask for them. The Canvas renderer has no soft
 * masks, so the few paintings at an edge are copied onto one of the edge's own, which is then faded.
 */
export class ScrollWindow extends Clip {
  /** Add what scrolls to this. It may hold only paintings, neither scaled nor rotated. */
  readonly content = new Container();
  readonly #box: Box;
  readonly #depth: number;
  readonly #softness: Tween;
  readonly #edges = new Container();
  readonly #top: Painting;
  readonly #bottom: Painting;
  /** How far into the box the edges' paintings go. It only grows, so that they are not resized at every frame. */
  #reach = 0;
  #paintCount = 0;

  constructor({ props, surface }: LayoutViewContext, box: Box) {
    super(box);
    this.#box = box;
    // With reduced motion a scroll steps a whole view at a time, so a name at an edge would never be seen clearly.
    const isSoft = props.mode === 'scroll' && !surface.highContrast && (surface.paused || !surface.reducedMotion);
    this.#depth = isSoft ? Math.min(props.softEdge, box.height / 3) : 0;
    this.#softness = new Tween(surface, SOFTEN_SECONDS, 1);
    this.#top = this.#edges.addChild(new Painting(surface));
    this.#bottom = this.#edges.addChild(new Painting(surface));
    this.addChild(this.#edges, this.content);
  }

  /** Call it last in each update. Returns whether it wants the next frame. */
  softenEdges({ now, arrangement, position, turnStartedAt }: LayoutFrame): boolean {
    if (this.#depth === 0) return false;
    // A scroll that has jumped rests with no row cut off, and the name that was asked for may be the top one.
    const rests = !arrangement.scroll || (turnStartedAt > now && Number.isInteger(position));
    this.#softness.setTarget(rests ? 0 : 1, now);
    const { y: top, height } = this.#box;
    const bottom = top + height;
    const sprites: PlacedSprite[] = [];
    collectSprites(this.content, { x: 0, y: 0, alpha: 1 }, sprites);
    const atTop: PlacedSprite[] = [];
    const atBottom: PlacedSprite[] = [];
    for (const placed of sprites) {
      const isAtTop = placed.y < top + this.#depth;
      const isAtBottom = !isAtTop && placed.y + placed.height > bottom - this.#depth;
      placed.sprite.renderable = !isAtTop && !isAtBottom;
      if (placed.sprite.renderable || placed.y >= bottom || placed.y + placed.height <= top) continue;
      (isAtTop ? atTop : atBottom).push(placed);
      this.#reach = Math.max(this.#reach, Math.min(height, Math.ceil(this.#depth + placed.height)));
    }
    const strength = this.#softness.valueAt(now);
    this.#paintEdge(this.#top, top, atTop, strength);
    this.#paintEdge(this.#bottom, bottom - this.#reach, atBottom, strength);
    return this.#softness.isMoving(now);
  }

  /** What lets the stage move the scroll by itself. `overscan` is how far below the box it has been drawn. */
  steadyScroll(
    { arrangement: { scroll, rate }, position, scrolling }: LayoutFrame,
    overscan: number,
  ): SteadyScroll | undefined {
    if (!scroll || !scrolling) return undefined;
    return {
      content: this.content,
      box: this.#box,
      direction: 'up',
      travelled: position * scroll.rowHeight,
      pixelsPerMs: rate * scroll.rowHeight,
      overscan,
      softEdges: this.#depth > 0 ? { depth: this.#depth, drawing: this.#edges } : undefined,
    };
  }

  #paintEdge(painting: Painting, y: number, sprites: readonly PlacedSprite[], strength: number): void {
    const box = this.#box;
    painting.paint(String(this.#paintCount++), { ...box, y, height: this.#reach }, (ctx) => {
      const { a: scale } = ctx.getTransform();
      // On whole pixels, as the renderer would have put them, or the letters would blur.
      const snapped = (length: number): number => Math.floor(length * scale + 1e-3) / scale;
      for (const { sprite, alpha, ...place } of sprites) {
        ctx.globalAlpha = alpha;
        ctx.drawImage(sprite.texture.source.resource, snapped(place.x), snapped(place.y), place.width, place.height);
      }
      ctx.globalAlpha = strength;
      ctx.globalCompositeOperation = 'destination-out';
      for (const [edge, depth] of [
        [box.y, this.#depth],
        [box.y + box.height, -this.#depth],
      ] as const) {
        const gradient = ctx.createLinearGradient(0, edge, 0, edge + depth);
        gradient.addColorStop(0, 'black');
        gradient.addColorStop(1, 'transparent');
        ctx.fillStyle = gradient;
        ctx.fillRect(box.x - 1, edge - Math.sign(depth), box.width + 2, depth + Math.sign(depth));
      }
    });
  }
}
