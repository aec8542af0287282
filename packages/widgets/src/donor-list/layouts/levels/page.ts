import type { Box } from '../../../widget-api';
import type { ListedDonor } from '../../entry';
import { evenHeight, nameSizesOf, pack } from '../../packing';
import { columnLeftsIn, inOnePane } from '../../panes';
import type { ListHeading } from '../../parts/heading';
import type { FittedLevel } from './fit';
import { type Frame, metricsOf, widthsOf } from './metrics';

// Spare room opens the gaps between levels a little, then the rows, then the gaps again. The rest goes above and below.
const MAX_ROW_STRETCH = 1.2;
const GAP_STRETCH_FIRST = 1.5;
const MAX_PAGED_ROW_STRETCH = 1.08;
const MAX_GAP_STRETCH = 2.6;
// Centred columns with room to spare draw together, until they are this much wider than their longest name.
const GATHERED_ROOM_EM = 1;
// A centred level of so few rows reads across, as on a plaque, if that lets a short row stand in the middle.
const MAX_ROWS_READ_ACROSS = 3;

/** As much of a level as is on one page. */
export interface Band {
  list: number;
  style: FittedLevel;
  continued: boolean;
  names: readonly (ListedDonor & { index: number })[];
}

export interface LevelName extends ListedDonor {
  key: string;
  box: Box;
  fontSize: number;
  /** Where names have second lines, the height that their first lines are centred in. */
  firstRowHeight: number | undefined;
}

export interface LevelsPage {
  names: LevelName[];
  headings: ListHeading[];
}

/** Each name's column and row. The columns end as evenly as they can, within the fewest rows. */
function spread(
  sizes: readonly number[],
  columns: number,
  mayReadAcross: boolean,
): { rows: number; cells: [column: number, row: number][] } {
  const run = nameSizesOf(sizes);
  const rows = evenHeight([run], columns);
  const cells: [number, number][] = [];
  if (mayReadAcross && run.largest === 1 && rows <= MAX_ROWS_READ_ACROSS && sizes.length % rows > 0) {
    const longest = Math.ceil(sizes.length / rows);
    for (let row = 0; row < rows; row++) {
      const count = Math.ceil((sizes.length - cells.length) / (rows - row));
      for (let column = 0; column < count; column++) cells.push([column + (longest - count) / 2, row]);
    }
    return { rows, cells };
  }
  let remaining = run.total;
  for (let column = 0; column < columns; column++) {
    const share = Math.ceil(remaining / (columns - column));
    for (let row = 0; row < share; ) {
      const slots = sizes[cells.length] ?? Infinity;
      if (row + slots > rows) break;
      cells.push([column, row]);
      row += slots;
      remaining -= slots;
    }
  }
  if (cells.length === sizes.length) return { rows, cells };
  const starts = Array.from(pack(sizes, rows).subarray(0, -1));
  return { rows, cells: starts.map((slot) => [Math.floor(slot / rows), slot % rows]) };
}

/** Gives the headings and names of one page their boxes. */
export function layOutPage(
  frame: Frame,
  bands: readonly Band[],
  options: { isOnlyPage: boolean; centred: boolean },
): LevelsPage {
  const { area, panes, captions } = frame;
  const measured = bands.map((band, index) => {
    const metrics = metricsOf(frame, band.style);
    const sizes = band.names.map(({ entry }) => metrics.slotsOf(widthsOf(captions, entry)));
    return {
      ...band,
      ...metrics,
      ...spread(sizes, band.style.columns, options.centred && !panes && band.style.breaks.length === 1),
      sizes,
      gapAbove: index > 0 ? metrics.gapAbove : 0,
    };
  });
  const sum = (height: (band: (typeof measured)[number]) => number): number =>
    measured.reduce((total, band) => total + height(band), 0);
  const text = sum(({ headingHeight, rows, rowHeight }) => headingHeight + rows * rowHeight);
  const gaps = sum(({ gapAbove }) => gapAbove);
  const stretch = Math.min(
    options.isOnlyPage ? MAX_ROW_STRETCH : MAX_PAGED_ROW_STRETCH,
    Math.max(1, (area.height - gaps * GAP_STRETCH_FIRST) / text),
    area.height / (text + gaps),
  );
  const gapStretch = gaps && Math.min(MAX_GAP_STRETCH, (area.height - text * stretch) / gaps);

  const page: LevelsPage = { names: [], headings: [] };
  let y = area.y + (options.isOnlyPage ? (area.height - text * stretch - gaps * gapStretch) / 2 : 0);
  for (const band of measured) {
    const { list, style, continued, cells, sizes, columnGap } = band;
    const { fontSize } = style;
    y += band.gapAbove * gapStretch;
    if (style.hasHeading) {
      const box = { ...inOnePane(area, panes, options.centred), y, height: band.headingHeight };
      page.headings.push({ list, key: `heading ${list}`, box, fontSize: band.headingSize, continued });
    }
    y += band.headingHeight * stretch;

    const rowHeight = band.rowHeight * stretch;
    const gathered = Math.min(band.columnWidth, (style.widest + GATHERED_ROOM_EM) * fontSize);
    const width = options.centred && style.columns > 1 ? gathered : band.columnWidth;
    const step = width + columnGap;
    const usedColumns = cells.reduce((last, [column]) => Math.max(last, column), 0) + 1;
    const left = area.x + (options.centred ? (area.width - usedColumns * step + columnGap) / 2 : 0);
    const lefts =
      panes &&
      columnLeftsIn(panes, options.centred ? usedColumns : style.columns, width, columnGap, options.centred ? 0.5 : 0);
    for (const [at, { entry, index }] of band.names.entries()) {
      const [column, row] = cells[at] ?? [0, 0];
      const box = {
        x: lefts?.[column] ?? left + column * step,
        y: y + row * rowHeight,
        width,
        height: (sizes[at] ?? 1) * rowHeight,
      };
      const firstRowHeight = style.tallRows ? fontSize * 1.3 : undefined;
      page.names.push({ entry, list, key: `${list} ${index}`, box, fontSize, firstRowHeight });
    }
    y += band.rows * rowHeight;
  }
  return page;
}
