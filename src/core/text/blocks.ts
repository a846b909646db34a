import { isAscii } from 'node:buffer';
import { CR, isContinuation, LF, NOTHING, SPACE } from './bytes';
import { MEGABYTE } from './content';

/** Whole lines of a text, and where they start in it. */
export interface Block {
  offset: number;
  bytes: Buffer;
}

/** A part of a text, by its offsets. */
export interface Stretch {
  start: number;
  end: number;
}

/** A file's characters after its BOM: in UTF-8, or its own bytes if their encoding is unknown. */
export type Text = () => Iterable<Block>;

/** A longer line is cut into pieces, so that memory stays small. */
const LONGEST_LINE = MEGABYTE;
/** How far back from that limit a safe place for the cut is looked for. */
const CUT_SEARCH = 4096;
/** No multi-byte encoding uses a lower byte inside a character. */
const LOWEST_TRAIL_BYTE = 0x30;

/** A shorter stretch is decoded sooner than it is searched for its ASCII half. */
const SHORTEST_HALVED = 3072;

/** Regroups chunks so that no line, and so no character or line ending, lies across two. */
export function* blocks(chunks: Iterable<Buffer>): Generator<Block> {
  let offset = 0;
  let rest = NOTHING;
  for (const chunk of chunks) {
    rest = rest.length > 0 ? Buffer.concat([rest, chunk]) : chunk;
    for (let end = blockEnd(rest); end > 0; end = blockEnd(rest)) {
      yield { offset, bytes: rest.subarray(0, end) };
      offset += end;
      rest = rest.subarray(end);
    }
  }
  if (rest.length > 0) yield { offset, bytes: rest };
}

/** Where the first block of some bytes ends, or 0 if it needs more of them. */
function blockEnd(bytes: Buffer): number {
  const afterLastLine = bytes.lastIndexOf(LF, LONGEST_LINE - 1) + 1;
  if (afterLastLine > 0 || bytes.length <= LONGEST_LINE) return afterLastLine;
  for (const isSafeCut of [isAfterPunctuation, isBetweenCharacters]) {
    for (let end = LONGEST_LINE; end > LONGEST_LINE - CUT_SEARCH; end--) {
      if (isSafeCut(bytes, end)) return end;
    }
  }
  return LONGEST_LINE;
}

function isAfterPunctuation(bytes: Buffer, index: number): boolean {
  const before = bytes.readUInt8(index - 1);
  return before >= SPACE && before < LOWEST_TRAIL_BYTE;
}

function isBetweenCharacters(bytes: Buffer, index: number): boolean {
  return !isContinuation(bytes[index]) && bytes[index - 1] !== CR;
}

/** A block less most of its ASCII, which would take long to decode. Each stretch is whole lines. */
export function stretchesBeyondAscii(bytes: Buffer, offset = 0): Block[] {
  if (isAscii(bytes)) return [];
  const middle = bytes.length > SHORTEST_HALVED ? bytes.indexOf(LF, bytes.length >> 1) + 1 : 0;
  if (middle === 0 || middle === bytes.length) return [{ offset, bytes }];
  return [
    ...stretchesBeyondAscii(bytes.subarray(0, middle), offset),
    ...stretchesBeyondAscii(bytes.subarray(middle), offset + middle),
  ];
}

export function* bytesOf(text: Text): Generator<Buffer> {
  for (const { bytes } of text()) yield bytes;
}

/** All of a text at once. The caller must know that it is small enough. */
export function wholeOf(text: Text): Buffer {
  const all = [...bytesOf(text)];
  return all.length === 1 && all[0] ? all[0] : Buffer.concat(all);
}

/** Each occurrence of a needle that holds no line ending. */
export function* occurrences(
  text: Text,
  needle: Buffer | string | number,
): Generator<{ block: Block; index: number }> {
  for (const block of text()) {
    let index = block.bytes.indexOf(needle);
    while (index >= 0) {
      yield { block, index };
      index = block.bytes.indexOf(needle, index + 1);
    }
  }
}

export function holds(text: Text, needle: Buffer | string | number): boolean {
  return !occurrences(text, needle).next().done;
}

/** At least the first `size` bytes of a text, if it has them. */
export function headOf(text: Text, size: number): Buffer {
  let head = NOTHING;
  for (const { bytes } of text()) {
    head = head.length > 0 ? Buffer.concat([head, bytes.subarray(0, size)]) : bytes;
    if (head.length >= size) break;
  }
  return head;
}

/** Each line with its ending. A lone CR ends a line too. */
export function* lines(text: Text): Generator<Block, undefined> {
  for (const { offset, bytes } of text()) {
    let start = 0;
    // This only moves forward, so that a long run of CRs is crossed once.
    let afterCrs = 0;
    while (start < bytes.length) {
      let ending = start;
      while (ending < bytes.length && !isLineBreak(bytes[ending])) ending++;
      afterCrs = Math.max(afterCrs, ending);
      while (bytes[afterCrs] === CR) afterCrs++;
      const lastByte = bytes[afterCrs] === LF ? afterCrs : ending;
      yield { offset: offset + start, bytes: bytes.subarray(start, lastByte + 1) };
      start = lastByte + 1;
    }
  }
}

export function isLineBreak(byte: number | undefined): boolean {
  return byte === LF || byte === CR;
}

export function withoutEnding(line: Buffer): Buffer {
  let end = line.length;
  while (isLineBreak(line[end - 1])) end--;
  return line.subarray(0, end);
}
