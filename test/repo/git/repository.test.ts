import { expect, test } from 'vitest';
import { BOM } from '../../bytes';
import { ANOTHER_DATE, hasShell, hookIn, isWindows, makeFolder, makeRepo } from '../../sandbox';

test.runIf(hasShell).each([[[]], [['--all']], [['a.txt']]])(
  'a filtered file is reported and never fixed: %j',
  async (selection) => {
    const repo = await makeRepo({ '.gitattributes': '*.txt filter=upper\n' });
    await repo.git('config', 'filter.upper.clean', 'tr a-z A-Z');
    await repo.stage('a.txt', 'a\r\nb\n');
    const { status, stdout } = await repo.lint('--fix', ...selection);
    expect([status, stdout]).toEqual([1, expect.stringContaining('the filter "upper"')]);
    expect([repo.read('a.txt'), await repo.staged('a.txt')]).toEqual(['a\r\nb\n', 'A\r\nB\n']);
  },
);

test('a hook that changes folder fixes the right file under --separate-git-dir', async () => {
  const home = makeFolder();
  await home.git('init', '-q', '--separate-git-dir', 'store', 'work');
  home.write('store/hooks/pre-commit', hookIn('web'), 0o755);
  const repo = home.in('work');
  repo.write('web/a.txt', `${BOM}namesake\n`);
  await repo.stage('a.txt', `${BOM}top\n`);
  await repo.git('commit', '-m', 'first');
  expect([repo.read('a.txt'), repo.read('web/a.txt')]).toEqual(['top\n', `${BOM}namesake\n`]);
});

test.each([
  [['--amend', '-m', 'new'], 0],
  // Windows does not show a hook this flag.
  [['--allow-empty', '-m', 'new', ANOTHER_DATE], isWindows ? 1 : 0],
  [['--allow-empty-message', '-m', '--amend', ANOTHER_DATE], 1],
])('git commit %j, where the fix leaves nothing staged, exits %i', async (flags, status) => {
  const repo = await makeRepo({ 'a.txt': 'a\n' });
  repo.installHook();
  await repo.stage('a.txt', `${BOM}a\n`);
  expect((await repo.run('git', 'commit', ...flags)).status).toBe(status);
});

test.each([
  ['diff.renameLimit', '1'],
  ['diff.renames', 'false'],
])('%s hides no previous version', async (key, value) => {
  const textOf = (name, word) => `${`a line of ${name}\n`.repeat(30)}${word}\n`;
  const repo = await makeRepo({ one: textOf('one', 'Müller'), two: textOf('two', 'Müller') });
  await repo.git('config', key, value);
  await repo.git('rm', '-q', 'one', 'two');
  await repo.stage('first', textOf('one', 'M?ller'));
  await repo.stage('second', textOf('two', 'M?ller'));
  expect(await repo.found()).toEqual(['first lost-characters', 'second lost-characters']);
});

test.runIf(hasShell)('a partial clone fetches all previous versions at once', async () => {
  const filesWith = (text) => Object.fromEntries([...'abcdef'].map((name) => [name, name + text]));
  const origin = await makeRepo(filesWith('ü\n'));
  await origin.commit(filesWith('?\n'));
  await origin.git('config', 'uploadpack.allowFilter', 'true');
  const home = makeFolder();
  await home.git('clone', '-q', '--filter=blob:none', `file://${origin.root}`, 'clone');
  const clone = home.in('clone').with({ GIT_TRACE: home.path('trace') });
  expect(await clone.found('--since', 'HEAD~')).toHaveLength(6);
  expect(home.read('trace').match(/built-in: git fetch /g)).toHaveLength(1);
});

test.each([
  ['a fix', [['--fix']], 'new\n'],
  ['its undo', [['--fix'], ['undo']], `${BOM}new\n`],
])('%s outside the cone of a sparse index makes a sound commit', async (_, runs, committed) => {
  const repo = await makeRepo({ 'in/a.txt': 'a\n', 'out/b.txt': 'b\n' });
  await repo.git('checkout', '-qb', 'other');
  await repo.commit({ 'out/new.txt': `${BOM}new\n` });
  await repo.git('checkout', '-q', 'main');
  await repo.git('sparse-checkout', 'set', '--cone', '--sparse-index', 'in');
  await repo.git('cherry-pick', '--no-commit', 'other');
  for (const args of runs) {
    // This makes the index sparse again, as most Git commands do.
    await repo.git('sparse-checkout', 'reapply');
    expect((await repo.lint(...args)).status).toBe(0);
  }
  await repo.git('commit', '-qm', 'picked');
  expect(await repo.git('ls-tree', '--name-only', 'HEAD')).toBe('in\nout\n');
  expect(await repo.committed('out/new.txt')).toBe(committed);
});
