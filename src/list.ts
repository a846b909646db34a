/** An array, or a list that makes each item when it is asked for. */
export interface List<Item> extends Iterable<Item> {
  readonly length: number;
  at(index: number): Item | undefined;
}

export function lazyList<Key, Item>(keys: Key[], make: (key: Key) => Item): List<Item> {
  return {
    length: keys.length,
    at(index) {
      const key = keys[index];
      return key === undefined ? undefined : make(key);
    },
    *[Symbol.iterator]() {
      for (const key of keys) yield make(key);
    },
  };
}

/** A list that has a first item. */
export type NonEmpty<Item> = [Item, ...Item[]];

export function isNonEmpty<Item>(items: Item[]): items is NonEmpty<Item> {
  return items.length > 0;
}

export function groupBy<Item, Key>(
  items: Iterable<Item>,
  keyOf: (item: Item) => Key,
): Map<Key, NonEmpty<Item>> {
  const groups = new Map<Key, NonEmpty<Item>>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export function sum(numbers: number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}
