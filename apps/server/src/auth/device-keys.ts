import { randomBytes } from 'node:crypto';
import type { DeviceKey } from '#protocol';
import type { Notices } from '../platform/database/change-feed';
import type { Database } from '../platform/database/database';
import { Memory } from '../platform/database/key-value-store';
import { fingerprintOf } from './server-key';

/** Controllers' own keys, of which only the digests are stored, and whether the printed key still holds. */
export class DeviceKeys {
  printedKeyRevoked = false;
  readonly #keys: Memory;
  readonly #revoked: Memory;
  readonly #notices: Notices;
  readonly #printed: string;
  #known = new Map<string, DeviceKey>();

  constructor(database: Database, notices: Notices, printedKey: string) {
    this.#keys = new Memory(database, 'device keys');
    this.#revoked = new Memory(database, 'revoked keys');
    this.#notices = notices;
    this.#printed = fingerprintOf(printedKey);
  }

  async load(): Promise<void> {
    this.#known = await this.#keys.all();
    this.printedKeyRevoked = (await this.#revoked.get(this.#printed)) === true;
  }

  get all(): DeviceKey[] {
    return [...this.#known.values()].sort((a, b) => a.madeAt - b.madeAt);
  }

  has(key: string): boolean {
    return this.#known.has(fingerprintOf(key));
  }

  /** Returns the key, which cannot be had again. */
  async make(name: string): Promise<string> {
    const key = randomBytes(16).toString('hex');
    await this.#keys.set(fingerprintOf(key), {
      id: randomBytes(6).toString('hex'),
      name,
      madeAt: Date.now(),
    } satisfies DeviceKey);
    await this.#notices.announce('keys');
    return key;
  }

  /** `printed` is the id of the key that the server prints. */
  async revoke(id: string): Promise<void> {
    if (id === 'printed') await this.#revoked.set(this.#printed, true);
    for (const [fingerprint, key] of this.#known) if (key.id === id) await this.#keys.delete(fingerprint);
    await this.#notices.announce('keys');
  }
}
