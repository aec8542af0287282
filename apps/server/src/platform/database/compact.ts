import { setTimeout as wait } from 'node:timers/promises';
import { sql } from 'kysely';
import { type Database, isShared } from './database';

const CHECKPOINT_TRIES = 5;

/** Writes the database anew, so that nothing deleted is left in its free pages or its log. Other writers wait meanwhile. */
export async function compact(database: Database): Promise<void> {
  if (isShared(database)) {
    const { rows } = await sql<{ name: string }>`
      select tablename as name from pg_tables where schemaname = current_schema()`.execute(database);
    for (const { name } of rows) await sql`vacuum (full, analyze) ${sql.id(name)}`.execute(database);
    return;
  }
  await sql`vacuum`.execute(database);
  // A reader, such as a backup, keeps the log from being emptied.
  for (let tries = 0; tries < CHECKPOINT_TRIES; tries++) {
    const { rows } = await sql<{ busy: number }>`pragma wal_checkpoint(truncate)`.execute(database);
    if (!rows[0]?.busy) return;
    await wait(200);
  }
  throw new Error('another process is reading the database, so its log could not be emptied');
}
