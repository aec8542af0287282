import { createHmac, randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import type { Response } from 'express';
import { isKey } from '../auth/server-key';
import type { Database } from '../platform/database/database';
import { Memory } from '../platform/database/key-value-store';
import { Refusal } from '../platform/http-error';
import { Vault } from '../platform/vault';

const MOST_PICTURES = 100;
const small = new Map<string, Promise<Buffer>>();

/** Sends a campaign's picture at a phone's size. */
export async function sendPicture(path: string | undefined, response: Response): Promise<void> {
  if (!path) throw new Refusal(404, 'there is no such picture');
  if (small.size > MOST_PICTURES) small.clear();
  if (!small.has(path))
    small.set(
      path,
      import('sharp').then(async ({ default: sharp }) =>
        sharp(await readFile(path))
          .resize(640, 360)
          .webp({ quality: 55 })
          .toBuffer(),
      ),
    );
  response
    .set('cache-control', 'private, max-age=3600')
    .type('webp')
    .send(await small.get(path));
}

/** Where the public finds the pledge pages, and the secret by which the giving page proves itself. */
export class Giving {
  /** Known once the server listens. */
  origin = '';
  readonly #settings: Memory;
  readonly #vault: Vault;

  constructor(database: Database, dataFolder: string) {
    this.#settings = new Memory(database, 'settings');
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

  /** Throws a Refusal. */
  async checkSignature(body: Buffer, signature: string | undefined): Promise<void> {
    const { secret } = this.#vault.open((await this.#settings.get<string>('receipts')) ?? '');
    if (!secret) throw new Refusal(401, 'the webhook has no secret yet; make one in the editor, under Campaigns');
    if (!isKey(`sha256=${createHmac('sha256', secret).update(body).digest('hex')}`, signature?.toLowerCase())) {
      throw new Refusal(
        401,
        'the signature is wrong: X-Laurel-Signature must be "sha256=" and the HMAC of the body, in hexadecimal',
      );
    }
  }
}
