import { expect, test } from 'vitest';
import { BOM, utf16 } from '../../bytes';
import { makeRepo } from '../../sandbox';

const MIXED = 'a\r\nb\r\nc\n';

test('attributes outside the cone of a sparse checkout hold', async () => {
  const repo = await makeRepo({ 'in/a.txt': 'a\n', 'out/.gitattributes': '*.dat binary\n' });
  await repo.commit({ 'out/x.dat': MIXED });
  await repo.git('sparse-checkout', 'init', '--cone');
  await repo.git('sparse-checkout', 'set', 'in');
  await repo.git('reset', '-q', '--soft', 'HEAD~');
  await repo.lint('--fix');
  expect(await repo.staged('out/x.dat')).toBe(MIXED);
});

test('attributes that a run converts from UTF-16 protect their files in that run', async () => {
  const repo = await makeRepo();
  await repo.stage('.gitattributes', utf16('*.dat binary\r\n'));
  await repo.stage('-first.dat', MIXED);
  await repo.lint('--fix');
  expect(await repo.staged('.gitattributes')).toBe('*.dat binary\r\n');
  expect([await repo.staged('-first.dat'), repo.read('-first.dat')]).toEqual([MIXED, MIXED]);
});

test('--range takes no attributes from outside the commit', async () => {
  const repo = await makeRepo({ '.gitattributes': '*.dat binary\n' });
  await repo.commit({ 'a.txt': `${BOM}a\n`, 'b.md': `${BOM}a\n`, 'c.dat': MIXED });
  repo.write('.git/info/attributes', '*.txt binary\n');
  repo.write('.git/own', '*.md binary\n');
  await repo.git('config', 'core.attributesFile', repo.path('.git/own'));
  expect(await repo.found('--range', 'HEAD~..HEAD')).toEqual(['a.txt bom', 'b.md bom']);
});

test('mixed endings that Git converts are a warning for a named file, and are mended', async () => {
  const repo = await makeRepo();
  await repo.git('config', 'core.autocrlf', 'true');
  await repo.commit({ 'A.cs': MIXED });
  expect(await repo.found('--all')).toEqual([]);
  expect((await repo.report('A.cs')).summary).toMatchObject({ errors: 0, warnings: 1 });
  await repo.lint('--fix', 'A.cs');
  expect(repo.read('A.cs')).toBe('a\r\nb\r\nc\r\n');
  expect(await repo.git('diff')).toBe('');
});

test('--range advises renormalising for CRLF that Git stores against its attribute', async () => {
  const repo = await makeRepo({ 'first.txt': 'a\n' });
  await repo.commit({ 'a.txt': 'a\r\n', '.gitattributes': '*.txt text\n' });
  const { stdout } = await repo.lint('--range', 'HEAD~..HEAD');
  expect(stdout).toContain('In a checkout, run "git add --renormalize ."');
  expect(stdout).not.toContain('--fix');
});

test('past the limit on renames, added files are said not to be compared', async () => {
  const repo = await makeRepo({ '.encodingrc': 'existing: keep\n' });
  const numbers = Array.from({ length: 2001 }, (_, number) => number);
  for (const number of numbers) repo.write(`old/${number}.txt`, `${BOM}old ${number}\n`);
  await repo.git('add', '.');
  await repo.commit({});
  await repo.git('rm', '-rq', 'old');
  for (const number of numbers) repo.write(`new/n${number}.txt`, `${BOM}new ${number}\n`);
  await repo.git('add', '.');
  const { status, stderr } = await repo.lint('--fix', '--quiet');
  expect(status).toBe(0);
  expect(stderr).toMatch(
    /^encoding-lint: 2001 files were not compared[^\n]*2000 replaced files\n$/,
  );
  expect(await repo.staged('new/n0.txt')).toBe(`${BOM}new 0\n`);
});
