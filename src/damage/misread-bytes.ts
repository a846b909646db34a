// Which byte stood behind each character of text that was read in a single-byte code page.
import { FIRST_HIGH } from '../text/bytes';
import { highHalf } from '../text/codec';

export type CharAndByte = [char: string, byte: number];

const HIGH_CONTROL_COUNT = 32;

/** What ISO-8859-1 makes of the bytes 80 to 9F. */
export const HIGH_CONTROLS = Array.from({ length: HIGH_CONTROL_COUNT }, (_, index): CharAndByte => {
  const byte = FIRST_HIGH + index;
  return [String.fromCharCode(byte), byte];
});

/** What other decoders, such as that of VS Code, make of some bytes of a code page. */
const OTHER_READINGS: Partial<Record<string, CharAndByte[]>> = {
  macintosh: [
    ['\u2126', 0xbd],
    ['¤', 0xdb],
  ],
};

/** What any decoder makes of the bytes 80 to FF. */
export function highReadingsOf(encoding: string): CharAndByte[] {
  const own = highHalf(encoding).map((char, index): CharAndByte => [char, FIRST_HIGH + index]);
  return [...own, ...(OTHER_READINGS[encoding] ?? [])];
}
