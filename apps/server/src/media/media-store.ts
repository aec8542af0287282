import { createHash, randomUUID } from 'node:crypto';
import { createWriteStream, existsSync } from 'node:fs';
import { mkdir, rename, rm } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { endingOf, fileKindOf, fileLimits, type StoredFile } from '#protocol';
import { type Database, isShared } from '../platform/database/database';
import { HttpError } from '../platform/http-error';
import { inspect } from './inspect';
import { SharedMedia } from './shared-media';

export const MEDIA_FOLDER = 'media';
export const STORED_NAME = /^[0-9a-f]{64}\.[a-z0-9]{1,8}$/;

export type Bytes = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

export interface SizeLimit {
  bytes: number;
  words: string;
}

/** Files by the hash of their content. A stored file never changes, so a canvas's history keeps its pictures. */
export class MediaStore {
  readonly #folder: string;

  readonly #shared: SharedMedia | undefined;

  constructor(dataFolder: string, database: Database) {
    this.#folder = resolve(dataFolder, MEDIA_FOLDER);
    this.#shared = isShared(database) ? new SharedMedia(database, this.#folder) : undefined;
  }

  /** Settles once the files that other servers have stored are here too. */
  async pull(): Promise<void> {
    await this.#shared?.pull();
  }

  /** Where a stored file lies, if there is such a one. */
  pathOf(file: string): string | undefined {
    const path = join(this.#folder, file);
    return STORED_NAME.test(file) && existsSync(path) ? path : undefined;
  }

  /** Stores a file. One that is too large, or not what its `name` says, is refused by that name. */
  add(name: string, bytes: Bytes): Promise<StoredFile> {
    return this.receive(name, bytes, fileLimits[fileKindOf(name) ?? 'app'], async (path, hash) => {
      const { ending = endingOf(name) || 'bin', ...size } = await inspect(name, path).catch((error: Error) => {
        throw new HttpError(422, `"${name}" cannot be used: ${error.message}`);
      });
      const file = `${hash}.${ending}`;
      if (!this.pathOf(file)) await rename(path, join(this.#folder, file));
      await this.#shared?.push(file);
      return { file, ...size };
    });
  }

  /** Writes bytes to a file that lasts only while `use` runs. */
  async receive<Result>(
    name: string,
    bytes: Bytes,
    limit: SizeLimit,
    use: (path: string, hash: string) => Promise<Result>,
  ): Promise<Result> {
    const path = join(this.#folder, `${randomUUID()}.part`);
    const hash = createHash('sha256');
    async function* measured(): AsyncGenerator<Uint8Array> {
      let size = 0;
      for await (const chunk of bytes) {
        size += chunk.length;
        if (size > limit.bytes) throw new HttpError(413, `"${name}" is past the limit of ${limit.words}`);
        hash.update(chunk);
        yield chunk;
      }
    }
    await mkdir(this.#folder, { recursive: true, mode: 0o700 });
    try {
      await pipeline(measured(), createWriteStream(path, { flush: true }));
      return await use(path, hash.digest('hex'));
    } finally {
      await rm(path, { force: true });
    }
  }
}
