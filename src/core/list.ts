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

/** The first item of each such group. */
export function distinctBy<Item>(items: Item[], keyOf: (item: Item) => unknown): Item[] {
  return Array.from(groupBy(items, keyOf).values(), ([first]) => first);
}

/** The same groups, the largest first. */
export function commonestFirst<Item, Key>(items: Item[], keyOf: (item: Item) => Key) {
  return [...groupBy(items, keyOf)].sort(([, a], [, b]) => b.length - a.length);
}

/** The first few of some words, and then how many more there are. */
export function firstFew(words: string[], most: number): string[] {
  const rest = words.length - most;
  return rest > 0 ? [...words.slice(0, most), `and ${rest} more`] : words;
}

export function sum(numbers: number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

/** The greatest number up to `most` that passes a test, where every smaller one passes too. */
export function greatest(most: number, passes: (number: number) => boolean): number {
  let [low, high] = [0, most];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (passes(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** How many words of a sorted list come before a key. */
export function countBefore(sorted: string[], key: string): number {
  return greatest(sorted.length, (count) => (sorted[count - 1] ?? '') < key);
}

/** The three versions of a file in a merge. */
export type Three<Item> = [base: Item, ours: Item, theirs: Item];

export function mapThree<From, To>(three: Three<From>, map: (one: From) => To): Three<To> {
  const [base, ours, theirs] = three;
  return [map(base), map(ours), map(theirs)];
}

/** At most some of the items, taken at even steps. */
export function sampleEvenly<Item>(items: Item[], most: number): Item[] {
  const step = Math.ceil(items.length / most);
  return items.filter((_, index) => index % step === 0);
}

/** The source of a pattern that matches what any of these does. */
export function anyOf(patterns: RegExp[]): string {
  return patterns.map(({ source }) => source).join('|');
}
