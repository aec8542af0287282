// What a backup holds, and how it is unpacked.
import { createWriteStream } from 'node:fs';
import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { sql } from 'kysely';
import { KEY_FILE } from '../../auth/server-key';
import { MEDIA_FOLDER, STORED_NAME } from '../../media/media-store';
import { DATABASE_FILE, type Database, openDatabase } from '../../platform/database/database';
import { VAULT_FILE } from '../../platform/vault';
import type { ZipEntry } from '../../platform/zip';

export const SINGLE_FILES = [DATABASE_FILE, KEY_FILE, VAULT_FILE];
export const isBackupFile = (path: string): boolean =>
  SINGLE_FILES.includes(path) ||
  (path.startsWith(`${MEDIA_FOLDER}/`) && STORED_NAME.test(path.slice(MEDIA_FOLDER.length + 1)));

export async function withTempFolder<Result>(
  dataFolder: string,
  use: (tempFolder: string) => Promise<Result>,
): Promise<Result> {
  const tempFolder = await mkdtemp(join(dataFolder, 'scratch-'));
  return use(tempFolder).finally(() => rm(tempFolder, { recursive: true, force: true }));
}

/** Leaves all of it in the database's own file. */
export async function checkpointAndClose(database: Database): Promise<void> {
  await sql`pragma wal_checkpoint(truncate)`.execute(database);
  await database.destroy();
}

export async function unpack(entries: Map<string, ZipEntry>, folder: string): Promise<void> {
  if (!entries.get(DATABASE_FILE)?.size) throw new Error('it is not a backup of Laurel');
  for (const [path, { read }] of entries) {
    if (!isBackupFile(path)) continue;
    await mkdir(dirname(join(folder, path)), { recursive: true, mode: 0o700 });
    await pipeline(read(), createWriteStream(join(folder, path), { mode: 0o600, flush: true }));
  }
  await checkpointAndClose(
    await openDatabase({ data: folder }, { checksPages: true }).catch((error: Error) => Promise.reject(error.cause)),
  );
}
