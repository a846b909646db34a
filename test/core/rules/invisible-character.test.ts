import { expect, test } from 'vitest';
import { bytes, findings, fixed, places } from '../../bytes';
import { makeRepo } from '../../sandbox';

const settings = { rules: { 'invisible-character': 'error' } };

test('is on by default', () => {
  expect(places('let a\u200bb;\n')).toEqual(['invisible-character 1:6']);
});

test.each(['\u200b', '\x07', '\u200e\ufeff', '\xef\xbb\xbf'])(
  'a script that starts with %j gets LF in the same fix that removes it',
  (debris) => {
    const script = `${debris}#!/bin/sh\r\necho one\r\n`;
    expect(fixed(script, { path: 'tool', settings, unsafeFixes: true })).toEqual(
      bytes('#!/bin/sh\necho one\n'),
    );
  },
);

test.each([
  ['a.js', 'é a\u200bb\n', '1:4', 'U+200B ZERO WIDTH SPACE', 'é ab\n'],
  ['a.js', 'a\u200db\n', '1:2', 'U+200D ZERO WIDTH JOINER', 'ab\n'],
  ['a.c', '/* שלום \u202e */\n', '1:9', 'U+202E RIGHT-TO-LEFT OVERRIDE', '/* שלום  */\n'],
  ['a.sh', 'a\nls |\xa0wc\n', '2:5', 'U+00A0 NO-BREAK SPACE', 'a\nls | wc\n'],
  ['a.yml', 'key\xa0: value\n', '1:4', 'U+00A0 NO-BREAK SPACE', 'key : value\n'],
  ['a.py', '\xa0pass\n', '1:1', 'U+00A0 NO-BREAK SPACE', ' pass\n'],
  ['a.md', 'Run \x07pp\n', '1:5', 'U+0007 BELL', 'Run pp\n'],
])('names the character in %s (%#)', (path, input, place, name, output) => {
  expect(places(input, { path, settings })).toEqual([`invisible-character ${place}`]);
  expect(findings(input, { path, settings })[0].message).toContain(name);
  expect(fixed(input, { path, settings })).toEqual(bytes(input));
  expect(fixed(input, { path, settings, unsafeFixes: true })).toEqual(bytes(output));
});

test.each([
  ['a.md', '👩\u200d💻 می\u200cخواهم क्\u200dष'],
  ['a.md', 'שלום \u200f(1)'],
  ['a.md', 'ภาษา\u200bไทย'],
  ['a.md', 'Bonjour\xa0! M.\xa0Dupont'],
  ['a.yml', 'title: Bonjour\xa0!'],
  ['a.txt', '\x1b[1m\f\t'],
])('passes in %s: %j', (path, input) => {
  expect(places(input, { path, settings })).toEqual([]);
});

test.each(['.encodingrc', 'sub/.encodingrc'])(
  '--all finds it where %s turns it on',
  async (config) => {
    const repo = await makeRepo({ [config]: JSON.stringify(settings), 'sub/a.txt': 'a\x07\n' });
    expect(await repo.found('--all')).toEqual(['sub/a.txt invisible-character']);
  },
);

test.each([
  ['a.md', '##\u00a0Install\n', 1],
  ['a.md', 'ship\u2028 your\u2029builds\n', 2],
  ['a.c', 'int\u00a0a = 1;\nb = 2; // 1\u00a0kg\nputs("a\u00a0b");\n', 1],
  ['a.ts', 'const a = `b\u00a0c`;\n', 0],
  ['a.js', 'const a = <p>1\u00a0kg</p>;\n', 0],
  ['a.cs', 'var a = @"b\n1\u00a0kg";\n', 0],
  ['a.md', '# One\u00a0two\n', 0],
])('counts the separators and no-break spaces of %s (%#)', (path, text, count) => {
  const settings = { rules: { 'invisible-character': 'error' } };
  expect(places(text, { path, settings })).toHaveLength(count);
});
