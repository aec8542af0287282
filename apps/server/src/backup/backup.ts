import { createWriteStream, existsSync } from 'node:fs';
import { mkdir, mkdtemp, readdir, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { sql } from 'kysely';
import { KEY_FILE } from '../access/key';
import { readZip, writeZip, type ZipEntry } from '../bundles/zip';
import { VAULT_FILE } from '../donors/sync/vault';
import { MEDIA_FOLDER, STORED_NAME } from '../media/media-store';
import { DATABASE_FILE, openDatabase, openExisting } from '../storage/database';
import { serversUsing } from './in-use';

const SINGLE_FILES = [DATABASE_FILE, KEY_FILE, VAULT_FILE];
const isOurs = (path: string): boolean =>
  SINGLE_FILES.includes(path) ||
  (path.startsWith(`${MEDIA_FOLDER}/`) && STORED_NAME.test(path.slice(MEDIA_FOLDER.length + 1)));

async function withScratch(dataFolder: string, use: (scratch: string) => Promise<void>): Promise<void> {
  const scratch = await mkdtemp(join(dataFolder, 'scratch-'));
  await use(scratch).finally(() => rm(scratch, { recursive: true, force: true }));
}

/** Writes a data folder to one zip. A server may be using it meanwhile. */
export async function backUp(dataFolder: string, target: string): Promise<void> {
  if (existsSync(target)) throw new Error(`${target} exists already. Choose another name.`);
  const database = await openExisting(dataFolder);
  await withScratch(dataFolder, async (scratch) => {
    const snapshot = join(scratch, DATABASE_FILE);
    await sql`vacuum into ${snapshot}`.execute(database).finally(() => database.destroy());
    // Media are listed after the snapshot and never change, so all that it names is among them.
    const media = await readdir(join(dataFolder, MEDIA_FOLDER)).catch(() => []);
    const paths = [...SINGLE_FILES, ...media.map((name) => `${MEDIA_FOLDER}/${name}`)].filter(
      (path) => isOurs(path) && existsSync(join(dataFolder, path)),
    );
    const zip = writeZip(paths.map((path) => [path, path === DATABASE_FILE ? snapshot : join(dataFolder, path)]));
    const part = `${target}.part`;
    await pipeline(zip, createWriteStream(part, { mode: 0o600, flush: true })).catch(
      async (error: NodeJS.ErrnoException) => {
        await rm(part, { force: true });
        throw new Error(`${target} cannot be written (${error.code ?? error.message}).`);
      },
    );
    await rename(part, target);
  });
}

async function unpack(entries: Map<string, ZipEntry>, folder: string): Promise<void> {
  if (!entries.has(DATABASE_FILE)) throw new Error('it is not a backup of Laurel');
  for (const [path, { read }] of entries) {
    if (!isOurs(path)) continue;
    await mkdir(dirname(join(folder, path)), { recursive: true, mode: 0o700 });
    await pipeline(read(), createWriteStream(join(folder, path), { mode: 0o600, flush: true }));
  }
  const database = await openDatabase(folder).catch((error: Error) => {
    throw error.cause;
  });
  // Only the database's own file is moved into place.
  await sql`pragma wal_checkpoint(truncate)`.execute(database);
  await database.destroy();
}

/** Brings a backup into a data folder, once all of it has been read. Returns where the data that was there has gone. */
export async function restore(source: string, dataFolder: string): Promise<string | undefined> {
  if (!existsSync(source)) throw new Error(`There is no file ${source}.`);
  await mkdir(dataFolder, { recursive: true, mode: 0o700 });
  const [server] = serversUsing(dataFolder);
  if (server) throw new Error(`A server (process ${server}) is using ${dataFolder}. Stop it first.`);

  const own = [...SINGLE_FILES, MEDIA_FOLDER, 'synced'];
  const old = [...own, `${DATABASE_FILE}-wal`, `${DATABASE_FILE}-shm`].filter((name) =>
    existsSync(join(dataFolder, name)),
  );
  let aside: string | undefined;
  await withScratch(dataFolder, async (scratch) => {
    await readZip(source, (entries) => unpack(entries, scratch)).catch((error: Error) => {
      throw new Error(`${source} cannot be restored: ${error.message}. Nothing was changed.`);
    });
    if (old.length > 0) aside = await mkdtemp(join(dataFolder, 'before-restore-'));
    for (const name of old) await rename(join(dataFolder, name), join(aside as string, name));
    for (const name of own)
      if (existsSync(join(scratch, name))) await rename(join(scratch, name), join(dataFolder, name));
  });
  return aside;
}
