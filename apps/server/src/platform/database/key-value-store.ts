import { sql } from 'kysely';
import { type Database, isShared } from './database';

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

  /**
   * As `set`, but a power cut in the next moments may undo it. SQLite waits for the disk on the main thread, and that
   * can take long while a large file is being written.
   */
  async setWithoutFsync(key: string, value: unknown): Promise<void> {
    if (isShared(this.#database)) return this.set(key, value);
    await this.#database.connection().execute(async (connection) => {
      await sql`pragma synchronous = normal`.execute(connection);
      await new KeyValueStore(connection, this.#scope)
        .set(key, value)
        .finally(() => sql`pragma synchronous = full`.execute(connection));
    });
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
