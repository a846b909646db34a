// Finds where 8-bit ("narrow") text and UTF-16 ("wide") text meet in one file.
import { isUtf8 } from 'node:buffer';
import { isControl } from './binary';
import { FIRST_HIGH, LF, NUL } from './bytes';
import { alignedTo, chunks, indexOfByte, type Content } from './content';
import { isWordy, SHORTEST_WORDS } from './wide-text';

/** The start of a part. */
export interface Opening {
  /** Where the part before ends, which is ahead of this one's BOM. */
  previousEnd: number;
  start: number;
  encoding: string;
  certain: boolean;
}

export const UTF16_BOMS = [
  { encoding: 'utf-16le', bom: Buffer.of(0xff, 0xfe) },
  { encoding: 'utf-16be', bom: Buffer.of(0xfe, 0xff) },
];
const WIDE_LF = Buffer.of(LF, NUL);

/** How many bytes are looked at on each side of a seam. */
const WINDOW = 4096;
const SHORTEST_SENTENCE = 10;
/** Appended lines in a legacy code page have at least this share of ASCII. */
const LEGACY_ASCII_SHARE = 0.75;

/** The first bytes of a stretch. */
export function peek(content: Content, start: number, end = content.size): Buffer {
  return content.read(start, Math.min(end, start + WINDOW));
}

export function isNarrowText(bytes: Buffer): boolean {
  return isUtf8(bytes) && !bytes.some(isControl);
}

function isSentence(bytes: Buffer): boolean {
  return bytes.length >= SHORTEST_SENTENCE && isWordy(bytes);
}

function isOdd(number: number): boolean {
  return number % 2 === 1;
}

/** Where UTF-16 starts after 8-bit text: at a BOM, or in the line that holds the first NUL. */
export function nextWide(content: Content, from: number): Opening | undefined {
  const nul = indexOfByte(content, NUL, from);
  if (nul < 0) return undefined;
  const base = Math.max(from, nul - WINDOW);
  const beforeNul = content.read(base, nul);
  for (const { encoding, bom } of UTF16_BOMS) {
    const index = beforeNul.indexOf(bom);
    if (index < 0) continue;
    return { previousEnd: base + index, start: base + index + bom.length, encoding, certain: true };
  }

  const bigEndian = bigEndianTail(content, base + beforeNul.lastIndexOf(LF) + 1, from);
  if (bigEndian) return bigEndian;

  function wideAt(start: number, certain: boolean): Opening {
    return { previousEnd: start, start, encoding: 'utf-16le', certain };
  }
  // The NUL is the second byte of an ASCII character. What stands before that is not yet clear.
  const asciiUnit = nul - 1;
  const lead = beforeNul.subarray(0, -1);
  const lineStart = startOfWideLine(content, lead, base);
  const unclear = lead.subarray(lineStart);
  if (unclear.length === 0) return nul > from ? wideAt(asciiUnit, true) : undefined;
  const mayBeNarrow = isNarrowText(unclear) && isWideLine(content, asciiUnit);
  if (!mayBeNarrow) return wideAt(base + lineStart, true);
  return wideAt(asciiUnit, isOdd(unclear.length) || isWordy(unclear));
}

/** UTF-16BE with no BOM is known where it starts a line, and ends the file with ASCII, in step. */
function bigEndianTail(content: Content, start: number, from: number): Opening | undefined {
  const { size } = content;
  if (start === from || isOdd(size - start) || size - start < SHORTEST_WORDS) return undefined;
  const [beforeLastUnit, high, low] = content.read(size - 3, size);
  if (high !== NUL || low === NUL) return undefined;
  // No 8-bit line starts with a control. UTF-16LE with one more 8-bit LF would end in 0A 00 0A.
  const [first = NUL] = peek(content, start);
  const certain = isControl(first) && beforeLastUnit !== LF;
  const mayBeLittleEndian = beforeLastUnit === LF || low !== LF;
  if (!certain && mayBeLittleEndian) return undefined;
  return { previousEnd: start, start, encoding: 'utf-16be', certain };
}

/** Many CJK characters hold a 0A byte, so the line may start before the last one in `lead`. */
function startOfWideLine(content: Content, lead: Buffer, base: number): number {
  let start = lead.lastIndexOf(LF) + 1;
  while (start > 0) {
    const wideStart = isNarrowText(lead.subarray(start)) ? lead.length : start;
    if (isWideLine(content, base + wideStart)) break;
    start = lead.subarray(0, start - 1).lastIndexOf(LF) + 1;
  }
  return start;
}

/** Whether UTF-16LE from here reaches a line ending, or the end of the file, in step. */
function isWideLine(content: Content, start: number): boolean {
  const bytes = peek(content, start);
  for (let index = 0; index + 1 < bytes.length; index += 2) {
    if (bytes[index] === LF && bytes[index + 1] === NUL) return true;
  }
  return !isOdd(bytes.length) && !bytes.includes(WIDE_LF);
}

/** Where 8-bit text starts after UTF-16: in a run with no NUL that holds a 0A, or ends the file. */
export function nextNarrow(content: Content, from: number, encoding: string): Opening | undefined {
  if (encoding.startsWith('utf-32')) return undefined;
  let runStart = from;
  let lastLf = -1;
  let offset = from;
  for (const chunk of chunks(alignedTo(content, 2), from)) {
    for (let index = 0; index < chunk.length; index += 2) {
      // This is most of UTF-16, and can end no 8-bit line.
      if (chunk[index + 1] === NUL && lastLf < runStart) {
        runStart = offset + index + 2;
        continue;
      }
      const first = chunk[index];
      const second = chunk[index + 1];
      if (first !== NUL && second !== NUL) {
        if (second === LF) lastLf = offset + index + 1;
        else if (first === LF) lastLf = offset + index;
        continue;
      }
      if (lastLf > runStart && isAppendedLines(content, runStart, lastLf + 1)) {
        return narrowAt(runStart, standsOut(content, from, runStart, lastLf + 1));
      }
      runStart = offset + index + 2;
    }
    offset += chunk.length;
  }
  return narrowTail(content, from, runStart, lastLf);
}

/** Whether the run with no NUL that ends the file is 8-bit text. */
function narrowTail(
  content: Content,
  wideStart: number,
  start: number,
  lastLf: number,
): Opening | undefined {
  const tail = peek(content, start);
  if (tail.length < 2 || tail.some(isControl)) return undefined;
  const ascii = tail.filter((byte) => byte < FIRST_HIGH).length;
  const isLegacyLines = ascii >= tail.length * LEGACY_ASCII_SHARE && lastLf > start;
  if (!isUtf8(tail) && !isLegacyLines) return undefined;

  const endsInLf = lastLf === content.size - 1;
  const couldBeWide = !endsInLf && !isOdd(content.size - start);
  const isWholePart = start === wideStart;
  if ((couldBeWide || isWholePart) && !isWordy(tail)) return undefined;
  if (!endsInLf) return narrowAt(start, isSentence(tail));
  return narrowAt(start, standsOut(content, wideStart, start, content.size));
}

function narrowAt(start: number, certain: boolean): Opening {
  return { previousEnd: start, start, encoding: 'utf-8', certain };
}

/** Unless a UTF-16 line has just ended, a few bytes could as well be its next characters. */
function standsOut(content: Content, wideStart: number, start: number, end: number): boolean {
  const followsLine = start > wideStart && peek(content, start - 2, start).includes(LF);
  // Within a file, a later part can bring an odd length back into step.
  const endsOutOfStep = end === content.size && isOdd(end - start);
  return followsLine || endsOutOfStep || isSentence(peek(content, start, end));
}

function isAppendedLines(content: Content, start: number, end: number): boolean {
  const bytes = peek(content, start, end);
  // The window may cut a character, so a long run cannot be held to valid UTF-8.
  const readsAsNarrow = bytes.length === WINDOW ? isWordy(bytes) : isNarrowText(bytes);
  return readsAsNarrow && isWideLine(content, end);
}
