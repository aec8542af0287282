import type { PublicList } from '#donors';
import { type DataProvider, type DataProviderContext, withNumber } from '../widget-api';
import { gridOf, type ListEntry } from './grid';
import { ListLayout } from './list-layout';
import type { manifest } from './manifest';
import { equivalentPosition, rateOf } from './navigation';
import { indexList, splitIntoChunks } from './packing';

const EMPTY_LIST: PublicList = { donors: [], anonymous: 0 };

export function createDataProvider(context: DataProviderContext<typeof manifest>): DataProvider {
  const { props, size, words, clock, services } = context;
  const grid = gridOf(props, size);
  let published: PublicList[] | undefined;
  let chunks = new Map<string, ListEntry[]>();
  let layout = new ListLayout(grid, [], () => undefined);
  let shift = 0;
  let values = new Map<string, Set<string | undefined>>();

  function entriesOf({ donors, anonymous }: PublicList): ListEntry[] {
    if (!props.countAnonymous || anonymous === 0) return donors;
    const name = withNumber(anonymous === 1 ? words.anonymousOne : words.anonymousMany, anonymous);
    return [...donors, { name, remark: true }];
  }

  function valuesOf(key: string): (string | undefined)[] {
    if (key === 'source_name') return props.lists.map((list) => list.name);
    if (key === 'source_image_url') return props.lists.map((list) => list.image);
    const donors = published?.flatMap((list) => list.donors) ?? [];
    return donors.map(({ name, fields }) => (key === 'fullname' ? name : fields?.[key]));
  }

  return {
    async refresh() {
      const { sort, nameFormat } = props;
      const lists = await Promise.all(
        props.lists.map(({ source }) => (source ? services.list({ source, sort, nameFormat }) : EMPTY_LIST)),
      );
      if (published && lists.every((list, index) => list === published?.[index])) return;

      const chunkedLists: { key: string; entries: ListEntry[] }[][] = [];
      for (const list of lists) {
        const listChunks = [];
        for (const entries of splitIntoChunks(entriesOf(list)))
          listChunks.push({ key: await services.digest(JSON.stringify(entries)), entries });
        chunkedLists.push(listChunks);
      }
      const byKey = new Map(chunkedLists.flat().map(({ key, entries }) => [key, entries]));
      const next = new ListLayout(
        grid,
        chunkedLists.map((list) => indexList(grid, list)),
        (key) => byKey.get(key),
      );
      const start = context.start();
      if (published && start !== undefined) {
        const travelled = (clock.now() - start) * rateOf(props, grid);
        shift = equivalentPosition(layout, travelled + shift, next) - travelled;
      }
      published = lists;
      chunks = byKey;
      layout = next;
      values = new Map();
      context.publish({ lists: layout.lists, shift });
    },
    lapSeconds: () => layout.lapLength && layout.lapLength / rateOf(props, grid) / 1_000,
    getResource: (key) => (chunks.has(key) ? JSON.stringify(chunks.get(key)) : undefined),
    cacheableKeys: () => [...chunks.keys()],
    *variables() {
      for (const [index, list] of props.lists.entries()) {
        const listVariables = { source_name: list.name, source_image_url: list.image };
        yield listVariables;
        for (const { name, fields } of published?.[index]?.donors ?? [])
          yield { ...fields, fullname: name, ...listVariables };
      }
    },
    canSupply(key, value) {
      if (!values.has(key)) values.set(key, new Set(valuesOf(key)));
      return values.get(key)?.has(value) ?? false;
    },
  };
}
