import type { Size } from '#widgets';
import { Shape } from '#widgets/views';

const OVERLAY_EXTENT = 100_000;

/** The colour beneath a canvas, and the overlay with which the editor dims whatever lies outside it. */
export class Background {
  color = '';
  readonly fill = new Shape();
  readonly dimOverlay = new Shape();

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
      .rect(-OVERLAY_EXTENT, -OVERLAY_EXTENT, 2 * OVERLAY_EXTENT, OVERLAY_EXTENT)
      .rect(-OVERLAY_EXTENT, height, 2 * OVERLAY_EXTENT, OVERLAY_EXTENT)
      .rect(-OVERLAY_EXTENT, 0, OVERLAY_EXTENT, height)
      .rect(width, 0, OVERLAY_EXTENT, height)
      .fill(dimColor);
  }
}
