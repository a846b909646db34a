import { lines, withoutEnding } from '../text/blocks';
import { isContinuation, NOTHING } from '../text/bytes';
import type { Profile } from '../text/profile';

/** A line before and after a fix, with its ending and any bytes that were not decoded. */
export interface ChangedLine {
  number: number;
  before: Buffer;
  after: Buffer;
}

/** The first few of some changed lines, and how many there are. */
interface ChangedLines {
  shown: ChangedLine[];
  count: number;
}

/** What `--diff` shows of one file. */
export interface Difference {
  encoding: { before: string | undefined; after: string | undefined };
  bom: { before: boolean; after: boolean };
  /** The lines whose characters changed, and those where only the ending did. */
  texts: ChangedLines;
  endings: ChangedLines;
  lineCount: number;
}

const LINES_SHOWN = 20;
/** How many bytes of a line are shown before and after its first change. */
const SHOWN_BEFORE = 50;
const SHOWN_AFTER = 200;
const MOST_CONTINUATIONS = 3;
const ELLIPSIS = Buffer.from('…');

/** No edit adds, drops or moves a line, so the two versions pair up in order. */
export function differenceOf(before: Profile, after: Profile): Difference {
  const texts: ChangedLines = { shown: [], count: 0 };
  const endings: ChangedLines = { shown: [], count: 0 };
  const newLines = lines(after.text);
  let lineCount = 0;
  for (const { bytes: old } of lines(before.text)) {
    const now = newLines.next().value?.bytes ?? NOTHING;
    lineCount++;
    if (old.equals(now)) continue;
    const group = withoutEnding(old).equals(withoutEnding(now)) ? endings : texts;
    if (group.count < LINES_SHOWN) group.shown.push(changedLine(lineCount, old, now));
    group.count++;
  }
  // Of a file in two encodings, this names the part that changes.
  const appended = before.encoding === after.encoding ? before.seam?.encoding : undefined;
  const encoding = { before: appended ?? before.encoding, after: after.encoding };
  return { encoding, bom: { before: before.bom, after: after.bom }, texts, endings, lineCount };
}

function changedLine(number: number, before: Buffer, after: Buffer): ChangedLine {
  let change = 0;
  while (before[change] === after[change]) change++;
  return { number, before: copyAround(before, change), after: copyAround(after, change) };
}

/** A copy, since the file's bytes do not outlast its turn. It cuts no character. */
function copyAround(line: Buffer, change: number): Buffer {
  let start = Math.max(0, change - SHOWN_BEFORE);
  while (start > 0 && isContinuation(line[start])) start--;
  let end = change + SHOWN_AFTER;
  const latestEnd = end + MOST_CONTINUATIONS;
  while (end < latestEnd && isContinuation(line[end])) end++;
  const head = start > 0 ? ELLIPSIS : NOTHING;
  const tail = end < line.length ? ELLIPSIS : NOTHING;
  return Buffer.concat([head, line.subarray(start, end), tail]);
}
