import { readFile, stat } from 'node:fs/promises';
import { type Clock, isWebAddress } from '#dfi';
import type { Fetched } from '#widgets';
import type { KeyValueStore } from '../database/key-value-store';
import type { Folder } from '../folder';
import { digest } from '../hash';
import type { Log } from '../log';
import { lruSet } from '../lru';
import { guardedFetch, readBody, validatorsOf } from './guarded-fetch';
import { withoutSecrets } from './without-secrets';

export const fetchLimits = { bytes: 10_000_000, timeoutMs: 15_000 };

export interface FetchSource<Value> {
  /** What staff are told it is: "the feed", "the weather". */
  what: string;
  address: string;
  folder: Folder;
  parse(bytes: Buffer, contentType: string): Value | Promise<Value>;
}

interface CachedResponse extends Fetched<unknown> {
  /** The headers that ask whether it has changed. */
  conditions: Record<string, string>;
}

interface Entry {
  cached: Promise<CachedResponse | undefined>;
  fetching?: Promise<unknown>;
  triedAt: number;
  savedAt: number;
}

const MAX_ENTRIES = 200;
// An answer that has not changed is written down again only this often, for its time.
const SAVE_INTERVAL_MS = 600_000;
const isSameJson = (a: unknown, b: unknown): boolean => a === b || JSON.stringify(a) === JSON.stringify(b);
const tooLarge = (): Error => new Error(`it is past the limit of ${fetchLimits.bytes / 1e6} MB`);

/** Feeds and weather: each is fetched once for all who want it, and its last good answer outlasts a restart. */
export class FetchCache {
  readonly #store: KeyValueStore;
  readonly #clock: Clock;
  readonly #log: Log;
  readonly #entries = new Map<string, Entry>();

  constructor(store: KeyValueStore, clock: Clock, log: Log) {
    this.#store = store;
    this.#clock = clock;
    this.#log = log;
  }

  /** The last good answer, after a new try if the last is `maxAgeMs` old. Without `maxAgeMs`, it never waits for the network. */
  async read<Value>(source: FetchSource<Value>, maxAgeMs = Infinity): Promise<Fetched<Value> | undefined> {
    const { what, address, folder } = source;
    const isFile = !isWebAddress(address);
    const key = digest(JSON.stringify([what, isFile ? folder.locate(address) : '', address]));
    const entry = this.#entryOf(key);
    if (isFile || (maxAgeMs < Infinity && this.#clock.now() - entry.triedAt >= maxAgeMs)) {
      entry.fetching ??= this.#refresh(key, entry, source).finally(() => delete entry.fetching);
    }
    if (isFile || maxAgeMs < Infinity) await entry.fetching;
    const cached = await entry.cached;
    return cached && { value: cached.value as Value, time: cached.time };
  }

  #entryOf(key: string): Entry {
    const entry = this.#entries.get(key) ?? {
      // A failure that was kept would fail every later read too.
      cached: this.#store.get<CachedResponse>(key).catch(() => undefined),
      triedAt: -Infinity,
      savedAt: -Infinity,
    };
    lruSet(this.#entries, key, entry, MAX_ENTRIES);
    return entry;
  }

  async #refresh(key: string, entry: Entry, source: FetchSource<unknown>): Promise<void> {
    const now = this.#clock.now();
    entry.triedAt = now;
    const before = await entry.cached;
    try {
      const cached = await (isWebAddress(source.address) ? fromWeb(source, before, now) : fromFile(source));
      entry.cached = Promise.resolve(cached);
      if (now - entry.savedAt < SAVE_INTERVAL_MS && isSameJson(cached.value, before?.value)) return;
      entry.savedAt = now;
      await this.#store.set(key, cached);
    } catch (error) {
      const { name, message } = error as Error;
      const cause =
        name === 'TimeoutError' ? `it took more than ${fetchLimits.timeoutMs / 1_000} s` : message || 'nothing answers';
      const stays = before ? ' Its last good answer stays up.' : '';
      this.#log.warnOnce(`${source.what} ${withoutSecrets(source.address)} cannot be read: ${cause}.${stays}`);
    }
  }
}

async function fromFile({ address, folder, parse }: FetchSource<unknown>): Promise<CachedResponse> {
  const located = folder.locate(address);
  if (located.state !== 'found') throw new Error('the file is missing');
  const { size, mtimeMs } = await stat(located.file);
  if (size > fetchLimits.bytes) throw tooLarge();
  return { value: await parse(await readFile(located.file), ''), time: Math.floor(mtimeMs), conditions: {} };
}

async function fromWeb(
  { address, parse }: FetchSource<unknown>,
  before: CachedResponse | undefined,
  time: number,
): Promise<CachedResponse> {
  const response = await guardedFetch(address, {
    headers: before?.conditions,
    signal: AbortSignal.timeout(fetchLimits.timeoutMs),
  });
  if (!response.ok) {
    await response.body?.cancel();
    if (response.status === 304 && before) return { ...before, time };
    throw new Error(`it answered with status ${response.status}`);
  }

  return {
    value: await parse(await readBody(response, fetchLimits.bytes), response.headers.get('content-type') ?? ''),
    time,
    conditions: validatorsOf(response),
  };
}
