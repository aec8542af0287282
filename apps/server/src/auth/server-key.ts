import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

import { type Database, isShared } from '../platform/database/database';
import { KeyValueStore } from '../platform/database/key-value-store';

export const KEY_FILE = 'key';

/** The installation's key. It is kept in the data folder, so that screens and controllers outlast a restart. */
function storedKey(dataFolder: string, { renew = false } = {}): string {
  const file = join(dataFolder, KEY_FILE);
  try {
    const stored = !renew && existsSync(file) ? readFileSync(file, 'utf8').trim() : '';
    if (stored) return stored;
    const key = randomBytes(16).toString('hex');
    mkdirSync(dataFolder, { recursive: true, mode: 0o700 });
    writeFileSync(file, `${key}\n`, { mode: 0o600 });
    return key;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new Error(`The data folder ${dataFolder} cannot be written (${code}); choose another with --data.`);
  }
}

/** The same, except that servers which share a database share the key that the first of them had. */
export async function loadServerKey(database: Database, dataFolder: string, { renew = false } = {}): Promise<string> {
  const own = storedKey(dataFolder, { renew });
  const settings = new KeyValueStore(database, 'settings');
  if (!isShared(database)) return own;
  await settings[renew ? 'set' : 'add']('key', own);
  return (await settings.get<string>('key')) as string;
}
