// What a live source keeps in the data folder between two syncs.
import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { readJsonFile, writeJsonFile } from './connector-context';
import type { Notes } from './sync';

export const SYNCED_FOLDER = 'synced';

/** Removes the copies of the services, which the next sync reads whole, and the details that were fetched for these ids. */
export async function eraseFromSyncedFiles(dataFolder: string, sourceIds: readonly string[]): Promise<void> {
  const folder = join(dataFolder, SYNCED_FOLDER);
  for (const name of await readdir(folder).catch(() => [])) {
    const path = join(folder, name);
    const notes = name.endsWith('.notes') ? await readJsonFile<Notes>(path) : undefined;
    for (const id of sourceIds) delete notes?.details[id];
    await (notes ? writeJsonFile(path, notes) : rm(path, { force: true }));
  }
}
