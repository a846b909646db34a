import { expect, test } from 'vitest';
import { BOM, bytes, utf16 } from '../bytes';
import { makeRepo } from '../repo';

const FILES = {
  'a.txt': 'a\n',
  'b.txt': utf16('one\r\n'),
  'c.txt': `${BOM}a\r\nb\n`,
  'd.txt': 'a',
  'e.png': bytes([0x89], 'PNG'),
};

test('says what each file is, as JSON', async () => {
  const { files } = await (await makeRepo(FILES)).report('inspect');
  expect(files).toMatchObject([
    { path: 'a.txt', encoding: 'utf-8', bom: false, newline: 'lf' },
    { path: 'b.txt', encoding: 'utf-16le', bom: true, newline: 'crlf' },
    { path: 'c.txt', encoding: 'utf-8', bom: true, newline: 'mixed' },
    { path: 'd.txt', encoding: 'utf-8', bom: false, newline: 'none' },
  ]);
});

test('shows a repository at a glance', async () => {
  const { stdout } = await (await makeRepo(FILES)).lint('inspect');
  expect(stdout).toMatch(/UTF-8 +3 {2}█{30}\n +UTF-16LE +1 {2}█{10}\n/);
  expect(stdout).toContain('Found 4 text files, and skipped 1.');
});

test('says where each setting of a named file came from', async () => {
  const repo = await makeRepo({
    '.encodingrc': 'from: none\n',
    '.editorconfig': '[*.ps1]\nend_of_line = crlf\n',
    'a.ps1': 'a\r\n',
  });
  expect((await repo.lint('inspect', 'a.ps1')).stdout.split('\n')).toEqual([
    'a.ps1  UTF-8, no BOM, line endings: CRLF',
    '    encoding  utf-8  default',
    '    bom       allow  file type: PowerShell script',
    '    newline   crlf   .editorconfig [*.ps1]',
    '    from      none   .encodingrc',
    '    existing  fix    default',
    expect.stringContaining('File type: PowerShell script. A BOM is not forbidden.'),
    expect.stringContaining('Windows PowerShell 5.1 reads a script with no BOM as ANSI'),
    expect.any(String),
    '',
  ]);
});
