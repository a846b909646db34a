// Writes misread text back in the encoding that it was read in, to get the bytes that it had.
import { isUtf8 } from 'node:buffer';
import { remember } from '../remember';
import { FIRST_HIGH, fromLatin1 } from '../text/bytes';
import { encodeExactly, highHalf, REPLACEMENT } from '../text/codec';
import { isMultiByte } from '../text/encodings';

/** What a tool leaves where it has lost a character or a byte. */
export const MARK = /[?\ufffd]/;

type CharAndByte = [char: string, byte: number];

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

/** Bytes as Latin-1 strings. Between each two pieces stood a mark, for bytes that are gone. */
export type Pieces = string[];

const byteTables = new Map<string, Map<string, string>>();

/** That of a multi-byte encoding is filled as its characters come up. */
function byteTableOf(encoding: string): Map<string, string> {
  return remember(byteTables, encoding, () => {
    const all = isMultiByte(encoding) ? [] : [...HIGH_CONTROLS, ...highReadingsOf(encoding)];
    return new Map(all.map(([char, byte]) => [char, String.fromCharCode(byte)]));
  });
}

function bytesOfPiece(text: string, encoding: string): string | undefined {
  const table = byteTableOf(encoding);
  let bytes = '';
  for (const char of text) {
    const own = char < '\x80' ? char : remember(table, char, () => multiByteCode(char, encoding));
    if (!own) return undefined;
    bytes += own;
  }
  return bytes;
}

function multiByteCode(char: string, encoding: string): string {
  const bytes = isMultiByte(encoding) ? encodeExactly(char, encoding) : undefined;
  return bytes?.toString('latin1') ?? '';
}

/** Nothing, if the encoding lacks one of the characters. */
export function writtenBack(
  text: string,
  encoding: string,
  gap = GAPS[encoding] ?? MARK,
): Pieces | undefined {
  const pieces: Pieces = [];
  for (const piece of text.split(gap)) {
    const bytes = bytesOfPiece(piece, encoding);
    if (bytes === undefined) return undefined;
    pieces.push(bytes);
  }
  return pieces;
}

/** Windows has more stand-ins for what it cannot read: private codes, and in Japanese a dot. */
const GAPS: Partial<Record<string, RegExp>> = {
  shift_jis: /[?\ufffd・\uf8f0-\uf8f3]/,
  'euc-kr': /[?\ufffd\x80\ue000-\uf8ff]/,
  big5: /[?\ufffd\x80\ue000-\uf8ff]/,
};

/** The text, if bytes are whole UTF-8. */
export function asUtf8(latin1: string): string | undefined {
  const bytes = fromLatin1(latin1);
  return isUtf8(bytes) ? bytes.toString() : undefined;
}

/** The bytes that a line had, if it was read as windows-1252 and lost none. */
export function westernBytesOf(line: string): Buffer | undefined {
  const pieces = line.includes(REPLACEMENT) ? undefined : writtenBack(line, 'windows-1252');
  return pieces && fromLatin1(pieces.join('?'));
}
