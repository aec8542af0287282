import { fillAddress, noVariables } from '#dfi';
import { type DataProvider, type DataProviderContext, type FeedItem, poll } from '../widget-api';
import type { manifest } from './manifest';

export const MAX_ITEMS = 50;
/** An address that a variable gave is read for this long after a screen last asked for it. */
export const LEASE_MS = 180_000;

/** Items by address. */
export type FeedData = Record<string, FeedItem[]>;

export function createDataProvider({
  props,
  clock,
  services,
  publish,
}: DataProviderContext<typeof manifest>): DataProvider {
  const fixed = props.feeds.flatMap((feed) => fillAddress(feed, noVariables) || []);
  const wantedUntil = new Map(fixed.map((address) => [address, Infinity]));
  const data = new Map<string, FeedItem[]>();

  async function read(address: string, maxAgeMs?: number): Promise<void> {
    const items = (await services.feed(address, maxAgeMs))?.value.filter(({ title }) => title).slice(0, MAX_ITEMS);
    if (!items || JSON.stringify(items) === JSON.stringify(data.get(address))) return;
    data.set(address, items);
    publish(Object.fromEntries(data));
  }

  return {
    ...poll(clock, props.refreshSeconds, async (maxAgeMs) => {
      for (const [address, until] of wantedUntil) {
        if (until > clock.now()) continue;
        wantedUntil.delete(address);
        data.delete(address);
      }
      await Promise.allSettled([...wantedUntil.keys()].map((address) => read(address, maxAgeMs)));
    }),
    async getResource(address) {
      await read(address, props.refreshSeconds * 1_000);
      if (!fixed.includes(address)) wantedUntil.set(address, clock.now() + LEASE_MS);
      return 'null';
    },
  };
}
