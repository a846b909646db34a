import { describe, expect, test } from 'vitest';
import { BOM, bytes, utf16 } from '../../bytes';
import { makeFolder, makeRepo } from '../../sandbox';

const BAD = `${BOM}a\n`;
const GOOD = 'a\n';
/** More than is held in memory, so that it is read from an open file and fixed through another. */
const LARGE = 'a line of text\n'.repeat(400_000);

function asOnWindows(folder, env = {}) {
  return (...args) => folder.with(env).lintUnder('like-windows.cjs', ...args);
}

describe.runIf(process.platform === 'linux')('where an open file cannot be replaced', () => {
  test.each([[[]], [['--all']], [['.']]])('--fix %j and undo both work', async (selection) => {
    const repo = await makeRepo();
    const temporaries = makeFolder();
    const lint = asOnWindows(repo, { TMPDIR: temporaries.root });
    await repo.stage('small.txt', BAD);
    await repo.stage('large.txt', utf16(LARGE));

    expect(await lint('--fix', ...selection)).toMatchObject({ status: 0, stderr: '' });
    expect(repo.read('small.txt')).toBe(GOOD);
    expect(repo.bytes('large.txt').equals(bytes(LARGE))).toBe(true);

    expect(await lint('undo')).toMatchObject({ status: 0, stderr: '' });
    expect(repo.read('small.txt')).toBe(BAD);
    expect(repo.bytes('large.txt').equals(utf16(LARGE))).toBe(true);
    expect(await repo.git('diff')).toBe('');
    expect([...repo.leftovers(), ...temporaries.leftovers()]).toEqual([]);
  });

  test('a tree that is large enough for threads is fixed', async () => {
    const repo = await makeRepo();
    for (let number = 0; number < 3200; number++) {
      repo.write(`${number}.txt`, number % 100 === 99 ? BAD : GOOD);
    }
    await repo.git('add', '.');
    await repo.commit({});
    const { stdout } = await asOnWindows(repo)('--all', '--fix');
    expect(stdout).toContain('Fixed 32 problems in 32 files.');
  });

  test.each([
    ['HELD', 'cannot write b.txt: operation not permitted (EPERM)'],
    ['LOCKED', 'cannot read b.txt: resource busy or locked (EBUSY)'],
  ])('a file that is %s is named and left whole, and the rest is fixed', async (how, message) => {
    const names = ['a.txt', 'b.txt', 'c.txt'];
    const repo = await makeRepo();
    for (const name of names) await repo.stage(name, BAD);

    const { status, stdout, stderr } = await asOnWindows(repo, { [how]: 'b.txt' })('--fix');
    expect(status).toBe(2);
    expect(stderr).toContain(`${message}. An editor or a virus scanner may have it open`);
    expect(stdout).toContain('b.txt:1:1  error');
    expect(names.map(repo.read)).toEqual([GOOD, BAD, GOOD]);
    expect(await Promise.all(names.map(repo.staged))).toEqual([GOOD, BAD, GOOD]);
    expect(repo.leftovers()).toEqual([]);
  });

  test('outside a repository, a held file is named from the current folder', async () => {
    const folder = makeFolder({ 'sub/a.txt': BAD, 'sub/b.txt': BAD });
    const { stderr } = await asOnWindows(folder, { HELD: 'sub/a.txt' })('--fix', '.');
    expect(stderr).toMatch(/^encoding-lint: cannot write sub\/a\.txt: /);
    expect(folder.read('sub/b.txt')).toBe(GOOD);
  });

  test('undo passes over a held file, and takes it back the next time', async () => {
    const repo = await makeRepo();
    for (const name of ['a.txt', 'b.txt']) await repo.stage(name, BAD);
    await repo.lint('--fix');
    expect((await asOnWindows(repo, { HELD: 'a.txt' })('undo')).status).toBe(2);
    expect([repo.read('a.txt'), repo.read('b.txt')]).toEqual([GOOD, BAD]);
    expect((await repo.lint('undo')).status).toBe(0);
    expect([repo.read('a.txt'), await repo.staged('a.txt')]).toEqual([BAD, BAD]);
  });

  test('a run that can write nothing keeps the last fix for undo', async () => {
    const repo = await makeRepo({ 'a.txt': BAD, 'b.txt': BAD });
    await repo.lint('--fix', 'a.txt');
    await asOnWindows(repo, { HELD: 'b.txt' })('--fix', 'b.txt');
    await repo.lint('undo');
    expect(repo.read('a.txt')).toBe(BAD);
  });
});

test('the report is written to a stream that cannot be examined', async () => {
  const result = await makeFolder({ 'a.txt': BAD }).lintUnder('no-fstat.cjs', 'a.txt');
  expect(result).toMatchObject({ status: 1, stderr: '' });
  expect(result.stdout).toContain('a.txt:1:1  error');
});
