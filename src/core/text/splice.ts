import type { Text } from './blocks';

/** Puts `bytes` in the place of a stretch of a text. */
export interface Splice {
  start: number;
  end: number;
  bytes: Buffer;
}

/** Pieces are joined once there are this many, since a block may have a million splices. */
const MOST_PIECES = 2048;

/** A text with splices applied, which come in order. One that overlaps an earlier is dropped. */
export function* spliced(text: Text, splices: Iterator<Splice>): Generator<Buffer> {
  let next = splices.next();
  for (const { offset, bytes } of text()) {
    const pieces: Buffer[] = [];
    let copied = 0;
    while (!next.done && next.value.end <= offset + bytes.length) {
      const splice = next.value;
      next = splices.next();
      if (splice.start < offset + copied) continue;
      pieces.push(bytes.subarray(copied, splice.start - offset), splice.bytes);
      copied = splice.end - offset;
      if (pieces.length >= MOST_PIECES) yield Buffer.concat(pieces.splice(0));
    }
    const rest = bytes.subarray(copied);
    yield pieces.length > 0 ? Buffer.concat([...pieces, rest]) : rest;
  }
}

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
