// Compares the lines of a file with those of its earlier versions, byte for byte.
import { isAscii } from 'node:buffer';
import { greatest } from '../list';
import { remember } from '../remember';
import { lines, wholeOf, withoutEnding, type Block, type Stretch } from './blocks';
import { LF, NOTHING, SPACE } from './bytes';
import type { Profile } from './profile';

/** A line less its ending, as a key. */
export function keyOfLine(line: Buffer): string {
  return withoutEnding(line).toString('latin1');
}

/** The same, but with a lone or an extra CR, which is a flaw of that line. */
function keyWithStrayCr(line: Buffer): string {
  return line.toString('latin1').replace(/\r?\n$/, '');
}

export function linesOfAll(versions: Pick<Profile, 'text'>[], keyOf = keyOfLine): Set<string> {
  const keys = new Set<string>();
  for (const { text } of versions) {
    for (const { bytes } of lines(text)) keys.add(keyOf(bytes));
  }
  return keys;
}

export function* linesBeyondAscii({ text }: Pick<Profile, 'text'>): Generator<Block> {
  for (const line of lines(text)) {
    if (!isAscii(line.bytes)) yield line;
  }
}

/** How the lines beyond ASCII of a version compare with those of earlier ones. */
export interface LineComparison {
  sharesLine: boolean;
  /** A copy of a line that lies outside the edit counts too. */
  added: Block[];
}

export function compareLines(profile: Profile, earlier: Profile[]): LineComparison {
  const [previous = profile, ...others] = earlier;
  const whole = wholeOf(profile.text);
  const { before, after } = changedLines(wholeOf(previous.text), whole);
  const old = linesOfAll([{ text: () => [before] }, ...others]);
  const edited = [...linesBeyondAscii({ text: () => [after] })];
  const added = edited.filter(({ bytes }) => !old.has(keyOfLine(bytes)));
  const outside = [
    whole.subarray(0, after.offset),
    whole.subarray(after.offset + after.bytes.length),
  ];
  return { sharesLine: added.length < edited.length || !outside.every(isAscii), added };
}

/** The stretches of the lines that an earlier version has too. */
export function unchangedStretches(profile: Profile, earlier: Profile[]): Stretch[] {
  if (earlier.length === 0) return [];
  const old = linesOfAll(earlier, keyWithStrayCr);
  const stretches: Stretch[] = [];
  for (const { offset, bytes } of lines(profile.text)) {
    // A line that has only lost such a CR is as old.
    const key = keyWithStrayCr(bytes);
    const isOld = old.has(key) || old.has(`${key}\r`);
    if (isOld) stretches.push({ start: offset, end: offset + bytes.length });
  }
  return stretches;
}

/** The bytes of each line of a legacy file, by its text. A character may have several codes. */
export function bytesByLine(raw: Profile, decoded: Profile): Map<string, Buffer[]> {
  const byText = new Map<string, Buffer[]>();
  const rawLines = lines(raw.text);
  for (const { bytes } of lines(decoded.text)) {
    const own = withoutEnding(rawLines.next().value?.bytes ?? NOTHING);
    if (!isAscii(own)) remember(byText, keyOfLine(bytes), () => []).push(own);
  }
  return byText;
}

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
