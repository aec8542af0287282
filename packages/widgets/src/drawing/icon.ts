import type { Box } from '../widget-api';
import { Painting } from './painting';

/** Line drawings on a grid of 24. */
const paths = {
  close: 'M4 4l16 16M20 4L4 20',
  search: 'M17 10a7 7 0 1 1-14 0a7 7 0 0 1 14 0zM15.2 15.2L21.5 21.5',
  backspace: 'M8.5 5H22v14H8.5L2 12zM12 9.3l5.4 5.4M17.4 9.3L12 14.7',
};

export type IconName = keyof typeof paths;

export function strokeIconPath(
  ctx: CanvasRenderingContext2D,
  path: string,
  box: Box,
  color: string,
  lineWidth = 1.6,
): void {
  const side = Math.min(box.width, box.height);
  ctx.save();
  ctx.translate(box.x + (box.width - side) / 2, box.y + (box.height - side) / 2);
  ctx.scale(side / 24, side / 24);
  Object.assign(ctx, { strokeStyle: color, lineWidth, lineCap: 'round', lineJoin: 'round' });
  ctx.stroke(new Path2D(path));
  ctx.restore();
}

export class Icon extends Painting {
  show(name: IconName, box: Box, color: string): void {
    this.paint(`${name} ${color}`, box, (ctx) => strokeIconPath(ctx, paths[name], box, color));
  }
}
