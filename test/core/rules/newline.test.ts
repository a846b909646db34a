import { expect, test } from 'vitest';
import { bytes, fixed, places, utf16, savedAs } from '../../bytes';

test.each([
  { does: "takes the majority's", input: 'a\r\nb\r\nc\n', place: '3:2', output: 'a\r\nb\r\nc\r\n' },
  { does: 'takes LF in a tie', input: 'a\r\nb\n', place: '1:2', output: 'a\nb\n' },
  {
    does: "prefers the previous version's",
    previous: 'a\r\n',
    input: 'a\r\nb\nc\n',
    place: '2:2',
    output: 'a\r\nb\r\nc\r\n',
  },
  { does: 'mends CR alone', input: 'a\rb\r', place: '1:2', output: 'a\nb\n' },
  { does: 'mends CR CR LF', input: 'a\r\r\nb\r\r\n', place: '1:2', output: 'a\r\nb\r\n' },
  { does: 'sets LF', newline: 'lf', input: 'é😀\r\nb', place: '1:3', output: 'é😀\nb' },
  { does: 'sets CRLF', newline: 'crlf', input: 'a\n\n', place: '1:2', output: 'a\r\n\r\n' },
  {
    does: 'keeps to the previous version',
    newline: 'keep',
    previous: 'a\n',
    input: 'a\r\nb\r\n',
    place: '1:2',
    output: 'a\nb\n',
  },
])('$does', ({ newline = 'consistent', previous, input, place, output }) => {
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

test.each(['utf-16le', 'utf-16be'])(
  'half a character of short %s is no line ending',
  (encoding) => {
    const input = savedAs(encoding, 'the ਪੰਜਾਬੀ');
    expect(fixed(input, { settings: { newline: 'crlf' } })).toEqual(bytes('the ਪੰਜਾਬੀ'));
  },
);
