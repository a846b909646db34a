import { transcode } from 'node:buffer';
import { once, remember } from '../remember';
import { ESC, FIRST_HIGH, fromLatin1, NOTHING } from './bytes';
import { ISO_2022_JP, isUnicode } from './encodings';

export const REPLACEMENT = '\ufffd';

/** Bytes are decoded this many at a time: short strings die young, and keep the heap small. */
const DECODE_STEP = 1 << 16;
const ENDS_IN_HALF_PAIR = /^[\ud800-\udbff]$/;

const iconv = once(() => require('iconv-lite') as typeof import('iconv-lite'));

type Correction = (text: string) => string;

/** What iconv-lite calls a table, and the exchange of its characters for the right ones. */
interface Table {
  name: string;
  afterDecoding: Correction;
  beforeEncoding: Correction;
}

const tables = new Map<string, Table>();

function tableOf(dialect: string): Table {
  return remember(tables, dialect, () => {
    const [encoding = dialect] = dialect.split('/');
    // iconv-lite's "big5" is the Hong Kong extension, and Windows writes cp950.
    const name = encoding === 'big5' ? 'cp950' : encoding;
    const pairs = Object.entries(CORRECTIONS[dialect] ?? {}).map(([code, right]) => ({
      wrong: iconv().decode(Buffer.from(code, 'hex'), name),
      right,
    }));
    return {
      name,
      afterDecoding: swapping(new Map(pairs.map(({ wrong, right }) => [wrong, right]))),
      beforeEncoding: swapping(new Map(pairs.map(({ wrong, right }) => [right, wrong]))),
    };
  });
}

function swapping(replacements: Map<string, string>): Correction {
  if (replacements.size === 0) return (text) => text;
  const pattern = new RegExp(`[${[...replacements.keys()].join('')}]`, 'g');
  return (text) => text.replace(pattern, (char) => replacements.get(char) ?? char);
}

/** Bytes that the encoding leaves undefined become U+FFFD. A BOM is kept. */
export function decode(bytes: Buffer, encoding: string): string {
  if (encoding === 'utf-8') return bytes.toString();
  if (encoding === 'utf-16le') return bytes.toString('utf16le');
  if (encoding === ISO_2022_JP) return new TextDecoder(encoding).decode(bytes);
  const { name, afterDecoding } = tableOf(encoding);
  return afterDecoding(iconv().decode(bytes, name, { stripBOM: false }));
}

/** What the encoding lacks becomes `?` or a look-alike: see `encodeExactly`. */
export function encode(text: string, encoding: string): Buffer {
  if (encoding === 'utf-8') return Buffer.from(text);
  if (encoding === ISO_2022_JP) return shifted(encode(text, 'euc-jp'));
  const { name, beforeEncoding } = tableOf(encoding);
  const bytes = iconv().encode(beforeEncoding(asWrittenIn(text, encoding)), name, {
    addBOM: false,
  });
  return name === 'euc-jp' ? withUsualWaveDash(bytes) : bytes;
}

/** iconv-lite writes the wave dash with a code of JIS X 0212, which few readers have. */
function withUsualWaveDash(eucJp: Buffer): Buffer {
  return fromLatin1(eucJp.toString('latin1').replaceAll('\x8f\xa2\xb7', '\xa1\xc1'));
}

/** Each Japanese encoding has one wave dash, and takes the other for it. */
const WAVE_DASHES: Partial<Record<string, string>> = {
  shift_jis: '～',
  'euc-jp': '〜',
  [ISO_2022_JP]: '～',
};

export function asWrittenIn(text: string, encoding: string): string {
  const dash = WAVE_DASHES[encoding];
  return dash ? text.replace(/[〜～]/g, dash) : text;
}

/** ISO-2022-JP has the codes of EUC-JP less their high bit, between two escape sequences. */
function shifted(eucJp: Buffer): Buffer {
  const lower = (run: string) =>
    Buffer.from(fromLatin1(run).map((byte) => byte - FIRST_HIGH)).toString('latin1');
  return fromLatin1(
    eucJp.toString('latin1').replace(/[\x80-\xff]+/g, (run) => `\x1b$B${lower(run)}\x1b(B`),
  );
}

function* fromIso2022(chunks: Iterable<Buffer>): Generator<Buffer> {
  const decoder = new TextDecoder(ISO_2022_JP);
  for (const chunk of chunks) yield Buffer.from(decoder.decode(chunk, { stream: true }));
  yield Buffer.from(decoder.decode());
}

/** Kanji between the sequences that shift into JIS X 0208 and out of it. */
const SHIFTED_KANJI = /\x1b\$[@B](?:[!-~]{2})+\x1b\([BJ]/;

export function holdsIso2022(bytes: Buffer): boolean {
  return bytes.includes(ESC) && SHIFTED_KANJI.test(bytes.toString('latin1'));
}

/** The bytes, if they read back as the same characters. */
export function encodeExactly(text: string, encoding: string): Buffer | undefined {
  const bytes = encode(text, encoding);
  if (isUnicode(encoding)) return bytes;
  // U+FFFD survives a round trip through a byte that the code page leaves undefined.
  if (text.includes(REPLACEMENT)) return undefined;
  return decode(bytes, encoding) === asWrittenIn(text, encoding) ? bytes : undefined;
}

/** The same characters in UTF-8, wherever the chunks are cut. */
export function* toUtf8(chunks: Iterable<Buffer>, encoding: string): Generator<Buffer> {
  if (encoding === 'utf-8') return yield* chunks;
  if (encoding === 'utf-16le') return yield* fromUtf16(chunks);
  if (encoding === ISO_2022_JP) return yield* fromIso2022(chunks);
  const { name, afterDecoding } = tableOf(encoding);
  const decoder = iconv().getDecoder(name, { stripBOM: false });
  let halfPair = '';
  for (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += DECODE_STEP) {
      const text = halfPair + afterDecoding(decoder.write(chunk.subarray(at, at + DECODE_STEP)));
      const last = text.slice(-1);
      halfPair = ENDS_IN_HALF_PAIR.test(last) ? last : '';
      yield transcoded(Buffer.from(text.slice(0, text.length - halfPair.length), 'utf16le'));
    }
  }
  yield Buffer.from(halfPair + (decoder.end() ?? ''));
}

/** Node converts this one encoding five times faster than through a string. */
function* fromUtf16(chunks: Iterable<Buffer>): Generator<Buffer> {
  let rest = NOTHING;
  for (const chunk of chunks) {
    const bytes = rest.length > 0 ? Buffer.concat([rest, chunk]) : chunk;
    const evenLength = bytes.length - (bytes.length % 2);
    const endsInHalfPair = ENDS_IN_HALF_PAIR.test(
      bytes.toString('utf16le', Math.max(0, evenLength - 2), evenLength),
    );
    const end = endsInHalfPair ? evenLength - 2 : evenLength;
    yield transcoded(bytes.subarray(0, end));
    rest = bytes.subarray(end);
  }
  yield Buffer.from(rest.toString('utf16le'));
}

function transcoded(utf16: Buffer): Buffer {
  try {
    return transcode(utf16, 'utf16le', 'utf8');
  } catch {
    // It refuses half a surrogate pair, and some builds of Node lack it.
    return Buffer.from(utf16.toString('utf16le'));
  }
}

export const HIGH_BYTES = Array.from({ length: FIRST_HIGH }, (_, index) => FIRST_HIGH + index);
const highHalves = new Map<string, string[]>();
const undefinedBytes = new Map<string, number[]>();

/** The bytes that a single-byte code page has no character for. */
export function undefinedBytesOf(encoding: string): number[] {
  return remember(undefinedBytes, encoding, () => {
    const chars = decode(Buffer.from(HIGH_BYTES), encoding);
    return HIGH_BYTES.filter((_, index) => chars[index] === REPLACEMENT);
  });
}

/**
 * The characters of the bytes 80 to FF in a single-byte code page.
 * Windows reads an undefined byte as the control of the same number, and so does this.
 */
export function highHalf(encoding: string): string[] {
  return remember(highHalves, encoding, () => {
    return Array.from(decode(Buffer.from(HIGH_BYTES), encoding), (char, index) =>
      char === REPLACEMENT ? String.fromCharCode(FIRST_HIGH + index) : char,
    );
  });
}

// Where iconv-lite's table of an encoding is not the one that a file's reader has.
// `npm run test:readers` compares every table with glibc's.

/** The right character for some bytes, which are given in hexadecimal. */
type Codes = Record<string, string>;

/** GB 18030-2022 moved these out of the private use area, and the WHATWG index followed. */
const GB_18030: Codes = {
  ...{ a6d9: '\ufe10', a6da: '\ufe12', a6db: '\ufe11', a6dc: '\ufe13', a6dd: '\ufe14' },
  ...{ a6de: '\ufe15', a6df: '\ufe16', a6ec: '\ufe17', a6ed: '\ufe18', a6f3: '\ufe19' },
  ...{ fe59: '\u9fb4', fe61: '\u9fb5', fe66: '\u9fb6', fe67: '\u9fb7', fe6d: '\u9fb8' },
  ...{ fe7e: '\u9fb9', fe90: '\u9fba', fea0: '\u9fbb' },
};

/**
 * A name with a slash is a dialect: the table that some readers have for the encoding before it.
 * Our tables of Shift_JIS, GBK and Big5 are Microsoft's. So is `euc-jp/whatwg`, of browsers.
 */
const CORRECTIONS: Partial<Record<string, Codes>> = {
  macintosh: { bd: '\u03a9', db: '€', f0: '\uf8ff' },
  'mac-cyrillic': { a2: 'Ґ', b6: 'ґ', ff: '€' },
  gbk: GB_18030,
  gb18030: GB_18030,
  'shift_jis/jis': { 8160: '〜', 8161: '‖', '817c': '−', 8191: '¢', 8192: '£', '81ca': '¬' },
  'euc-jp': { a1c1: '〜', a1c2: '‖', a1dd: '−', a1f1: '¢', a1f2: '£', a2cc: '¬' },
  'gbk/gb2312': { a1a4: '\u30fb', a1aa: '\u2015' },
  'big5/python': {
    ...{ a145: '\u2022', a14e: '\uff64', a1c2: '\u203e', a1e3: '\u223c', a1f2: '\u2641' },
    ...{ a1f3: '\u2609', a241: '\uff0f', a242: '\uff3c', a244: '¥', a246: '¢', a247: '£' },
  },
  'koi8-u/whatwg': { ae: 'ў', be: 'Ў' },
};

/** The codes that only Microsoft has. A file with one of them is not read in the dialect. */
export const BEYOND_DIALECT: Partial<Record<string, RegExp>> = {
  'shift_jis/jis': /^(?:87|e[de]|f.)..$/,
};
