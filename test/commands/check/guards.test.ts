import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { FORMAT_NAMES } from '../../../src/report/formats';
import { ansi, BOM, bytes, savedAs, utf16 } from '../../bytes';
import { ANOTHER_DATE, BIN, isWindows, makeFolder, makeRepo, PROJECT } from '../../sandbox';

describe('a mended .gitignore', () => {
  const APPENDED = bytes('dist\n', savedAs('utf-16le', '.env\r\n'));

  test('stops the file that it was meant to hide', async () => {
    const repo = await makeRepo({ '.gitignore': 'dist\n' });
    await repo.stage('.gitignore', APPENDED);
    await repo.stage('.env', 'KEY=1\n');
    const { status, stdout } = await repo.lint('--fix');
    expect(status).toBe(1);
    expect(stdout).toContain('git rm --cached .env');
  });

  test('does not stop a file that was added by force', async () => {
    const repo = await makeRepo({ '.gitignore': 'dist\n' });
    await repo.stage('.gitignore', APPENDED);
    await repo.stage('dist/a.js', 'a\n');
    expect((await repo.lint('--fix')).status).toBe(0);
  });
});

describe('--output-file', () => {
  test.each([['in.csv'], ['.'], ['--fix', 'in.csv']])(
    'replaces no checked file: %s',
    async (...args) => {
      const folder = makeFolder({ 'in.csv': utf16('a;b\n') });
      const { status, stderr } = await folder.lint(...args, '--output-file', './in.csv');
      expect([status, folder.bytes('in.csv')]).toEqual([2, utf16('a;b\n')]);
      expect(stderr).toContain('would replace ./in.csv');
    },
  );

  test.skipIf(isWindows)('is not led there by a link', async () => {
    const folder = makeFolder({ 'in.csv': 'a;b\n' });
    symlinkSync('in.csv', folder.path('report'));
    expect((await folder.lint('in.csv', '--output-file', 'report')).status).toBe(2);
  });

  test.each(FORMAT_NAMES)('replaces its own earlier report in %s', async (format) => {
    const folder = makeFolder({ 'a.txt': `${BOM}a\n` });
    const run = () => folder.lint('.', '--format', format, '--output-file', 'report');
    await run();
    expect((await run()).status).toBe(1);
  });
});

test('a second fix of a named file changes nothing', async () => {
  const text = 'Die Größe wurde geändert.\n';
  const repo = await makeRepo({ '.encodingrc': 'existing: keep\n', 'a.txt': ansi(text) });
  repo.write('a.txt', utf16(text));
  await repo.lint('--fix', 'a.txt');
  expect(repo.read('a.txt')).toBe(text);
  expect(await repo.found('a.txt')).toEqual([]);
});

test.skipIf(isWindows).each([
  [['-m', 'say --allow-empty and --amend'], 1],
  [['--allow-empty', '-m', 'nothing'], 0],
  [['-m', 'again', '--amend'], 0],
])('where ps joins the arguments, a commit with %j exits %i', async (flags, status) => {
  const repo = await makeRepo({ 'a.txt': 'a\n' });
  await repo.git('commit', '--amend', '--no-edit', ANOTHER_DATE);
  const preload = join(PROJECT, 'test/faults/like-macos.cjs');
  const hook = `#!/bin/sh\nexec '${process.execPath}' --require '${preload}' '${BIN}' --fix\n`;
  repo.write('.git/hooks/pre-commit', hook, 0o755);
  await repo.stage('a.txt', `${BOM}a\n`);
  expect((await repo.run('git', 'commit', ...flags)).status).toBe(status);
});
