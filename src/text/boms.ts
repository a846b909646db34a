import { occurrences, type Text } from './blocks';
import { BOM, CR, LF } from './content';

/** Each run of U+FEFF in a UTF-8 text. */
export function* inlineBoms(
  text: Text,
): Generator<{ start: number; end: number; startsLine: boolean }> {
  let lastByte = LF;
  for (const block of text()) {
    const { offset, bytes } = block;
    let end = 0;
    for (const { index } of occurrences(() => [block], BOM)) {
      if (index < end) continue;
      for (end = index; bytes.subarray(end, end + BOM.length).equals(BOM);) end += BOM.length;
      const before = bytes[index - 1] ?? lastByte;
      yield {
        start: offset + index,
        end: offset + end,
        startsLine: before === LF || before === CR,
      };
    }
    lastByte = bytes.at(-1) ?? lastByte;
  }
}
