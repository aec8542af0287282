import { boxOf, inset } from '../../../widget-api';
import type { DrawnName, LayoutView, LayoutViewContext } from '../../layout-view';
import { directed, Legend, Pages, ScrollWindow } from '../../parts';
import { type ColumnsArrangement, GAP_ROWS, type PlacedName } from './arrange';
import type { Grid } from './grid';
import type { ColumnsProps } from './manifest';
import { type GridItem, NamePlate } from './name-plate';
import { balanceColumns, boxOfName, gatherColumns } from './placement';

/** Rows of a scroll that are drawn before they come into view. */
const OVERSCAN_ROWS = 5;

// Room round a page for swashes, and for names that rise into place.
const PAGE_BLEED_PX = 24;

export function createView(context: LayoutViewContext<ColumnsProps>): LayoutView<ColumnsArrangement> {
  const { props, size, root } = context;
  const scrolls = props.mode === 'scroll';
  // A scroll that stands still has turns, but no pages to bring in.
  const entrance = scrolls ? 'none' : props.entrance;
  const pages = new Pages<GridItem>({ ...context, props: { ...props, entrance } }, () => new NamePlate(context));
  const legend = root.addChild(new Legend(context));
  let scrollWindow: ScrollWindow | undefined;
  let drawnNames: DrawnName[] = [];

  function placed(names: PlacedName[], grid: Grid): PlacedName[] {
    if (scrolls) return names;
    if (props.gather) return gatherColumns(names, grid, props.align === 'center');
    return props.balance ? balanceColumns(names, grid.columns) : names;
  }

  return {
    update(frame) {
      const { arrangement, position } = frame;
      const { grid } = arrangement;
      const { area, rowHeight } = grid;
      if (!scrollWindow) {
        const box = scrolls ? { ...boxOf(size), y: area.y, height: area.height } : inset(boxOf(size), -PAGE_BLEED_PX);
        scrollWindow = root.addChild(new ScrollWindow(context, box));
        scrollWindow.content.addChild(pages);
      }
      const top = arrangement.scroll ? position : 0;
      const range = arrangement.visibleAt(position, scrolls ? OVERSCAN_ROWS : 0);
      const isWhole = range.missing.length === 0;
      const names = placed(range.names, grid).map((name) => ({
        ...name,
        grid,
        box: directed(boxOfName(grid, name, top), context),
      }));
      const headings = (props.lists.length > 1 ? range.headings : []).map(({ list, row }) => ({
        key: `heading ${row}`,
        list,
        grid,
        box: directed(
          { ...grid.headingBox, y: area.y + (row - GAP_ROWS + 0.7 - top) * rowHeight, height: rowHeight * 1.3 },
          context,
        ),
      }));

      const shows = scrolls || isWhole;
      const isTurning = pages.show(frame, shows ? [...names, ...headings] : undefined);
      const moving = scrollWindow.softenEdges(frame) || isTurning;
      if (shows) drawnNames = names.filter(({ row }) => row < top + grid.rows);
      return {
        names: drawnNames,
        texts: legend.explain(grid.captions.legend(), grid.legend.box, grid.legend.fontSize, props.align),
        moving,
        steadyScroll: isWhole && !moving ? scrollWindow.steadyScroll(frame, OVERSCAN_ROWS * rowHeight) : undefined,
      };
    },
  };
}
