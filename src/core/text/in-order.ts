/**
 * Merges sequences that are each in the order of the text, without holding them.
 * Of two items at one position, the earlier sequence's comes first.
 */
export function* inOrder<Item>(
  sequences: Iterable<Item>[],
  positionOf: (item: Item) => number,
): Generator<Item> {
  const heads: { item: Item; rest: Iterator<Item> }[] = [];
  for (const sequence of sequences) {
    const rest = sequence[Symbol.iterator]();
    const first = rest.next();
    if (!first.done) heads.push({ item: first.value, rest });
  }
  while (heads.length > 0) {
    const earliest = heads.reduce((best, head) =>
      positionOf(head.item) < positionOf(best.item) ? head : best,
    );
    yield earliest.item;
    const next = earliest.rest.next();
    if (next.done) heads.splice(heads.indexOf(earliest), 1);
    else earliest.item = next.value;
  }
}
