import { createStore } from 'zustand/vanilla';
import { createAlarm, TRACE_LENGTH, type Variables } from '#dfi';
import { anchorIndex, fold, namesContaining } from '#donors';
import type { ModelContext, WidgetModel } from '../seam';
import { Catalogue, keysOf, type Listed, type Matcher } from './catalogue';
import { type Entry, enlarged, gridOf } from './grid';
import type { manifest } from './manifest';
import { Motion } from './motion';
import { lastOffset, listTurned, middleOf, pageAt, pageTurned, rateOf, rebased, showingAt } from './moves';
import type { ListData } from './packing';
import { Roll, SPARE_ROWS, type Turn } from './roll';
import { Shelf } from './shelf';

interface DonorListState {
  roll: Roll;
  /** Another object whenever more names can be searched. */
  catalogue: Catalogue;
  filtered: boolean;
  /** The name that setAnchor went to. */
  marked: Entry | undefined;
}

export interface DonorListModel extends WidgetModel<typeof manifest, DonorListState> {
  motion: Pick<Motion, 'at' | 'rate' | 'restsUntil'>;
  listName(list: number): string;
  /** Asks for the chunks that are in view or about to be. */
  fetchAhead(position: number): void;
  /** Asks for every chunk, as a search needs them all. */
  fetchAll(): void;
  /** Shows only the matching names; with undefined, all again. */
  narrow(matcher: Matcher | undefined): void;
  /** Lays the names out larger, on this screen alone; with 1, as on every screen again. */
  enlarge(scale: number): void;
  choose(donor: Listed): void;
  /** A finger keeps it still, or drags it to a position. */
  hold(position?: number): void;
  /** It rests a while, then goes on. */
  touched(): void;
}

export function createModel(context: ModelContext<typeof manifest>): DonorListModel {
  const { props, size, clock, emit } = context;
  const sharedGrid = gridOf(props, size);
  let [grid, textScale, wantedScale] = [sharedGrid, 1, 1];
  const motion = new Motion(context.start, rateOf(props, grid));
  const shelf = new Shelf(clock, context.ask, arrived);
  const alarm = createAlarm(clock, () => settle());
  let data: ListData = { lists: [], shift: 0 };
  let incoming: ListData | undefined;
  let filter: { matcher: Matcher; before: number | undefined } | undefined;
  let waiting: (() => void)[] = [];
  let turn: Turn | undefined;
  let tapped: Entry[] = [];

  const wholeRoll = (): Roll => new Roll(grid, data.lists, (key) => shelf.get(key)?.entries);
  /** The supplier's layout serves until names are left out or made larger. */
  const rollOf = (catalogue: Catalogue): Roll =>
    filter || grid !== sharedGrid ? catalogue.layOut(grid, filter?.matcher) : wholeRoll();
  const store = createStore<DonorListState>(() => ({
    roll: wholeRoll(),
    catalogue: new Catalogue(data, shelf),
    filtered: false,
    marked: undefined,
  }));
  const roll = (): Roll => store.getState().roll;
  const here = (): number => motion.at(clock.now());
  const listName = (list: number): string => props.lists[list]?.name ?? '';
  const variablesOf = (list: number): Variables => ({
    source_name: listName(list),
    source_image_url: props.lists[list]?.image ?? '',
  });

  function fetchAhead(position: number): void {
    if (shelf.complete) return;
    const ahead = position + (grid.scrolls ? grid.rows : 1);
    shelf.hurry([...roll().sightAt(position).missing, ...roll().sightAt(ahead, SPARE_ROWS).missing]);
  }

  /** Raises what has happened since it last looked. A jump is no lap, and only its change of list counts. */
  function settle(how: 'onward' | 'jump' = 'onward', changes: Partial<DonorListState> = { marked: undefined }): void {
    store.setState(changes);
    const position = here();
    const [before, after] = [turn, showingAt(roll(), position)];
    turn = after ?? before;
    fetchAhead(position);
    const next = grid.scrolls && after ? after.from + after.length - middleOf(grid) : Math.floor(position + 1e-6) + 1;
    // The second time wakes a scroll that has been resting.
    const wake = motion.restsUntil > clock.now() && grid.scrolls ? motion.restsUntil : Infinity;
    alarm.set(after ? Math.min(motion.timeOf(next), wake) : Infinity);
    if (!after) return;
    if (!before) context.prime('onDonorShift', variablesOf(after.list));
    else if (how === 'onward' ? after.from !== before.from : after.list !== before.list) {
      emit('onDonorShift', variablesOf(after.list));
      if (how === 'onward' && after.lap > before.lap) emit('onListEnd', variablesOf(after.list));
    }
  }

  function move(to: (roll: Roll, position: number) => number): void {
    motion.place(to(roll(), here()), Math.max(clock.now(), motion.restsUntil));
    settle();
  }

  /** Runs an action that needs every name, now or when the last chunk has come. */
  function withAllNames(action: () => void): void {
    if (shelf.complete) action();
    else waiting = [...waiting.slice(-20), action];
    shelf.hurry();
  }

  function arrived(): void {
    if (incoming && shelf.complete) adopt(incoming);
    else store.setState({ catalogue: new Catalogue(data, shelf) });
    if (shelf.complete) for (const action of waiting.splice(0)) action();
  }

  function adopt(next: ListData): void {
    const [before, position] = [roll(), here()];
    [data, incoming] = [next, undefined];
    const catalogue = new Catalogue(data, shelf);
    const after = rollOf(catalogue);
    motion.shift = data.shift;
    if (!motion.isShared) motion.place(rebased(before, position, after), Math.max(clock.now(), motion.restsUntil));
    shelf.keepOnly(keysOf(data));
    // A name or a story that has been taken off the wall must not stay up in a pop-up.
    if (tapped.length > 0 && !catalogue.hasAll(tapped)) {
      tapped = [];
      context.retract('onDonorClick');
    }
    settle('jump', { roll: after, catalogue });
  }

  function narrow(matcher: Matcher | undefined): void {
    if (!matcher && !filter) return;
    const before = filter ? filter.before : motion.isShared ? undefined : here();
    filter = matcher && { matcher, before };
    const next = rollOf(store.getState().catalogue);
    if (matcher) motion.place(next.turnOf(turn?.list ?? 0)?.from ?? 0, afterJump());
    else if (before === undefined) motion.rejoin();
    else motion.place(before, clock.now());
    settle('jump', { roll: next, filtered: filter !== undefined, marked: undefined });
  }

  function regrid(scale: number): void {
    textScale = scale;
    grid = scale === 1 ? sharedGrid : gridOf(enlarged(props, scale), size);
    motion.rate = rateOf(props, grid);
  }

  function enlarge(scale: number): void {
    if (scale === textScale) return;
    const [before, position] = [roll(), here()];
    regrid(scale);
    const after = rollOf(store.getState().catalogue);
    motion.place(rebased(before, position, after), clock.now() + props.pauseSeconds * 1_000);
    settle('jump', { roll: after });
  }

  // A scroll would carry off at once what it was asked to show.
  const afterJump = (): number => clock.now() + (grid.scrolls ? props.pauseSeconds * 1_000 : 0);

  function setAnchor(letter: string): void {
    const showing = showingAt(roll(), here());
    const entries = showing
      ? roll()
          .entriesIn(showing.list)
          .filter(({ remark }) => !remark)
      : [];
    const index = anchorIndex(entries, letter.trim());
    if (!showing || index < 0) return;
    const offset = Math.min(roll().offsetOf(showing.list, index), lastOffset(roll(), showing));
    motion.place(showing.from + offset, afterJump());
    settle('jump', { marked: entries[index] });
  }

  function showList(name: string): void {
    const list = props.lists.findIndex((other) => fold(other.name) === fold(name.trim()));
    const target = roll().turnOf(list);
    if (!target) throw new Error(list < 0 ? `there is no list named "${name}"` : `"${name}" has no names to show`);
    motion.place(target.from, clock.now());
    settle('jump');
  }

  return {
    store,
    motion,
    listName,
    fetchAhead,
    fetchAll: () => shelf.hurry(),
    narrow: (matcher) => withAllNames(() => narrow(matcher)),
    enlarge(scale) {
      wantedScale = scale;
      if (scale !== textScale) withAllNames(() => enlarge(wantedScale));
    },
    choose({ entry, list }) {
      tapped = [...tapped.slice(-TRACE_LENGTH), entry];
      emit('onDonorClick', { ...entry.fields, fullname: entry.name, ...variablesOf(list) });
    },
    hold(position = here()) {
      motion.place(position, Infinity);
      settle('onward', {});
    },
    touched() {
      motion.place(here(), clock.now() + props.pauseSeconds * 1_000);
      settle('onward', {});
    },
    inputs: {
      shuffleToNextList: () => move((...at) => pageTurned(...at, 1)),
      shuffleToPreviousList: () => move((...at) => pageTurned(...at, -1)),
      nextList: () => move((...at) => listTurned(...at, 1)),
      previousList: () => move((...at) => listTurned(...at, -1)),
      showList,
      setAnchor: (letter) => withAllNames(() => setAnchor(letter)),
      setWord: (word) => withAllNames(() => narrow(word ? (indexes) => namesContaining(indexes, word) : undefined)),
    },
    receive(next) {
      incoming = next as ListData;
      shelf.want(keysOf(incoming));
      // Later data takes over only when all of it is here, so that nothing blinks.
      if (roll().lapLength === 0 && !filter) adopt(incoming);
      else if (shelf.complete) arrived();
      else shelf.hurry();
    },
    connect: () => context.prime('onDonorShift', variablesOf(turn?.list ?? 0)),
    report() {
      const position = here();
      return {
        list: listName(showingAt(roll(), position)?.list ?? turn?.list ?? 0),
        page: pageAt(roll(), position),
        names: roll()
          .sightAt(position)
          .names.map(({ entry }) => entry.name),
      };
    },
    reset() {
      [waiting, filter] = [[], undefined];
      regrid(1);
      motion.rejoin();
      settle('jump', { roll: wholeRoll(), filtered: false, marked: undefined });
    },
    stop() {
      alarm.clear();
      shelf.stop();
    },
  };
}
