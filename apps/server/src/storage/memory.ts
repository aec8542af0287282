import type { Database } from './database';

/** Small JSON values that outlast a restart. Each canvas has a scope of its own. */
export class Memory {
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

  async delete(key: string): Promise<void> {
    await this.#database.deleteFrom('memory').where('scope', '=', this.#scope).where('key', '=', key).execute();
  }
}
