import { expect, test } from 'vitest';
import { bytes, fixed, places, utf16 } from '../bytes';

test.each([
  ["takes the majority's", 'consistent', undefined, 'a\r\nb\r\nc\n', '3:2', 'a\r\nb\r\nc\r\n'],
  ['takes LF in a tie', 'consistent', undefined, 'a\r\nb\n', '1:2', 'a\nb\n'],
  [
    "prefers the previous version's",
    'consistent',
    'a\r\n',
    'a\r\nb\nc\n',
    '2:2',
    'a\r\nb\r\nc\r\n',
  ],
  ['mends CR alone', 'consistent', undefined, 'a\rb\r', '1:2', 'a\nb\n'],
  ['mends CR CR LF', 'consistent', undefined, 'a\r\r\nb\r\r\n', '1:2', 'a\r\nb\r\n'],
  ['sets LF', 'lf', undefined, 'é😀\r\nb', '1:3', 'é😀\nb'],
  ['sets CRLF', 'crlf', undefined, 'a\n\n', '1:2', 'a\r\n\r\n'],
  ['keeps to the previous version', 'keep', 'a\n', 'a\r\nb\r\n', '1:2', 'a\nb\n'],
])('%s', (_, newline, previous, input, place, output) => {
  const options = { previous, settings: { newline } };
  expect(places(input, options)).toEqual([`newline ${place}`]);
  expect(fixed(input, options)).toEqual(bytes(output));
});

test.each([
  ['consistent', 'a\r\nb\r\n'],
  ['consistent', 'a\nb'],
  ['crlf', 'no ending'],
  ['keep', 'a\r\n'],
  ['any', 'a\r\nb\nc\r'],
])('%s passes %j', (newline, input) => {
  expect(places(input, { settings: { newline } })).toEqual([]);
});

test('fixes UTF-16 by characters, not by bytes', () => {
  expect(
    fixed(utf16('上 one\nč two\r\n'), { settings: { encoding: 'utf-16le', newline: 'crlf' } }),
  ).toEqual(utf16('上 one\r\nč two\r\n'));
});

test('leaves a lone CR alone while it mends the endings', () => {
  expect(fixed('a\rb\r\nc\nd\n')).toEqual(bytes('a\rb\nc\nd\n'));
});
