import { type Canvas, widgetsIn } from '#canvas';
import { likelyDuplicates } from '#donors';
import type { Content, Proof, ProofList } from '#protocol';
import { listVariablesOf, widgetListsIn } from '../canvases/widget-lists';
import { Memory } from '../platform/database/key-value-store';
import { digest } from '../platform/hash';
import { Refusal } from '../platform/http-error';
import { Log } from '../platform/log';
import { StoredHoldings, type Stores } from './canvas-resources';
import { Wall, type WallOptions } from './canvas-session';

const MOST_DUPLICATES = 300;

interface SignOff {
  at: number;
  by: string | null;
  /** Each list's names, by `keyOf`. */
  names: Record<string, string[]>;
}

const keyOf = ({ widget, name }: Pick<ProofList, 'widget' | 'name'>): string => JSON.stringify([widget, name]);

/** Those of `names` that `others` lacks. A name that stands twice must be there twice. */
function beyond(names: readonly string[], others: readonly string[]): string[] {
  const left = new Map<string, number>();
  for (const name of others) left.set(name, (left.get(name) ?? 0) + 1);
  return names.filter((name) => (left.set(name, (left.get(name) ?? 0) - 1).get(name) as number) < 0);
}

/** Proof sheets: a canvas's lists exactly as they will show. */
export class Proofs {
  readonly #stores: Stores;
  readonly #walls: WallOptions;
  readonly #memory: Memory;

  constructor(stores: Stores, walls: WallOptions) {
    this.#stores = stores;
    this.#walls = walls;
    this.#memory = new Memory(stores.database, 'sign-offs');
  }

  async of(id: string, content: Content): Promise<Proof> {
    const { canvas } = content;
    const holdings = new StoredHoldings(this.#stores, 'proof');
    const signed = await this.#memory.get<SignOff>(id);
    holdings.take(content);
    const rotations = await this.#rotationsOf(canvas, holdings);

    const lists: ProofList[] = [];
    for (const list of widgetListsIn(canvas)) {
      const { donors, anonymous } = await holdings.donors.publicList(list, { variables: [], locale: canvas.locale });
      const head = {
        widget: list.widget.name ?? list.widget.id,
        name: listVariablesOf(list).source_name ?? '',
        list: list.source.list,
      };
      const names = donors.map(({ name }) => name);
      const before = signed ? (signed.names[keyOf(head)] ?? []) : names;
      const gone = beyond(before, names);
      const removed =
        gone.length > 0 ? holdings.donors.files.freeNames(await this.#stores.lists.office.call('freeNames', gone)) : [];
      lists.push({
        ...head,
        names,
        anonymous,
        added: beyond(names, before),
        removed,
        withdrawn: gone.length - removed.length,
      });
    }

    // One donor may well stand in two widgets, but not twice in one.
    const duplicates = [...new Set(lists.map(({ widget }) => widget))].flatMap((widget) => {
      const all = lists
        .filter((list) => list.widget === widget)
        .flatMap((list) => list.names.map((name) => ({ name, list: list.name })));
      return likelyDuplicates(all.map(({ name }) => name)).map((pair) => pair.flatMap((at) => all[at] ?? []));
    });
    return {
      canvas: canvas.name,
      version: digest(JSON.stringify(lists.map(({ names }) => names))),
      lists,
      rotations,
      duplicates: duplicates.slice(0, MOST_DUPLICATES),
      signedOff: signed ? { at: signed.at, by: signed.by } : null,
    };
  }

  async signOff(id: string, content: Content, version: string, by: string | null): Promise<void> {
    const proof = await this.of(id, content);
    if (proof.version !== version)
      throw new Refusal(409, 'the names have changed since this sheet was made; look at them again');
    await this.#memory.set(id, {
      at: Date.now(),
      by,
      names: Object.fromEntries(proof.lists.map((list) => [keyOf(list), list.names])),
    } satisfies SignOff);
  }

  async #rotationsOf(canvas: Canvas, holdings: StoredHoldings): Promise<Proof['rotations']> {
    const holders = widgetsIn(canvas).filter((widget) => widgetListsIn(canvas).some((list) => list.widget === widget));
    const wall = new Wall({ ...this.#walls, log: new Log(() => {}) });
    await wall.play({ ...canvas, pages: [{ id: 'proof', widgets: holders }] }, holdings);
    await wall.stop();
    return holders.map(({ id, name }) => ({ widget: name ?? id, seconds: wall.lapSeconds(id) }));
  }
}
