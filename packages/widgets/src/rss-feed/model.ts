import { createStore } from 'zustand/vanilla';
import { createAlarm, fillAddress, type Lookup, lookupIn, noVariables } from '#dfi';
import type { FeedItem, ModelContext, WidgetModel } from '../seam';
import type { manifest } from './manifest';
import { type FeedData, LEASE, MOST_ITEMS } from './supplier';

interface FeedState {
  items: FeedItem[];
  titles: string[];
  /** When the ticker began. */
  since: number;
  /** How many times the cards have changed since then. */
  turn: number;
}

export type FeedModel = WidgetModel<typeof manifest, FeedState>;

export function createModel({ props, clock, start, ask }: ModelContext<typeof manifest>): FeedModel {
  const addressesFor = (lookup: Lookup): string[] => [
    ...new Set(props.feeds.flatMap((feed) => fillAddress(feed, lookup) || [])),
  ];
  const fixed = addressesFor(noVariables);
  const store = createStore<FeedState>(() => ({ items: [], titles: [], since: start, turn: 0 }));
  const turning = createAlarm(clock, turn);
  const renewing = createAlarm(clock, lease);
  let addresses = fixed;
  let data: FeedData = {};

  function turn(): void {
    const { since, items } = store.getState();
    const length = props.cardSeconds * 1_000;
    const turns = Math.max(0, Math.floor((clock.now() - since) / length + 1e-6));
    store.setState({ turn: turns });
    turning.set(items.length > 1 ? since + (turns + 1) * length : Infinity);
  }

  function lease(): void {
    const given = addresses.filter((address) => !fixed.includes(address));
    // One that fails now is asked for again with the next lease.
    for (const address of given) ask(address).catch(() => undefined);
    renewing.set(given.length > 0 ? clock.now() + LEASE / 3 : Infinity);
  }

  function gather(): void {
    const known = addresses.filter((address) => Object.hasOwn(data, address));
    // Until a new address has answered, the last one's items stay.
    if (known.length === 0 && addresses.length > 0) return;
    const items = known.flatMap((address) => data[address] ?? []);
    store.setState({ items, titles: items.map(({ title }) => title) });
    turn();
  }

  return {
    store,
    inputs: {
      apply_exposed_variables(variables) {
        const next = addressesFor(lookupIn(variables));
        if (next.join('\n') === addresses.join('\n')) return;
        addresses = next;
        store.setState({ since: clock.now() });
        gather();
        lease();
      },
    },
    receive(published) {
      data = published as FeedData;
      gather();
    },
    report: () => ({ titles: store.getState().titles.slice(0, MOST_ITEMS) }),
    stop() {
      turning.clear();
      renewing.clear();
    },
  };
}
