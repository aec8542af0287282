import type { Size } from '#widgets';
import { VectorShape } from '#widgets/views';

const OVERLAY_EXTENT_PX = 100_000;

/** The colour beneath a canvas, and the overlay with which the editor dims whatever lies outside it. */
export class Background {
  color = '';
  readonly fill = new VectorShape();
  readonly dimOverlay = new VectorShape();

  /** With `bleed` it reaches a little past the canvas, since a fitted picture may be a fraction of a pixel larger. */
  paint({ width, height }: Size, color: string, bleed: boolean, dimColor: string | undefined): void {
    const margin = bleed ? Math.max(width, height) / 100 : 0;
    this.color = color;
    this.fill
      .clear()
      .rect(0, 0, width + margin, height + margin)
      .fill(color);
    this.dimOverlay.clear();
    if (!dimColor) return;
    this.dimOverlay
      .rect(-OVERLAY_EXTENT_PX, -OVERLAY_EXTENT_PX, 2 * OVERLAY_EXTENT_PX, OVERLAY_EXTENT_PX)
      .rect(-OVERLAY_EXTENT_PX, height, 2 * OVERLAY_EXTENT_PX, OVERLAY_EXTENT_PX)
      .rect(-OVERLAY_EXTENT_PX, 0, OVERLAY_EXTENT_PX, height)
      .rect(width, 0, OVERLAY_EXTENT_PX, height)
      .fill(dimColor);
  }
}
