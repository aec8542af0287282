import type { Container, RenderLayer } from 'pixi.js';
import { contains, type Point } from '#widgets';
import { Zone } from '#widgets/views';

const isLive = (part: Container): boolean => part.visible && part.interactiveChildren !== false;

function* zonesIn(part: Container, point: Point): Generator<Zone> {
  if (!isLive(part)) return;
  const local = (): Point => part.worldTransform.applyInverse(point);
  if (part.hitArea && !part.hitArea.contains(local().x, local().y)) return;
  for (const child of part.children.toReversed()) if (!child.parentRenderLayer) yield* zonesIn(child, point);
  if (part instanceof Zone && contains(part.area, local())) yield part;
}

export function ancestorsOf(part: Container): Container[] {
  return part.parent ? [part.parent, ...ancestorsOf(part.parent)] : [];
}

/** The zone that takes a touch at a point of the drawing: the topmost, unless it yields to one beneath. */
export function zoneAt(world: Container, overlay: RenderLayer, point: Point): Zone | undefined {
  const above = overlay.renderLayerChildren.filter((part) => ancestorsOf(part).every(isLive));
  let yielding: Zone | undefined;
  for (const part of [world, ...above].toReversed()) {
    for (const zone of zonesIn(part, point)) {
      if (!zone.yields()) return zone;
      yielding ??= zone;
    }
  }
  return yielding;
}
