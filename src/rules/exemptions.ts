import { headOf, occurrences, type Text } from '../text/blocks';
import { LF } from '../text/content';

const FIRST_LINES = 10;
const SIGNATURE_BLOCK = ' Begin signature block';

export type Range = [start: number, end: number];

/** The stretches of a text that disable comments exempt, in order. */
export function exemptRanges(text: Text): Range[] {
  const firstLines = headOf(text, 8192).toString('latin1', 0, 8192).split('\n', FIRST_LINES);
  if (firstLines.some((line) => line.includes('encoding-lint-disable-file')))
    return [[0, Infinity]];
  const ranges: Range[] = [];
  for (const { block, index } of occurrences(text, 'encoding-lint-disable-line')) {
    if (block.offset + index < (ranges.at(-1)?.[1] ?? 0)) continue;
    const end = block.bytes.indexOf(LF, index) + 1 || block.bytes.length;
    ranges.push([block.offset + block.bytes.lastIndexOf(LF, index) + 1, block.offset + end]);
  }
  return ranges;
}

/** Whether a script carries an Authenticode signature, which any change would void. */
export function isSigned(text: Text): boolean {
  for (const { block, index } of occurrences(text, SIGNATURE_BLOCK)) {
    if (
      /(?:^|[\r\n])(?:# SIG #|<!-- SIG #|'' SIG ''|\/\/ SIG \/\/|\*\* SIG \*\*)$/.test(
        block.bytes.toString('latin1', Math.max(0, index - 12), index),
      )
    )
      return true;
  }
  return false;
}
