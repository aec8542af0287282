import { type Box, directedBox } from '../../widget-api';
import type { LayoutViewContext } from '../layout-view';
import type { CommonProps } from '../props';

/** Layouts place things from left to right. This gives a box's place in the canvas's own direction. */
export function directed(box: Box, { direction, size }: Pick<LayoutViewContext, 'direction' | 'size'>): Box {
  return directedBox(box, size.width, direction);
}

/** In a canvas that reads from the right, names that are not centred stand on the right. */
export function alignOfNames(
  align: CommonProps['align'],
  { direction }: Pick<LayoutViewContext, 'direction'>,
): CommonProps['align'] {
  return direction === 'rtl' && align === 'left' ? 'right' : align;
}
