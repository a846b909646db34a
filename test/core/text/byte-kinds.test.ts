import { describe, expect, test } from 'vitest';
import { BYTE_KINDS, kindsOfBytes, searchableBuffer } from '../../../src/core/text/byte-kinds';

const { control, cr, fromDelUp } = BYTE_KINDS;
const ROOM = 100;

function kindOf(byte) {
  if (byte === 0x09 || byte === 0x0a) return 0;
  if (byte === 0x0d) return cr;
  if (byte < 0x20) return control;
  return byte >= 0x7f ? fromDelUp : 0;
}

test('bytes in any other buffer may be of every kind', () => {
  expect(kindsOfBytes(Buffer.from('x'))).toBe(control + cr + fromDelUp);
});

describe('in the buffer of WebAssembly', () => {
  /** Bytes of every kind lie after them, as they do after a short file that follows a long one. */
  function placed(latin1) {
    const buffer = searchableBuffer(ROOM).fill('\0\r\xff', 'latin1');
    return buffer.subarray(0, buffer.write(latin1, 'latin1'));
  }

  test.each([1, 15, 16, 17, 32, 50])('each byte is told at each place among %i', (size) => {
    const wrong = [];
    for (let byte = 0; byte <= 0xff; byte++) {
      for (let at = 0; at < size; at++) {
        const bytes = placed('x'.repeat(size)).fill(byte, at, at + 1);
        if (kindsOfBytes(bytes) !== kindOf(byte)) wrong.push({ byte, at });
      }
    }
    expect(wrong).toEqual([]);
  });

  test('no kind hides another', () => {
    const apart = (...chars) => placed(chars.map((char) => char.padEnd(16)).join(''));
    expect(kindsOfBytes(apart('\r', '\n', '\x07', '\xe9'))).toBe(control + cr + fromDelUp);
    expect(kindsOfBytes(apart('\t', '\r', '\n'))).toBe(cr);
  });

  test('no bytes are of no kind', () => {
    expect(kindsOfBytes(placed(''))).toBe(0);
  });
});
