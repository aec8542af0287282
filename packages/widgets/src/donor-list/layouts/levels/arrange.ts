import { type DonorLists, indexChunks, type ListChunk, type ListsIndex, type VisibleDonors } from '../../donor-lists';
import { type Arrangement, type Layout, type LayoutSetup, turnRate } from '../../layout';
import { Timeline } from '../../timeline';
import { type FittedLevel, fitLevels } from './fit';
import type { LevelsProps } from './manifest';
import { type Frame, frameOf, type NameWidths, widthsOf } from './metrics';
import { type Band, type LevelName, type LevelsPage, layOutPage } from './page';

interface LevelsIndex extends ListsIndex {
  /** One for each list that has names. */
  levels: (FittedLevel & { list: number })[];
}

type VisiblePage = LevelsPage & VisibleDonors<LevelName>;

export interface LevelsArrangement extends Arrangement<LevelName> {
  frame: Frame;
  /** While it stays on one page, the same object. */
  visibleAt(position: number): VisiblePage;
}

export function createLayout(setup: LayoutSetup<LevelsProps>): Layout<LevelsIndex, LevelsArrangement> {
  const { props, textScale } = setup;
  const frame = frameOf(setup);
  // A change to a long list leaves most of its chunks as they were.
  const measured = new WeakMap<ListChunk['entries'], NameWidths[]>();

  function measure(entries: ListChunk['entries']): NameWidths[] {
    const widths = measured.get(entries) ?? entries.map((entry) => widthsOf(frame.captions, entry));
    measured.set(entries, widths);
    return widths;
  }

  function index(lists: readonly (readonly ListChunk[])[]): LevelsIndex {
    const levels = props.lists
      .map((settings, list) => ({
        settings,
        list,
        names: ([] as NameWidths[]).concat(...(lists[list] ?? []).map(({ entries }) => measure(entries))),
      }))
      .filter(({ names }) => names.length > 0);
    const frames = { plain: frameOf({ ...setup, textScale: 1 }), frame, textScale };
    const fitted: FittedLevel[] = [];
    for (const together of props.levelsApart ? levels.map((level) => [level]) : [levels]) {
      const last = fitted.at(-1);
      const pagesBefore = last ? last.firstPage + last.breaks.length : 0;
      for (const level of fitLevels(together, props, frames))
        fitted.push({ ...level, firstPage: pagesBefore + level.firstPage });
    }
    return { ...indexChunks(lists), levels: fitted.map((level, at) => ({ ...level, list: levels[at]?.list ?? 0 })) };
  }

  function arrange(donors: DonorLists, { levels }: LevelsIndex): LevelsArrangement {
    const timeline = new Timeline(
      levels.map(({ list, firstPage, breaks }) => ({ list, from: firstPage, length: breaks.length })),
    );
    let last: { turn: number; page: VisiblePage } | undefined;

    function pageAt(turn: number): VisiblePage {
      const missing: string[] = [];
      const bands = levels.flatMap((style): Band | [] => {
        const { list, firstPage, breaks } = style;
        const from = breaks[turn - firstPage];
        if (from === undefined) return [];
        const slice = donors.slice(list, from, breaks[turn - firstPage + 1] ?? Infinity);
        missing.push(...slice.missing);
        return { list, style, continued: from > 0, names: slice.names };
      });
      if (missing.length > 0) return { names: [], headings: [], missing };
      const isOnlyPage = props.levelsApart ? bands[0]?.style.breaks.length === 1 : timeline.lapLength === 1;
      const options = { isOnlyPage, centred: props.levelAlign === 'center' };
      return { ...layOutPage(frame, bands, options), missing };
    }

    return {
      frame,
      donors,
      timeline,
      rate: turnRate(props.pageSeconds),
      mixesLists: !props.levelsApart,
      offsetOf: (list, at) =>
        levels.find((level) => level.list === list)?.breaks.findLastIndex((from) => from <= at) ?? 0,
      visibleAt(position) {
        const turn = timeline.turnAt(position);
        if (last?.turn !== turn || last.page.missing.length > 0) last = { turn, page: pageAt(turn) };
        return last.page;
      },
    };
  }

  return { measure, index, arrange };
}
