import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { version } from '../../package.json';
import { BOM } from '../bytes';
import { BIN, makeFolder, makeRepo, PROJECT } from '../sandbox';

test.each([
  ['--fxi', 'unknown flag "--fxi". Did you mean "--fix"?'],
  ['--since', '--since needs a value'],
  ['--fix=yes', '--fix takes no value'],
  ['--newline clrf', '--newline: unknown value "clrf". Did you mean "crlf"?'],
  ['--from utf-16', 'Name a legacy code page'],
  ['--max-warnings many', 'needs a whole number'],
  ['--all a.txt', 'choose only one of'],
  ['--since nowhere', 'no commit is called "nowhere"'],
  ['--since=--output=x', 'no commit is called "--output=x"'],
  ['--config missing.yaml', 'cannot read missing.yaml'],
  ['--fix a.txt missing.txt', 'missing.txt: no such file or folder'],
  ['*.none', '*.none: no file matches'],
  ['undo --fix', 'undo does not take --fix'],
  ['explain bmo', 'Did you mean "bom"?'],
])('%s is refused in one line', async (command, message) => {
  const repo = await makeRepo({ 'a.txt': `${BOM}a\n` });
  const { status, stdout, stderr } = await repo.lint(...command.split(' '));
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(/^encoding-lint: .*\n$/);
  expect(stderr).toContain(message);
  expect(await repo.status()).toBe('');
});

test('says when there is no repository, or no Git', async () => {
  expect(await makeFolder().lint()).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('not in a Git repository'),
  });
  const repo = await makeRepo();
  expect(await repo.with({ PATH: repo.root }).lint()).toMatchObject({
    status: 2,
    stderr: 'encoding-lint: Git is not installed, or not on PATH\n',
  });
});

test('prints its version and its help', async () => {
  expect(await makeFolder().lint('--version')).toMatchObject({ status: 0, stdout: `${version}\n` });
  expect(await makeFolder().lint('-h')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/--staged[^]*--since REF/),
  });
});

test('warnings pass, unless --max-warnings says otherwise, and --quiet hides them', async () => {
  const folder = makeFolder({ 'a.txt': 'a \ufffd\n' });
  expect(await folder.lint('a.txt', '--max-warnings', '1')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('1 warning'),
  });
  expect(await folder.lint('a.txt', '--quiet')).toMatchObject({ status: 0, stdout: '' });
  expect((await folder.lint('a.txt', '--quiet', '--max-warnings', '0')).status).toBe(1);
});

test('ends quietly when its output closes', async () => {
  const child = spawn(process.execPath, [BIN, 'a.txt'], {
    cwd: makeFolder({ 'a.txt': `${BOM}a\n` }).root,
  });
  child.stdout.destroy();
  const [stderr, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'close')]);
  expect({ stderr, status }).toEqual({ stderr: [], status: 1 });
});

test('explain gives the cause and the cure', async () => {
  const { status, stdout } = await makeFolder().lint('explain', 'bom');
  expect(status).toBe(0);
  for (const words of [
    'bom (error by default)',
    'Usual causes',
    'Windows PowerShell 5.1',
    '[Text.UTF8Encoding]::new($false)',
  ]) {
    expect(stdout).toContain(words);
  }
});

test('uses no bytecode that another build of Node has cached', async () => {
  const copy = makeFolder();
  for (const name of ['bin', 'dist']) {
    cpSync(join(PROJECT, name), copy.path(name), { recursive: true });
  }
  const logReads = `const fs = require('fs'), read = fs.openSync;
    fs.openSync = (file, ...rest) =>
      (fs.existsSync(file) && console.log(file), read(file, ...rest));`;
  async function readsCache(preload) {
    copy.write('preload.cjs', `${preload}\n${logReads}`);
    const { stdout } = await copy.run(
      process.execPath,
      '-r',
      './preload.cjs',
      'bin/encoding-lint.js',
      '-v',
    );
    return stdout.includes('.cache');
  }
  expect(await readsCache('')).toBe(true);
  expect(
    await readsCache("Object.defineProperty(process, 'version', { value: 'v20.16.0' });"),
  ).toBe(false);
});
