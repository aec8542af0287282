import { randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { decodeAddress } from '#dfi';
import { type CanvasContent, PHOTO_FOLDER } from '#protocol';
import type { MediaStore } from '../../media/media-store';
import type { Database } from '../../platform/database/database';
import { KeyValueStore } from '../../platform/database/key-value-store';
import { linkToStoredLists } from '../link-to-stored-lists';

// A stored list leaves as a file of its public names, so that the zip plays anywhere. Back home, it is the list again.

const ORIGIN_FILE = 'stored-lists/origin.json';

/** Tells this installation's own exports from others'. It gives nothing away. */
export async function installationIdOf(database: Database): Promise<string> {
  const store = new KeyValueStore(database, 'installation');
  // Of servers that start together, the first one's stays.
  if (!(await store.get('id'))) await store.add('id', randomBytes(12).toString('hex'));
  return (await store.get<string>('id')) as string;
}

const originOf = (installation: string): string => `${JSON.stringify({ installation })}\n`;

export const listPathOf = (list: string): string => `stored-lists/${encodeURIComponent(list)}.csv`;
export const originFile = (installation: string): [string, Buffer] => [
  ORIGIN_FILE,
  Buffer.from(originOf(installation)),
];

export async function restoreListLinks(
  { canvas, files: { [ORIGIN_FILE]: origin, ...files } }: CanvasContent,
  media: MediaStore,
  listIds: string[],
  installation: string,
): Promise<CanvasContent> {
  const place = origin && media.pathOf(origin);
  if (!place || (await readFile(place, 'utf8')) !== originOf(installation)) return { canvas, files };
  const own = Object.entries(files).filter(([path]) => !path.startsWith(PHOTO_FOLDER));
  return linkToStoredLists(
    { canvas, files: Object.fromEntries(own) },
    (file) => decodeAddress(/^stored-lists\/(.+)\.csv$/.exec(file)?.[1] ?? ''),
    listIds,
  );
}
