import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

import { type Database, isShared } from '../platform/database/database';
import { Memory } from '../platform/database/key-value-store';

export const KEY_FILE = 'key';

/** The installation's key. It is kept in the data folder, so that screens and controllers outlast a restart. */
function storedKey(dataFolder: string, { renew = false } = {}): string {
  const file = join(dataFolder, KEY_FILE);
  try {
    const kept = !renew && existsSync(file) ? readFileSync(file, 'utf8').trim() : '';
    if (kept) return kept;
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
export async function keyOf(database: Database, dataFolder: string, { renew = false } = {}): Promise<string> {
  const [own, settings] = [storedKey(dataFolder, { renew }), new Memory(database, 'settings')];
  if (!isShared(database)) return own;
  await settings[renew ? 'set' : 'add']('key', own);
  return (await settings.get<string>('key')) as string;
}

export const digestOf = (text: string): Buffer => createHash('sha256').update(text).digest();

/** What is stored in place of a secret. */
export const fingerprintOf = (secret: string): string => digestOf(secret).toString('hex');

export function isKey(key: string, offered: unknown): boolean {
  return typeof offered === 'string' && timingSafeEqual(digestOf(key), digestOf(offered));
}
