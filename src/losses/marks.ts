import type { Text } from '../text/blocks';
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
