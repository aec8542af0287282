import type { PublicList } from '#donors';
import { type DataProvider, type DataProviderContext, withNumber } from '../widget-api';
import { indexFor, layoutFrom, NOT_ARRANGED } from './arranger';
import { chunkList } from './chunked-list';
import { DonorLists, type ListChunk } from './donor-lists';
import type { ListEntry } from './entry';
import type { Arrangement, Layout } from './layout';
import { layouts, loadLayout } from './layouts/registry';
import type { manifest } from './manifest';
import { equivalentPosition } from './navigation';

const EMPTY_LIST: PublicList = { donors: [], anonymous: 0 };
/** How long a slow screen may take from its page to its first names. */
const START_UP_MS = 2_000;
/** The fullest page is looked for among so many, spread evenly over the lap. */
const MAX_COUNTED_PAGES = 40;

export function createDataProvider(context: DataProviderContext<typeof manifest>): DataProvider {
  const { props, size, bezels, words, clock, services } = context;
  let layout: Layout | undefined;
  let published: PublicList[] | undefined;
  let chunkedLists: ListChunk[][] = [];
  let chunks = new Map<string, readonly ListEntry[]>();
  let arrangement = NOT_ARRANGED;
  /** As a screen has it before any chunk has come. */
  let emptyArrangement: Arrangement | undefined;
  let publishedIndex = '';
  let shift = 0;
  const valuesByChunk = new WeakMap<ListChunk, Map<string, Set<string | undefined>>>();

  function entriesOf({ donors, anonymous }: PublicList): ListEntry[] {
    if (!props.countAnonymous || anonymous === 0) return donors;
    const name = withNumber(anonymous === 1 ? words.anonymousOne : words.anonymousMany, anonymous);
    return (donors as ListEntry[]).concat({ name, remark: true });
  }

  /** Gives a new chunk its key. The server does other work between two chunks, so each is measured here as well. */
  function prepareChunk(entries: readonly ListEntry[]): Promise<string> {
    layout?.measure?.(entries);
    return services.digest(JSON.stringify(entries));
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
      layout ??= layoutFrom(await loadLayout(props.layout), { props, size, bezels, textScale: 1 });
      const lists = await Promise.all(
        props.lists.map(({ source }) => (source ? services.list({ source, sort, nameFormat }) : EMPTY_LIST)),
      );
      if (published && lists.every((list, index) => list === published?.[index])) return;

      const nextChunks: ListChunk[][] = [];
      const entries = lists.map(entriesOf);
      for (const [index, list] of ((await layout.annotate?.(entries, services, clock.now())) ?? entries).entries())
        nextChunks.push(await chunkList(list, chunkedLists[index] ?? [], prepareChunk));
      const donors = DonorLists.of(nextChunks);
      const listsIndex = indexFor(layout, donors);
      const next = layout.arrange(donors, listsIndex);
      const json = JSON.stringify(listsIndex);
      const isSame = json === publishedIndex;
      const start = context.start();
      if (published && !isSame && start !== undefined) {
        const elapsed = clock.now() - start;
        shift = equivalentPosition(arrangement, elapsed * arrangement.rate + shift, next) - elapsed * next.rate;
      }
      published = lists;
      publishedIndex = json;
      chunks = new Map(nextChunks.flat().map(({ key, entries }) => [key, entries]));
      arrangement = next;
      emptyArrangement = layout.needsAllDonors
        ? undefined
        : layout.arrange(new DonorLists(listsIndex, () => undefined), listsIndex);
      chunkedLists = nextChunks;
      if (!isSame) context.publish({ ...listsIndex, layout: props.layout, shift });
    },
    lapSeconds: () => arrangement.timeline.lapLength && arrangement.timeline.lapLength / arrangement.rate / 1_000,
    turns() {
      const { lapLength } = arrangement.timeline;
      if (lapLength <= 1 || layouts[props.layout].manifest.turns) return [];
      const count = Math.min(lapLength, MAX_COUNTED_PAGES);
      const pages = Array.from({ length: count }, (_, at) => Math.floor((at * lapLength) / count));
      const names = Math.max(...pages.map((page) => arrangement.visibleAt(page).names.length));
      return [{ names, seconds: props.pageSeconds, path: ['pageSeconds'] }];
    },
    getResource: (key) => (chunks.has(key) ? JSON.stringify(chunks.get(key)) : undefined),
    cacheableKeys: () => [...chunks.keys()],
    keysInView() {
      if (!emptyArrangement) return [...chunks.keys()];
      const elapsed = clock.now() - (context.start() ?? clock.now());
      const positions = [elapsed, elapsed + START_UP_MS].map((time) => time * arrangement.rate + shift);
      return [...new Set(positions.flatMap((position) => emptyArrangement?.visibleAt(position).missing ?? []))];
    },
    nameChunks: () => [...chunks.values()],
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
