import { type Alarm, type Clock, createAlarm } from '#dfi';
import { indexNames, type NameIndex } from '#donors';
import type { Entry } from './grid';

export interface Chunk {
  entries: Entry[];
  names: NameIndex;
}

const AT_ONCE = 6;
const RETRY = 2_000;

// The first frames come before the rest of a long list does.
const HEAD_START = 400;

/** The chunks that a screen holds. Those in view are fetched first, and the rest one by one behind them. */
export class Shelf {
  readonly #chunks = new Map<string, Chunk>();
  readonly #loading = new Set<string>();
  readonly #clock: Clock;
  readonly #alarm: Alarm;
  readonly #fetch: (key: string) => Promise<unknown>;
  readonly #arrived: () => void;
  #wanted = new Set<string>();
  #urgent = new Set<string>();
  #restUntil = 0;
  #retryAt = 0;

  constructor(clock: Clock, fetch: (key: string) => Promise<unknown>, arrived: () => void) {
    this.#clock = clock;
    this.#fetch = fetch;
    this.#arrived = arrived;
    this.#alarm = createAlarm(clock, () => this.#pump());
  }

  /** Every wanted chunk is here. */
  get complete(): boolean {
    return this.#wanted.size === 0;
  }

  get(key: string): Chunk | undefined {
    return this.#chunks.get(key);
  }

  want(keys: readonly string[]): void {
    this.#wanted = new Set(keys.filter((key) => !this.#chunks.has(key)));
    this.#urgent.clear();
    this.#retryAt = 0;
    this.#restUntil = this.#clock.now() + HEAD_START;
    this.#alarm.set(this.#restUntil);
  }

  /** Fetches these now; without keys, all that are left. */
  hurry(keys?: readonly string[]): void {
    if (this.complete || keys?.length === 0) return;
    const first = (keys ?? []).filter((key) => this.#wanted.has(key));
    this.#urgent = new Set([...first, ...(keys ? this.#urgent : this.#wanted)]);
    this.#pump();
  }

  keepOnly(keys: readonly string[]): void {
    const kept = new Set(keys);
    for (const key of this.#chunks.keys()) if (!kept.has(key)) this.#chunks.delete(key);
  }

  stop(): void {
    this.want([]);
    this.#alarm.clear();
  }

  #pump(): void {
    const now = this.#clock.now();
    const notBefore = Math.max(this.#retryAt, this.#urgent.size > 0 ? 0 : this.#restUntil);
    if (this.complete) return;
    if (now < notBefore) {
      this.#alarm.set(notBefore);
      return;
    }
    const [queue, most] = this.#urgent.size > 0 ? [this.#urgent, AT_ONCE] : [this.#wanted, 1];
    for (const key of queue) {
      if (this.#loading.size >= most) return;
      if (!this.#loading.has(key)) this.#load(key);
    }
  }

  async #load(key: string): Promise<void> {
    this.#loading.add(key);
    const entries = (await this.#fetch(key).catch(() => undefined)) as Entry[] | undefined;
    this.#loading.delete(key);
    if (!entries) this.#retryAt = this.#clock.now() + RETRY;
    else if (this.#wanted.delete(key)) {
      this.#urgent.delete(key);
      this.#chunks.set(key, { entries, names: indexNames(entries.map(({ name, remark }) => (remark ? '' : name))) });
      this.#arrived();
    }
    this.#pump();
  }
}
