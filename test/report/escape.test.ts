import { expect, test } from 'vitest';
import { jsonText, shellWord } from '../../src/report/escape';

test.each([
  ['src/größe.c', 'src/größe.c', 'src/größe.c'],
  ['-a.c', './-a.c', './-a.c'],
  ['a b&c.txt', "'a b&c.txt'", '"a b&c.txt"'],
  ["it's.txt", '"it\'s.txt"', '"it\'s.txt"'],
  ['$a.txt', "'$a.txt'", 'FILE'],
  ['%PATH%.txt', "'%PATH%.txt'", 'FILE'],
  ['a\nb', 'FILE', 'FILE'],
])('%j stands in a command as %s, and on Windows as %s', (path, onLinux, onWindows) => {
  expect([shellWord(path, 'linux'), shellWord(path, 'win32')]).toEqual([onLinux, onWindows]);
});

test('JSON is all ASCII on Windows, and means the same', () => {
  expect(jsonText('é😀', 'linux')).toBe('"é😀"\n');
  expect(jsonText('é😀', 'win32')).toBe('"\\u00e9\\ud83d\\ude00"\n');
});
