/** Merges sequences that are each in order, without holding them. Of equals, the earlier sequence's comes first. */
export function* inOrder<T>(sequences: Iterable<T>[], position: (item: T) => number): Generator<T> {
  const heads = sequences
    .map((sequence) => sequence[Symbol.iterator]())
    .map((rest) => ({ rest, next: rest.next() }));
  for (;;) {
    let first: (typeof heads)[number] | undefined;
    for (const head of heads)
      if (
        !head.next.done &&
        (!first || position(head.next.value) < position(first.next.value as T))
      )
        first = head;
    if (!first) return;
    yield first.next.value as T;
    first.next = first.rest.next();
  }
}
