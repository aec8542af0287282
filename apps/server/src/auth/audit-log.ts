import { randomUUID } from 'node:crypto';
import type { AuditEntry } from '#protocol';
import type { Database } from '../platform/database/database';

const PAGE_SIZE = 200;
// A draft is saved after every edit.
const DRAFT_EDIT_WINDOW_MS = 600_000;

/** Who changed or published what. `by` is null while there are no accounts. */
export class AuditLog {
  readonly #database: Database;

  constructor(database: Database) {
    this.#database = database;
  }

  async record(by: string | null, what: string): Promise<void> {
    const at = Date.now();
    const recent = await this.#database
      .selectFrom('audit')
      .select('by')
      .where('at', '>', at - DRAFT_EDIT_WINDOW_MS)
      .where('what', '=', what)
      .execute();
    if (!what.startsWith('edited the draft') || !recent.some((entry) => entry.by === by))
      await this.#database.insertInto('audit').values({ id: randomUUID(), at, by, what }).execute();
  }

  /** Newest first. */
  before(time: number): Promise<AuditEntry[]> {
    return this.#database
      .selectFrom('audit')
      .selectAll()
      .where('at', '<', time)
      .orderBy('at', 'desc')
      .limit(PAGE_SIZE)
      .execute();
  }
}
