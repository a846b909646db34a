import { isAscii } from 'node:buffer';
import type { Text } from '../text/blocks';
import { FIRST_HIGH } from '../text/bytes';
import { changedLines } from '../text/changed-lines';
import { REPLACEMENT } from '../text/codec';
import type { Profile } from '../text/profile';

// Counts the marks that a lost character leaves.

const MARKS = ['?', REPLACEMENT];

function countMarks(text: Text, mark: string): number {
  let count = 0;
  for (const { bytes } of text()) {
    for (let at = bytes.indexOf(mark); at >= 0; at = bytes.indexOf(mark, at + 1)) count++;
  }
  return count;
}

export function hasMoreMarks(before: Profile, after: Profile): boolean {
  if (before.ascii) return false;
  return MARKS.some((mark) => countMarks(after.text, mark) > countMarks(before.text, mark));
}

/** Whether UTF-8 has fewer of some character beyond ASCII than it had. */
export function hasFewerCharacters(before: Buffer, after: Buffer): boolean {
  const changed = changedLines(before, after);
  if (isAscii(changed.before.bytes)) return false;
  const balance = new Int32Array(1 << 16);
  const [old, now] = [changed.before.bytes.toString(), changed.after.bytes.toString()];
  for (let index = 0; index < now.length; index++) add(balance, now.charCodeAt(index), 1);
  for (let index = 0; index < old.length; index++) {
    const code = old.charCodeAt(index);
    if (code >= FIRST_HIGH && add(balance, code, -1) < 0) return true;
  }
  return false;
}

function add(counts: Int32Array, code: number, step: number): number {
  const count = (counts[code] ?? 0) + step;
  counts[code] = count;
  return count;
}
