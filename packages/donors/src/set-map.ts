const NONE: ReadonlySet<never> = new Set();

/** Any number of values for each key. */
export class SetMap<Key, Value> {
  readonly #sets = new Map<Key, Set<Value>>();

  get(key: Key): ReadonlySet<Value> {
    return this.#sets.get(key) ?? NONE;
  }

  add(key: Key, value: Value): void {
    this.#sets.get(key)?.add(value) ?? this.#sets.set(key, new Set([value]));
  }

  delete(key: Key, value: Value): void {
    const values = this.#sets.get(key);
    if (values?.delete(value) && values.size === 0) this.#sets.delete(key);
  }
}
