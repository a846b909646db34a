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

/** How many items of a sorted list come before a key. */
export function countBefore<Item>(
  sorted: Item[],
  key: string,
  keyOf: (item: Item) => string,
): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    const item = sorted[middle];
    if (item !== undefined && keyOf(item) < key) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The three versions of a file in a merge. */
export type Three<Item> = [base: Item, ours: Item, theirs: Item];

export function mapThree<From, To>(three: Three<From>, map: (one: From) => To): Three<To> {
  const [base, ours, theirs] = three;
  return [map(base), map(ours), map(theirs)];
}

/** At most some of the items, taken at even steps. */
export function spread<Item>(items: Item[], most: number): Item[] {
  const step = Math.ceil(items.length / most);
  return items.filter((_, index) => index % step === 0);
}
