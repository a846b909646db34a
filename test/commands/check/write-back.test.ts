import { rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ansi, BOM, bytes, utf16 } from '../../bytes';
import { isWindows, makeRepo } from '../../sandbox';

test('judges the index, whatever is on disk', async () => {
  const repo = await makeRepo();
  await repo.stage('bad.txt', `${BOM}a\n`);
  await repo.stage('good.txt', 'a\n');
  repo.write('bad.txt', 'a\n');
  repo.write('good.txt', `${BOM}a\n`);
  expect(await repo.found()).toEqual(['bad.txt bom']);
  expect((await repo.lint()).status).toBe(1);
});

test('fixes the blob and the working file, and Git sees no difference', async () => {
  const repo = await makeRepo();
  await repo.stage('a.txt', utf16('é\r\nb\nc\n'));
  expect((await repo.lint('--fix')).status).toBe(0);
  expect(await repo.staged('a.txt')).toBe('é\nb\nc\n');
  expect(repo.read('a.txt')).toBe('é\nb\nc\n');
  expect(await repo.git('diff-files', '--name-only')).toBe('');
});

test('leaves unstaged lines unstaged, with the ending chosen for the blob', async () => {
  const repo = await makeRepo();
  await repo.stage('a.txt', `${BOM}a\nb\nc\r\n`);
  repo.write('a.txt', `${BOM}a\nb\nc\r\nd\r\ne\r\n`);
  await repo.lint('--fix');
  expect(await repo.staged('a.txt')).toBe('a\nb\nc\n');
  expect(repo.read('a.txt')).toBe('a\nb\nc\nd\ne\n');
  expect(await repo.git('stash', 'list')).toBe('');
});

test('does not bring back a file that was deleted from the disk', async () => {
  const repo = await makeRepo();
  await repo.stage('gone/a.txt', `${BOM}a\n`);
  rmSync(repo.path('gone'), { recursive: true });
  await repo.lint('--fix');
  expect(await repo.staged('gone/a.txt')).toBe('a\n');
  expect(await repo.status()).toBe('AD gone/a.txt\n');
});

test('covers the whole repository from a folder, and names files from there', async () => {
  const repo = await makeRepo({ 'sub/keep.txt': 'a\n' });
  await repo.stage('top.txt', `${BOM}a\n`);
  expect(await repo.in('sub').found('--fix')).toEqual(['../top.txt bom']);
  expect(await repo.staged('top.txt')).toBe('a\n');
});

test('finds the previous version through a rename', async () => {
  const rest = 'a line that stays as it is\n'.repeat(10);
  const repo = await makeRepo({ 'old.txt': `Müller\n${rest}` });
  await repo.git('mv', 'old.txt', 'new.txt');
  await repo.stage('new.txt', `M?ller\n${rest}`);
  expect(await repo.found('--fix')).toEqual(['new.txt lost-characters']);
  expect(await repo.staged('new.txt')).toBe(`Müller\n${rest}`);
  expect(repo.read('new.txt')).toBe(`Müller\n${rest}`);
});

test('fixes what it can in a file whose encoding is not certain, and fails', async () => {
  const repo = await makeRepo();
  await repo.stage('a.txt', ansi('key = è\r\na\nb\n'));
  expect((await repo.lint('--fix')).status).toBe(1);
  expect(await repo.blob(':a.txt')).toEqual(ansi('key = è\na\nb\n'));
});

test('keeps the mode and the skip-worktree bit of an entry', async () => {
  const repo = await makeRepo();
  await repo.stage('tool', `${BOM}a\n`);
  await repo.git('update-index', '--chmod=+x', 'tool');
  await repo.git('update-index', '--skip-worktree', 'tool');
  await repo.lint('--fix');
  expect(await repo.staged('tool')).toBe('a\n');
  expect(await repo.git('ls-files', '-v', '--stage')).toMatch(/^S 100755 /);
});

test('does not stage a file that is only intended to be added', async () => {
  const repo = await makeRepo({ 'a.txt': 'a\n' });
  repo.write('later.txt', `${BOM}a\n`);
  await repo.git('add', '-N', 'later.txt');
  await repo.lint('--fix');
  expect(await repo.status()).toBe(' A later.txt\n');
});

test.skipIf(isWindows)('skips links, submodules, and files that attributes mark', async () => {
  const repo = await makeRepo({
    '.gitattributes': '*.dat binary\n*.big filter=lfs\n*.raw -text\n',
  });
  for (const name of ['a.dat', 'a.big']) await repo.stage(name, utf16('text\n'));
  await repo.stage('a.raw', 'a\r\nb\n');
  symlinkSync(`${BOM}target`, repo.path('link'));
  await repo.git('add', 'link');
  await repo.git('update-index', '--add', '--cacheinfo', `160000,${'1'.repeat(40)},module`);
  expect(await repo.report()).toMatchObject({ files: [], summary: { checked: 1, skipped: 4 } });
});

test.skipIf(isWindows)('takes every file name as text', async () => {
  const names = [
    '-rf',
    'a b.txt',
    '*',
    ':(top)x',
    '[ab].txt',
    'line\nbreak',
    'tab\there',
    '"quoted"',
    '$(id)',
    '語.txt',
  ];
  const repo = await makeRepo();
  for (const name of names) await repo.stage(name, `${BOM}${name}\n`);
  expect((await repo.lint('--fix')).status).toBe(0);
  for (const name of names) {
    expect([await repo.staged(name), repo.read(name)]).toEqual([`${name}\n`, `${name}\n`]);
  }
});

test.runIf(process.platform === 'linux')('fixes a file whose name is not UTF-8', async () => {
  const repo = await makeRepo();
  writeFileSync(bytes(repo.root, '/caf', [0xe9]), `${BOM}a\n`);
  await repo.git('add', '.');
  expect((await repo.lint('--fix')).stdout).toContain('caf\\xe9:1:1');
  expect(await repo.status()).toBe('A  "caf\\351"\n');
  expect((await repo.report()).summary).toMatchObject({ checked: 1, errors: 0 });
});

test('fixes a file that is too large to hold in memory', async () => {
  const text = 'A line with é, 語 and 😀.\r\n'.repeat(200_000);
  const repo = await makeRepo();
  await repo.stage('big.txt', utf16(text));
  expect((await repo.lint('--fix')).status).toBe(0);
  expect((await repo.blob(':big.txt')).equals(bytes(text))).toBe(true);
  expect(repo.bytes('big.txt').equals(bytes(text))).toBe(true);
});

test('counts the characters of a file that is too large to compare', async () => {
  const text = `Müller\n${'a line\n'.repeat(1_300_000)}`;
  const repo = await makeRepo({ 'big.txt': text });
  await repo.stage('big.txt', text.replace('ü', '?'));
  expect(await repo.lint()).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('lost-characters'),
  });
});

test('starts as many Git processes for 40 files as for 2', async () => {
  const processes = async (count) => {
    const repo = await makeRepo();
    for (let number = 0; number < count; number++) {
      repo.write(`${number}/a.txt`, `${BOM}${number}\r\nb\n`);
    }
    await repo.git('add', '.');
    expect(
      (await repo.with({ GIT_TRACE: repo.path('.git/trace') }).report('--fix')).summary.fixed,
    ).toBe(count * 2);
    return repo.read('.git/trace').match(/built-in: git/g).length;
  };
  expect(await processes(40)).toBe(await processes(2));
});

test('with nothing staged it passes, except as a CI gate', async () => {
  const repo = await makeRepo({ 'a.txt': 'a\n' });
  expect(await repo.lint()).toMatchObject({ status: 0, stdout: expect.stringContaining('--all') });
  expect(await repo.with({ CI: 'true' }).lint()).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('nothing is staged'),
  });
});
