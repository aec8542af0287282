import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { Kysely, Migrator, PostgresAdapter, sql } from 'kysely';
import { requireNoOlderServer } from '../data-folder';
import { requireFreeSpace } from '../disk';
import { checkPages, isDamaged, isEmptyFile, isInstalled, RESTORE_ADVICE, wasUsedByOlderVersion } from './integrity';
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

/** Whether it has what a server stores at its first start. */
export async function hasInstallation(database: Database): Promise<boolean> {
  const row = await database.selectFrom('memory').select('key').where('scope', '=', 'installation').executeTakeFirst();
  return row !== undefined;
}

const emptiedError = (data: string, isFile: boolean): Error =>
  new Error(
    `it is ${isFile ? 'missing or ' : ''}empty, though ${data} has been in use. ${RESTORE_ADVICE}. If the data is elsewhere, name its place with --data or --database; to start anew, choose an empty folder`,
  );

interface OpenOptions {
  /** See `sqliteDialect`. */
  yieldsWhileLocked?: boolean;
  /** Reads all of a SQLite file first. */
  checksPages?: boolean;
  /** A backup is about to be restored into it. */
  mayBeEmpty?: boolean;
}

/** Opens the database, making its tables or bringing them up to date. One that has been emptied is refused untouched. */
export async function openDatabase(
  { data, database: address }: StorageOptions,
  { yieldsWhileLocked = false, checksPages = false, mayBeEmpty = false }: OpenOptions = {},
): Promise<Database> {
  const file = join(data, DATABASE_FILE);

  const database = new Kysely<Tables>({
    dialect: address ? await postgresDialect(address) : sqliteDialect(file, yieldsWhileLocked),
  });
  try {
    mkdirSync(data, { recursive: true, mode: 0o700 });
    // A folder that still has its SQLite file has lost nothing when it is given a new PostgreSQL database.
    const mustHaveData = !mayBeEmpty && isInstalled(data) && !(address && existsSync(file));
    if (!address && isEmptyFile(file)) {
      // Before SQLite sees it, since SQLite deletes the log that lies beside an empty file.
      if (mustHaveData || wasUsedByOlderVersion(data, file)) throw emptiedError(data, true);
    } else if (!address && checksPages) checkPages(file);
    const applied = await appliedMigrations(database);
    if (mustHaveData && !(applied.length > 0 && (await hasInstallation(database)))) throw emptiedError(data, !address);
    const next = Object.keys(migrations)[applied.length];
    const latest = applied.at(-1);
    if (next && latest) {
      requireNoOlderServer(data);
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
    throw new Error(`The database ${place} cannot be opened: ${await reasonOf(error as Error, data)}.`, {
      cause: error,
    });
  }
}

async function reasonOf(error: Error, data: string): Promise<string> {
  if (isDamaged(error)) return `it is damaged, and is left as it is. ${RESTORE_ADVICE}`;
  if (error.message === 'disk I/O error')
    return requireFreeSpace(data).then(
      () => error.message,
      ({ message }) => message,
    );
  return error.message.replace(/^the database cannot be reached \((.*)\).*/, '$1').replace(/\.$/, '');
}

/** For a command that has nothing to do where a server has never run. */
export async function openExisting(storage: StorageOptions): Promise<Database> {
  if (storage.database || isInstalled(storage.data) || existsSync(join(storage.data, DATABASE_FILE)))
    return openDatabase(storage);
  throw new Error(`There is no data in ${storage.data}. Name the server's data folder with --data.`);
}
