/** Adds an item to the list that a map holds under a key. */
export function appendTo<Key, Item>(map: Map<Key, Item[]>, key: Key, item: Item): void {
  map.get(key)?.push(item) ?? map.set(key, [item]);
}
