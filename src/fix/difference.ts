import { lines, withoutEnding } from '../text/blocks';
import { NOTHING } from '../text/content';
import type { Profile } from '../text/profile';

/** A line before and after a fix, with its ending. Bytes that could not be decoded are still there. */
export interface ChangedLine {
  number: number;
  before: Buffer;
  after: Buffer;
}

export interface Difference {
  encoding: [before: string | undefined, after: string | undefined];
  bom: [before: boolean, after: boolean];
  /** The first few lines whose characters changed, and how many there are. */
  texts: { shown: ChangedLine[]; count: number };
  /** The same for lines where only the ending changed. */
  endings: { shown: ChangedLine[]; count: number };
  lines: number;
}

const SHOWN = 20;
const CONTEXT = 200;

/** No edit adds, drops or moves a line, so the two versions pair up in order. */
export function differenceOf(before: Profile, after: Profile): Difference {
  // Of a file in two encodings, the part that changes.
  const from =
    before.seam && before.encoding === after.encoding ? before.seam.encoding : before.encoding;
  const difference: Difference = {
    encoding: [from, after.encoding],
    bom: [before.bom, after.bom],
    texts: { shown: [], count: 0 },
    endings: { shown: [], count: 0 },
    lines: 0,
  };
  const newLines = lines(after.text);
  for (const { bytes } of lines(before.text)) {
    const now = newLines.next().value?.bytes ?? NOTHING;
    difference.lines++;
    if (bytes.equals(now)) continue;
    const group = withoutEnding(bytes).equals(withoutEnding(now))
      ? difference.endings
      : difference.texts;
    if (group.count++ < SHOWN)
      group.shown.push({ number: difference.lines, ...aroundChange(bytes, now) });
  }
  return difference;
}

/** Copies, since the file's bytes do not outlast its turn. */
function aroundChange(before: Buffer, after: Buffer): Omit<ChangedLine, 'number'> {
  let first = 0;
  while (before[first] === after[first]) first++;
  const cut = (line: Buffer) => {
    let [start, end] = [Math.max(0, first - CONTEXT / 4), first + CONTEXT];
    while (start > 0 && (line[start]! & 0xc0) === 0x80) start--;
    while (end < first + CONTEXT + 3 && (line[end]! & 0xc0) === 0x80) end++;
    return Buffer.concat([
      Buffer.from(start ? '…' : ''),
      line.subarray(start, end),
      Buffer.from(end < line.length ? '…' : ''),
    ]);
  };
  return { before: cut(before), after: cut(after) };
}
