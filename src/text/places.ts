import { holds } from './blocks';
import { CR, LF } from './content';
import type { Profile } from './profile';

export interface Place {
  line: number;
  column: number;
}

/** The line and column of each offset in the text, in one pass that stops at the last. */
export function placesOf({ text, decoded, hasCr }: Profile, offsets: number[]): Map<number, Place> {
  const places = new Map<number, Place>();
  const waiting = [...new Set(offsets)].sort((a, b) => b - a);
  const lineEnd = hasCr && !holds(text, LF) ? CR : LF;
  let line = 1;
  let column = 1;
  let continuations = 0;
  for (const { offset, bytes } of text()) {
    for (let index = 0; index < bytes.length; index++) {
      if (offset + index === waiting[waiting.length - 1])
        places.set(waiting.pop()!, { line, column });
      if (waiting.length === 0) return places;
      const byte = bytes[index]!;
      // Among bytes of an unknown encoding, one that continues no UTF-8 sequence is a character of its own.
      const continues = (byte & 0xc0) === 0x80 && (decoded || continuations > 0);
      continuations = continues ? continuations - 1 : Math.clz32(~byte << 24) - 1;
      if (byte === lineEnd) [line, column] = [line + 1, 1];
      else if (!continues) column++;
    }
  }
  for (const offset of waiting) places.set(offset, { line, column });
  return places;
}
