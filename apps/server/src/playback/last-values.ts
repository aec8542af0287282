import type { Canvas } from '#canvas';
import { LOCAL_API, variableKey } from '#dfi';
import type { Trigger } from '#protocol';
import { LAST_VALUES_KEY, type NameTest, namesAnyOf } from '../donors/controller-texts';
import type { KeyValueStore } from '../platform/database/key-value-store';
import type { Log } from '../platform/log';
import { lruSet } from '../platform/lru';
import { ownValuesUnder } from './trigger-wires';

const MAX_VALUES = 2_000;
// The first trigger is written at once, and a stream of them this often.
const SAVE_INTERVAL_MS = 250;

const valuesOf = ({ value, variables }: Trigger): string[] =>
  Object.entries({ ...variables, [LOCAL_API]: value }).map(([name, text]) => JSON.stringify([variableKey(name), text]));

/** `ownValues` tells what the canvas itself said when the value came. Version 0.1.0 did not store it. */
type StoredValue = Trigger & { ownValues?: Record<string, string> };

/** Each trigger's last value, for screens that connect late. */
export class LastValues {
  readonly #last = new Map<string, StoredValue>();
  readonly #recent = new Map<string, true>();

  readonly #store: KeyValueStore;
  readonly #log: Log;
  #canvas: Canvas | undefined;
  #unsaved = false;
  #throttled = false;

  static async open(store: KeyValueStore, log: Log): Promise<LastValues> {
    const lastValues = new LastValues(store, log);
    for (const trigger of (await store.get<StoredValue[]>(LAST_VALUES_KEY)) ?? []) lastValues.#put(trigger);
    return lastValues;
  }

  private constructor(store: KeyValueStore, log: Log) {
    this.#store = store;
    this.#log = log;
  }

  /** Oldest first. */
  all(): Trigger[] {
    return [...this.#last.values()].map(({ ownValues: _, ...trigger }) => trigger);
  }

  remember(trigger: Trigger): void {
    this.#put({ ...trigger, ownValues: this.#canvas && ownValuesUnder(this.#canvas, trigger.name) });
    this.#unsaved = true;
    this.#saveSoon();
  }

  /** Forgets a trigger's values, whichever screens they were for. Returns whether it had any. */
  clear(name: string): boolean {
    return this.#forget((value) => value.name.toLowerCase() === name.toLowerCase());
  }

  /** Forgets the values that have one of some names in them. Returns whether there were any. */
  clearNaming(isTheirs: NameTest): boolean {
    return this.#forget((value) => namesAnyOf(isTheirs, value));
  }

  /** Takes a version of the canvas, and forgets the values that would hide what its designer has changed. */
  setCanvas(canvas: Canvas): void {
    this.#canvas = canvas;
    this.#forget((value) => {
      const before = value.ownValues ?? {};
      value.ownValues = ownValuesUnder(canvas, value.name);
      return Object.entries(value.ownValues).some(([key, own]) => (before[key] ?? own) !== own);
    });
  }

  #forget(isUnwanted: (value: StoredValue) => boolean): boolean {
    const count = this.#last.size;
    for (const [key, value] of this.#last) if (isUnwanted(value)) this.#last.delete(key);
    if (this.#last.size === count) return false;
    this.#unsaved = true;
    this.#saveSoon();
    return true;
  }

  async save(): Promise<void> {
    if (!this.#unsaved) return;
    this.#unsaved = false;
    await this.#store
      .setWithoutFsync(LAST_VALUES_KEY, [...this.#last.values()])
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

  #put(trigger: StoredValue): void {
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
    return (
      this.#recent.has(pair) ||
      (value !== '' && [...this.#last.values()].some((trigger) => valuesOf(trigger).includes(pair)))
    );
  }
}
