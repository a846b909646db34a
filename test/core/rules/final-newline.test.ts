import { expect, test } from 'vitest';
import { bytes, fixed, places } from '../../bytes';

const rules = { 'final-newline': 'error' };

test.each([
  ['a\nb', {}, 'a\nb\n'],
  ['a\r\nb', {}, 'a\r\nb\r\n'],
  ['a', {}, 'a\n'],
  ['a', { newline: 'crlf' }, 'a\r\n'],
  ['a\r\nb', { newline: 'lf' }, 'a\nb\n'],
  ['', {}, ''],
])('%j under %j becomes %j', (input, settings, output) => {
  expect(fixed(input, { settings: { ...settings, rules } })).toEqual(bytes(output));
});

test('is off by default, and points at the end', () => {
  expect(places('a\nbc')).toEqual([]);
  expect(places('a\nbc', { settings: { rules } })).toEqual(['final-newline 2:3']);
});
