import { expect, test } from 'vitest';
import { ansi, BOM, bytes, findings, fixed, places, savedAs, utf16 } from '../../bytes';

const TEXT = 'Grüße, 世界 😀\r\nsecond line\r\n';

test.each([
  ['utf-16le', 'a', BOM],
  ['utf-16le', 'no', ''],
  ['utf-16be', 'a', BOM],
  ['utf-16be', 'no', ''],
  ['utf-32le', 'a', BOM],
  ['utf-32le', 'no', ''],
  ['utf-32be', 'a', BOM],
  ['utf-32be', 'no', ''],
])('converts %s with %s BOM', (encoding, _, bom) => {
  const input = savedAs(encoding, bom + TEXT);
  expect(places(input)).toEqual(['encoding 1:1']);
  expect(fixed(input)).toEqual(bytes(TEXT));
});

test.each([
  ['utf-16le', TEXT, utf16(TEXT)],
  ['windows-1252', 'café €\n', bytes('caf', [0xe9, 0x20, 0x80, 0x0a])],
  ['932', '日本語\n', bytes([0x93, 0xfa, 0x96, 0x7b, 0x8c, 0xea, 0x0a])],
])('converts UTF-8 to %s', (encoding, input, output) => {
  expect(fixed(input, { settings: { encoding } })).toEqual(output);
});

test('accepts each encoding of a list, and converts to the first', () => {
  const settings = { encoding: ['utf-8', 'windows-1252'] };
  expect(places(ansi('un café noir\n'), { settings })).toEqual([]);
  expect(places('un café noir\n', { settings })).toEqual([]);
  expect(fixed(utf16('café\n'), { settings })).toEqual(bytes('café\n'));
});

test.each([
  ['windows-1252', 'a\nb 語\n', '2:3'],
  ['shift_jis', '¥100\n', '1:1'],
  ['ascii', 'café\n', '1:4'],
  ['windows-1252', 'a\ufffd\n', '1:2'],
])('does not convert to %s, which cannot hold %j', (encoding, input, place) => {
  const options = { settings: { encoding, rules: { 'replacement-character': 'off' } } };
  expect(places(input, options)).toEqual([`encoding ${place}`]);
  expect(fixed(input, options)).toEqual(bytes(input));
});

test.each([
  ['an odd last byte', bytes(utf16('one\ntwo\n'), [0x41]), /cut off/],
  [
    'half a surrogate pair',
    bytes(utf16('one '), [0x00, 0xd8], savedAs('utf-16le', ' two\n')),
    /no character/,
  ],
  [
    'line endings converted as bytes',
    Buffer.from(utf16('one\ntwo\nthree\n').toString('latin1').replaceAll('\n', '\r\n'), 'latin1'),
    /converted as bytes/,
  ],
  ['a UTF-8 character that is cut off', bytes('naïve 語').subarray(0, -1), /cut off/],
])('reports %s, and changes nothing', (_, input, message) => {
  expect(findings(input)).toMatchObject([
    { severity: 'error', fixable: false, message: expect.stringMatching(message) },
  ]);
  expect(fixed(input, { unsafeFixes: true })).toEqual(input);
});

test('keeps the bytes of accepted legacy text that does not round-trip', () => {
  const waveDash = [0xa4, 0xa2, 0x8f, 0xa2, 0xb7, 0xa4, 0xa4];
  expect(fixed(bytes(waveDash, '\r\na\nb\n'), { settings: { encoding: 'euc-jp' } })).toEqual(
    bytes(waveDash, '\na\nb\n'),
  );
});

test('never edits what follows a UTF-16 BOM as 8-bit text', () => {
  const input = savedAs('utf-16be', '\ufeff𒐠');
  expect(fixed(input, { settings: { rules: { 'final-newline': 'error' } } })).toEqual(bytes('𒐠\n'));
});

test('does not convert a stray byte to a control on the word of the previous version', () => {
  const input = bytes([0x98], savedAs('windows-1250', '\nżółć\n'));
  expect(fixed(input, { previous: 'żółć\n' })).toEqual(input);
});
