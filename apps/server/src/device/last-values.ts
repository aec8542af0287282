import { LOCAL_API, variableKey } from '#dfi';
import type { Trigger } from '#protocol';

const KEPT = 2_000;

function putLast<Value>(map: Map<string, Value>, key: string, value: Value): void {
  map.delete(key);
  map.set(key, value);
  for (const oldest of map.keys()) {
    if (map.size <= KEPT) return;
    map.delete(oldest);
  }
}

const valuesOf = ({ value, variables }: Trigger): string[] =>
  Object.entries({ ...variables, [LOCAL_API]: value }).map(([name, text]) => JSON.stringify([variableKey(name), text]));

/** Each trigger's last value, for screens that connect late. */
export class LastValues {
  readonly #last = new Map<string, Trigger>();
  readonly #recent = new Map<string, true>();

  /** Oldest first. */
  all(): Trigger[] {
    return [...this.#last.values()];
  }

  remember(trigger: Trigger): void {
    putLast(this.#last, JSON.stringify([trigger.name.toLowerCase(), trigger.screen?.toLowerCase()]), trigger);
    for (const value of valuesOf(trigger)) putLast(this.#recent, value, true);
  }

  /** Whether a trigger has given a variable this value, lately or as its last. */
  supplied(key: string, value: string): boolean {
    const pair = JSON.stringify([key, value]);
    return this.#recent.has(pair) || (value !== '' && this.all().some((trigger) => valuesOf(trigger).includes(pair)));
  }
}
