import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { Kysely, Migrator, type SqliteDatabase, SqliteDialect, sql } from 'kysely';
import Sqlite from 'libsql';
import { migrations } from './migrations';
import type { Tables } from './tables';

export type Database = Kysely<Tables>;

export const DATABASE_FILE = 'laurel.db';

async function refuseNewer(database: Database): Promise<void> {
  const tables = await database.introspection.getTables({ withInternalKyselyTables: true });
  if (!tables.some(({ name }) => name === 'kysely_migration')) return;
  const { rows } = await sql<{ name: string }>`select name from kysely_migration`.execute(database);
  if (rows.some(({ name }) => !Object.hasOwn(migrations, name))) {
    throw new Error('it was written by a newer Laurel, and is left as it is. Upgrade Laurel to open it');
  }
}

async function migrate(database: Database): Promise<void> {
  // kysely takes SQLite to have no transactions for schema changes. It has, and a migration must be all or nothing.
  await sql`begin immediate`.execute(database);
  const { error } = await new Migrator({
    db: database,
    provider: { getMigrations: async () => migrations },
  }).migrateToLatest();
  await (error ? sql`rollback` : sql`commit`).execute(database);
  if (error) throw error;
}

/** Opens the data folder's database, making it or bringing it up to date. */
export async function openDatabase(dataFolder: string): Promise<Database> {
  const file = join(dataFolder, DATABASE_FILE);
  const connect = async (): Promise<SqliteDatabase> => {
    mkdirSync(dataFolder, { recursive: true, mode: 0o700 });
    return new Sqlite(file, { timeout: 10_000 }) as unknown as SqliteDatabase;
  };
  const database = new Kysely<Tables>({ dialect: new SqliteDialect({ database: connect }) });
  try {
    await refuseNewer(database);
    await sql`pragma journal_mode = wal`.execute(database);
    await sql`pragma foreign_keys = on`.execute(database);
    await migrate(database);
    return database;
  } catch (error) {
    await database.destroy().catch(() => undefined);
    throw new Error(`The database ${file} cannot be opened: ${(error as Error).message}.`, { cause: error });
  }
}

/** For a command that has nothing to do where a server has never run. */
export async function openExisting(dataFolder: string): Promise<Database> {
  if (existsSync(join(dataFolder, DATABASE_FILE))) return openDatabase(dataFolder);
  throw new Error(`There is no data in ${dataFolder}. Name the server's data folder with --data.`);
}
