// The bytes that have a meaning of their own in ASCII and UTF-8.

export const NUL = 0x00;
export const BACKSPACE = 0x08;
export const TAB = 0x09;
export const LF = 0x0a;
export const FORM_FEED = 0x0c;
export const CR = 0x0d;
/** DOS ends a text file with this. */
export const SUB = 0x1a;
export const ESC = 0x1b;
export const SPACE = 0x20;
export const DEL = 0x7f;
/** The first byte beyond ASCII. */
export const FIRST_HIGH = 0x80;

export const NOTHING: Buffer = Buffer.alloc(0);
/** U+FEFF in UTF-8. */
export const BOM: Buffer = Buffer.from('\ufeff');

export const BEYOND_ASCII = /[^\0-\x7f]/;

export function startsWith(bytes: Buffer, prefix: Buffer): boolean {
  return bytes[0] === prefix[0] && bytes.subarray(0, prefix.length).equals(prefix);
}

/** Whether a byte has the bits 10xxxxxx, which continue a UTF-8 character. */
export function isContinuation(byte: number | undefined): boolean {
  return byte !== undefined && (byte & 0xc0) === 0x80;
}

/** The size of the UTF-8 character that a byte leads: its leading 1 bits. It is 0 for ASCII. */
export function sequenceSize(lead: number): number {
  return Math.clz32(~lead << 24);
}

/** Patterns search bytes as a Latin-1 string, in which each character is one byte. */
export function fromLatin1(latin1: string): Buffer {
  return Buffer.from(latin1, 'latin1');
}

/** Whether two sequences hold the same bytes, wherever each is cut. */
export function areSame(one: Iterable<Buffer>, other: Iterable<Buffer>): boolean {
  const others = other[Symbol.iterator]();
  let expected = NOTHING;
  for (let rest of one) {
    while (rest.length > 0) {
      if (expected.length === 0) {
        const next = others.next();
        if (next.done) return false;
        expected = next.value;
      }
      const size = Math.min(rest.length, expected.length);
      if (rest.compare(expected, 0, size, 0, size) !== 0) return false;
      rest = rest.subarray(size);
      expected = expected.subarray(size);
    }
  }
  for (let next = others.next(); !next.done; next = others.next()) {
    if (next.value.length > 0) return false;
  }
  return expected.length === 0;
}

/** The controls that ISO-8859-1 has where windows-1252 has characters. */
export const HIGH_CONTROL = /[\x80-\x9f]/;
