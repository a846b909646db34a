import { expect, test } from 'vitest';
import { checkGlob } from '../../../src/core/naming/glob-limits';
import { listMatcher } from '../../../src/repo/config/globs';

test.each([
  [['*.txt'], 'a/b/.c.txt', true],
  [['vendor'], 'lib/vendor/a/b.c', true],
  [['vendor/'], 'vendor/a.c', true],
  [['/vendor'], 'lib/vendor/a.c', false],
  [['src/*.c'], 'lib/src/a.c', false],
  [['src/**/*.{c,h}'], 'src/a/b/c.h', true],
  [['vendor', '!vendor/ours.c'], 'vendor/ours.c', false],
  [['!a.c', '*.c'], 'a.c', true],
  [['app/(admin)'], 'app/(admin)/page.tsx', true],
  [['c++'], 'c++/a.cc', true],
  [['*.txt'], 'line\nbreak.txt', true],
  [['a\\\\b'], 'a\\b', true],
  [['/a\\\\\\\\'], 'a\\\\', true],
  [['a\\\\\\\\'], 'a\\\\', true],
  [['a\\\\\\\\'], 'a\\', false],
  [['[[:alpha:]]:'], 'c:', true],
  [['[][:alpha:'], 'a', false],
])('%j on %j is %s', (globs, path, expected) => {
  expect(listMatcher(globs)(path)).toBe(expected);
});

test.each([
  ['a'.repeat(1025), /longer than 1024/],
  ['*a*a*a*a*b', /more than 4 stars/],
  ['{a,b}'.repeat(11), /more than 10 stars and groups/],
  ['{a,{b,{c,{d,e}}}}', /more than 3 deep/],
  ['+(a|aa)b', /repeats a group/],
])('refuses a glob past a limit (%#)', (glob, message) => {
  expect(() => checkGlob(glob, 'ignore')).toThrow(message);
});
