import type { Size } from '#widgets';
import { Shape } from '#widgets/views';

const FAR = 100_000;

/** The colour beneath a canvas, and the veil that the editor lays over whatever lies off it. */
export class Ground {
  color = '';
  readonly floor = new Shape();
  readonly veil = new Shape();

  /** With `bleed` it reaches a little past the canvas, since a fitted picture may be a fraction of a pixel larger. */
  paint({ width, height }: Size, color: string, bleed: boolean, veil: string | undefined): void {
    const over = bleed ? Math.max(width, height) / 100 : 0;
    this.color = color;
    this.floor
      .clear()
      .rect(0, 0, width + over, height + over)
      .fill(color);
    this.veil.clear();
    if (!veil) return;
    this.veil
      .rect(-FAR, -FAR, 2 * FAR, FAR)
      .rect(-FAR, height, 2 * FAR, FAR)
      .rect(-FAR, 0, FAR, height)
      .rect(width, 0, FAR, height)
      .fill(veil);
  }
}
