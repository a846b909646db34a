import type Iconv from 'iconv-lite';
import { isUnicode } from './encodings';

export const REPLACEMENT = '\ufffd';

let loaded: typeof Iconv | undefined;
const iconv = () => (loaded ??= require('iconv-lite') as typeof Iconv);

// iconv-lite's "big5" is the Hong Kong extension, and Windows writes cp950.
const iconvName = (encoding: string) => (encoding === 'big5' ? 'cp950' : encoding);

/** Bytes that the encoding leaves undefined become U+FFFD. A BOM is kept. */
export function decode(bytes: Buffer, encoding: string): string {
  return encoding === 'utf-8'
    ? bytes.toString()
    : iconv().decode(bytes, iconvName(encoding), { stripBOM: false });
}

/** What the encoding lacks becomes `?` or a look-alike: see `encodeExactly`. */
export function encode(text: string, encoding: string): Buffer {
  return encoding === 'utf-8'
    ? Buffer.from(text)
    : iconv().encode(text, iconvName(encoding), { addBOM: false });
}

/** The bytes, if they read back as the same characters. */
export function encodeExactly(text: string, encoding: string): Buffer | undefined {
  const bytes = encode(text, encoding);
  // U+FFFD survives a round trip through a byte that the code page leaves undefined.
  return isUnicode(encoding) || (!text.includes(REPLACEMENT) && decode(bytes, encoding) === text)
    ? bytes
    : undefined;
}

/** The same characters in UTF-8, wherever the chunks are cut. */
export function* toUtf8(chunks: Iterable<Buffer>, encoding: string): Generator<Buffer> {
  if (encoding === 'utf-8') return yield* chunks;
  const decoder = iconv().getDecoder(iconvName(encoding), { stripBOM: false });
  let halfPair = '';
  for (const chunk of chunks) {
    // Short strings die young, and keep the heap small.
    for (let at = 0; at < chunk.length; at += 1 << 16) {
      const text = halfPair + decoder.write(chunk.subarray(at, at + (1 << 16)));
      halfPair = (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800 ? text.slice(-1) : '';
      yield Buffer.from(halfPair ? text.slice(0, -1) : text);
    }
  }
  yield Buffer.from(halfPair + (decoder.end() ?? ''));
}

const highHalves = new Map<string, string[]>();

/** The characters of the bytes 80 to FF. Windows reads an undefined byte as the control of the same number. */
export function highHalf(encoding: string): string[] {
  let half = highHalves.get(encoding);
  if (!half) {
    const bytes = Buffer.from(Array.from({ length: 128 }, (_, index) => 128 + index));
    half = [...decode(bytes, encoding)].map((char, index) =>
      char === REPLACEMENT ? String.fromCharCode(128 + index) : char,
    );
    highHalves.set(encoding, half);
  }
  return half;
}
