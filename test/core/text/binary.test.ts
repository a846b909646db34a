import { expect, test } from 'vitest';
import { ansi, BOM, bytes, fixed, places } from '../../bytes';

test.each([
  ['a PNG', bytes([0x89], 'PNG\r\n\x1a\n', [0, 0, 0, 13], 'IHDR')],
  ['a PDF that is all ASCII', bytes('%PDF-1.4\r\n1 0 obj\n')],
  ['many NULs', bytes('header\r\n', Buffer.alloc(20), 'tail\n')],
  ['invalid UTF-8 with a control byte', bytes('a\r\n', [0xe9, 0x01], '\n')],
  [
    'a table of 16-bit numbers',
    Buffer.from(Uint16Array.from({ length: 64 }, (_, index) => index).buffer),
  ],
  [
    'an MP3 frame that starts like a BOM',
    bytes([0xff, 0xfe, 0x90, 0x00, 0, 0, 0, 0, 0, 0, 1, 0, 2, 0, 0, 0]),
  ],
  ['a protobuf message', bytes('\n\x03one\x12\r\nsome letters\x18\x01\x20\x02')],
])('%s is left alone', (_, input) => {
  expect(places(input)).toEqual([]);
  expect(fixed(input, { unsafeFixes: true })).toEqual(input);
});

test('colour codes, form feeds and a DOS end mark are text', () => {
  expect(fixed(`${BOM}\x1b[31mred\x1b[0m\n\f\n\x1a`)).toEqual(
    bytes('\x1b[31mred\x1b[0m\n\f\n\x1a'),
  );
});

test.each([
  ['a DEL', 'Die Größe\x7f wurde geändert\n'],
  ['a BEL', '\x07Die Größe wurde geändert\n'],
  ['a NUL at its end', 'Die Größe wurde geändert\r\n\0'],
  ['a NUL after an LF', 'Die Größe wurde geändert.\n\0'],
])('legacy text with %s is text', (_, text) => {
  expect(fixed(ansi(text))).toEqual(bytes(text));
});
