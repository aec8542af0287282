import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Database } from './database/database';
import { KeyValueStore } from './database/key-value-store';
import { sha256 } from './hash';
import type { Log } from './log';

export const VAULT_FILE = 'secrets.key';

/** Servers that share a database can read each other's secrets only if they have the same key. */
export async function warnOfVaultKeyMismatch(database: Database, dataFolder: string, log: Log): Promise<void> {
  const vault = new Vault(dataFolder);
  const settings = new KeyValueStore(database, 'settings');
  await settings.add('vault', vault.seal({ proof: 'yes' }));
  if (!vault.open((await settings.get<string>('vault')) ?? '').proof) {
    log.warn(
      `This server cannot read the secrets of the first one. Give it the same LAUREL_SECRET, or a copy of its ${VAULT_FILE}.`,
    );
  }
}

/** Encrypts secrets by LAUREL_SECRET, or else by a key that is kept in the data folder beside the database. */
export class Vault {
  readonly #file: string;

  constructor(dataFolder: string) {
    this.#file = join(dataFolder, VAULT_FILE);
  }

  seal(secrets: Record<string, string>): string {
    const nonce = randomBytes(12);
    const cipher = createCipheriv('aes-256-gcm', this.#key(), nonce);
    const sealed = Buffer.concat([cipher.update(JSON.stringify(secrets)), cipher.final()]);
    return Buffer.concat([nonce, cipher.getAuthTag(), sealed]).toString('base64');
  }

  /** Under another key there are none, and staff are asked for them again. */
  open(sealed: string): Record<string, string> {
    try {
      const bytes = Buffer.from(sealed, 'base64');
      const cipher = createDecipheriv('aes-256-gcm', this.#key(), bytes.subarray(0, 12)).setAuthTag(
        bytes.subarray(12, 28),
      );
      return JSON.parse(Buffer.concat([cipher.update(bytes.subarray(28)), cipher.final()]).toString());
    } catch {
      return {};
    }
  }

  #key(): Buffer {
    if (process.env.LAUREL_SECRET) return sha256(process.env.LAUREL_SECRET);
    if (!existsSync(this.#file))
      writeFileSync(this.#file, randomBytes(32).toString('hex'), { mode: 0o600, flag: 'wx', flush: true });
    return sha256(readFileSync(this.#file, 'utf8').trim());
  }
}
