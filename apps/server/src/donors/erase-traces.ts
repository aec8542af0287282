import { sql } from 'kysely';
import { foldedWords, mayBeOneOf, nameKey } from '#donors';
import { PHOTO_FOLDER } from '#protocol';
import { findMediaInUse } from '../media/media-in-use';
import { MediaStore } from '../media/media-store';
import type { Database } from '../platform/database/database';
import { KeyValueStore } from '../platform/database/key-value-store';
import { forgetControllerTexts } from './controller-texts';
import { deleteListings } from './store/listing-rows';

const DELETE_BATCH_NAMES = 500;

export interface ErasedPerson {
  /** Their donor ids, merged ones included. */
  ids: number[];
  /** Every name that they have had, or have been shown under. */
  names: string[];
  /** The values of their fields, now and earlier. Those that are stored photos are removed. */
  fieldValues: string[];
  /** Their ids in their sources. */
  sourceIds: string[];
}

/** How the audit log says which donor was changed. */
export const auditReferenceTo = (sourceId: string): string => ` (id ${sourceId})`;

async function eraseFromAuditLog(database: Database, sourceIds: readonly string[]): Promise<void> {
  for (const reference of sourceIds.map(auditReferenceTo)) {
    const without = sql<string>`replace(what, ${reference}, '')`;
    await database.updateTable('audit').set({ what: without }).where('what', '!=', without).execute();
  }
}

async function eraseCounts(database: Database, isTheirs: (name: string) => boolean): Promise<void> {
  const rows = await database.selectFrom('showings').select('name').distinct().execute();
  const names = rows.map(({ name }) => name).filter(isTheirs);
  for (let from = 0; from < names.length; from += DELETE_BATCH_NAMES)
    await database
      .deleteFrom('showings')
      .where('name', 'in', names.slice(from, from + DELETE_BATCH_NAMES))
      .execute();
}

/** An empty name takes the place of theirs, so that a proof sheet still counts them as withdrawn. */
async function eraseFromSignOffs(database: Database, isTheirs: (name: string) => boolean): Promise<void> {
  const signOffs = new KeyValueStore(database, 'sign-offs');
  for (const [canvas, signOff] of await signOffs.all<{ names: Record<string, string[]> }>()) {
    const lists = Object.entries(signOff.names).map(([list, names]) => [
      list,
      names.map((name) => (isTheirs(name) ? '' : name)),
    ]);
    await signOffs.set(canvas, { ...signOff, names: Object.fromEntries(lists) });
  }
}

/** The last good copy of a list from an address goes if one of its rows has all the words of one of their names. */
async function eraseFetchedLists(database: Database, names: readonly string[]): Promise<void> {
  const readings = new KeyValueStore(database, 'readings');
  const wordsOfNames = names.map(foldedWords).filter((words) => words.length > 0);
  for (const [key, { value }] of await readings.all<{ value: unknown }>()) {
    if (typeof value !== 'string') continue;
    const rows = Buffer.from(value, 'base64').toString().split('\n').map(foldedWords);
    if (rows.some((row) => wordsOfNames.some((words) => words.every((word) => row.includes(word)))))
      await readings.delete(key);
  }
}

/** Removes those of these values that are stored photos, unless something else still names them. */
export async function erasePhotos(
  database: Database,
  dataFolder: string,
  fieldValues: readonly string[],
): Promise<void> {
  const photos = fieldValues.flatMap((value) =>
    value.startsWith(PHOTO_FOLDER) ? value.slice(PHOTO_FOLDER.length) : [],
  );
  if (photos.length === 0) return;
  // A couple may share one photo.
  const inUse = await findMediaInUse(database, dataFolder);
  const media = new MediaStore(dataFolder, database);
  for (const photo of photos) if (!inUse.has(photo)) await media.remove(photo);
}

/**
 * Removes what delivering a person's name has left behind: counts, thumbnails, proof sign-offs, last good answers,
 * last values and takeovers, their ids in the audit log, their private links and requests, and photos. Call it in the donor
 * worker, once their own rows are gone and before free pages are cleared. `database` may be a transaction.
 */
export async function eraseTraces(
  database: Database,
  dataFolder: string,
  { ids, names, fieldValues, sourceIds }: ErasedPerson,
): Promise<void> {
  const isTheirs = mayBeOneOf(names);
  await eraseCounts(database, isTheirs);
  await eraseFromSignOffs(database, isTheirs);
  await eraseFetchedLists(database, names);
  const keys = new Set(names.map(nameKey));
  await forgetControllerTexts(database, (name) => keys.has(nameKey(name)));
  await eraseFromAuditLog(database, sourceIds);
  await database
    .updateTable('canvases')
    .set({ thumbnail: '', thumbnail_revision: null })
    .where('thumbnail', 'is not', null)
    .execute();
  const offeredPhotos = await deleteListings(database, ids);
  await erasePhotos(database, dataFolder, [...fieldValues, ...offeredPhotos]);
}
