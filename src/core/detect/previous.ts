// Proves what legacy bytes were saved in, by the lines of their previous version.
import { withoutEnding } from '../text/blocks';
import { HIGH_CONTROL, LF } from '../text/bytes';
import { decode, encode, REPLACEMENT } from '../text/codec';
import { LARGEST_COMPARED, type Profile } from '../text/profile';
import { linesBeyondAscii } from '../text/same-lines';
import type { Reading } from './readings';

/** The readings that bring back the most lines of the previous version, if any brings one back. */
export function readingsThatBringBack(
  previous: Profile,
  bytes: Buffer,
  readings: Reading[],
): Reading[] {
  const old = comparableLinesOf(previous).join('\n');
  if (old === '') return [];
  const counts = readings.map(({ encodings: [encoding] }) => {
    // Saving in this encoding may have turned some of the old characters into `?`.
    const saved = new Set(decode(encode(old, encoding), encoding).split('\n'));
    const newLines = decode(bytes, encoding).split('\n');
    return newLines.filter((line) => saved.has(line)).length;
  });
  const most = Math.max(1, ...counts);
  return readings.filter((_, index) => counts[index] === most);
}

/** The first encoding that brings back every line, so that no other can bring back more. */
export function provenByEveryLine(
  previous: Profile,
  bytes: Buffer,
  encodings: string[],
): { encoding: string; line: string } | undefined {
  const old = new Set(comparableLinesOf(previous));
  const firstLine = bytes.includes(LF) ? bytes.subarray(0, bytes.indexOf(LF)) : bytes;
  for (const encoding of encodings) {
    const line = decode(firstLine, encoding);
    if (!old.has(line)) continue;
    const text = decode(bytes, encoding);
    const isProven =
      !HIGH_CONTROL.test(text) &&
      !text.includes(REPLACEMENT) &&
      text.split('\n').every((one) => old.has(one));
    if (isProven) return { encoding, line };
  }
  return undefined;
}

/** Those beyond ASCII. There are none in a version that is too large, or is not decoded. */
function comparableLinesOf(version: Profile): string[] {
  if (!version.decoded || version.ascii || version.content.size > LARGEST_COMPARED) return [];
  return Array.from(linesBeyondAscii(version), ({ bytes }) => withoutEnding(bytes).toString());
}
