import { readFile, stat } from 'node:fs/promises';
import { type Clock, isWebAddress } from '#dfi';
import type { Reading } from '#widgets';
import type { Memory } from '../database/key-value-store';
import type { Folder } from '../folder';
import { digest } from '../hash';
import type { Log } from '../log';
import { putLast } from '../lru';
import { bodyOf, fetchOutside } from './guarded-fetch';

export const readingLimits = { bytes: 10_000_000, milliseconds: 15_000 };

export interface Source<Value> {
  /** What staff are told it is: "the feed", "the weather". */
  what: string;
  address: string;
  folder: Folder;
  parse(bytes: Buffer, contentType: string): Value | Promise<Value>;
}

interface Kept extends Reading<unknown> {
  /** The headers that ask whether it has changed. */
  conditions: Record<string, string>;
}

interface Entry {
  kept: Promise<Kept | undefined>;
  fetching?: Promise<unknown>;
  triedAt: number;
  savedAt: number;
}

const MOST_ENTRIES = 200;
// An answer that has not changed is written down again only this often, for its time.
const SAVE_INTERVAL = 600_000;
const tooLarge = (): Error => new Error(`it is past the limit of ${readingLimits.bytes / 1e6} MB`);

/** An address may hold a password or a key. */
export const withoutSecrets = (address: string): string =>
  address.replace(/(?<=\/d\/(e\/)?[\w-]{6})[\w-]+/, '…').replace(/(?<=\/\/)[^/]*@|\?.*/g, '');

/** Feeds and weather: each is fetched once for all who want it, and its last good answer outlasts a restart. */
export class Readings {
  readonly #memory: Memory;
  readonly #clock: Clock;
  readonly #log: Log;
  readonly #entries = new Map<string, Entry>();

  constructor(memory: Memory, clock: Clock, log: Log) {
    this.#memory = memory;
    this.#clock = clock;
    this.#log = log;
  }

  /** The last good reading, after a new try if the last is `maxAge` old. Without `maxAge`, it never waits for the network. */
  async read<Value>(source: Source<Value>, maxAge = Infinity): Promise<Reading<Value> | undefined> {
    const { what, address, folder } = source;
    const isFile = !isWebAddress(address);
    const key = digest(JSON.stringify([what, isFile ? folder.locate(address) : '', address]));
    const entry = this.#entryOf(key);
    if (isFile || (maxAge < Infinity && this.#clock.now() - entry.triedAt >= maxAge)) {
      entry.fetching ??= this.#renew(key, entry, source).finally(() => delete entry.fetching);
    }
    if (isFile || maxAge < Infinity) await entry.fetching;
    const kept = await entry.kept;
    return kept && { value: kept.value as Value, time: kept.time };
  }

  #entryOf(key: string): Entry {
    const entry = this.#entries.get(key) ?? {
      kept: this.#memory.get<Kept>(key),
      triedAt: -Infinity,
      savedAt: -Infinity,
    };
    putLast(this.#entries, key, entry, MOST_ENTRIES);
    return entry;
  }

  async #renew(key: string, entry: Entry, source: Source<unknown>): Promise<void> {
    const now = this.#clock.now();
    entry.triedAt = now;
    const before = await entry.kept;
    try {
      const kept = await (isWebAddress(source.address) ? fromWeb(source, before, now) : fromFile(source));
      entry.kept = Promise.resolve(kept);
      if (now - entry.savedAt < SAVE_INTERVAL && JSON.stringify(kept.value) === JSON.stringify(before?.value)) return;
      entry.savedAt = now;
      await this.#memory.set(key, kept);
    } catch (error) {
      const { name, message } = error as Error;
      const cause =
        name === 'TimeoutError'
          ? `it took more than ${readingLimits.milliseconds / 1_000} s`
          : message || 'nothing answers';
      const stays = before ? ' Its last good answer stays up.' : '';
      this.#log.warnOnce(`${source.what} ${withoutSecrets(source.address)} cannot be read: ${cause}.${stays}`);
    }
  }
}

async function fromFile({ address, folder, parse }: Source<unknown>): Promise<Kept> {
  const located = folder.locate(address);
  if (located.state !== 'found') throw new Error('the file is missing');
  const { size, mtimeMs } = await stat(located.file);
  if (size > readingLimits.bytes) throw tooLarge();
  return { value: await parse(await readFile(located.file), ''), time: Math.floor(mtimeMs), conditions: {} };
}

async function fromWeb({ address, parse }: Source<unknown>, before: Kept | undefined, time: number): Promise<Kept> {
  const response = await fetchOutside(address, {
    headers: before?.conditions,
    signal: AbortSignal.timeout(readingLimits.milliseconds),
  });
  if (!response.ok) {
    await response.body?.cancel();
    if (response.status === 304 && before) return { ...before, time };
    throw new Error(`it answered with status ${response.status}`);
  }

  const [tag, modified] = [response.headers.get('etag'), response.headers.get('last-modified')];
  return {
    value: await parse(await bodyOf(response, readingLimits.bytes), response.headers.get('content-type') ?? ''),
    time,
    conditions: { ...(tag && { 'if-none-match': tag }), ...(modified && { 'if-modified-since': modified }) },
  };
}
