import { randomUUID } from 'node:crypto';
import { createReadStream, createWriteStream, existsSync } from 'node:fs';
import { mkdir, readdir, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { Database } from '../platform/database/database';
import { KeyValueStore } from '../platform/database/key-value-store';
import { serialQueue } from '../platform/serial-queue';

const PART_BYTES = 2 ** 20;
/** The part that is written last, and says that all the others are there. */
const COMPLETE_MARKER = -1;

/** Stands for a file in the key-value store, where its own name would count as a use of it. */
export const keyOf = (file: string): string => file.replace('.', ' ');

/** The files whose copies every server must remove. */
const removedIn = (database: Database): KeyValueStore => new KeyValueStore(database, 'removed media');

/** With several servers the database holds the media, and each server's folder is a copy. */
export class SharedMedia {
  readonly #database: Database;
  readonly #folder: string;
  readonly #changeFeed: KeyValueStore;
  readonly #enqueue = serialQueue();
  #seen: string | undefined = 'never';

  constructor(database: Database, folder: string) {
    this.#database = database;
    this.#folder = folder;
    this.#changeFeed = new KeyValueStore(database, 'notices');
  }

  async push(file: string): Promise<void> {
    if (await this.#part(file, COMPLETE_MARKER)) return;
    await removedIn(this.#database).delete(keyOf(file));
    const write = (part: number, bytes: string): Promise<unknown> =>
      this.#database
        .insertInto('media')
        .values({ file, part, bytes })
        .onConflict((conflict) => conflict.doNothing())
        .execute();
    let part = 0;
    for await (const bytes of createReadStream(join(this.#folder, file), { highWaterMark: PART_BYTES }))
      await write(part++, bytes.toString('base64'));
    await write(COMPLETE_MARKER, '');
    await this.#changeFeed.set('media', randomUUID());
  }

  async remove(file: string, database: Database): Promise<void> {
    await database.deleteFrom('media').where('file', '=', file).execute();
    await removedIn(database).set(keyOf(file), true);
    await new KeyValueStore(database, 'notices').set('media', randomUUID());
  }

  /** Copies what other servers have stored, and drops what they have removed. */
  pull(): Promise<void> {
    return this.#enqueue(async () => {
      const stamp = await this.#changeFeed.get<string>('media');
      if (stamp === this.#seen) return;
      await mkdir(this.#folder, { recursive: true, mode: 0o700 });
      const removed = await removedIn(this.#database).all();
      for (const file of await readdir(this.#folder))
        if (removed.has(keyOf(file))) await rm(join(this.#folder, file), { force: true });
      for (const { file } of await this.#database
        .selectFrom('media')
        .select('file')
        .where('part', '=', COMPLETE_MARKER)
        .execute()) {
        const path = join(this.#folder, file);
        const tempFile = join(this.#folder, `${randomUUID()}.part`);
        if (!existsSync(path))
          await pipeline(this.#bytesOf(file), createWriteStream(tempFile, { flush: true }))
            .then(() => rename(tempFile, path))
            .finally(() => rm(tempFile, { force: true }));
      }
      this.#seen = stamp;
    });
  }

  #part(file: string, part: number): Promise<{ bytes: string } | undefined> {
    return this.#database
      .selectFrom('media')
      .select('bytes')
      .where('file', '=', file)
      .where('part', '=', part)
      .executeTakeFirst();
  }

  async *#bytesOf(file: string): AsyncGenerator<Buffer> {
    for (let [part, row] = [0, await this.#part(file, 0)]; row; row = await this.#part(file, ++part))
      yield Buffer.from(row.bytes, 'base64');
  }
}
