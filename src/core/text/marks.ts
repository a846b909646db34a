import { isAscii } from 'node:buffer';
import { sum } from '../list';
import { once } from '../remember';
import { wholeOf } from './blocks';
import { FIRST_HIGH } from './bytes';
import { changedLines } from './same-lines';
import { REPLACEMENT } from './codec';
import type { Profile } from './profile';

// Counts characters, and the marks that lost ones leave. That is far quicker than any search.

/** U+FFFD, as it reads once it has been garbled in its turn. */
const GARBLED_REPLACEMENTS = {
  '\xef\xbf\xbd': REPLACEMENT,
  '\xc3\xaf\xc2\xbf\xc2\xbd': REPLACEMENT,
  '\u043f\u0457\u0405': REPLACEMENT,
  '\u951f\u65a4\u62f7': REPLACEMENT.repeat(2),
};
const GARBLED = new Map(Object.entries(GARBLED_REPLACEMENTS));
const ANY_GARBLED = new RegExp([...GARBLED.keys()].join('|'), 'g');
const ANY_MARK = new RegExp(`[?\ufffd]|${ANY_GARBLED.source}`);
/** A sign such as © stays when its UTF-8 is misread, and only gains a letter before it. */
const GARBLED_AND_KEPT = /[\xc2\u0412][\xa0-\xbf]/;
const CODE_UNITS = 1 << 16;

export function hasMark(text: string): boolean {
  return ANY_MARK.test(text);
}

export function withPlainMarks(text: string): string {
  return text.replace(ANY_GARBLED, (garbled) => GARBLED.get(garbled) ?? garbled);
}

export function countIn(bytes: Buffer, needle: string): number {
  let count = 0;
  for (let at = bytes.indexOf(needle); at >= 0; at = bytes.indexOf(needle, at + 1)) count++;
  return count;
}

export function hasMoreMarks(before: Profile, after: Profile): boolean {
  if (before.ascii) return false;
  const [old, now] = [wholeOf(before.text), wholeOf(after.text)];
  return ['?', REPLACEMENT].some((mark) => countIn(now, mark) > countIn(old, mark));
}

/** How the counts of characters differ between two texts. */
export interface Balance {
  /** How many characters beyond ASCII have left. */
  left: number;
  /** Whether there are more of some other one. */
  hasNewCharacters: boolean;
}

export function balanceOf(before: string, after: string): Balance {
  const changes = new Map<number, number>();
  tally(changes, before, -1);
  tally(changes, after, 1);
  const all = [...changes.values()];
  return {
    left: sum(all.map((change) => Math.max(0, -change))),
    hasNewCharacters: all.some((change) => change > 0),
  };
}

/** It is all zeros between two calls. An array counts ten times faster than a map. */
const scratch = once(() => new Int32Array(CODE_UNITS));

function tally(changes: Map<number, number>, text: string, step: number): void {
  const counts = scratch();
  const seen: number[] = [];
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code < FIRST_HIGH) continue;
    const count = counts[code] ?? 0;
    if (count === 0) seen.push(code);
    counts[code] = count + 1;
  }
  for (const code of seen) {
    changes.set(code, (changes.get(code) ?? 0) + step * (counts[code] ?? 0));
    counts[code] = 0;
  }
}

/** Whether UTF-8 has lost characters beyond ASCII, and gained what may be their trace. */
export function mayHaveLost(before: Buffer, after: Buffer): boolean {
  const changed = changedLines(before, after);
  if (isAscii(changed.before.bytes)) return false;
  const now = changed.after.bytes.toString();
  const { left, hasNewCharacters } = balanceOf(changed.before.bytes.toString(), now);
  if (left === 0) return hasNewCharacters && GARBLED_AND_KEPT.test(now);
  // The same edit may have deleted as many real question marks as the damage has made.
  return hasNewCharacters || hasMark(now);
}

const REPLACEMENT_IN_UTF_8 = '\xef\xbf\xbd';

/** The same for two versions in one code page, from their bytes alone. */
export function mayHaveLostBytes(before: Buffer, after: Buffer): boolean {
  const changed = changedLines(before, after);
  const [old, now] = [
    changed.before.bytes.toString('latin1'),
    changed.after.bytes.toString('latin1'),
  ];
  if (countIn(changed.after.bytes, REPLACEMENT) > countIn(changed.before.bytes, REPLACEMENT)) {
    return true;
  }
  return (now.includes('?') || now.includes(REPLACEMENT_IN_UTF_8)) && balanceOf(old, now).left > 0;
}

/** How many characters beyond ASCII have left a text that is too large to hold, and what came. */
export function balanceOfStreams(before: Profile, after: Profile) {
  const [old, now] = [census(before), census(after)];
  const losses = Array.from(old.counts, ([code, count]) => count - (now.counts.get(code) ?? 0));
  const total = sum([...old.counts.values()]);
  const isComparable = before.decoded === after.decoded || after.ascii;
  return {
    left: isComparable
      ? sum(losses.filter((count) => count > 0))
      : total - sum([...now.counts.values()]) + now.replacements,
    total,
    questionMarks: now.questionMarks - old.questionMarks,
    replacements: now.replacements - old.replacements,
  };
}

function census({ text, decoded }: Profile) {
  const counts = new Map<number, number>();
  let questionMarks = 0;
  let replacements = 0;
  for (const { bytes } of text()) {
    questionMarks += countIn(bytes, '?');
    if (isAscii(bytes)) continue;
    replacements += countIn(bytes, REPLACEMENT);
    tally(counts, bytes.toString(decoded ? 'utf8' : 'latin1'), 1);
  }
  return { counts, questionMarks, replacements };
}
