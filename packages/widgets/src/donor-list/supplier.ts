import type { PublicList } from '#donors';
import { type Supplier, type SupplierContext, withNumber } from '../seam';
import { type Entry, gridOf } from './grid';
import type { manifest } from './manifest';
import { rateOf, rebased } from './moves';
import { cutIntoChunks, indexList } from './packing';
import { Roll } from './roll';

const NOBODY: PublicList = { donors: [], anonymous: 0 };

export function createSupplier(context: SupplierContext<typeof manifest>): Supplier {
  const { props, size, words, clock, services } = context;
  const grid = gridOf(props, size);
  let published: PublicList[] | undefined;
  let chunks = new Map<string, Entry[]>();
  let roll = new Roll(grid, [], () => undefined);
  let shift = 0;
  let values = new Map<string, Set<string | undefined>>();

  function entriesOf({ donors, anonymous }: PublicList): Entry[] {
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
        props.lists.map(({ source }) => (source ? services.list({ source, sort, nameFormat }) : NOBODY)),
      );
      if (published && lists.every((list, at) => list === published?.[at])) return;

      const cut: { key: string; entries: Entry[] }[][] = [];
      for (const list of lists) {
        const own = [];
        for (const entries of cutIntoChunks(entriesOf(list)))
          own.push({ key: await services.digest(JSON.stringify(entries)), entries });
        cut.push(own);
      }
      const byKey = new Map(cut.flat().map(({ key, entries }) => [key, entries]));
      const next = new Roll(
        grid,
        cut.map((list) => indexList(grid, list)),
        (key) => byKey.get(key),
      );
      const start = context.start();
      if (published && start !== undefined) {
        const travelled = (clock.now() - start) * rateOf(props, grid);
        shift = rebased(roll, travelled + shift, next) - travelled;
      }
      [published, chunks, roll, values] = [lists, byKey, next, new Map()];
      context.publish({ lists: roll.lists, shift });
    },
    lapSeconds: () => roll.lapLength && roll.lapLength / rateOf(props, grid) / 1_000,
    answer: (key) => (chunks.has(key) ? JSON.stringify(chunks.get(key)) : undefined),
    lastingQuestions: () => [...chunks.keys()],
    *variables() {
      for (const [at, list] of props.lists.entries()) {
        const own = { source_name: list.name, source_image_url: list.image };
        yield own;
        for (const { name, fields } of published?.[at]?.donors ?? []) yield { ...fields, fullname: name, ...own };
      }
    },
    supplies(key, value) {
      if (!values.has(key)) values.set(key, new Set(valuesOf(key)));
      return values.get(key)?.has(value) ?? false;
    },
  };
}
