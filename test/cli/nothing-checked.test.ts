import { expect, test } from 'vitest';
import { BOM, utf16 } from '../bytes';
import { isWindows, makeFolder, makeRepo } from '../sandbox';

test('a commit message in .git is checked', async () => {
  const repo = await makeRepo();
  repo.write('.git/COMMIT_EDITMSG', utf16('subject\r\n'));
  expect(await repo.found('.git/COMMIT_EDITMSG')).toEqual(['.git/COMMIT_EDITMSG encoding']);
});

test.skipIf(isWindows).each(['/dev/stdin', '/dev/null'])('%s is refused', async (path) => {
  const { status, stderr } = await makeFolder().lint(path);
  expect([status, stderr]).toEqual([2, expect.stringContaining('is a pipe or a device')]);
});

test('a run that skips every file says why', async () => {
  const { stdout } = await makeFolder({ 'a.png': 'a' }).lint('a.png');
  expect(stdout).toBe('Nothing was checked, because it skipped 1 file (its file type).\n');
});

test('in CI, --since warns of a ref that holds HEAD', async () => {
  const repo = await makeRepo({ 'a.txt': `${BOM}a\n` });
  const { status, stdout, stderr } = await repo.with({ CI: 'true' }).lint('--since', 'main');
  expect([status, stdout]).toEqual([0, expect.stringMatching(/^Nothing was checked/)]);
  expect(stderr).toMatch(/warning: main holds HEAD.*Use --all/);
});

test.each(['check', 'fix', '--check', '--write'])('%s gets the right command', async (word) => {
  const { status, stderr } = await makeFolder().lint(word);
  expect([status, stderr]).toEqual([2, expect.stringContaining('--fix')]);
});

test('a folder called fix is still a path', async () => {
  expect(await makeFolder({ 'fix/a.txt': `${BOM}a\n` }).found('fix')).toEqual(['fix/a.txt bom']);
});

test('a rule that is set to warn still fixes', async () => {
  const folder = makeFolder({ '.encodingrc': 'rules: { bom: warn }\n', 'a.txt': `${BOM}a\n` });
  await folder.lint('--fix', 'a.txt');
  expect(folder.read('a.txt')).toBe('a\n');
});
