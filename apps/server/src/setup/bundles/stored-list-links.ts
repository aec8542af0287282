import { randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { decodeAddress } from '#dfi';
import { type Content, PHOTO_FOLDER } from '#protocol';
import type { Database } from '../../platform/database/database';
import { Memory } from '../../platform/database/key-value-store';
import type { Stores } from '../../playback/canvas-resources';
import { relinked } from '../samples/donors';

// A stored list leaves as a file of its public names, so that the zip plays anywhere. Back home, it is the list again.

const ORIGIN_FILE = 'stored-lists/origin.json';

export async function installationOf(database: Database): Promise<string> {
  const memory = new Memory(database, 'installation');
  if (!(await memory.get('id'))) await memory.set('id', randomBytes(12).toString('hex'));
  return (await memory.get<string>('id')) as string;
}

const originOf = ({ installation }: Stores): string => `${JSON.stringify({ installation })}\n`;

export const listPathOf = (list: string): string => `stored-lists/${encodeURIComponent(list)}.csv`;
export const linksFile = (stores: Stores): [string, Buffer] => [ORIGIN_FILE, Buffer.from(originOf(stores))];

export async function withOwnLists(
  { canvas, files: { [ORIGIN_FILE]: origin, ...files } }: Content,
  stores: Stores,
): Promise<Content> {
  const place = origin && stores.media.pathOf(origin);
  if (!place || (await readFile(place, 'utf8')) !== originOf(stores)) return { canvas, files };
  const own = Object.entries(files).filter(([path]) => !path.startsWith(PHOTO_FOLDER));
  return relinked(
    { canvas, files: Object.fromEntries(own) },
    (file) => decodeAddress(/^stored-lists\/(.+)\.csv$/.exec(file)?.[1] ?? ''),
    stores,
  );
}
