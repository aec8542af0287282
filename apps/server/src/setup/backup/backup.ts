import { createWriteStream, existsSync } from 'node:fs';
import { readdir, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { finished, pipeline } from 'node:stream/promises';
import { sql } from 'kysely';
import { KEY_FILE, loadServerKey } from '../../auth/server-key';
import { MEDIA_FOLDER, MediaStore } from '../../media/media-store';
import {
  DATABASE_FILE,
  type Database,
  isShared,
  openDatabase,
  openExisting,
  type StorageOptions,
} from '../../platform/database/database';
import { isDamaged, RESTORE_ADVICE } from '../../platform/database/integrity';
import { isDiskFull } from '../../platform/disk';
import { readZip, writeZip } from '../../platform/zip';
import { checkpointAndClose, isBackupFile, SINGLE_FILES, unpack, withTempFolder } from './backup-files';
import { copyTables } from './copy-tables';

/** A backup always holds SQLite, so it can be restored into either kind of database. */
async function writeSnapshot(database: Database, dataFolder: string, tempFolder: string): Promise<void> {
  await writeFile(join(tempFolder, KEY_FILE), `${await loadServerKey(database, dataFolder)}\n`, { mode: 0o600 });
  if (!isShared(database)) return void (await sql`vacuum into ${join(tempFolder, DATABASE_FILE)}`.execute(database));
  const copy = await openDatabase({ data: tempFolder });
  await database
    .transaction()
    .setIsolationLevel('repeatable read')
    .execute((transaction) => copyTables(transaction, copy));
  await checkpointAndClose(copy);
  await new MediaStore(dataFolder, database).pull();
}

/** Reads all of a backup as a restore would, and opens its database. The media are checked without being written. */
function verify(zip: string, folder: string): Promise<void> {
  return readZip(zip, async (entries) => {
    for (const [path, { read }] of entries) if (path !== DATABASE_FILE) await finished(Readable.from(read()).resume());
    await unpack(new Map([...entries].filter(([path]) => path === DATABASE_FILE)), folder);
  });
}

/** Writes an installation to one zip, which gets its name once it has been read back. A server may be using it meanwhile. */
export async function backUp(storage: StorageOptions, target: string): Promise<void> {
  if (existsSync(target)) throw new Error(`${target} exists already. Choose another name.`);
  const database = await openExisting(storage);
  const dataFolder = storage.data;
  await withTempFolder(dataFolder, async (tempFolder) => {
    const diskPathOf = (path: string): string =>
      join(path === DATABASE_FILE || path === KEY_FILE ? tempFolder : dataFolder, path);
    await writeSnapshot(database, dataFolder, tempFolder).finally(() => database.destroy());
    // Media are listed after the snapshot and never change, so all that it names is among them.
    const media = await readdir(join(dataFolder, MEDIA_FOLDER)).catch(() => []);
    const paths = [...SINGLE_FILES, ...media.map((name) => `${MEDIA_FOLDER}/${name}`)].filter(
      (path) => isBackupFile(path) && existsSync(diskPathOf(path)),
    );
    const zip = writeZip(paths.map((path) => [path, diskPathOf(path)]));
    const part = `${target}.part`;
    try {
      await pipeline(zip, createWriteStream(part, { mode: 0o600, flush: true })).catch(
        (error: NodeJS.ErrnoException) => {
          throw new Error(
            `${target} cannot be written (${isDiskFull(error) ? 'its disk is full' : (error.code ?? error.message)}).`,
          );
        },
      );
      await rm(diskPathOf(DATABASE_FILE));
      await verify(part, join(tempFolder, 'verified')).catch((error: Error) => {
        throw new Error(`${target} did not open once it was written: ${error.message}.`);
      });
      await rename(part, target);
    } finally {
      await rm(part, { force: true });
    }
  }).catch((error: Error) => {
    if (isDiskFull(error))
      throw new Error(`The disk is full. A backup needs room for a copy of the database in ${dataFolder}.`);
    throw isDamaged(error) ? new Error(`The database is damaged. ${RESTORE_ADVICE}.`) : error;
  });
}
