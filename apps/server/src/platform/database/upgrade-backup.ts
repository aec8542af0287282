import { randomBytes } from 'node:crypto';
import { open, readdir, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { type Kysely, sql } from 'kysely';
import type { Tables } from './tables';

const PREFIX = 'before-upgrade-';
const ROWS_PER_FETCH = 100;
/** The media never change and lie in the data folder as well. The rest are not Laurel's own. */
const SKIPPED_TABLES = ['media', 'kysely_migration', 'kysely_migration_lock'];

/** Copies PostgreSQL's rows into an empty SQLite database that has the same tables. */
export async function copyFromPostgres(from: Kysely<Tables>, to: Kysely<Tables>): Promise<void> {
  const tables = (await to.introspection.getTables()).filter(({ name }) => !SKIPPED_TABLES.includes(name));
  await sql`pragma foreign_keys = off`.execute(to);
  await from
    .transaction()
    .setIsolationLevel('repeatable read')
    .execute((source) =>
      to.transaction().execute(async (target) => {
        for (const table of tables) {
          // The code is the same for every table, so the type checker is shown one.
          const name = table.name as 'memory';
          await target.deleteFrom(name).execute();
          await sql`declare copied cursor for select * from ${sql.id(name)}`.execute(source);
          const fetch = sql<Tables['memory']>`fetch ${sql.lit(ROWS_PER_FETCH)} from copied`;
          for (let { rows } = await fetch.execute(source); rows.length > 0; { rows } = await fetch.execute(source))
            await target.insertInto(name).values(rows).execute();
          await sql`close copied`.execute(source);
        }
      }),
    );
}

/** Has `write` make a copy of the database in the data folder. The copy gets its name only once it is whole. */
export async function writeUpgradeBackup(
  dataFolder: string,
  migration: string,
  write: (file: string) => Promise<unknown>,
  isStillOld: () => Promise<boolean>,
): Promise<void> {
  const file = join(dataFolder, `${PREFIX}${migration}.db`);
  const part = `${file}.${randomBytes(4).toString('hex')}.part`;
  const handle = await open(part, 'wx', 0o600);
  try {
    await write(part);
    await handle.sync();
    await handle.close();
    if (await isStillOld()) await rename(part, file);
  } catch (error) {
    const cause = (error as Error).message;
    if (await isStillOld())
      throw new Error(`it was not upgraded, since no copy could be made in ${dataFolder} first (${cause})`);
  } finally {
    await handle.close();
    await rm(part, { force: true });
  }
}

/** Removes the copies that a killed upgrade left half written. */
export async function removePartialBackups(dataFolder: string): Promise<void> {
  for (const name of await readdir(dataFolder))
    if (name.startsWith(PREFIX) && name.includes('.part')) await rm(join(dataFolder, name), { force: true });
}
