import { existsSync } from 'node:fs';
import { chown, copyFile, mkdir, mkdtemp, readdir, rename, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { sql } from 'kysely';
import { loadServerKey } from '../../auth/server-key';
import { MEDIA_FOLDER } from '../../media/media-store';
import { SharedMedia } from '../../media/shared-media';
import { LOCK_FILE, lockDataFolder, requireNoOlderServer } from '../../platform/data-folder';
import { DATABASE_FILE, hasInstallation, openDatabase, type StorageOptions } from '../../platform/database/database';
import { INSTALLED_FILE } from '../../platform/database/integrity';
import { KeyValueStore } from '../../platform/database/key-value-store';
import { isDiskFull } from '../../platform/disk';
import { readZip } from '../../platform/zip';
import { checkpointAndClose, SINGLE_FILES, unpack, withTempFolder } from './backup-files';
import { type CarriedPrivacy, carryPrivacy, type PreviousDonors, readPreviousDonors } from './carry-privacy';
import { carryRevocations, type Grants, readGrants } from './carry-revocations';
import { copyTables } from './copy-tables';

const DATABASE_LOG_FILE = `${DATABASE_FILE}-wal`;

export interface RestoreOptions extends StorageOptions {
  /** The address of the PostgreSQL database that the restored one replaces. */
  previousDatabase?: string | undefined;
}

export interface RestoreResult {
  /** Where the data that was there has gone. */
  previousDataFolder: string | undefined;
  /** What was decided after the backup, and still holds. Undefined where there was no database to learn it from. */
  carried: (CarriedPrivacy & { revoked: number }) | undefined;
}

interface Previous {
  donors: PreviousDonors;
  grants: Grants;
}

/** Reads the database that is being replaced. A file is read as a copy, since opening one may upgrade it. */
function readPrevious({ data, previousDatabase }: RestoreOptions): Promise<Previous> {
  return withTempFolder(data, async (folder) => {
    for (const name of previousDatabase ? [] : [DATABASE_FILE, DATABASE_LOG_FILE])
      if (name === DATABASE_FILE || existsSync(join(data, name))) await copyFile(join(data, name), join(folder, name));
    const database = await openDatabase({ data: folder, database: previousDatabase });
    try {
      if (!(await hasInstallation(database))) throw new Error('the previous database is empty');
      return { donors: await readPreviousDonors(database), grants: await readGrants(database) };
    } finally {
      await database.destroy();
    }
  });
}

async function carryDecisions(options: RestoreOptions, folder: string): Promise<RestoreResult['carried']> {
  // A lost or damaged file is the usual reason for a restore. A full disk is no reason to forget donors' wishes.
  const previous = await readPrevious(options).catch((error: Error) =>
    options.previousDatabase || isDiskFull(error) ? Promise.reject(error) : undefined,
  );
  if (!previous) return undefined;
  const database = await openDatabase({ data: folder });
  try {
    const privacy = await carryPrivacy(previous.donors, database, folder);
    return { ...privacy, revoked: await carryRevocations(previous.grants, database) };
  } finally {
    await checkpointAndClose(database);
  }
}

/** Moves an unpacked backup's tables and media into PostgreSQL, which must hold nothing that would be lost. */
async function restoreIntoPostgres(storage: StorageOptions, folder: string): Promise<void> {
  const from = await openDatabase({ data: folder });
  const to = await openDatabase(storage, { mayBeEmpty: true });
  try {
    for (const table of ['canvases', 'accounts', 'donors', 'donor_erasures', 'pledges'] as const) {
      if (await to.selectFrom(table).select(sql.lit(1).as('one')).limit(1).executeTakeFirst())
        throw new Error('the database is in use; restore into a new, empty one');
    }
    const media = new SharedMedia(to, join(folder, MEDIA_FOLDER));
    for (const file of await readdir(join(folder, MEDIA_FOLDER)).catch(() => [])) await media.push(file);
    await new KeyValueStore(from, 'settings').set('key', await loadServerKey(from, folder));
    await copyTables(from, to);
  } finally {
    await Promise.all([from.destroy(), to.destroy()]);
  }
  await rm(join(folder, DATABASE_FILE));
}

/** What root restores must belong to the user that the server runs as. */
async function giveToOwnerOf(dataFolder: string, unpacked: string): Promise<void> {
  if (process.getuid?.() !== 0) return;
  const { uid, gid } = await stat(dataFolder);
  for (const path of await readdir(unpacked, { recursive: true })) await chown(join(unpacked, path), uid, gid);
}

/** Returns where the files that were there have gone. */
async function moveIntoPlace(unpacked: string, dataFolder: string): Promise<string | undefined> {
  const own = [...SINGLE_FILES, MEDIA_FOLDER, 'synced', INSTALLED_FILE];
  const old = [...own, DATABASE_LOG_FILE, `${DATABASE_FILE}-shm`].filter((name) => existsSync(join(dataFolder, name)));
  await giveToOwnerOf(dataFolder, unpacked);
  const aside = old.length > 0 ? await mkdtemp(join(dataFolder, 'before-restore-')) : undefined;
  for (const name of old) await rename(join(dataFolder, name), join(aside as string, name));
  for (const name of own)
    if (existsSync(join(unpacked, name))) await rename(join(unpacked, name), join(dataFolder, name));
  return aside;
}

/** Brings a backup into a data folder, once all of it has been read. */
export async function restore(source: string, options: RestoreOptions): Promise<RestoreResult> {
  if (!existsSync(source)) throw new Error(`There is no file ${source}.`);
  const { data } = options;
  await mkdir(data, { recursive: true, mode: 0o700 });
  requireNoOlderServer(data);
  // Where no server has run there is nothing to lock, and a restore that fails leaves no file.
  const unlock = existsSync(join(data, LOCK_FILE)) ? lockDataFolder(data) : undefined;
  return withTempFolder(data, async (folder) => {
    let carried: RestoreResult['carried'];
    try {
      await readZip(source, (entries) => unpack(entries, folder));
      carried = await carryDecisions(options, folder);
      if (options.database) await restoreIntoPostgres(options, folder);
    } catch (error) {
      throw new Error(
        `${source} cannot be restored: ${(error as Error).message.replace(/\.$/, '')}. Nothing was changed.`,
      );
    }
    return { carried, previousDataFolder: await moveIntoPlace(folder, data) };
  }).finally(unlock);
}
