import { createHmac, randomBytes } from 'node:crypto';
import type { Database } from '../platform/database/database';
import { KeyValueStore } from '../platform/database/key-value-store';
import { secretsEqual } from '../platform/hash';
import { HttpError } from '../platform/http-error';
import { Vault } from '../platform/vault';

/** Where the public finds the pledge pages, and the secret by which the giving page proves itself. */
export class PledgePageConfig {
  /** Known once the server listens. */
  origin = '';
  readonly #settings: KeyValueStore;
  readonly #vault: Vault;

  constructor(database: Database, dataFolder: string) {
    this.#settings = new KeyValueStore(database, 'settings');
    this.#vault = new Vault(dataFolder);
  }

  pageOf(campaign: string): string {
    return this.origin && `${this.origin}/give/${encodeURIComponent(campaign)}`;
  }

  /** The old one is refused from now on, and this one is never shown again. */
  async newSecret(): Promise<{ secret: string; address: string }> {
    const secret = randomBytes(24).toString('hex');
    await this.#settings.set('receipts', this.#vault.seal({ secret }));
    return { secret, address: this.pageOf('webhook') };
  }

  /** Throws an HttpError. */
  async checkSignature(body: Buffer, signature: string | undefined): Promise<void> {
    const { secret } = this.#vault.open((await this.#settings.get<string>('receipts')) ?? '');
    if (!secret) throw new HttpError(401, 'the webhook has no secret yet; make one in the editor, under Campaigns');
    if (!secretsEqual(`sha256=${createHmac('sha256', secret).update(body).digest('hex')}`, signature?.toLowerCase())) {
      throw new HttpError(
        401,
        'the signature is wrong: X-Laurel-Signature must be "sha256=" and the HMAC of the body, in hexadecimal',
      );
    }
  }
}
