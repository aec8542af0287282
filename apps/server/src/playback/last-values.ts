import { LOCAL_API, variableKey } from '#dfi';
import type { Trigger } from '#protocol';
import type { KeyValueStore } from '../platform/database/key-value-store';
import type { Log } from '../platform/log';
import { lruSet } from '../platform/lru';

const MAX_VALUES = 2_000;
const STORE_KEY = 'last values';
// The first trigger is written at once, and a stream of them this often.
const SAVE_INTERVAL_MS = 250;

const valuesOf = ({ value, variables }: Trigger): string[] =>
  Object.entries({ ...variables, [LOCAL_API]: value }).map(([name, text]) => JSON.stringify([variableKey(name), text]));

/** Each trigger's last value, for screens that connect late. */
export class LastValues {
  readonly #last = new Map<string, Trigger>();
  readonly #recent = new Map<string, true>();

  readonly #store: KeyValueStore;
  readonly #log: Log;
  #unsaved = false;
  #throttled = false;

  static async open(store: KeyValueStore, log: Log): Promise<LastValues> {
    const lastValues = new LastValues(store, log);
    for (const trigger of (await store.get<Trigger[]>(STORE_KEY)) ?? []) lastValues.#put(trigger);
    return lastValues;
  }

  private constructor(store: KeyValueStore, log: Log) {
    this.#store = store;
    this.#log = log;
  }

  /** Oldest first. */
  all(): Trigger[] {
    return [...this.#last.values()];
  }

  remember(trigger: Trigger): void {
    this.#put(trigger);
    this.#unsaved = true;
    this.#saveSoon();
  }

  async save(): Promise<void> {
    if (!this.#unsaved) return;
    this.#unsaved = false;
    await this.#store
      .set(STORE_KEY, this.all())
      .catch((error: Error) =>
        this.#log.warnOnce(`The triggers' last values cannot be stored: ${error.message}`, error),
      );
  }

  #saveSoon(): void {
    if (this.#throttled || !this.#unsaved) return;
    this.#throttled = true;
    this.save();
    setTimeout(() => {
      this.#throttled = false;
      this.#saveSoon();
    }, SAVE_INTERVAL_MS).unref();
  }

  #put(trigger: Trigger): void {
    lruSet(
      this.#last,
      JSON.stringify([trigger.name.toLowerCase(), trigger.screen?.toLowerCase()]),
      trigger,
      MAX_VALUES,
    );
    for (const value of valuesOf(trigger)) lruSet(this.#recent, value, true, MAX_VALUES);
  }

  /** Whether a trigger has given a variable this value, lately or as its last. */
  supplied(key: string, value: string): boolean {
    const pair = JSON.stringify([key, value]);
    return this.#recent.has(pair) || (value !== '' && this.all().some((trigger) => valuesOf(trigger).includes(pair)));
  }
}
