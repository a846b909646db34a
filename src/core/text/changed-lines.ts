import { greatest } from '../list';
import type { Block } from './blocks';
import { LF, SPACE } from './bytes';

// Cuts off the lines that two versions share at their start and at their end. Most edits are small,
// and comparing bytes is far quicker than reading lines.

/** Of a longer line, such as a minified bundle, only this much around the change is taken. */
const REACH = 2048;
const COMMA = ','.charCodeAt(0);

/** The lines of each version that lie between those. Both start at the same offset. */
export function changedLines(
  before: Buffer,
  after: Buffer,
  reach = REACH,
): { before: Block; after: Block } {
  // No encoding has a space or a comma inside a character.
  const isBoundary = (byte: number | undefined, distance: number) =>
    byte === LF || (distance > reach && (byte === SPACE || byte === COMMA));
  const shortest = Math.min(before.length, after.length);
  const sharedHead = greatest(shortest, (size) => before.compare(after, 0, size, 0, size) === 0);
  let offset = sharedHead;
  while (offset > 0 && !isBoundary(before[offset - 1], sharedHead - offset)) offset--;

  const tailOf = (bytes: Buffer, size: number) => bytes.subarray(bytes.length - size);
  const sharedTail = greatest(shortest - offset, (size) =>
    tailOf(before, size).equals(tailOf(after, size)),
  );
  let cut = sharedTail;
  while (cut > 0 && !isBoundary(before[before.length - cut], sharedTail - cut)) cut--;
  const kept = Math.max(0, cut - 1);

  const middleOf = (bytes: Buffer) => ({
    offset,
    bytes: bytes.subarray(offset, bytes.length - kept),
  });
  return { before: middleOf(before), after: middleOf(after) };
}
