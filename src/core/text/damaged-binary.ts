// Tells text that NULs have spoilt from a file that is binary by nature.
import { isUtf8 } from 'node:buffer';
import { isBinary, isControl } from './binary';
import { LF, NUL, startsWith } from './bytes';
import { chunks, contentOf, firstBytes, indexOfByte, type Content } from './content';
import { peek } from './seams';

/** The PNG signature holds a CRLF, so that it shows this very damage. */
const CONVERTED_PNG = Buffer.from('\x89PNG\n\x1a\n', 'latin1');

export function isConvertedPng(content: Content): boolean {
  return startsWith(firstBytes(content, CONVERTED_PNG.length), CONVERTED_PNG);
}

/** Whether a binary content would be text, but for padding or for a tail of UTF-16. */
export function isTextButForNuls(content: Content): boolean {
  const nul = indexOfByte(content, NUL);
  if (nul < 0) return false;
  const head = peek(content, 0, nul);
  const lines = head.subarray(0, head.lastIndexOf(LF) + 1);
  if (isBinary(contentOf(lines), { isUtf8: isUtf8(lines), hasNul: false })) return false;
  return hasNoOtherControl(content) || readsAsUtf16(peek(content, nul));
}

function hasNoOtherControl(content: Content): boolean {
  for (const chunk of chunks(content)) {
    if (chunk.some((byte) => byte !== NUL && isControl(byte))) return false;
  }
  return true;
}

/** The first byte is a NUL, which ends a unit of UTF-16LE or starts one of UTF-16BE. */
function readsAsUtf16(bytes: Buffer): boolean {
  const inUnits = (start: number) => {
    const length = bytes.length - start;
    return Buffer.from(bytes.subarray(start, start + length - (length % 2)));
  };
  return [inUnits(1), inUnits(0).swap16()].some((units) => {
    // The window may end inside a pair.
    const text = units.toString('utf16le').replace(/\0|[\ud800-\udbff]$/g, '');
    return text.isWellFormed() && !Array.from(text).some((char) => isControl(char.charCodeAt(0)));
  });
}
