import { randomBytes } from 'node:crypto';
import type { DeviceKey } from '#protocol';
import type { ChangeFeed } from '../platform/database/change-feed';
import type { Database } from '../platform/database/database';
import { KeyValueStore } from '../platform/database/key-value-store';
import { fingerprintOf } from '../platform/hash';

/** Controllers' own keys, of which only the digests are stored, and whether the printed key still holds. */
export class DeviceKeys {
  printedKeyRevoked = false;
  readonly #keys: KeyValueStore;
  readonly #revoked: KeyValueStore;
  readonly #changeFeed: ChangeFeed;
  readonly #printedFingerprint: string;
  #byFingerprint = new Map<string, DeviceKey>();

  constructor(database: Database, changeFeed: ChangeFeed, printedKey: string) {
    this.#keys = new KeyValueStore(database, 'device keys');
    this.#revoked = new KeyValueStore(database, 'revoked keys');
    this.#changeFeed = changeFeed;
    this.#printedFingerprint = fingerprintOf(printedKey);
  }

  async load(): Promise<void> {
    this.#byFingerprint = await this.#keys.all();
    this.printedKeyRevoked = (await this.#revoked.get(this.#printedFingerprint)) === true;
  }

  get all(): DeviceKey[] {
    return [...this.#byFingerprint.values()].sort((a, b) => a.madeAt - b.madeAt);
  }

  has(key: string): boolean {
    return this.#byFingerprint.has(fingerprintOf(key));
  }

  /** Returns the key, which cannot be had again. */
  async create(name: string): Promise<string> {
    const key = randomBytes(16).toString('hex');
    await this.#keys.set(fingerprintOf(key), {
      id: randomBytes(6).toString('hex'),
      name,
      madeAt: Date.now(),
    } satisfies DeviceKey);
    await this.#changeFeed.announce('keys');
    return key;
  }

  /** `printed` is the id of the key that the server prints. */
  async revoke(id: string): Promise<void> {
    if (id === 'printed') await this.#revoked.set(this.#printedFingerprint, true);
    for (const [fingerprint, key] of this.#byFingerprint) {
      if (key.id !== id) continue;
      // So that a restore does not bring it back.
      await this.#revoked.set(fingerprint, true);
      await this.#keys.delete(fingerprint);
    }
    await this.#changeFeed.announce('keys');
  }
}
