import { expect, test } from 'vitest';
import { ansi, BOM, bytes, savedAs, utf16 } from '../../bytes';
import { makeFolder, makeRepo } from '../../sandbox';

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
    '    existing  auto   default',
    '    siblings  auto   default',
    expect.stringContaining('File type: PowerShell script. A BOM is not forbidden.'),
    expect.stringContaining('Windows PowerShell 5.1 reads a script with no BOM as ANSI'),
    expect.any(String),
    '    Encoding: passed. "encoding: utf-8" is the default.',
    expect.stringContaining('BOM: passed. File type: PowerShell script.'),
    expect.any(String),
    '    Line endings: passed. "newline: crlf" is set by .editorconfig [*.ps1].',
    '',
  ]);
});

async function inspected(repo, path) {
  const { files } = await repo.report('inspect', path);
  return files[0];
}

test('says why an edited file passes under existing: keep', async () => {
  const old = 'Die Größe wurde geändert\r\n';
  const repo = await makeRepo({
    '.encodingrc': 'existing: keep\nnewline: lf\n',
    'a.txt': ansi(old),
  });
  repo.write('a.txt', ansi(`${old}more\r\n`));
  const kept = { passes: true, reason: expect.stringContaining('as its previous version has it') };
  expect(await inspected(repo, 'a.txt')).toMatchObject({
    encoding: 'windows-1252',
    rulings: { encoding: kept, newline: kept },
  });
});

test('says why a file that Git converts passes', async () => {
  const repo = await makeRepo({
    '.gitattributes': '*.txt text working-tree-encoding=UTF-16LE-BOM\n',
    '.encodingrc': 'newline: lf\n',
  });
  repo.write('a.txt', utf16('one\r\n'));
  expect((await inspected(repo, 'a.txt')).rulings).toEqual({
    encoding: { passes: true, reason: expect.stringContaining('working-tree-encoding') },
    bom: { passes: true, reason: expect.stringContaining('working-tree-encoding') },
    newline: { passes: true, reason: expect.stringContaining('Git stores it with LF') },
  });
});

test('says why a fix is unsafe', async () => {
  const repo = await makeRepo({ 'fixtures/a.txt': `${BOM}a\n` });
  expect(await inspected(repo, 'fixtures/a.txt')).toMatchObject({
    rulings: { bom: { passes: false, reason: '"bom: forbid" is the default.' } },
    fixes: [{ rule: 'bom', verdict: 'unsafe', reason: expect.stringContaining('test data') }],
  });
});

test('a finding names the setting that it holds the file to', async () => {
  const repo = await makeRepo({ '.editorconfig': '[*.txt]\nend_of_line = crlf\n', 'a.txt': 'a\n' });
  const { stdout } = await repo.lint('a.txt');
  expect(stdout).toContain('"newline: crlf" is set by .editorconfig [*.txt].');
});

test('inspect passes what a rule that is off would refuse', async () => {
  const folder = makeFolder({ 'a.txt': utf16('one\n'), 'b.txt': ansi('Größe und Länge\n') });
  const { files } = await folder.report('inspect', '--rule', 'encoding:off', 'a.txt', 'b.txt');
  expect(files.map(({ rulings }) => rulings.encoding.passes)).toEqual([true, true]);
});

test('inspect names the code page of a file whose type takes any', async () => {
  const folder = makeFolder({ 'a.bat': savedAs('gbk', 'echo 这是一个中文文件，请不要修改。\r\n') });
  expect((await folder.report('inspect', 'a.bat')).files[0].encoding).toBe('gbk');
});
