import { LOCAL_API, variableKey } from '#dfi';
import type { Trigger } from '#protocol';
import type { Memory } from '../platform/database/key-value-store';
import type { Log } from '../platform/log';
import { putLast } from '../platform/lru';

const KEPT = 2_000;
const MEMORY_KEY = 'last values';
// The first trigger is written at once, and a stream of them this often.
const SAVE_INTERVAL = 250;

const valuesOf = ({ value, variables }: Trigger): string[] =>
  Object.entries({ ...variables, [LOCAL_API]: value }).map(([name, text]) => JSON.stringify([variableKey(name), text]));

/** Each trigger's last value, for screens that connect late. */
export class LastValues {
  readonly #last = new Map<string, Trigger>();
  readonly #recent = new Map<string, true>();

  readonly #memory: Memory;
  readonly #log: Log;
  #unsaved = false;
  #resting = false;

  static async open(memory: Memory, log: Log): Promise<LastValues> {
    const lastValues = new LastValues(memory, log);
    for (const trigger of (await memory.get<Trigger[]>(MEMORY_KEY)) ?? []) lastValues.#put(trigger);
    return lastValues;
  }

  private constructor(memory: Memory, log: Log) {
    this.#memory = memory;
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
    await this.#memory
      .set(MEMORY_KEY, this.all())
      .catch((error: Error) => this.#log.warnOnce(`The triggers' last values cannot be stored: ${error.message}`));
  }

  #saveSoon(): void {
    if (this.#resting || !this.#unsaved) return;
    this.#resting = true;
    this.save();
    setTimeout(() => {
      this.#resting = false;
      this.#saveSoon();
    }, SAVE_INTERVAL).unref();
  }

  #put(trigger: Trigger): void {
    putLast(this.#last, JSON.stringify([trigger.name.toLowerCase(), trigger.screen?.toLowerCase()]), trigger, KEPT);
    for (const value of valuesOf(trigger)) putLast(this.#recent, value, true, KEPT);
  }

  /** Whether a trigger has given a variable this value, lately or as its last. */
  supplied(key: string, value: string): boolean {
    const pair = JSON.stringify([key, value]);
    return this.#recent.has(pair) || (value !== '' && this.all().some((trigger) => valuesOf(trigger).includes(pair)));
  }
}
