// A quick search for the lines that may hold mojibake. It needs no code page tables.
import { isAscii } from 'node:buffer';
import { LF } from '../text/bytes';

const OF_CODE_PAGES = '\\x80-\\u045f\\u0490\\u0491\\u2013-\\u25ca\\ufb01\\ufb02\\uf8ff';
const SIGNS_OF_DAMAGE = {
  twoInARow: `[${OF_CODE_PAGES}][${OF_CODE_PAGES}\\ufffd]`,
  control: '[\\x80-\\x9f]',
  wornNoBreakSpace: '[ÃÂ] ',
};
/** Every damaged line matches this. */
export const SUSPECT = new RegExp(Object.values(SIGNS_OF_DAMAGE).join('|'));

/** A block is searched in stretches of whole lines, of about this many bytes. */
const STRETCH = 2048;

/** The lines of a UTF-8 block that may be damaged, each with its offset. */
export function* suspectLines(bytes: Buffer): Generator<{ line: string; index: number }> {
  let start = 0;
  while (start < bytes.length) {
    const lineEnd = bytes.indexOf(LF, start + STRETCH);
    const end = lineEnd < 0 ? bytes.length : lineEnd + 1;
    const stretch = bytes.subarray(start, end);
    const text = isAscii(stretch) ? '' : stretch.toString();
    if (SUSPECT.test(text)) yield* suspectLinesIn(text, start);
    start = end;
  }
}

function* suspectLinesIn(text: string, offset: number): Generator<{ line: string; index: number }> {
  let index = offset;
  for (const line of text.split(/[\r\n]/)) {
    if (SUSPECT.test(line)) yield { line, index };
    index += Buffer.byteLength(line) + 1;
  }
}
