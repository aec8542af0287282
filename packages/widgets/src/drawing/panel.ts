import { colord } from 'colord';
import type { Box } from '../seam';
import { Painting } from './painting';

export interface PanelSpec {
  box: Box;
  fill?: string | undefined;
  line?: string | undefined;
  radius?: number | undefined;
}

const LINE_WIDTH = 1.5;

/** A colour with some of its opacity. */
export function faint(color: string, opacity: number): string {
  const parsed = colord(color);
  return parsed.alpha(parsed.alpha() * opacity).toRgbString();
}

function drawPanel(pen: CanvasRenderingContext2D, { box, fill, line, radius = 0 }: PanelSpec): void {
  const edge = line ? Math.min(LINE_WIDTH, box.width, box.height) / 2 : 0;
  pen.beginPath();
  pen.roundRect(box.x + edge, box.y + edge, box.width - 2 * edge, box.height - 2 * edge, radius);
  if (fill) {
    pen.fillStyle = fill;
    pen.fill();
  }
  if (line) {
    pen.strokeStyle = line;
    pen.lineWidth = LINE_WIDTH;
    pen.stroke();
  }
}

/** A rectangle, perhaps rounded or outlined. */
export class Panel extends Painting {
  show(spec: PanelSpec): void {
    if (spec.fill || spec.line) this.paint(JSON.stringify(spec), spec.box, (pen) => drawPanel(pen, spec));
    else this.erase();
  }
}
