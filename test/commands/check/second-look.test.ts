import { expect, test } from 'vitest';
import { utf16 } from '../../bytes';
import { ANOTHER_DATE, makeRepo } from '../../sandbox';

async function afterConversion() {
  const repo = await makeRepo({ '.encodingrc': 'existing: keep\n', 'a.txt': 'a\r\nb\r\n' });
  repo.installHook();
  await repo.stage('a.txt', 'a\nb\n');
  await repo.git('commit', '-qm', 'convert', ANOTHER_DATE);
  return repo;
}

test('an edit that is amended into a conversion is stopped, since CI would refuse it', async () => {
  const repo = await afterConversion();
  await repo.stage('a.txt', 'a\nb\nc\n');
  const amended = await repo.run('git', 'commit', '--amend', '--no-edit');
  expect(amended).toMatchObject({ status: 1, stderr: expect.stringContaining('a.txt is meant') });
  await repo.git('commit', '-qm', 'edit');
  expect(await repo.committed('a.txt')).toBe('a\nb\nc\n');
  expect(await repo.found('--since', 'HEAD~2')).toEqual([]);
});

test('a conversion can be given another message', async () => {
  const repo = await afterConversion();
  expect((await repo.run('git', 'commit', '--amend', '-m', 'Use LF')).status).toBe(0);
});

test('a rename that only the fix uncovers stops the commit once', async () => {
  const text = 'The first line of a file\r\nDie Größe\r\nThe last line of a file\r\n';
  const repo = await makeRepo({ '.encodingrc': 'existing: keep\n', 'old.txt': text });
  await repo.git('rm', '-q', 'old.txt');
  await repo.stage('new.txt', utf16(text.replace('öß', '??')));
  const first = await repo.lint('--fix');
  expect(first).toMatchObject({ status: 1, stdout: expect.stringContaining('new.txt turns out') });
  expect((await repo.lint('--fix')).status).toBe(0);
  expect(await repo.staged('new.txt')).toBe(text);
});

test('an amend does not answer for what the commit had already', async () => {
  const repo = await makeRepo({ '.encodingrc': 'existing: keep\n', 'a.txt': 'a\r\nb\r\n' });
  await repo.stage('a.txt', 'a\nb\nc\n');
  await repo.git('commit', '-qm', 'accident', ANOTHER_DATE);
  repo.installHook();
  expect((await repo.run('git', 'commit', '--amend', '-m', 'Use LF')).status).toBe(0);
});
