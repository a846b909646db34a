import { isLineBreak, type Text } from './blocks';
import { BOM, LF, startsWith } from './bytes';

interface InlineBom {
  start: number;
  end: number;
  startsLine: boolean;
}

/** Each run of U+FEFF in a UTF-8 text. */
export function* inlineBoms(text: Text): Generator<InlineBom> {
  let beforeBlock = LF;
  for (const { offset, bytes } of text()) {
    let start = bytes.indexOf(BOM);
    while (start >= 0) {
      let end = start;
      while (startsWith(bytes.subarray(end), BOM)) end += BOM.length;
      const startsLine = isLineBreak(bytes[start - 1] ?? beforeBlock);
      yield { start: offset + start, end: offset + end, startsLine };
      start = bytes.indexOf(BOM, end);
    }
    beforeBlock = bytes.at(-1) ?? beforeBlock;
  }
}
