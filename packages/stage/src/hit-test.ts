import type { Container, RenderLayer } from 'pixi.js';
import { contains, type Point } from '#widgets';
import { HitArea } from '#widgets/views';

const isInteractive = (node: Container): boolean => node.visible && node.interactiveChildren !== false;

function* hitAreasIn(node: Container, point: Point): Generator<HitArea> {
  if (!isInteractive(node)) return;
  const local = (): Point => node.worldTransform.applyInverse(point);
  if (node.hitArea && !node.hitArea.contains(local().x, local().y)) return;
  for (const child of node.children.toReversed()) if (!child.parentRenderLayer) yield* hitAreasIn(child, point);
  if (node instanceof HitArea && contains(node.area, local())) yield node;
}

export function ancestorsOf(node: Container): Container[] {
  return node.parent ? [node.parent, ...ancestorsOf(node.parent)] : [];
}

/** The hit area that takes a touch at a point of the drawing: the topmost, unless it passes it through to one beneath. */
export function hitAreaAt(world: Container, overlay: RenderLayer, point: Point): HitArea | undefined {
  const above = overlay.renderLayerChildren.filter((node) => ancestorsOf(node).every(isInteractive));
  let fallback: HitArea | undefined;
  for (const node of [world, ...above].toReversed()) {
    for (const area of hitAreasIn(node, point)) {
      if (!area.passesThrough()) return area;
      fallback ??= area;
    }
  }
  return fallback;
}
