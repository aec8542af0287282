import { createStore } from 'zustand/vanilla';
import { createAlarm } from '#dfi';
import type { PagerModel } from '../pager/model';
import { type ModelContext, type WidgetModel, wrap } from '../seam';
import type { manifest } from './manifest';

interface PlaylistState {
  /** The item whose turn it is. */
  turn: number;
  /** The item that shows: the one whose turn it is, or the next that works. */
  index: number;
  /** When the turn began. */
  since: number;
  /** A Pager has a message. */
  paging: boolean;
}

export interface PlaylistModel extends WidgetModel<typeof manifest, PlaylistState> {
  /** The items to have loaded: the one that shows, and whichever can come next. */
  needed(): Set<number>;
  setBroken(index: number, broken: boolean): void;
}

interface Turn {
  turn: number;
  since: number;
  until: number;
}

export function createModel({ props, clock, start, find }: ModelContext<typeof manifest>): PlaylistModel {
  const count = props.items.length;
  const ends: number[] = [];
  for (const item of props.items) ends.push((ends.at(-1) ?? 0) + Math.round(item.seconds * 1_000));
  const lap = ends.at(-1) ?? 0;
  const store = createStore<PlaylistState>(() => ({ turn: 0, index: 0, since: start, paging: false }));
  const alarm = createAlarm(clock, settle);
  const broken = new Set<number>();
  let origin = Math.floor(start);
  let forced: Turn | undefined;
  let subscriptions: (() => void)[] = [];

  function ignorePagers(): void {
    for (const unsubscribe of subscriptions) unsubscribe();
  }

  function turnAt(now: number): Turn {
    if (forced && now < forced.until) return forced;
    const elapsed = Math.max(0, Math.floor(now - Math.floor(start))) + Math.floor(start) - origin;
    const lapStart = origin + elapsed - wrap(elapsed, lap);
    const turn = ends.findIndex((end) => wrap(elapsed, lap) < end);
    return { turn, since: lapStart + (ends[turn - 1] ?? 0), until: lapStart + (ends[turn] ?? lap) };
  }

  function working(from: number, step = 1): number {
    for (let tried = 0; tried < count; tried++) {
      const index = wrap(from + tried * step, count);
      if (!broken.has(index)) return index;
    }
    return wrap(from, count);
  }

  function settle(): void {
    if (count === 0) return;
    const { turn, since, until } = turnAt(clock.now());
    store.setState({ turn, index: working(turn), since });
    alarm.set(count > 1 ? until : Infinity);
  }

  // The forced item takes over the rest of this turn, and the lap is moved so that the item ends there.
  function force(step: number): void {
    if (count === 0) return;
    const now = clock.now();
    const current = turnAt(now);
    const turn = working(working(current.turn) + step, step);
    forced = { turn, since: now, until: current.until };
    origin = current.until - (ends[turn] ?? lap);
    settle();
  }

  settle();
  return {
    store,
    needed() {
      const { turn, index } = store.getState();
      return new Set(count === 0 ? [] : [index, wrap(turn + 1, count), working(index + 1)]);
    },
    setBroken(index, isBroken) {
      if (broken.has(index) === isBroken) return;
      if (isBroken) broken.add(index);
      else broken.delete(index);
      settle();
    },
    inputs: { forceNextItem: () => force(1), forcePreviousItem: () => force(-1) },
    report: () => ({ index: store.getState().index }),
    pages: () => props.items.flatMap((item) => item.page ?? []),
    reset() {
      forced = undefined;
      origin = Math.floor(start);
      settle();
    },
    connect() {
      const pagers = find<PagerModel>('pager');
      const follow = (): void =>
        store.setState({ paging: pagers.some((pager) => pager.store.getState().message !== null) });
      ignorePagers();
      subscriptions = pagers.map((pager) => pager.store.subscribe(follow));
      follow();
    },
    stop() {
      alarm.clear();
      ignorePagers();
    },
  };
}
