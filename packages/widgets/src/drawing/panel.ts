import { colord } from 'colord';
import type { Box } from '../widget-api';
import { Painting } from './painting';

export interface PanelSpec {
  box: Box;
  fill?: string | undefined;
  stroke?: string | undefined;
  radius?: number | undefined;
}

const STROKE_WIDTH_PX = 1.5;

/** A colour with some of its opacity. */
export function withOpacity(color: string, opacity: number): string {
  const parsed = colord(color);
  return parsed.alpha(parsed.alpha() * opacity).toRgbString();
}

function drawPanel(ctx: CanvasRenderingContext2D, { box, fill, stroke, radius = 0 }: PanelSpec): void {
  const edge = stroke ? Math.min(STROKE_WIDTH_PX, box.width, box.height) / 2 : 0;
  ctx.beginPath();
  ctx.roundRect(box.x + edge, box.y + edge, box.width - 2 * edge, box.height - 2 * edge, radius);
  if (fill) {
    ctx.fillStyle = fill;
    ctx.fill();
  }
  if (stroke) {
    ctx.strokeStyle = stroke;
    ctx.lineWidth = STROKE_WIDTH_PX;
    ctx.stroke();
  }
}

/** A rectangle, perhaps rounded or outlined. */
export class Panel extends Painting {
  show(spec: PanelSpec): void {
    if (spec.fill || spec.stroke) this.paint(JSON.stringify(spec), spec.box, (ctx) => drawPanel(ctx, spec));
    else this.erase();
  }
}
