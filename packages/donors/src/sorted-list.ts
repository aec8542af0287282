/** An array that stays in its order as items come and go. No two items may compare as equal. */
export class SortedList<Item> {
  readonly #items: Item[];
  readonly #compare: (a: Item, b: Item) => number;

  /** It takes over `items`, which must be in order already. */
  constructor(items: Item[], compare: (a: Item, b: Item) => number) {
    this.#items = items;
    this.#compare = compare;
  }

  get items(): readonly Item[] {
    return this.#items;
  }

  /** Returns its place. */
  add(item: Item): number {
    const at = this.#placeOf(item);
    this.#items.splice(at, 0, item);
    return at;
  }

  /** Removes the item that compares as equal to this one, which must be there. Returns the place that it had. */
  remove(item: Item): number {
    const at = this.#placeOf(item);
    if (at === this.#items.length || this.#compare(this.#items[at] as Item, item) !== 0)
      throw new Error('a sorted list has lost its order');
    this.#items.splice(at, 1);
    return at;
  }

  #placeOf(item: Item): number {
    let low = 0;
    let high = this.#items.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.#compare(this.#items[middle] as Item, item) < 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
