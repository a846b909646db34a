import { CR, LF, NOTHING } from './content';

/** Whole lines of a text, and where they start in it. */
export interface Block {
  offset: number;
  bytes: Buffer;
}

/** A file's characters after its BOM: UTF-8, or the file's own bytes where their encoding is not known. */
export type Text = () => Iterable<Block>;

/** A longer line is cut into pieces, so that memory stays small. */
const LONGEST_LINE = 1 << 20;

/** Regroups chunks so that no line, and so no character or line ending, lies across two. */
export function* blocks(chunks: Iterable<Buffer>): Generator<Block> {
  let offset = 0;
  let rest = NOTHING;
  for (const chunk of chunks) {
    rest = rest.length ? Buffer.concat([rest, chunk]) : chunk;
    for (let end = blockEnd(rest); end > 0; end = blockEnd(rest)) {
      yield { offset, bytes: rest.subarray(0, end) };
      offset += end;
      rest = rest.subarray(end);
    }
  }
  if (rest.length) yield { offset, bytes: rest };
}

function blockEnd(bytes: Buffer): number {
  const lines = bytes.lastIndexOf(LF, LONGEST_LINE - 1) + 1;
  if (lines > 0 || bytes.length <= LONGEST_LINE) return lines;
  // No multi-byte encoding uses a byte below 0x30 inside a character.
  const afterPunctuation = (end: number) => bytes[end - 1]! >= 0x20 && bytes[end - 1]! < 0x30;
  const atCharacter = (end: number) => (bytes[end]! & 0xc0) !== 0x80 && bytes[end - 1] !== CR;
  for (const isSafe of [afterPunctuation, atCharacter]) {
    for (let end = LONGEST_LINE; end > LONGEST_LINE - 4096; end--) if (isSafe(end)) return end;
  }
  return LONGEST_LINE;
}

export function* bytesOf(text: Text): Generator<Buffer> {
  for (const { bytes } of text()) yield bytes;
}

/** The offset of each occurrence of a needle that holds no line ending. */
export function* occurrences(
  text: Text,
  needle: Buffer | string | number,
): Generator<{ block: Block; index: number }> {
  for (const block of text()) {
    for (
      let index = block.bytes.indexOf(needle);
      index >= 0;
      index = block.bytes.indexOf(needle, index + 1)
    )
      yield { block, index };
  }
}

export function holds(text: Text, needle: Buffer | string | number): boolean {
  return !occurrences(text, needle).next().done;
}

/** At least the first `size` bytes of a text, if it has them. */
export function headOf(text: Text, size: number): Buffer {
  let head = NOTHING;
  for (const { bytes } of text()) {
    head = head.length ? Buffer.concat([head, bytes.subarray(0, size)]) : bytes;
    if (head.length >= size) break;
  }
  return head;
}

/** Each line with its ending. A lone CR ends a line too. */
export function* lines(text: Text): Generator<Block, undefined> {
  for (const { offset, bytes } of text()) {
    for (let start = 0, end = 0, afterCrs = 0; start < bytes.length; start = end) {
      while (end < bytes.length && bytes[end] !== LF && bytes[end] !== CR) end++;
      for (afterCrs = Math.max(afterCrs, end); bytes[afterCrs] === CR;) afterCrs++;
      end = (bytes[afterCrs] === LF ? afterCrs : end) + 1;
      yield { offset: offset + start, bytes: bytes.subarray(start, end) };
    }
  }
}

export function withoutEnding(line: Buffer): Buffer {
  let end = line.length;
  while (line[end - 1] === LF || line[end - 1] === CR) end--;
  return line.subarray(0, end);
}
