import type { Block } from './blocks';
import { LF } from './bytes';

// Cuts off the lines that two versions share at their start and at their end. Most edits are small,
// and comparing bytes is far quicker than reading lines.

/** The whole lines of each version that lie between those. Both start at the same offset. */
export function changedLines(before: Buffer, after: Buffer): { before: Block; after: Block } {
  const shortest = Math.min(before.length, after.length);
  const sharedHead = longest(shortest, (size) => before.compare(after, 0, size, 0, size) === 0);
  const offset = sharedHead > 0 ? before.lastIndexOf(LF, sharedHead - 1) + 1 : 0;

  const tailOf = (bytes: Buffer, size: number) => bytes.subarray(bytes.length - size);
  const sharedTail = longest(shortest - offset, (size) =>
    tailOf(before, size).equals(tailOf(after, size)),
  );
  const endOfLine = tailOf(before, sharedTail).indexOf(LF) + 1;
  const cut = endOfLine > 0 ? sharedTail - endOfLine : 0;

  const middleOf = (bytes: Buffer) => ({
    offset,
    bytes: bytes.subarray(offset, bytes.length - cut),
  });
  return { before: middleOf(before), after: middleOf(after) };
}

/** The greatest size up to `most` that passes a test, where every smaller one passes too. */
function longest(most: number, passes: (size: number) => boolean): number {
  let [low, high] = [0, most];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (passes(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}
