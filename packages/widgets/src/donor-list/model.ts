import { createStore } from 'zustand/vanilla';
import { MAX_TRACE_STEPS, type Variables, variableKey } from '#dfi';
import { fold, namesContaining, searchNames } from '#donors';
import type { ModelContext, Span, WidgetModel } from '../widget-api';
import { indexFor, layoutFrom, NOT_ARRANGED } from './arranger';
import { ChunkLoader } from './chunk-loader';
import { chunkKeysOf, DonorLists, type ListData } from './donor-lists';
import { type HighlightedDonor, type ListEntry, type ListedDonor, letterOf } from './entry';
import {
  applyFilter,
  checkFields,
  type FieldFilters,
  type Filter,
  isActive,
  NO_FILTER,
  parseFieldFilter,
} from './filter';
import type { Arrangement } from './layout';
import { loadedLayout, loadLayout } from './layouts/registry';
import type { manifest } from './manifest';
import type { Motion } from './motion';
import { pageAt } from './navigation';
import { mirrored } from './panes';
import { type Move, Playhead } from './playhead';
import { type Matcher, SearchIndex } from './search-index';

export interface DonorListState {
  /** All of its public donors, whatever the filter. Another object whenever they change or more have arrived. */
  donors: DonorLists;
  /** Another object whenever `donors` is. */
  searchIndex: SearchIndex;
  /** The donors who pass the filter, as the layout has set them out. */
  arrangement: Arrangement;
  /** The index of the list on show. The input `showList` sets it, and so does `showListAt`. */
  list: number;
  /** The letter of the highlighted name, or else of the first in view. The input `setAnchor` sets it. */
  letter: string;
  fieldFilters: FieldFilters;
  /** A search or a field leaves some donors out. */
  filtered: boolean;
  /** The name that `highlight` or `setAnchor` went to. */
  highlighted: HighlightedDonor | undefined;
}

export interface DonorListModel extends WidgetModel<typeof manifest, DonorListState> {
  motion: Pick<Motion, 'positionAt' | 'timeOf' | 'rate' | 'pausedUntil'>;
  /** The stretches of its width that bezels take. */
  bezels: readonly Span[];
  listName(list: number): string;
  /** What `onDonorClick` would give for this donor. */
  variablesOf(donor: ListedDonor): Variables;
  /** Asks for the chunks that are in view or about to be. */
  fetchAhead(position: number): void;
  /** For a widget that reads this one's donors: all of them stay unpacked, and it is told as each chunk comes. */
  shareAllNames(): void;
  /** Asks for every chunk now. They all come in time anyway. */
  fetchAll(): void;
  /** Shows only the matching names; with undefined, all again. Filters by field stay. */
  setFilter(matcher: Matcher | undefined): void;
  /** Shows only the donors who have this value; with undefined, any. A search, and filters by other fields, stay. */
  setFieldFilter(field: string, value: string | undefined): void;
  /** Goes to a list by its index. Does nothing if it has no names to show. */
  showListAt(list: number): void;
  /** Lays the names out larger, on this screen alone; with 1, as on every screen again. */
  setTextScale(scale: number): void;
  choose(donor: ListedDonor): void;
  /** Goes to a name that a visitor has looked up, and lights it. Does nothing if a filter hides it. */
  reveal(donor: ListedDonor): void;
  /** A finger keeps it still, or drags it to a position. */
  hold(position?: number): void;
  /** It pauses a while, then goes on. */
  onTouch(): void;
}

const MAX_PENDING_ACTIONS = 20;
const MAX_NAMESAKES = 1_000;
/** Long enough to read the donor's story first. */
const REVEAL_SECONDS = 40;

export function createModel(context: ModelContext<typeof manifest>): DonorListModel {
  const { props, size, clock, emit } = context;
  const bezels = context.direction === 'rtl' ? mirrored(context.bezels, size.width) : context.bezels;
  const playhead = new Playhead({ clock, start: context.start, pauseSeconds: props.pauseSeconds, onMove });
  const loader = new ChunkLoader(clock, context.fetchResourceText, (wasAskedFor) => {
    // Names that nothing reads yet must not cost a frame each.
    if (wasAskedFor || readsAllNames || loader.complete) onLoaded();
  });
  const { chunks } = loader;
  /** Something holds on to names that are out of view, so they must stay the same objects. */
  let readsAllNames = false;
  let data: ListData | undefined;
  let incoming: ListData | undefined;
  let loaded = loadedDonors();
  let textScale = 1;
  let wantedScale = 1;
  let filter = NO_FILTER;
  let pendingActions: (() => void)[] = [];
  let tapped: ListEntry[] = [];
  let stopped = false;
  const store = createStore(currentState);

  function loadedDonors(): Pick<DonorListState, 'donors' | 'searchIndex'> {
    const index = data ?? { lists: [] };
    return {
      donors: new DonorLists(
        index,
        (key) => chunks.entriesOf(key),
        (key) => chunks.has(key),
      ),
      searchIndex: new SearchIndex(index, chunks),
    };
  }

  function currentState(): DonorListState {
    const { arrangement, highlighted, position, list } = playhead;
    const first = highlighted ?? arrangement.visibleAt(position).names.find(({ entry }) => !entry.remark);
    const letter = first ? letterOf(first.entry) : '';
    return {
      ...loaded,
      arrangement,
      highlighted,
      list,
      letter,
      filtered: isActive(filter),
      fieldFilters: filter.fields,
    };
  }

  const listName = (list: number): string => props.lists[list]?.name ?? '';
  const listVariables = (list: number): Variables => ({
    source_name: listName(list),
    source_image_url: props.lists[list]?.image ?? '',
  });
  const variablesOf = ({ entry, list }: ListedDonor): Variables => ({
    ...entry.fields,
    fullname: entry.name,
    ...listVariables(list),
  });

  /** The data provider's index serves until names are left out or made larger. */
  function arrange(): Arrangement {
    const { donors, searchIndex } = loaded;
    const module = loadedLayout(props.layout);
    if (!module || !data) return NOT_ARRANGED;
    const layout = layoutFrom(module, { props, size, bezels, textScale });
    const isShared = !isActive(filter) && textScale === 1 && (data.layout ?? 'columns') === props.layout;
    if (isShared && !layout.needsAllDonors) return layout.arrange(donors, data);
    readsAllNames = true;
    if (!donors.complete) {
      loader.fetchNow();
      return NOT_ARRANGED;
    }
    const shown = isActive(filter) ? applyFilter(filter, donors, searchIndex) : donors;
    return layout.arrange(shown, isShared ? data : indexFor(layout, shown));
  }

  function fetchAhead(position: number): void {
    const { arrangement } = playhead;
    const { scroll } = arrangement;
    const views = scroll ? [0, scroll.rowsInView, 2 * scroll.rowsInView] : [0, 1];
    const lookAhead = (): string[] => views.flatMap((ahead) => arrangement.visibleAt(position + ahead).missing);
    if (!readsAllNames) chunks.repack(lookAhead);
    if (!loader.complete) loader.fetchNow(lookAhead());
  }

  /** A jump raises only a change of list. */
  function onMove({ before, after, jumped }: Move): void {
    store.setState(currentState());
    fetchAhead(playhead.position);
    if (!after) return;
    const isNewLap = !jumped && after.lap !== before?.lap;
    if (!before) context.seedVariables('onDonorShift', listVariables(after.list));
    else if (isNewLap || after.list !== before.list) {
      emit('onDonorShift', listVariables(after.list));
      if (isNewLap && after.lap > before.lap) emit('onListEnd', listVariables(after.list));
    }
  }

  /** Runs an action that needs every name, now or when the last chunk has come. */
  function withAllNames(action: () => void): void {
    readsAllNames = true;
    if (loader.complete && loadedLayout(props.layout)) action();
    else pendingActions = [...pendingActions.slice(-MAX_PENDING_ACTIONS), action];
    loader.fetchNow();
  }

  function whenArranged(action: () => void): void {
    if (playhead.arrangement === NOT_ARRANGED) withAllNames(action);
    else action();
  }

  /** A chunk has come, or the layout's code. */
  function onLoaded(): void {
    if (stopped) return;
    if (incoming && loader.complete) applyData(incoming);
    else {
      loaded = loadedDonors();
      if (playhead.arrangement === NOT_ARRANGED) playhead.replace(arrange(), data?.shift ?? 0);
      else store.setState(currentState());
    }
    if (!loader.complete || !loadedLayout(props.layout)) return;
    for (const action of pendingActions.splice(0)) {
      try {
        action();
      } catch {
        // The input has long returned, so the trace cannot be told. A refused action has changed nothing.
      }
    }
  }

  function applyData(next: ListData): void {
    data = next;
    incoming = undefined;
    loaded = loadedDonors();
    // A name or a story that has been taken off the wall must not stay up in a pop-up.
    if (tapped.length > 0 && !loaded.searchIndex.hasAll(tapped)) {
      tapped = [];
      context.clearVariables('onDonorClick');
    }
    playhead.replace(arrange(), next.shift);
    chunks.keepOnly(chunkKeysOf(next));
  }

  function changeFilter(changes: Partial<Filter>): void {
    const wasActive = isActive(filter);
    filter = { ...filter, ...changes };
    if (isActive(filter)) playhead.enterFilter(arrange(), !wasActive);
    else if (wasActive) playhead.leaveFilter(arrange());
  }

  function applyTextScale(scale: number): void {
    if (scale === textScale) return;
    textScale = scale;
    playhead.resize(arrange());
  }

  function showList(name: string): void {
    const list = props.lists.findIndex((other) => fold(other.name) === fold(name.trim()));
    if (!playhead.showList(list))
      throw new Error(list < 0 ? `there is no list named "${name}"` : `"${name}" has no names to show`);
  }

  const isArranged = ({ entry, list }: ListedDonor): boolean =>
    playhead.arrangement.donors.entriesIn(list).includes(entry);

  function highlight(name: string, holdUntil: number | undefined): void {
    const { found } = loaded.searchIndex.find((indexes) => searchNames(indexes, name), MAX_NAMESAKES);
    // "Ann Lee" and "Ann Lee Ames" fit a search for the first equally well.
    const exact = found.find(({ entry }) => entry.name === name);
    // A visit must never put another donor's name in a family's photograph.
    const donor = holdUntil === undefined ? (exact ?? found[0]) : exact;
    if (donor && !isArranged(donor)) changeFilter(NO_FILTER);
    playhead.highlight(donor, holdUntil, holdUntil !== undefined);
    if (!donor && name.trim() !== '') throw new Error('no name matches');
  }

  // The view tells staff if the code cannot be fetched.
  if (!loadedLayout(props.layout)) loadLayout(props.layout).then(onLoaded, () => undefined);

  return {
    store,
    motion: playhead.motion,
    bezels: context.bezels,
    listName,
    variablesOf,
    fetchAhead,
    shareAllNames() {
      readsAllNames = true;
    },
    fetchAll: () => loader.fetchNow(),
    setFilter: (matcher) => withAllNames(() => changeFilter({ matcher })),
    setFieldFilter: (field, value) =>
      withAllNames(() => {
        const { [variableKey(field)]: _, ...others } = filter.fields;
        changeFilter({ fields: value ? { ...others, [variableKey(field)]: value } : others });
      }),
    showListAt: (list) => whenArranged(() => playhead.showList(list)),
    setTextScale(scale) {
      wantedScale = scale;
      if (scale !== textScale) withAllNames(() => applyTextScale(wantedScale));
    },
    choose(donor) {
      tapped = [...tapped.slice(-MAX_TRACE_STEPS), donor.entry];
      emit('onDonorClick', variablesOf(donor));
    },
    reveal: (donor) =>
      withAllNames(() => {
        if (isArranged(donor)) playhead.highlight(donor, clock.now() + REVEAL_SECONDS * 1_000);
      }),
    hold: (position) => playhead.hold(position),
    onTouch: () => playhead.pause(),
    inputs: {
      shuffleToNextList: () => whenArranged(() => playhead.stepPage(1)),
      shuffleToPreviousList: () => whenArranged(() => playhead.stepPage(-1)),
      nextList: () => whenArranged(() => playhead.stepList(1)),
      previousList: () => whenArranged(() => playhead.stepList(-1)),
      showList: (name) => whenArranged(() => showList(name)),
      setAnchor: (letter) => withAllNames(() => playhead.showLetter(letter.trim())),
      setWord: (word) =>
        withAllNames(() => changeFilter({ matcher: word ? (indexes) => namesContaining(indexes, word) : undefined })),
      setFilter(text) {
        const fields = parseFieldFilter(text);
        withAllNames(() => {
          checkFields(fields, loaded.donors);
          changeFilter({ fields });
        });
      },
      clearFilter: () => withAllNames(() => changeFilter(NO_FILTER)),
      highlight: (name, cause) => withAllNames(() => highlight(name, cause?.holdUntil)),
    },
    receive(next) {
      incoming = next as ListData;
      loader.setWanted(chunkKeysOf(incoming));
      // Later data takes over only when all of it is here, so that nothing blinks.
      if (playhead.arrangement.timeline.lapLength === 0 && !isActive(filter)) applyData(incoming);
      else if (loader.complete) onLoaded();
      else loader.fetchNow();
    },
    connect: () => context.seedVariables('onDonorShift', listVariables(playhead.list)),
    report() {
      const { arrangement, position, list, highlighted } = playhead;
      return {
        list: listName(list),
        page: pageAt(arrangement, position),
        names: arrangement.visibleAt(position).names.map(({ entry }) => entry.name),
        highlighted: highlighted?.entry.name ?? null,
      };
    },
    reset() {
      const isPlain = !isActive(filter) && textScale === 1;
      pendingActions = [];
      filter = NO_FILTER;
      textScale = 1;
      playhead.rejoin(isPlain ? playhead.arrangement : arrange());
    },
    stop() {
      stopped = true;
      playhead.stop();
      loader.stop();
    },
  };
}
