import { expect, test } from 'vitest';
import { sectionMatcher } from '../../../src/core/naming/editorconfig-glob';
import { BOM, utf16 } from '../../bytes';
import { makeRepo } from '../../sandbox';

test.each([
  ['*.c', 'deep/er/a.c', true],
  ['lib/*.c', 'lib/sub/a.c', false],
  ['/lib/**.c', 'lib/sub/a.c', true],
  ['lib/**/a.c', 'lib/a.c', true],
  ['a?.c', 'a/.c', false],
  ['[!a-c].c', 'd.c', true],
  ['[a-c].c', 'd.c', false],
  ['*.{c,{h,hpp}}', 'a.hpp', true],
  ['{one}.c', '{one}.c', true],
  ['v{2..12}', 'v10', true],
  ['v{2..12}', 'v13', false],
  ['{v{1..3},*}', 'v4', true],
  ['v{8..1200}', 'v1199', true],
  ['v{8..1200}', 'v1201', false],
  ['v{8..1200}', 'v010', false],
  ['v{-20..-3}', 'v-15', true],
  ['v{-20..-3}', 'v3', false],
  ['a\\*', 'a*', true],
  ['lib', 'lib/a.c', false],
])('[%s] on %s is %s', (name, path, expected) => {
  expect(sectionMatcher(name)(path)).toBe(expected);
});

test.each([
  ['[*.bat] # windows', ['a.bat newline']],
  ['[*.bat];windows', ['a.bat newline']],
  ['[*.bat] # see [1]', ['a.bat newline']],
  ['[{*.a,*.b,*.c,*.d,*.{e,bat}}]', ['a.bat newline']],
  ['[*.bat', []],
])('the keys under %s never join the section before it', async (header, expected) => {
  const editorconfig = `[*]\nend_of_line = lf\n${header}\nend_of_line = crlf\n`;
  const repo = await makeRepo({ '.editorconfig': editorconfig, 'a.bat': 'a\n', 'a.txt': 'a\n' });
  expect(await repo.found('--all')).toEqual(expected);
});

test('inspect names a value that is ignored', async () => {
  const repo = await makeRepo({ '.editorconfig': '[*]\ncharset = utf8\n', 'a.txt': 'a\n' });
  const { stdout } = await repo.lint('inspect', 'a.txt');
  expect(stdout).toContain('"charset = utf8" in .editorconfig [*] is ignored');
});

test('nearer files win, unset takes a key back, and root ends the search', async () => {
  const repo = await makeRepo({
    '.editorconfig': 'root = true\n[*]\nend_of_line = LF\n[*.cs]\ncharset = utf-8-bom\n',
    'unset/.editorconfig': '[*]\nend_of_line = unset\n',
    'own/.editorconfig': 'root = true\n',
    'a.txt': 'a\r\n',
    'a.cs': 'a\n',
    'unset/a.txt': 'a\r\n',
    'unset/a.cs': `${BOM}a\r\n`,
    'own/a.cs': 'a\r\n',
  });
  expect(await repo.found('--all')).toEqual(['a.cs bom', 'a.txt newline']);
});

test('[*] yields to the config and the file types, and a narrower section does not', async () => {
  const repo = await makeRepo({ 'a.txt': `${BOM}a\n`, 'a.ps1': `${BOM}a\n`, 'a.csv': `${BOM}a\n` });
  repo.write('.editorconfig', utf16('[*]\r\ncharset = utf-8\r\n[*.csv]\r\ncharset = utf-8\r\n'));
  expect(await repo.found('--all')).toEqual(['a.csv bom', 'a.txt bom']);
  repo.write('.encodingrc', 'bom: allow\n');
  expect(await repo.found('--all')).toEqual(['a.csv bom']);
  repo.write('.encodingrc', 'bom: allow\neditorconfig: false\n');
  expect(await repo.found('--all')).toEqual([]);
});

test('refuses more sections than it could match each file against', async () => {
  const sections = Array.from({ length: 1001 }, (_, number) => `[${number}]\ncharset = utf-8\n`);
  const repo = await makeRepo({ '.editorconfig': sections.join('') });
  expect(await repo.lint('--all')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('.editorconfig: more than 1000 sections'),
  });
});
