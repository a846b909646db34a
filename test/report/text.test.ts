import { expect, test } from 'vitest';
import { makeStyle } from '../../src/report/style';
import { text } from '../../src/report/text';
import { ansi, BOM, utf16 } from '../bytes';
import { makeFolder, makeRepo } from '../sandbox';

test('gives the place, the fault, the cause and the cure', async () => {
  const folder = makeFolder({ 'a.txt': 'a\n', 'requirements.txt': utf16('requests\r\n') });
  expect((await folder.lint('.')).stdout.split('\n')).toEqual([
    'requirements.txt:1:1  error  UTF-16LE, expected UTF-8  encoding',
    "    Windows PowerShell's > and Out-File write UTF-16.",
    '',
    'Found 1 error in 1 of 2 files. Run again with --fix to fix it.',
    '',
  ]);
  expect((await folder.lint('a.txt')).stdout).toBe('No problems in 1 file.\n');
});

test('breaks a finding between words in a narrow terminal', () => {
  const finding = {
    rule: 'newline',
    severity: 'error',
    line: 2,
    column: 5,
    message: 'mixed line endings (1 LF, 1 CRLF), expected LF',
  };
  const result = {
    files: [{ path: 'a.txt', findings: [finding] }],
    checked: 1,
    skipped: new Map(),
    failures: [],
    pinsLeft: [],
    postponed: [],
    newlyIgnored: [],
  };
  const report = text(result, {
    style: makeStyle(false, 30),
    selection: { by: 'all' },
    command: () => 'encoding-lint',
  });
  expect(report.split('\n')).toEqual([
    'a.txt:2:5  error  newline',
    '    mixed line endings (1 LF,',
    '    1 CRLF), expected LF',
    '',
    'Found 1 error in 1 file.',
    '',
  ]);
});

test('shows the likely readings, and a command that works', async () => {
  const folder = makeFolder({ 'a.txt': ansi('key = è\n') });
  const { stdout } = await folder.lint('a.txt');
  expect(stdout).toMatch(/\n {4}windows-1252 +key = è\n/);
  await folder.lint(.../Pick one: encoding-lint (.*)/.exec(stdout)[1].split(' '));
  expect(folder.read('a.txt')).toBe('key = è\n');
});

test('says how to undo every fix', async () => {
  const repo = await makeRepo({ 'a.txt': `${BOM}a\n`, 'b.txt': ansi('© 2020\n') });
  expect((await repo.lint('--fix', 'a.txt')).stdout).toContain('encoding-lint undo');
  expect((await repo.lint('--fix', 'b.txt')).stdout).toContain('encoding-lint undo');
});

test.each([
  [{}, [], false],
  [{}, ['--color'], true],
  [{ FORCE_COLOR: '1' }, [], true],
  [{ FORCE_COLOR: '1', NO_COLOR: '1' }, [], false],
  [{ FORCE_COLOR: '1' }, ['--no-color'], false],
])('in a pipe with %j and %j, colour is %s', async (env, flags, expected) => {
  const { stdout } = await makeFolder({ 'a.txt': `${BOM}a\n` })
    .with(env)
    .lint('a.txt', ...flags);
  expect(stdout.includes('\x1b[31merror')).toBe(expected);
});

test('a long report ends with counts, and a command for each decision', async () => {
  const folder = makeFolder({ 'web/a.c': ansi('// è\n') });
  for (let number = 0; number < 21; number++) folder.write(`old/${number}.c`, `${BOM}a\n`);
  const { stdout } = await folder.lint('.');
  expect(stdout.slice(stdout.indexOf('Overview')).split('\n').slice(0, 8)).toEqual([
    'Overview of the 22 files',
    '  By rule      bom 21, encoding 1',
    '  By encoding  UTF-8 21, unknown 1',
    '  By folder    old/ 21, web/ 1',
    '21 files can be fixed safely:',
    '    encoding-lint --fix .',
    '1 file may be in windows-1252. See how that reads, and then change --diff to --fix:',
    '    encoding-lint --diff --from windows-1252 .',
  ]);
});

test('shows the first restored line, before and after', async () => {
  const repo = await makeRepo({ 'a.txt': 'a = Müller\nb = Größe\n' });
  await repo.stage('a.txt', 'a = M?ller\nb = Gr??e\nc\n');
  const { stdout } = await repo.lint('--fix');
  expect(stdout).toContain('    damaged   a = M?ller\n    restored  a = Müller\n');
  expect(stdout).not.toContain('Größe');
});
