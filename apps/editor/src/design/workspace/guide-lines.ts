import { bezelsOn, type Canvas, hostWidgetOf, type Page } from '#canvas';
import { type Box, boxOf } from '#widgets';
import type { Axis } from '../changes/arrange';
import { pageSizeOf } from '../names';

export type GuideLine = NonNullable<Canvas['guides']>[number];

/** Guides are the canvas's, so on a pop-up's page they lie where they would behind it. */
export const originOf = (canvas: Canvas, page: Page, axis: Axis): number => hostWidgetOf(canvas, page)?.[axis] ?? 0;

/** A strip right across a page, round a line. */
function stripOf(canvas: Canvas, page: Page, { axis, position }: GuideLine, reach = 0): Box {
  const whole = boxOf(pageSizeOf(canvas, page));
  return { ...whole, [axis]: position - reach, [axis === 'x' ? 'width' : 'height']: 2 * reach };
}

/** The room that is to be kept free round each bezel. */
export const bezelBoxesOf = (canvas: Canvas, page: Page): Box[] =>
  (['x', 'y'] as const).flatMap((axis) =>
    bezelsOn(canvas, page, axis).map((position) => stripOf(canvas, page, { axis, position }, canvas.bezels?.clearance)),
  );

/** The part of a page that each screen of a wall shows. */
export function screensOf(canvas: Canvas, page: Page): Box[] {
  const size = pageSizeOf(canvas, page);
  const spans = (axis: Axis, length: number): [number, number][] =>
    [0, ...bezelsOn(canvas, page, axis)].map((from, index, all) => [from, (all[index + 1] ?? length) - from]);
  return spans('x', size.width).flatMap(([x, width]) =>
    spans('y', size.height).map(([y, height]) => ({ x, y, width, height })),
  );
}

/** All that widgets snap to, besides each other and their page. */
export const guideBoxesOf = (canvas: Canvas, page: Page): Box[] => [
  ...(canvas.guides ?? []).map(({ axis, position }) =>
    stripOf(canvas, page, { axis, position: position - originOf(canvas, page, axis) }),
  ),
  ...bezelBoxesOf(canvas, page),
  ...screensOf(canvas, page),
];
