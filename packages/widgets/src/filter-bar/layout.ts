import { type Box, type Direction, directedBox, type Size } from '../widget-api';

// In font sizes.
const LETTER_WIDTH_EM = 1.4;
const MIN_WIDTH_EM = 3;
const PADDING_EM = 1.6;
const MIN_HEIGHT_EM = 1.8;
const MAX_HEIGHT_EM = 2.8;
const ARROW_EM = 2.2;
/** The letters get this much smaller before the buttons go on to more pages. */
const SCALES = [1, 0.92, 0.85, 0.78];
/** A row that is at least this full is spread over the whole width. */
const SPREAD_FROM = 0.7;

export interface BarSpec {
  size: Size;
  /** Each label's width, in font sizes. */
  labelWidths: readonly number[];
  fontSize: number;
  gap: number;
  align: 'left' | 'center' | 'right';
  direction: Direction;
}

export interface BarLayout {
  fontSize: number;
  pages: { index: number; box: Box }[][];
  /** Only where there are several pages. */
  arrows: { previous: Box; next: Box } | undefined;
}

function chunked<Item>(items: Item[], length: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / length) }, (_, at) =>
    items.slice(at * length, (at + 1) * length),
  );
}

/** Sets the buttons in rows within `area`, on as many pages as they need. Labels of about one length make a grid. */
function pagesIn(area: Box, { size, labelWidths, gap, align }: BarSpec, fontSize: number): BarLayout['pages'] {
  const isTall = size.height > size.width * 0.75;
  const areLetters = Math.max(...labelWidths) < LETTER_WIDTH_EM * 0.9;
  const widths = labelWidths.map((em) =>
    Math.min(area.width, fontSize * (areLetters ? LETTER_WIDTH_EM : Math.max(MIN_WIDTH_EM, em + PADDING_EM))),
  );
  const widest = Math.max(...widths);
  const typical = widths.toSorted((a, b) => a - b)[Math.floor(widths.length / 4)] ?? widest;
  const isGrid = isTall || widest < typical * 1.15;
  const maxRows = Math.max(1, Math.floor((area.height + gap) / (fontSize * MIN_HEIGHT_EM + gap)));
  const buttons = widths.map((width, index) => ({ index, width: isGrid ? widest : width }));
  const lengthOf = (row: typeof buttons): number => row.reduce((sum, { width }) => sum + width + gap, -gap);

  let rows: (typeof buttons)[] = [];
  if (isGrid) {
    const maxColumns = Math.max(1, Math.floor((area.width + gap) / (widest + gap)));
    const evenRows = isTall ? maxRows : Math.min(maxRows, Math.ceil(buttons.length / maxColumns));
    rows = chunked(buttons, Math.min(maxColumns, Math.ceil(buttons.length / evenRows)));
  } else {
    for (const button of buttons) {
      const row = rows.at(-1);
      if (row && lengthOf([...row, button]) <= area.width) row.push(button);
      else rows.push([button]);
    }
  }

  const rowCount = Math.min(rows.length, maxRows);
  const height = Math.min((area.height + gap) / rowCount - gap, fontSize * MAX_HEIGHT_EM);
  const top = area.y + (isTall ? 0 : (area.height + gap - rowCount * (height + gap)) / 2);
  return chunked(rows, maxRows).map((page) =>
    page.flatMap((row, rowIndex) => {
      const model = isGrid ? (rows[0] ?? row) : row;
      const slack = area.width - lengthOf(model);
      const spreads =
        isTall || slack < area.width * (1 - SPREAD_FROM) || (rows.length > 1 && (isGrid || row !== rows.at(-1)));
      // A lone letter's button is made round where there is room.
      const extra = Math.min(slack / model.length, spreads ? Infinity : Math.max(0, height - widest));
      const side = rows.length > 1 ? 0 : { left: 0, center: 0.5, right: 1 }[align];
      let x = area.x + (slack - extra * model.length) * side;
      return row.map(({ index, width }) => {
        const box = { x, y: top + rowIndex * (height + gap), width: width + extra, height };
        x += box.width + gap;
        return { index, box };
      });
    }),
  );
}

function fromLeft(spec: BarSpec): BarLayout {
  const { width, height } = spec.size;
  const fontSize = Math.min(spec.fontSize, height / 1.3);
  const whole = { x: 0, y: 0, width, height };
  for (const scale of SCALES) {
    const pages = pagesIn(whole, { ...spec, gap: spec.gap * scale ** 4 }, fontSize * scale);
    if (pages.length === 1) return { fontSize: fontSize * scale, pages, arrows: undefined };
  }
  const isTall = height > width * 0.75;
  const arrow = Math.min(fontSize * ARROW_EM, (isTall ? height : width) / 4);
  const area = isTall ? { ...whole, height: height - arrow } : { ...whole, x: arrow, width: width - 2 * arrow };
  const previous = isTall ? { x: 0, y: area.height, width: width / 2, height: arrow } : { ...whole, width: arrow };
  const arrows = { previous, next: { ...previous, x: width - previous.width } };
  return { fontSize, pages: pagesIn(area, spec, fontSize), arrows };
}

/** Every label gets one button, inside the frame and clear of the others. */
export function layOutBar(spec: BarSpec): BarLayout {
  if (spec.labelWidths.length === 0) return { fontSize: spec.fontSize, pages: [], arrows: undefined };
  const { fontSize, pages, arrows } = fromLeft(spec);
  const directed = (box: Box): Box => directedBox(box, spec.size.width, spec.direction);
  return {
    fontSize,
    pages: pages.map((page) => page.map(({ index, box }) => ({ index, box: directed(box) }))),
    arrows: arrows && { previous: directed(arrows.previous), next: directed(arrows.next) },
  };
}
