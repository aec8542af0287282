import type { PublicList } from '#donors';
import { type DataProvider, type DataProviderContext, withNumber } from '../widget-api';
import { chunkList, type ListChunk } from './chunked-list';
import { gridOf, type ListEntry } from './grid';
import { ListLayout } from './list-layout';
import type { manifest } from './manifest';
import { equivalentPosition, rateOf } from './navigation';
import { indexList } from './packing';

const EMPTY_LIST: PublicList = { donors: [], anonymous: 0 };

export function createDataProvider(context: DataProviderContext<typeof manifest>): DataProvider {
  const { props, size, words, clock, services } = context;
  const grid = gridOf(props, size);
  let published: PublicList[] | undefined;
  let chunkedLists: ListChunk[][] = [];
  let chunks = new Map<string, ListEntry[]>();
  let layout = new ListLayout(grid, [], () => undefined);
  let shift = 0;
  const valuesByChunk = new WeakMap<ListChunk, Map<string, Set<string | undefined>>>();

  function entriesOf({ donors, anonymous }: PublicList): ListEntry[] {
    if (!props.countAnonymous || anonymous === 0) return donors;
    const name = withNumber(anonymous === 1 ? words.anonymousOne : words.anonymousMany, anonymous);
    return (donors as ListEntry[]).concat({ name, remark: true });
  }

  function valuesIn(chunk: ListChunk, key: string): Set<string | undefined> {
    const byKey = valuesByChunk.get(chunk) ?? new Map<string, Set<string | undefined>>();
    const variableOf = ({ name, fields, remark }: ListEntry): string | undefined =>
      key === 'fullname' && !remark ? name : fields?.[key];
    const values = byKey.get(key) ?? new Set(chunk.entries.map(variableOf));
    valuesByChunk.set(chunk, byKey.set(key, values));
    return values;
  }

  return {
    async refresh() {
      const { sort, nameFormat } = props;
      const lists = await Promise.all(
        props.lists.map(({ source }) => (source ? services.list({ source, sort, nameFormat }) : EMPTY_LIST)),
      );
      if (published && lists.every((list, index) => list === published?.[index])) return;

      const nextChunks: ListChunk[][] = [];
      for (const [index, list] of lists.entries())
        nextChunks.push(await chunkList(grid, entriesOf(list), chunkedLists[index] ?? [], services.digest));
      const byKey = new Map(nextChunks.flat().map(({ key, entries }) => [key, entries]));
      const next = new ListLayout(
        grid,
        nextChunks.map((list) => indexList(grid, list)),
        (key) => byKey.get(key),
      );
      const isSame = published !== undefined && JSON.stringify(next.lists) === JSON.stringify(layout.lists);
      const start = context.start();
      if (published && !isSame && start !== undefined) {
        const travelled = (clock.now() - start) * rateOf(props, grid);
        shift = equivalentPosition(layout, travelled + shift, next) - travelled;
      }
      published = lists;
      chunks = byKey;
      layout = next;
      chunkedLists = nextChunks;
      if (!isSame) context.publish({ lists: layout.lists, shift });
    },
    lapSeconds: () => layout.lapLength && layout.lapLength / rateOf(props, grid) / 1_000,
    getResource: (key) => (chunks.has(key) ? JSON.stringify(chunks.get(key)) : undefined),
    cacheableKeys: () => [...chunks.keys()],
    *variables(keys) {
      for (const [index, list] of props.lists.entries()) {
        const listVariables = { source_name: list.name, source_image_url: list.image };
        yield listVariables;
        const usesName = keys.includes('fullname');
        for (const { name, fields } of published?.[index]?.donors ?? [])
          if (usesName || (fields && keys.some((key) => fields[key])))
            yield { ...fields, fullname: name, ...listVariables };
      }
    },
    canSupply(key, value) {
      if (key === 'source_name') return props.lists.some((list) => list.name === value);
      if (key === 'source_image_url') return props.lists.some((list) => list.image === value);
      return chunkedLists.some((list) => list.some((chunk) => valuesIn(chunk, key).has(value)));
    },
  };
}
