import { type Box, boxOf, clamp, inset, type Size, type Span } from '../../../widget-api';
import { captionsOf } from '../../captions';
import type { LayoutSetup } from '../../layout';
import { columnsFitting, columnWidthIn, inOnePane, panesOf } from '../../panes';
import { LINE_HEIGHT, legendHeight, SECOND_LINE_HEIGHT, SECOND_LINE_SCALE } from '../../text-width';
import type { CardsProps } from './manifest';

/** A picture's height to its width. */
const ASPECTS = { portrait: 1.22, square: 1, circle: 1, logo: 0.56 };
/** Each tier of logos is this much wider than the next, up to `MAX_TIER_RANGE` from the first to the last. */
const TIER_STEP = 1.32;
const MAX_TIER_RANGE = 2.3;
/** The cards of a list that has its own columns may be this much narrower than they are. */
const MIN_COLUMN_FILL = 0.6;
/** Even one card's picture takes no more of the frame's height than this. */
const MAX_PICTURE_SHARE = 0.66;
const NAME_SIZE_PER_WIDTH = 0.11;
/** A list that needs several pages anyway may take this many times as many, if larger cards fill them better. */
const MAX_EXTRA_PAGES = 1.4;
/** Between a list and the heading of the next, in that heading's font size. */
const LEVEL_GAP_EM = 1.25;
const SCALE_STEP = 1.015;

/** How one list's cards are built. */
export interface CardStyle extends Size {
  pictureHeight: number;
  fontSize: number;
  /** From one card to the next. */
  step: Size;
  perRow: number;
}

/** Rows of one list on one page. */
export interface Block {
  list: number;
  /** Its first card, and the one after its last. */
  from: number;
  to: number;
  style: CardStyle;
  /** Where its heading begins, and then its cards. */
  top: number;
  headingHeight: number;
}

export interface Page {
  blocks: Block[];
  height: number;
}

/** The parts of the frame that are the same on every page. */
export interface CardFrame {
  area: Box;
  panes: Span[] | undefined;
  legend: { box: Box; fontSize: number };
  headingSize: number;
}

export function frameOf({ props, size, bezels, textScale }: LayoutSetup<CardsProps>): CardFrame {
  const whole = inset(boxOf(size), props.margin);
  const panes = panesOf(whole, bezels);
  const line = inOnePane(whole, panes, true);
  const fontSize = Math.max(props.minFontSize, props.fontSize * 0.6) * textScale;
  const height = Math.min(legendHeight(captionsOf(props).legend(), fontSize, line.width), whole.height / 5);
  const area = { ...whole, height: whole.height - height };
  return {
    area,
    panes,
    legend: { box: { ...line, y: area.y + area.height, height }, fontSize },
    headingSize: Math.min(props.fontSize * textScale, area.height / 14),
  };
}

/** Lays lists of these lengths out with the cards that fill their pages best. What can fit on one page does. */
export function paginate(
  setup: LayoutSetup<CardsProps>,
  { area, panes, headingSize }: CardFrame,
  counts: readonly number[],
): Page[] {
  const { props, textScale } = setup;
  const { lists } = props;
  const hasLogos = props.logo !== '';
  const aspect = ASPECTS[hasLogos ? 'logo' : props.cardShape];
  const headingHeightOf = (list: number): number => (lists.length > 1 && lists[list]?.name ? headingSize * 2 : 0);
  const maxGap = Math.min(props.columnGap, area.width / 8);
  const tierStep = hasLogos ? Math.min(TIER_STEP, MAX_TIER_RANGE ** (1 / Math.max(1, lists.length - 1))) : 1;
  const smallestFont = Math.min(...lists.map(({ fontSize = props.fontSize }) => fontSize));
  const isSized = lists.some(({ fontSize }) => fontSize !== undefined);

  function styleOf(list: number, scale: number): CardStyle {
    const { columns: ownColumns, fontSize: ownSize } = lists[list] ?? {};
    const count = counts[list] ?? 0;
    const columns = ownColumns && Math.max(1, Math.round(ownColumns / textScale));
    const weight = isSized ? (ownSize ?? props.fontSize) / smallestFont : tierStep ** (lists.length - 1 - list);
    const cell = panes ? columnWidthIn(panes, columns ?? 1, 0) : area.width / (columns ?? 1);
    const widest = columns ? cell * 0.9 : cell;
    const smallest = columns ? widest * MIN_COLUMN_FILL : props.cardWidth * textScale * weight;
    const room = area.height - headingHeightOf(list);
    const width = Math.min(smallest * scale, widest, (room * MAX_PICTURE_SHARE) / aspect);
    const wanted = ownSize ?? clamp(width * NAME_SIZE_PER_WIDTH, props.minFontSize, props.fontSize);
    // A name has two lines, and a long one three at the least size.
    const nameEm = hasLogos ? 0 : clamp((3 * props.minFontSize) / wanted, 2, 3) * LINE_HEIGHT;
    const captionEm =
      nameEm + (props.secondLine || (hasLogos && props.marks.length > 0) ? SECOND_LINE_SCALE * SECOND_LINE_HEIGHT : 0);
    const pictureHeight = width * aspect;
    const fontSize = Math.min(wanted * textScale, (room - pictureHeight) / (captionEm + 0.5));
    const height = pictureHeight + (captionEm && (captionEm + 0.5) * fontSize);
    const gap = Math.min(maxGap, width * 0.2);
    const fitting = panes
      ? columnsFitting(panes, width, gap)
      : Math.max(1, Math.floor((area.width + gap) / (width + gap)));
    // Seven cards stand as four and three, rather than six and one.
    const perRow = columns ?? Math.ceil(count / Math.ceil(count / fitting));
    // The name of a card that stands alone has room on either side.
    const ownRoom = count === 1 && !panes ? Math.min(cell, width * 2) : width + gap;
    const step = {
      width: columns ? cell : ownRoom,
      height: height + gap * (nameEm ? 0.5 : 1),
    };
    return { width, height, pictureHeight, fontSize, step, perRow };
  }

  function flow(scale: number): Page[] {
    const pages: Page[] = [];
    for (const [list, count] of counts.entries()) {
      if (count === 0) continue;
      const style = styleOf(list, scale);
      const headingHeight = headingHeightOf(list);
      const rowsBelow = (top: number): number =>
        Math.floor((area.height - top - headingHeight - style.height) / style.step.height + 1e-6) + 1;
      for (let from = 0; from < count; ) {
        let page = pages.at(-1);
        let top = page ? page.height + headingSize * LEVEL_GAP_EM : 0;
        if (!page || from > 0 || rowsBelow(top) < 1) {
          page = { blocks: [], height: 0 };
          top = 0;
          pages.push(page);
        }
        const to = Math.min(count, from + Math.max(1, rowsBelow(top)) * style.perRow);
        page.blocks.push({ list, from, to, style, top, headingHeight });
        page.height =
          top + headingHeight + (Math.ceil((to - from) / style.perRow) - 1) * style.step.height + style.height;
        from = to;
      }
    }
    return pages;
  }

  let best = flow(1);
  const maxPages = Math.floor(best.length * MAX_EXTRA_PAGES);
  const fillOf = (pages: Page[]): number =>
    pages
      .flatMap(({ blocks }) => blocks)
      .reduce((sum, { from, to, style }) => sum + (to - from) * style.width ** 2, 0) / pages.length;
  // Tiers keep their proportions, so all stop growing when the first can grow no more.
  const grows = (scale: number): boolean =>
    counts.every(
      (count, list) =>
        count === 0 || lists[list]?.columns || styleOf(list, scale).width > styleOf(list, scale / SCALE_STEP).width,
    );
  for (let scale = SCALE_STEP; scale < 20 && grows(scale); scale *= SCALE_STEP) {
    const pages = flow(scale);
    if (pages.length > maxPages) break;
    if (fillOf(pages) > fillOf(best)) best = pages;
  }
  return best;
}
