import { createHash, randomUUID } from 'node:crypto';
import { createWriteStream, existsSync } from 'node:fs';
import { mkdir, readdir, rename, rm } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import { endingOf, fileKindOf, fileLimits, type StoredFile } from '#protocol';
import { type Database, isShared } from '../platform/database/database';
import { KeyValueStore } from '../platform/database/key-value-store';
import { HttpError } from '../platform/http-error';
import { inspect } from './inspect';
import { keyOf, SharedMedia } from './shared-media';

export const MEDIA_FOLDER = 'media';
export const STORED_NAME = /^[0-9a-f]{64}\.[a-z0-9]{1,8}$/;

/** How long a file must have been unused. An open editor's undo and an upload that is not yet saved need it meanwhile. */
export const UNUSED_GRACE_MS = 7 * 86_400_000;

/** Since when each file has been unused. */
const unusedSinceIn = (database: Database): KeyValueStore => new KeyValueStore(database, 'unused media');

export type Bytes = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

export interface SizeLimit {
  bytes: number;
  words: string;
}

/** Files by the hash of their content. A stored file never changes, so a canvas's history keeps its pictures. */
export class MediaStore {
  readonly #folder: string;
  readonly #database: Database;
  readonly #shared: SharedMedia | undefined;

  constructor(dataFolder: string, database: Database) {
    this.#folder = resolve(dataFolder, MEDIA_FOLDER);
    this.#database = database;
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
      const unusedSince = unusedSinceIn(this.#database);
      if ((await unusedSince.get(keyOf(file))) !== undefined) await unusedSince.delete(keyOf(file));
      if (!this.pathOf(file)) await rename(path, join(this.#folder, file));
      await this.#shared?.push(file);
      return { file, ...size };
    });
  }

  /** Notes which files are not `inUse`, and removes those that have not been for the grace period. Returns how many. */
  async removeUnused(inUse: ReadonlySet<string>, now: number): Promise<number> {
    await this.pull();
    const unusedSince = unusedSinceIn(this.#database);
    const noted = await unusedSince.all<number>();
    let removed = 0;
    for (const file of existsSync(this.#folder) ? await readdir(this.#folder) : []) {
      if (!STORED_NAME.test(file)) continue;
      const since = noted.get(keyOf(file));
      if (inUse.has(file)) {
        if (since === undefined) continue;
        await unusedSince.delete(keyOf(file));
      } else if (since === undefined) await unusedSince.add(keyOf(file), now);
      else if (now - since >= UNUSED_GRACE_MS) {
        await this.#database.transaction().execute(async (database) => {
          // An upload of the same file takes the note away first, or waits here and then stores the file anew.
          if (!(await unusedSinceIn(database).delete(keyOf(file)))) return;
          await this.remove(file, database);
          removed++;
        });
      }
      await yieldToEventLoop();
    }
    return removed;
  }

  /** Removes a file at once, on every server. */
  async remove(file: string, database = this.#database): Promise<void> {
    if (!STORED_NAME.test(file)) return;
    await this.#shared?.remove(file, database);
    await rm(join(this.#folder, file), { force: true });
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
