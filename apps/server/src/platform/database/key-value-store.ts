import type { Database } from './database';

/** Small JSON values that outlast a restart. Each canvas has a scope of its own. */
export class KeyValueStore {
  readonly #database: Database;
  readonly #scope: string;

  constructor(database: Database, scope: string) {
    this.#database = database;
    this.#scope = scope;
  }

  async get<Value>(key: string): Promise<Value | undefined> {
    const row = await this.#database
      .selectFrom('memory')
      .select('value')
      .where('scope', '=', this.#scope)
      .where('key', '=', key)
      .executeTakeFirst();
    return row && JSON.parse(row.value);
  }

  async set(key: string, value: unknown): Promise<void> {
    const json = JSON.stringify(value);
    await this.#database
      .insertInto('memory')
      .values({ scope: this.#scope, key, value: json })
      .onConflict((conflict) => conflict.columns(['scope', 'key']).doUpdateSet({ value: json }))
      .execute();
  }

  async all<Value>(): Promise<Map<string, Value>> {
    const rows = await this.#database
      .selectFrom('memory')
      .select(['key', 'value'])
      .where('scope', '=', this.#scope)
      .execute();
    return new Map(rows.map(({ key, value }) => [key, JSON.parse(value)]));
  }

  /** Sets a key that has no value yet. Returns whether it did. */
  async add(key: string, value: unknown): Promise<boolean> {
    const added = await this.#database
      .insertInto('memory')
      .values({ scope: this.#scope, key, value: JSON.stringify(value) })
      .onConflict((conflict) => conflict.doNothing())
      .returning('key')
      .execute();
    return added.length > 0;
  }

  /** Returns whether it had a value. */
  async delete(key: string): Promise<boolean> {
    return (
      (
        await this.#database
          .deleteFrom('memory')
          .where('scope', '=', this.#scope)
          .where('key', '=', key)
          .returning('key')
          .execute()
      ).length > 0
    );
  }
}
