import { expect, test } from 'vitest';
import { ansi, BOM } from '../../bytes';
import { hasShell, hookIn, makeRepo } from '../../sandbox';

const OLD = '// Die Größe der Datei wurde geändert.\n\n\n\n\nint b = 1;\n';
const EDITED = OLD.replace('1;', '2; // geändert für Müller');

async function branchAcrossConversion(config) {
  const repo = await makeRepo({ '.encodingrc': config, 'a.c': ansi(OLD) });
  await repo.git('checkout', '-qb', 'work');
  await repo.commit({ 'a.c': ansi(EDITED), 'theirs.txt': `${BOM}a\n` });
  await repo.git('checkout', '-q', 'main');
  await repo.commit({ 'a.c': OLD });
  repo.write('.git/hooks/pre-merge-commit', hookIn('.'), 0o755);
  return repo;
}

test.each([
  ['existing: fix\n', 'main', 'work'],
  ['existing: keep\n', 'main', 'work'],
  ['existing: keep\n', 'work', 'main'],
])(
  'under %j, a fix stops the merge into %s, and git commit ends it',
  async (config, ours, theirs) => {
    const repo = await branchAcrossConversion(config);
    await repo.git('checkout', '-q', ours);
    const { status, stderr } = await repo.run('git', 'merge', '--no-edit', theirs);
    expect(status).toBe(1);
    expect(stderr).toContain('To go on with the fix, run: git commit');
    await repo.git('commit', '--no-edit');
    expect(await repo.committed('a.c')).toBe(EDITED);
    expect(await repo.committed('theirs.txt')).toBe(`${BOM}a\n`);
    expect(await repo.status()).toBe('');
  },
);

test.runIf(hasShell)('a fix stops git am, and --continue ends it', async () => {
  const repo = await makeRepo({ 'a.txt': 'a\n' });
  await repo.commit({ 'b.txt': `${BOM}b\n` });
  repo.write('.git/patch', await repo.git('format-patch', '--stdout', '-1'));
  await repo.git('reset', '-q', '--hard', 'HEAD~');
  repo.write('.git/hooks/pre-applypatch', hookIn('.'), 0o755);
  expect((await repo.run('git', 'am', '.git/patch')).stderr).toContain('run: git am --continue');
  await repo.git('am', '--continue');
  expect(await repo.committed('b.txt')).toBe('b\n');
  expect(await repo.status()).toBe('');
});

test('a merge leaves a file in the form that both its parents have', async () => {
  const repo = await makeRepo({ 'a.c': ansi(OLD) });
  await repo.git('checkout', '-qb', 'work');
  await repo.commit({ 'a.c': ansi(EDITED) });
  await repo.git('checkout', '-q', 'main');
  await repo.commit({ 'a.c': ansi(`// new\n${OLD}`) });
  repo.write('.git/hooks/pre-merge-commit', hookIn('.'), 0o755);
  await repo.git('merge', '--no-edit', 'work');
  expect(await repo.blob('HEAD:a.c')).toEqual(ansi(`// new\n${EDITED}`));
});
