import {
  chmodSync,
  chownSync,
  lstatSync,
  readdirSync,
  rmSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { describe, expect, test } from 'vitest';
import { BOM } from '../../bytes';
import { BIN, isWindows, makeFolder, makeRepo } from '../../sandbox';

const BAD = `${BOM}a\n`;
const isRoot = process.getuid?.() === 0;
const NOBODY = 65534;

test('a held index.lock stops the fix, and is left to its owner', async () => {
  const repo = await makeRepo();
  await repo.stage('a.txt', BAD);
  repo.write('.git/index.lock', 'held');
  expect(await repo.lint('--fix')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('index.lock exists'),
  });
  expect([await repo.staged('a.txt'), repo.read('a.txt'), repo.read('.git/index.lock')]).toEqual([
    BAD,
    BAD,
    'held',
  ]);
  rmSync(repo.path('.git/index.lock'));
  await repo.lint('--fix');
  expect(await repo.staged('a.txt')).toBe('a\n');
});

test('new bytes that cannot be synced replace no file', async () => {
  const folder = makeFolder({ 'a.txt': BAD, 'b.txt': BAD, 'c.txt': BAD });
  expect(await folder.lintUnder('failing-sync.cjs', '--fix', '.')).toMatchObject({
    status: 2,
    stderr: 'encoding-lint: cannot write b.txt: i/o error (EIO)\n',
  });
  expect(['a.txt', 'b.txt', 'c.txt'].map(folder.read)).toEqual(['a\n', BAD, BAD]);
  expect(folder.leftovers()).toEqual([]);
});

test('runs at the same time do no harm', async () => {
  const repo = await makeRepo();
  const names = Array.from({ length: 100 }, (_, number) => `${number}.txt`);
  for (const name of names) repo.write(name, `${BOM}${name}\n`);
  await repo.git('add', '.');
  const results = await Promise.all([1, 2, 3].map(() => repo.lint('--fix')));
  for (const { stderr } of results) expect(stderr).toMatch(/^$|changed while|index\.lock/);
  await repo.lint('--fix');
  expect(names.map(repo.read)).toEqual(names.map((name) => `${name}\n`));
  expect(await repo.git('diff')).toBe('');
  expect(repo.leftovers()).toEqual([]);
  await repo.lint('undo');
  expect(names.map(repo.read)).toEqual(names.map((name) => `${BOM}${name}\n`));
  expect(await repo.git('diff')).toBe('');
});

describe.skipIf(isWindows)('with POSIX permissions and links', () => {
  test.each([
    ['file', 'sub/a.txt', 0o444],
    ['folder', 'sub', 0o555],
  ])('a read-only %s is reported, and nothing changes', async (_, name, mode) => {
    const repo = await makeRepo();
    await repo.stage('sub/a.txt', BAD);
    if (isRoot) {
      for (const entry of ['.', ...readdirSync(repo.root, { recursive: true })]) {
        chownSync(repo.path(entry), NOBODY, NOBODY);
      }
    }
    chmodSync(repo.path(name), mode);
    const env = {
      FAULT: 'unprivileged',
      FAULT_LOG: repo.path('.git/steps'),
      HOME: repo.root,
      GIT_CONFIG_GLOBAL: repo.path('.git/global'),
    };
    repo.write('.git/global', '[safe]\ndirectory = *\n');
    const result = await repo.with(env).lintUnder('saboteur.cjs', '--fix');
    chmodSync(repo.path(name), 0o755);
    if (isRoot) for (const entry of ['.', '.git']) chownSync(repo.path(entry), 0, 0);
    expect(result).toMatchObject({
      status: 2,
      stderr:
        'encoding-lint: cannot write sub/a.txt: permission denied (EACCES). ' +
        'Check the permissions of the file and its folder, and run again.\n',
    });
    expect([await repo.staged('sub/a.txt'), repo.read('sub/a.txt')]).toEqual([BAD, BAD]);
    expect(repo.leftovers()).toEqual([]);
  });

  test('a write that the system cuts short leaves the file whole', async () => {
    const folder = makeFolder({ 'a.txt': BAD.padEnd(100_000, 'a\n') });
    const result = await folder.run(
      'sh',
      '-c',
      'ulimit -f 8; exec "$@"',
      'sh',
      process.execPath,
      BIN,
      '--fix',
      'a.txt',
    );
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('cannot write') });
    expect(folder.read('a.txt')).toBe(BAD.padEnd(100_000, 'a\n'));
    expect(folder.leftovers()).toEqual([]);
  });

  test('a replaced file keeps its mode and its owner', async () => {
    const folder = makeFolder({ 'a.txt': BAD });
    if (isRoot) chownSync(folder.path('a.txt'), NOBODY, NOBODY);
    chmodSync(folder.path('a.txt'), 0o750);
    const { mode, uid, gid } = statSync(folder.path('a.txt'));
    await folder.lint('--fix', 'a.txt');
    expect(folder.read('a.txt')).toBe('a\n');
    expect(statSync(folder.path('a.txt'))).toMatchObject({ mode, uid, gid });
  });

  test.each([
    [[]],
    [['--all']],
    [['.']],
    [['link', 'file.txt', 'folder/a.txt']],
    [['--since', 'first']],
  ])('--fix %j writes through no link', async (selection) => {
    const outside = makeFolder({ 'a.txt': BAD });
    const repo = await makeRepo({ 'other.txt': 'a\n' });
    await repo.git('tag', 'first');
    await repo.commit({ 'file.txt': BAD, 'folder/a.txt': BAD });
    for (const name of ['file.txt', 'folder/a.txt']) await repo.stage(name, `${BAD}b\n`);
    for (const [name, target] of Object.entries({
      link: 'a.txt',
      'file.txt': 'a.txt',
      folder: '.',
    })) {
      rmSync(repo.path(name), { recursive: true, force: true });
      symlinkSync(outside.path(target), repo.path(name));
    }
    await repo.git('add', 'link');
    expect((await repo.lint('--fix', ...selection)).stderr).toBe('');
    expect(outside.read('a.txt')).toBe(BAD);
    expect(lstatSync(repo.path('file.txt')).isSymbolicLink()).toBe(true);
  });

  test('a named pipe in the place of a file is skipped', async () => {
    const repo = await makeRepo({ 'a.txt': BAD });
    rmSync(repo.path('a.txt'));
    await repo.run('mkfifo', 'a.txt');
    expect((await repo.report('--all', '--fix')).summary).toMatchObject({ checked: 0, skipped: 1 });
  });
});
