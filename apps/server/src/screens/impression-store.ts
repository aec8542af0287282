import { nameKey } from '#donors';
import type { ImpressionBatch, ImpressionCount } from '#protocol';
import { type WithheldIdentities, withheldTest } from '../donors/withheld-identities';
import type { Database } from '../platform/database/database';
import { KeyValueStore } from '../platform/database/key-value-store';
import { digest } from '../platform/hash';
import { inSlices } from '../platform/in-slices';

const BATCH_ROWS = 1_000;

export interface Days {
  first: string;
  last: string;
}

/** How often each name was shown and tapped, by day. Nothing in it is about a visitor. */
export class ImpressionStore {
  readonly #database: Database;
  readonly #withheld: () => Promise<WithheldIdentities>;

  constructor(database: Database, withheld: () => Promise<WithheldIdentities>) {
    this.#database = database;
    this.#withheld = withheld;
  }

  async add({ counter, number, rows }: ImpressionBatch): Promise<void> {
    const values = [
      ...new Map(
        (await this.#withoutErased(rows)).map(([day, list, name, shown, tapped]) => [
          `${day} ${list}\n${name}`,
          {
            day,
            digest: digest(`${list}\n${name}`),
            list: list.replaceAll('\0', ''),
            name: name.replaceAll('\0', ''),
            shown,
            tapped,
          },
        ]),
      ).values(),
    ];
    await this.#database.transaction().execute(async (database) => {
      const counters = new KeyValueStore(database, 'counters');
      // Writing first takes the lock.
      await counters.add(counter, -1);
      if (((await counters.get<number>(counter)) ?? -1) >= number) return;
      await counters.set(counter, number);
      for (let from = 0; from < values.length; from += BATCH_ROWS) {
        await database
          .insertInto('showings')
          .values(values.slice(from, from + BATCH_ROWS))
          .onConflict((conflict) =>
            conflict.columns(['day', 'digest']).doUpdateSet((set) => ({
              shown: set('showings.shown', '+', set.ref('excluded.shown')),
              tapped: set('showings.tapped', '+', set.ref('excluded.tapped')),
            })),
          )
          .execute();
      }
    });
  }

  /** A screen may have counted a name before its donor was erased. */
  async #withoutErased(rows: ImpressionBatch['rows']): Promise<ImpressionBatch['rows']> {
    const identities = await this.#withheld();
    if (identities.erasedHashes.length === 0) return rows;
    const isErased = withheldTest({ ...identities, nameKeys: [] });
    const kept: ImpressionBatch['rows'] = [];
    for await (const slice of inSlices(rows))
      kept.push(...slice.filter(([, , name]) => !isErased({ nameKeys: [nameKey(name)] })));
    return kept;
  }

  totals({ first, last }: Days): Promise<ImpressionCount[]> {
    return this.#database
      .selectFrom('showings')
      .select(({ fn }) => ['name', 'list', fn.sum<number>('shown').as('shown'), fn.sum<number>('tapped').as('tapped')])
      .where('day', '>=', first)
      .where('day', '<=', last)
      .groupBy(['name', 'list'])
      .orderBy('tapped', 'desc')
      .orderBy('name')
      .execute();
  }

  /** A day at a time, since years of them do not fit in memory. */
  async *byDay({ first, last }: Days): AsyncGenerator<(ImpressionCount & { day: string })[]> {
    const all = this.#database.selectFrom('showings');
    for (const { day } of await all
      .select('day')
      .distinct()
      .where('day', '>=', first)
      .where('day', '<=', last)
      .orderBy('day')
      .execute()) {
      yield await all
        .select(['day', 'name', 'list', 'shown', 'tapped'])
        .where('day', '=', day)
        .orderBy('name')
        .execute();
    }
  }
}
