import type { Box } from '../../../widget-api';
import type { ListsIndex, VisibleDonors } from '../../donor-lists';
import type { ListedDonor } from '../../entry';
import { type Arrangement, type Layout, type LayoutSetup, turnRate } from '../../layout';
import { columnLeftsIn, inOnePane } from '../../panes';
import type { ListHeading } from '../../parts/heading';
import { Timeline } from '../../timeline';
import type { CardsProps } from './manifest';
import { type Block, type CardFrame, type CardStyle, frameOf, paginate } from './paging';

export interface PlacedCard extends ListedDonor {
  key: string;
  box: Box;
  style: CardStyle;
}

export interface CardPage extends VisibleDonors<PlacedCard> {
  headings: ListHeading[];
}

export interface CardsArrangement extends Arrangement<PlacedCard> {
  frame: CardFrame;
  visibleAt(position: number): CardPage;
}

/** A short row stands in the middle. */
function boxOfCard({ from, to, style }: Block, index: number, { area, panes }: CardFrame, top: number): Box {
  const { width, height, step, perRow } = style;
  const row = Math.floor((index - from) / perRow);
  const inRow = Math.min(perRow, to - from - row * perRow);
  const column = (index - from) % perRow;
  const x = panes
    ? (columnLeftsIn(panes, inRow, width, step.width - width)[column] as number)
    : area.x + (area.width - width) / 2 + (column - (inRow - 1) / 2) * step.width;
  return { x, y: top + row * step.height, width, height };
}

/** The pages follow from the lists' lengths alone, so a screen needs only the chunks in view. */
export function createLayout(setup: LayoutSetup<CardsProps>): Layout<ListsIndex, CardsArrangement> {
  const frame = frameOf(setup);
  const { area } = frame;
  return {
    arrange(donors) {
      const pages = paginate(setup, frame, donors.counts);
      const blocksOf = donors.counts.map((): Block[] => []);
      const firstPages: number[] = [];
      for (const [page, { blocks }] of pages.entries())
        for (const block of blocks) {
          blocksOf[block.list]?.push(block);
          firstPages[block.list] ??= page;
        }
      const timeline = new Timeline(
        blocksOf.map(({ length }, list) => ({ list, from: firstPages[list] ?? 0, length })),
      );
      return {
        donors,
        timeline,
        frame,
        rate: turnRate(setup.props.pageSeconds),
        mixesLists: true,
        offsetOf: (list, index) => Math.max(0, blocksOf[list]?.findIndex(({ to }) => index < to) ?? 0),
        visibleAt(position) {
          const visible: CardPage = { names: [], missing: [], headings: [] };
          const { blocks = [], height = 0 } = pages[timeline.turnAt(position)] ?? {};
          for (const block of blocks) {
            const { list, style, headingHeight } = block;
            const top = area.y + (area.height - height) / 2 + block.top;
            const { names, missing } = donors.slice(list, block.from, block.to);
            if (headingHeight > 0)
              visible.headings.push({
                list,
                key: `heading ${list}`,
                fontSize: frame.headingSize,
                continued: block.from > 0,
                box: { ...inOnePane(area, frame.panes, true), y: top, height: headingHeight },
              });
            visible.missing.push(...missing);
            for (const { entry, index } of names)
              visible.names.push({
                entry,
                list,
                style,
                key: `${list} ${index}`,
                box: boxOfCard(block, index, frame, top + headingHeight),
              });
          }
          return visible;
        },
      };
    },
  };
}
