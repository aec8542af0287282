import { createStore } from 'zustand/vanilla';
import { createAlarm, MAX_TRACE_STEPS, type Variables } from '#dfi';
import { anchorIndex, fold, namesContaining } from '#donors';
import type { ModelContext, WidgetModel } from '../widget-api';
import { ChunkLoader } from './chunk-loader';
import { enlarged, gridOf, type ListEntry } from './grid';
import { ListLayout, type ListSpan, OVERSCAN_ROWS } from './list-layout';
import type { manifest } from './manifest';
import { Motion } from './motion';
import {
  equivalentPosition,
  lastOffset,
  middleOf,
  pageAt,
  positionAfterListStep,
  positionAfterPageStep,
  rateOf,
  spanInView,
} from './navigation';
import type { ListData } from './packing';
import { chunkKeysOf, type ListedDonor, type Matcher, SearchIndex } from './search-index';

interface DonorListState {
  layout: ListLayout;
  /** Another object whenever more names can be searched. */
  searchIndex: SearchIndex;
  filtered: boolean;
  /** The name that setAnchor went to. */
  highlighted: ListEntry | undefined;
}

export interface DonorListModel extends WidgetModel<typeof manifest, DonorListState> {
  motion: Pick<Motion, 'positionAt' | 'rate' | 'pausedUntil'>;
  listName(list: number): string;
  /** Asks for the chunks that are in view or about to be. */
  fetchAhead(position: number): void;
  /** Asks for every chunk, as a search needs them all. */
  fetchAll(): void;
  /** Shows only the matching names; with undefined, all again. */
  setFilter(matcher: Matcher | undefined): void;
  /** Lays the names out larger, on this screen alone; with 1, as on every screen again. */
  setTextScale(scale: number): void;
  choose(donor: ListedDonor): void;
  /** A finger keeps it still, or drags it to a position. */
  hold(position?: number): void;
  /** It pauses a while, then goes on. */
  onTouch(): void;
}

export function createModel(context: ModelContext<typeof manifest>): DonorListModel {
  const { props, size, clock, emit } = context;
  const sharedGrid = gridOf(props, size);
  let grid = sharedGrid;
  let textScale = 1;
  let wantedScale = 1;
  const motion = new Motion(context.start, rateOf(props, grid));
  const loader = new ChunkLoader(clock, context.fetchResource, onChunkLoaded);
  const alarm = createAlarm(clock, () => advance());
  let data: ListData = { lists: [], shift: 0 };
  let incoming: ListData | undefined;
  let filter: { matcher: Matcher; before: number | undefined } | undefined;
  let pendingActions: (() => void)[] = [];
  let currentSpan: ListSpan | undefined;
  let tapped: ListEntry[] = [];

  const sharedLayout = (): ListLayout => new ListLayout(grid, data.lists, (key) => loader.get(key)?.entries);
  /** The data provider's layout serves until names are left out or made larger. */
  const layoutFor = (searchIndex: SearchIndex): ListLayout =>
    filter || grid !== sharedGrid ? searchIndex.layOut(grid, filter?.matcher) : sharedLayout();
  const store = createStore<DonorListState>(() => ({
    layout: sharedLayout(),
    searchIndex: new SearchIndex(data, loader),
    filtered: false,
    highlighted: undefined,
  }));
  const layout = (): ListLayout => store.getState().layout;
  const currentPosition = (): number => motion.positionAt(clock.now());
  const listName = (list: number): string => props.lists[list]?.name ?? '';
  const variablesOf = (list: number): Variables => ({
    source_name: listName(list),
    source_image_url: props.lists[list]?.image ?? '',
  });

  function fetchAhead(position: number): void {
    if (loader.complete) return;
    const ahead = position + (grid.scrolls ? grid.rows : 1);
    loader.fetchNow([...layout().visibleAt(position).missing, ...layout().visibleAt(ahead, OVERSCAN_ROWS).missing]);
  }

  /** Raises the outputs that are due, and sets the alarm for the next. A jump raises only a change of list. */
  function advance(
    how: 'onward' | 'jump' = 'onward',
    changes: Partial<DonorListState> = { highlighted: undefined },
  ): void {
    store.setState(changes);
    const position = currentPosition();
    const before = currentSpan;
    const after = spanInView(layout(), position);
    currentSpan = after ?? before;
    fetchAhead(position);
    const next = grid.scrolls && after ? after.from + after.length - middleOf(grid) : Math.floor(position + 1e-6) + 1;
    // The second time wakes a scroll that has been paused.
    const wake = motion.pausedUntil > clock.now() && grid.scrolls ? motion.pausedUntil : Infinity;
    alarm.set(after ? Math.min(motion.timeOf(next), wake) : Infinity);
    if (!after) return;
    if (!before) context.seedVariables('onDonorShift', variablesOf(after.list));
    else if (how === 'onward' ? after.from !== before.from : after.list !== before.list) {
      emit('onDonorShift', variablesOf(after.list));
      if (how === 'onward' && after.lap > before.lap) emit('onListEnd', variablesOf(after.list));
    }
  }

  function move(to: (layout: ListLayout, position: number) => number): void {
    motion.moveTo(to(layout(), currentPosition()), Math.max(clock.now(), motion.pausedUntil));
    advance();
  }

  /** Runs an action that needs every name, now or when the last chunk has come. */
  function withAllNames(action: () => void): void {
    if (loader.complete) action();
    else pendingActions = [...pendingActions.slice(-20), action];
    loader.fetchNow();
  }

  function onChunkLoaded(): void {
    if (incoming && loader.complete) applyData(incoming);
    else store.setState({ searchIndex: new SearchIndex(data, loader) });
    if (loader.complete) for (const action of pendingActions.splice(0)) action();
  }

  function applyData(next: ListData): void {
    const before = layout();
    const position = currentPosition();
    data = next;
    incoming = undefined;
    const searchIndex = new SearchIndex(data, loader);
    const after = layoutFor(searchIndex);
    motion.shift = data.shift;
    if (!motion.isShared)
      motion.moveTo(equivalentPosition(before, position, after), Math.max(clock.now(), motion.pausedUntil));
    loader.keepOnly(chunkKeysOf(data));
    // A name or a story that has been taken off the wall must not stay up in a pop-up.
    if (tapped.length > 0 && !searchIndex.hasAll(tapped)) {
      tapped = [];
      context.clearVariables('onDonorClick');
    }
    advance('jump', { layout: after, searchIndex });
  }

  function setFilter(matcher: Matcher | undefined): void {
    if (!matcher && !filter) return;
    const before = filter ? filter.before : motion.isShared ? undefined : currentPosition();
    filter = matcher && { matcher, before };
    const next = layoutFor(store.getState().searchIndex);
    if (matcher) motion.moveTo(next.spanOf(currentSpan?.list ?? 0)?.from ?? 0, resumeTimeAfterJump());
    else if (before === undefined) motion.rejoinShared();
    else motion.moveTo(before, clock.now());
    advance('jump', { layout: next, filtered: filter !== undefined, highlighted: undefined });
  }

  function rebuildGrid(scale: number): void {
    textScale = scale;
    grid = scale === 1 ? sharedGrid : gridOf(enlarged(props, scale), size);
    motion.rate = rateOf(props, grid);
  }

  function applyTextScale(scale: number): void {
    if (scale === textScale) return;
    const before = layout();
    const position = currentPosition();
    rebuildGrid(scale);
    const after = layoutFor(store.getState().searchIndex);
    motion.moveTo(equivalentPosition(before, position, after), clock.now() + props.pauseSeconds * 1_000);
    advance('jump', { layout: after });
  }

  // A scroll would carry off at once what it was asked to show.
  const resumeTimeAfterJump = (): number => clock.now() + (grid.scrolls ? props.pauseSeconds * 1_000 : 0);

  function setAnchor(letter: string): void {
    const span = spanInView(layout(), currentPosition());
    const entries = span
      ? layout()
          .entriesIn(span.list)
          .filter(({ remark }) => !remark)
      : [];
    const index = anchorIndex(entries, letter.trim());
    if (!span || index < 0) return;
    const offset = Math.min(layout().offsetOf(span.list, index), lastOffset(layout(), span));
    motion.moveTo(span.from + offset, resumeTimeAfterJump());
    advance('jump', { highlighted: entries[index] });
  }

  function showList(name: string): void {
    const list = props.lists.findIndex((other) => fold(other.name) === fold(name.trim()));
    const target = layout().spanOf(list);
    if (!target) throw new Error(list < 0 ? `there is no list named "${name}"` : `"${name}" has no names to show`);
    motion.moveTo(target.from, clock.now());
    advance('jump');
  }

  return {
    store,
    motion,
    listName,
    fetchAhead,
    fetchAll: () => loader.fetchNow(),
    setFilter: (matcher) => withAllNames(() => setFilter(matcher)),
    setTextScale(scale) {
      wantedScale = scale;
      if (scale !== textScale) withAllNames(() => applyTextScale(wantedScale));
    },
    choose({ entry, list }) {
      tapped = [...tapped.slice(-MAX_TRACE_STEPS), entry];
      emit('onDonorClick', { ...entry.fields, fullname: entry.name, ...variablesOf(list) });
    },
    hold(position = currentPosition()) {
      motion.moveTo(position, Infinity);
      advance('onward', {});
    },
    onTouch() {
      motion.moveTo(currentPosition(), clock.now() + props.pauseSeconds * 1_000);
      advance('onward', {});
    },
    inputs: {
      shuffleToNextList: () => move((...args) => positionAfterPageStep(...args, 1)),
      shuffleToPreviousList: () => move((...args) => positionAfterPageStep(...args, -1)),
      nextList: () => move((...args) => positionAfterListStep(...args, 1)),
      previousList: () => move((...args) => positionAfterListStep(...args, -1)),
      showList,
      setAnchor: (letter) => withAllNames(() => setAnchor(letter)),
      setWord: (word) => withAllNames(() => setFilter(word ? (indexes) => namesContaining(indexes, word) : undefined)),
    },
    receive(next) {
      incoming = next as ListData;
      loader.setWanted(chunkKeysOf(incoming));
      // Later data takes over only when all of it is here, so that nothing blinks.
      if (layout().lapLength === 0 && !filter) applyData(incoming);
      else if (loader.complete) onChunkLoaded();
      else loader.fetchNow();
    },
    connect: () => context.seedVariables('onDonorShift', variablesOf(currentSpan?.list ?? 0)),
    report() {
      const position = currentPosition();
      return {
        list: listName(spanInView(layout(), position)?.list ?? currentSpan?.list ?? 0),
        page: pageAt(layout(), position),
        names: layout()
          .visibleAt(position)
          .names.map(({ entry }) => entry.name),
      };
    },
    reset() {
      pendingActions = [];
      filter = undefined;
      rebuildGrid(1);
      motion.rejoinShared();
      advance('jump', { layout: sharedLayout(), filtered: false, highlighted: undefined });
    },
    stop() {
      alarm.clear();
      loader.stop();
    },
  };
}
