import { holds } from './blocks';
import { CR, FIRST_HIGH, isContinuation, LF, sequenceSize } from './bytes';
import type { Profile } from './profile';

export interface Place {
  line: number;
  column: number;
}

/** Gives each item the line and column of its offset, in one pass that stops at the last. */
export function withPlaces<Item extends { at: number }>(
  { text, decoded, hasCr }: Profile,
  items: Item[],
): (Item & Place)[] {
  const placed = items.map((item) => ({ line: 1, column: 1, ...item }));
  const waiting = placed.toSorted((a, b) => b.at - a.at);
  const lineEnd = hasCr && !holds(text, LF) ? CR : LF;
  let next = waiting.pop();
  let line = 1;
  let column = 1;
  let continuationsDue = 0;
  for (const { offset, bytes } of text()) {
    for (let index = 0; index < bytes.length; index++) {
      while (next?.at === offset + index) {
        Object.assign(next, { line, column });
        next = waiting.pop();
      }
      if (!next) return placed;

      const byte = bytes[index] ?? 0;
      // In an unknown encoding, a byte that continues no UTF-8 sequence is a character of its own.
      const continues = isContinuation(byte) && (decoded || continuationsDue > 0);
      continuationsDue = (continues ? continuationsDue : sequenceSize(byte)) - 1;
      if (byte === lineEnd) {
        line++;
        column = 1;
      } else if (!continues) {
        column++;
      }
    }
  }
  // The rest lie at the end of the text.
  for (; next; next = waiting.pop()) Object.assign(next, { line, column });
  return placed;
}

export function lineNumberAt(profile: Profile, at: number): number {
  return withPlaces(profile, [{ at }])[0]?.line ?? 1;
}

/** A line of a file, and the words to show before it. */
export interface Excerpt {
  label: string;
  line: string;
}

/** So many bytes on each side of an offset are more than a report has room for. */
const EXCERPT_REACH = 300;

/** The line of a character beyond ASCII, from after any earlier such character. */
export function excerptAt(profile: Profile, at: number): Excerpt {
  const label = `line ${lineNumberAt(profile, at)}`;
  for (const { offset, bytes } of profile.text()) {
    const index = at - offset;
    if (index >= bytes.length) continue;
    const before = bytes.toString('utf8', Math.max(0, index - EXCERPT_REACH), index);
    const after = bytes.toString('utf8', index, index + EXCERPT_REACH);
    const start = before.replace(/^[^]*[\r\n]/, '').replace(/^.*[^\0-\x7f]/, '…');
    return { label, line: start + after.replace(/[\r\n][^]*/, '') };
  }
  return { label, line: '' };
}

export function firstBeyondAscii({ text }: Profile): number | undefined {
  for (const { offset, bytes } of text()) {
    const index = bytes.findIndex((byte) => byte >= FIRST_HIGH);
    if (index >= 0) return offset + index;
  }
  return undefined;
}
