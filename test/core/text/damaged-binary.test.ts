import { expect, test } from 'vitest';
import { bytes, findings, fixed, places, savedAs } from '../../bytes';
import { makeRepo } from '../../sandbox';

const previous = 'one\ntwo\n';

test.each([
  ['padding', bytes(previous, Buffer.alloc(100)), 'encoding 3:1'],
  ['nothing but NULs', Buffer.alloc(100), 'encoding 1:1'],
  [
    'a tail in two scripts',
    bytes(previous, savedAs('utf-16le', 'Привет мир שלום עולם 你好\r\n')),
    'encoding 3:1',
  ],
])('text that became binary by %s is an error, and is left alone', (_, content, place) => {
  expect(places(content, { previous })).toEqual([place]);
  expect(fixed(content, { previous, unsafeFixes: true })).toEqual(content);
  expect(places(content)).toEqual([]);
});

test.each([
  ['an image', bytes([0x89], 'PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x01')],
  ['a payload', bytes(previous, [0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 3, 0, 0, 0, 0, 1, 0, 0, 2, 0])],
])('%s in the place of text is no finding', (_, content) => {
  expect(places(content, { previous })).toEqual([]);
});

test('the hook and a named path report it, unless it is marked binary', async () => {
  const repo = await makeRepo({ 'a.js': previous });
  await repo.stage('a.js', bytes(previous, Buffer.alloc(100)));
  expect(await repo.found()).toEqual(['a.js encoding']);
  expect(await repo.found('a.js')).toEqual(['a.js encoding']);
  await repo.stage('.gitattributes', 'a.js binary\n');
  expect(await repo.found()).toEqual([]);
});

test.each(['hello\r\n', 'Привет, мир\n', 'no ending'])('converts appended UTF-16BE: %j', (tail) => {
  const content = bytes(previous, savedAs('utf-16be', tail));
  const settings = { newline: 'any' };
  expect(findings(content, { settings })[0].message).toBe('UTF-16BE appended to 8-bit text');
  expect(fixed(content, { settings }).toString()).toBe(previous + tail);
});

test('UTF-16 that starts with a surrogate pair is not taken for 8-bit text with a tail', () => {
  const content = savedAs('utf-16le', '\u{1d1a0}\u338d\n"a, b"\n');
  expect(fixed(content)).toEqual(content);
});
