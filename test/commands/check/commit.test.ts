import { expect, test } from 'vitest';
import { ansi, BOM } from '../../bytes';
import { ANOTHER_DATE, makeRepo } from '../../sandbox';

const DIRTY = `${BOM}one\r\ntwo\nthree\n`;
const CLEAN = 'one\ntwo\nthree\n';

async function hooked(files) {
  const repo = await makeRepo(files);
  repo.installHook();
  return repo;
}

test('a first commit lands clean', async () => {
  const repo = await hooked();
  await repo.stage('a.txt', DIRTY);
  await repo.git('commit', '-m', 'first');
  expect(await repo.committed('a.txt')).toBe(CLEAN);
  expect(await repo.status()).toBe('');
});

test.each([
  ['commit -a'],
  ['commit a.txt'],
  ['commit --include a.txt'],
  ['commit -a --amend'],
  ['-c core.quotePath=false -c core.editor=false -c diff.relative=true commit -a'],
  ['--literal-pathspecs commit a.txt'],
  ['--git-dir=.git --work-tree=. commit -a'],
])('git %s lands clean, and leaves nothing staged', async (command) => {
  const repo = await hooked({ 'a.txt': 'one\n' });
  repo.write('a.txt', DIRTY);
  await repo.git(...command.split(' '), '-m', 'edit');
  expect(await repo.committed('a.txt')).toBe(CLEAN);
  expect(await repo.status()).toBe('');
});

test('git commit PATH leaves other staged files as they are', async () => {
  const repo = await hooked({ 'a.txt': 'one\n' });
  await repo.stage('other.txt', DIRTY);
  repo.write('a.txt', DIRTY);
  await repo.git('commit', '-m', 'edit', 'a.txt');
  expect(await repo.status()).toBe('A  other.txt\n');
  expect(await repo.staged('other.txt')).toBe(DIRTY);
});

test('a commit in a linked worktree lands clean', async () => {
  const repo = await hooked({ 'a.txt': 'one\n' });
  await repo.git('worktree', 'add', '-q', 'linked');
  const linked = repo.in('linked');
  linked.write('a.txt', DIRTY);
  await linked.git('commit', '-m', 'edit', 'a.txt');
  expect(await linked.committed('a.txt')).toBe(CLEAN);
  expect(await linked.status()).toBe('');
  expect(repo.read('a.txt')).toBe('one\n');
});

test('a merge fixes the resolved conflict, and not what a parent brought', async () => {
  const repo = await hooked({ 'a.txt': 'base\n' });
  await repo.git('checkout', '-qb', 'side');
  await repo.commit({ 'a.txt': 'side\n', 'theirs.txt': DIRTY });
  await repo.git('checkout', '-q', 'main');
  await repo.commit({ 'a.txt': 'main\n' });
  expect((await repo.run('git', 'merge', 'side')).status).toBe(1);
  await repo.stage('a.txt', DIRTY);
  await repo.git('commit', '-m', 'merge');
  expect(await repo.committed('a.txt')).toBe(CLEAN);
  expect(await repo.committed('theirs.txt')).toBe(DIRTY);
});

test('an error that is left stops the commit', async () => {
  const repo = await hooked({ 'a.txt': 'one\n' });
  await repo.stage('a.txt', ansi('key = è\n'));
  expect(await repo.run('git', 'commit', '-m', 'edit')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Pick one'),
  });
  expect(await repo.committed('a.txt')).toBe('one\n');
});

test('a fix that takes back the only change makes no empty commit', async () => {
  const repo = await hooked({ 'a.txt': 'one\n' });
  await repo.stage('a.txt', `${BOM}one\n`);
  expect(await repo.run('git', 'commit', '-m', 'edit', ANOTHER_DATE)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('nothing to commit'),
  });
  expect(await repo.git('rev-list', '--count', 'HEAD')).toBe('1\n');
});

test('a commit with nothing to check passes in CI', async () => {
  const repo = await hooked({ 'a.txt': 'one\n' });
  expect(
    (await repo.with({ CI: 'true' }).run('git', 'commit', '--amend', '-m', 'reworded')).status,
  ).toBe(0);
});
