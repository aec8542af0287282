import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { Kysely, Migrator, PostgresAdapter, sql } from 'kysely';
import { migrations } from './migrations';
import { postgresDialect } from './postgres';
import { sqliteDialect } from './sqlite';
import type { Tables } from './tables';
import { copyFromPostgres, removePartialBackups, writeUpgradeBackup } from './upgrade-backup';

export type Database = Kysely<Tables>;

export const DATABASE_FILE = 'laurel.db';

/** Where an installation keeps what it stores. */
export interface StorageOptions {
  data: string;
  /** The address of a PostgreSQL database. Without one, SQLite in the data folder. */
  database?: string | undefined;
}

/** Whether other machines may be using it too. */
export const isShared = (database: Database): boolean => database.getExecutor().adapter instanceof PostgresAdapter;

/** The names of the migrations that it has had, in order. Throws if one is not known. */
async function appliedMigrations(database: Database): Promise<string[]> {
  const tables = await database.introspection.getTables({ withInternalKyselyTables: true });
  if (!tables.some(({ name }) => name === 'kysely_migration')) return [];
  const { rows } = await sql<{ name: string }>`select name from kysely_migration order by name`.execute(database);
  if (rows.some(({ name }) => !Object.hasOwn(migrations, name))) {
    throw new Error('it was written by a newer Laurel, and is left as it is. Upgrade Laurel to open it');
  }
  return rows.map(({ name }) => name);
}

async function migrate(database: Database, upTo?: string): Promise<void> {
  const migrator = new Migrator({ db: database, provider: { getMigrations: async () => migrations } });
  const { error } = await (upTo ? migrator.migrateTo(upTo) : migrator.migrateToLatest());
  if (error) throw error;
}

/** Writes it to a SQLite file as it is, after the migration `latest`. */
async function copyTo(file: string, database: Database, latest: string): Promise<void> {
  if (!isShared(database)) return void (await sql`vacuum into ${file}`.execute(database));
  const copy = new Kysely<Tables>({ dialect: sqliteDialect(file) });
  try {
    await migrate(copy, latest);
    await copyFromPostgres(database, copy);
  } finally {
    await copy.destroy();
  }
}

async function migrateSqlite(database: Database): Promise<void> {
  await sql`pragma journal_mode = wal`.execute(database);
  await sql`pragma foreign_keys = on`.execute(database);
  // kysely takes SQLite to have no transactions for schema changes. It has, and a migration must be all or nothing.
  await sql`begin immediate`.execute(database);
  await migrate(database).then(
    () => sql`commit`.execute(database),
    (error) => sql`rollback`.execute(database).then(() => Promise.reject(error)),
  );
}

/** Opens the database, making its tables or bringing them up to date. */
export async function openDatabase(
  { data, database: address }: StorageOptions,
  { yieldsWhileLocked = false } = {},
): Promise<Database> {
  const file = join(data, DATABASE_FILE);

  const database = new Kysely<Tables>({
    dialect: address ? await postgresDialect(address) : sqliteDialect(file, yieldsWhileLocked),
  });
  try {
    mkdirSync(data, { recursive: true, mode: 0o700 });
    const applied = await appliedMigrations(database);
    const next = Object.keys(migrations)[applied.length];
    const latest = applied.at(-1);
    if (next && latest) {
      // Another process that starts at the same time may upgrade it first. Then its copy is the one that counts.
      const isStillOld = async (): Promise<boolean> => (await appliedMigrations(database)).at(-1) === latest;
      await writeUpgradeBackup(data, next, (copy) => copyTo(copy, database, latest), isStillOld);
    }
    await (address ? migrate(database) : migrateSqlite(database));
    if (next && latest) await removePartialBackups(data);
    return database;
  } catch (error) {
    await database.destroy().catch(() => undefined);
    // An address may hold a password.
    const place = address?.replace(/(?<=\/\/).*@|\?.*/g, '') ?? file;
    throw new Error(
      `The database ${place} cannot be opened: ${(error as Error).message.replace(/^the database cannot be reached \((.*)\).*/, '$1')}.`,
      { cause: error },
    );
  }
}

/** For a command that has nothing to do where a server has never run. */
export async function openExisting(storage: StorageOptions): Promise<Database> {
  if (storage.database || existsSync(join(storage.data, DATABASE_FILE))) return openDatabase(storage);
  throw new Error(`There is no data in ${storage.data}. Name the server's data folder with --data.`);
}
