import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { parseCanvas } from '#canvas';
import { FakeClock } from '#dfi';
import { ruleSchema } from '#donors';
import { kindOf, wordsFor } from '#widgets';
import { canvasOf, widget } from '../../../../test/support/canvases';
import { scratchFolder } from '../../../../test/support/folders';
import { MediaStore } from '../media/media-store';
import { openDatabase } from '../platform/database/database';
import { digest } from '../platform/hash';
import { toPieces } from '../platform/in-slices';
import { DonorService } from './donor-service';
import { StoredLists } from './stored-lists';

const VIEW = { sort: 'source', nameFormat: 'full', locale: 'en', variables: [] };

/** Every seventh name needs two rows. */
const donorNamed = (number) => ({ name: `Donor ${number}${number % 7 ? '' : ' and the Friends of the Old Library'}` });

/** Stands in for the donor worker, with one list that `edit` changes. */
async function editableList() {
  const data = scratchFolder();
  const database = await openDatabase({ data });
  onTestFinished(() => database.destroy());
  await new DonorService(database, data).saveRule(
    ruleSchema.parse({ name: 'All', levels: [{ id: 'all', name: 'All' }] }),
  );
  const state = { donors: [], anonymous: 0, edits: [], loads: 0 };
  const worker = {
    async call(method, _list, _view, since) {
      const { anonymous, donors, edits } = state;
      const version = String(edits.length);
      if (method === 'listChanges') return { version, anonymous, edits: structuredClone(edits.slice(Number(since))) };
      state.loads++;
      return { version, anonymous, pieces: toPieces(donors) };
    },
  };
  async function edit({ kind, place, number }) {
    const at = Math.min(Math.floor(place * state.donors.length), state.donors.length - Number(kind !== 'added'));
    const donor = donorNamed(number);
    state.donors.splice(at, Number(kind !== 'added'), ...(kind === 'removed' ? [] : [donor]));
    state.anonymous += Number(kind === 'removed');
    state.edits.push({ kind, id: '', at, donor });
    await database
      .updateTable('donor_catalog')
      .set((set) => ({ version: set('version', '+', 1) }))
      .execute();
  }
  return { state, edit, open: () => new StoredLists(database, new MediaStore(data, database), worker) };
}

/** A wall's data provider. `made` counts the chunks that it has made. */
async function wallOf(mode, list) {
  const props = { lists: [{ source: { list: 'all' } }], mode, columns: 3, countAnonymous: true };
  const {
    type,
    props: parsed,
    width,
    height,
  } = parseCanvas(canvasOf([widget('wall', 'donor-list', props)])).canvas.pages[0].widgets[0];
  const wall = { made: 0, lists: undefined };
  const provider = kindOf(type).createDataProvider({
    props: parsed,
    size: { width, height },
    locale: 'en',
    words: wordsFor('en', {}),
    clock: new FakeClock(),
    services: {
      list,
      async digest(content) {
        wall.made++;
        return digest(content);
      },
    },
    start: () => 0,
    publish: ({ lists }) => Object.assign(wall, { lists }),
  });
  await provider.refresh();
  const content = () => ({ lists: wall.lists, chunks: provider.cacheableKeys().map(provider.getResource) });
  return Object.assign(wall, { refresh: provider.refresh, content });
}

const edits = fc.record({
  kind: fc.constantFrom('added', 'changed', 'removed'),
  place: fc.oneof(
    fc.constantFrom(0, 1),
    fc.nat(1_000).map((step) => step / 1_000),
  ),
  number: fc.integer({ min: 10_000, max: 20_000 }),
});

test('after any edits, the chunks that were kept up to date equal those made afresh', async () => {
  const { state, edit, open } = await editableList();
  const batches = fc.array(fc.array(edits, { minLength: 1, maxLength: 4 }), { minLength: 1, maxLength: 5 });
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom('scroll', 'pages'),
      fc.integer({ min: 30, max: 5_000 }),
      batches,
      async (mode, count, steps) => {
        const donors = Array.from({ length: count }, (_, index) => donorNamed(index));
        Object.assign(state, { donors, anonymous: 0, edits: [], loads: 0 });
        const lists = open();
        await lists.pollChanges();
        const wall = await wallOf(mode, () => lists.publicList('all', VIEW));
        for (const step of steps) {
          for (const one of step) await edit(one);
          await lists.pollChanges();
          await wall.refresh();
          const fresh = await wallOf(mode, async () => structuredClone({ donors, anonymous: state.anonymous }));
          expect(wall.content()).toEqual(fresh.content());
        }
        expect(state.loads).toBe(1);
      },
    ),
    { seed: 17, numRuns: 25 },
  );
});

test('one changed donor among many makes one chunk, and a change elsewhere makes none', async () => {
  const { state, edit, open } = await editableList();
  state.donors = Array.from({ length: 10_000 }, (_, index) => donorNamed(index));
  const lists = open();
  await lists.pollChanges();
  const wall = await wallOf('scroll', () => lists.publicList('all', VIEW));
  expect(wall.made).toBeGreaterThan(5);

  wall.made = 0;
  await edit({ kind: 'changed', place: 0.5, number: 10_001 });
  await lists.pollChanges();
  await wall.refresh();
  expect(wall.made).toBe(1);

  const before = await lists.publicList('all', VIEW);
  await edit({ kind: 'changed', place: 0.5, number: 10_001 });
  state.edits.pop();
  await lists.pollChanges();
  expect(await lists.publicList('all', VIEW)).toBe(before);
});
