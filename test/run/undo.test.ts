import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { BOM, utf16 } from '../bytes';
import { makeRepo } from '../repo';

test('takes back a fix in the index and on disk, after git gc too', async () => {
  const repo = await makeRepo();
  await repo.stage('a.txt', utf16('one\n'));
  repo.write('a.txt', utf16('one\ntwo\n'));
  await repo.lint('--fix');
  await repo.git('gc', '-q', '--prune=now');
  expect(await repo.lint('undo')).toMatchObject({
    status: 0,
    stdout: 'restored  a.txt\nTook back the last fix in 1 file.\n',
  });
  expect(await repo.blob(':a.txt')).toEqual(utf16('one\n'));
  expect(repo.bytes('a.txt')).toEqual(utf16('one\ntwo\n'));
  expect((await repo.lint('undo')).stdout).toBe('There is no fix to take back.\n');
});

test('names and spares a file that was edited since', async () => {
  const repo = await makeRepo({ 'a.txt': `${BOM}a\n`, 'b.txt': `${BOM}b\n` });
  await repo.lint('--all', '--fix');
  repo.write('a.txt', 'edited\n');
  expect((await repo.lint('undo')).stdout).toContain('spared    a.txt');
  expect([repo.read('a.txt'), repo.read('b.txt')]).toEqual(['edited\n', `${BOM}b\n`]);
});

test('keeps only the last fix, and a run that fixes nothing does not replace it', async () => {
  const repo = await makeRepo({ 'a.txt': `${BOM}a\n`, 'b.txt': `${BOM}b\n` });
  for (const name of ['a.txt', 'b.txt', 'b.txt']) await repo.lint('--fix', name);
  expect(readdirSync(repo.path('.git/encoding-lint/undo'))).toHaveLength(1);
  await repo.lint('undo');
  expect([repo.read('a.txt'), repo.read('b.txt')]).toEqual(['a\n', `${BOM}b\n`]);
});

/**
 * A record in format version 1, of a fix that removed a BOM from a.txt.
 * Every later release must open it.
 */
async function withStoredRecord({ version = 1, copies = `${BOM}a\n` } = {}) {
  const repo = await makeRepo();
  await repo.stage('a.txt', 'a\n');
  const sha256OfOld = 'be4fccb045869c7ad387b9081a44cfd495b37efc020da4b44542de0d980c747f';
  const sha256OfNew = '87428fc522803d31065e7bce3cf03fe475096631e5e07bbd7a0fde60c4cf25c7';
  const newBlob = '78981922613b2afb6025042ff6bd878ac1994e85';
  const before = `{"offset":0,"size":5,"sha256":"${sha256OfOld}"}`;
  const lines = [
    `{"version":${version}}`,
    `{"place":"disk","path":"a.txt","before":${before},"after":"${sha256OfNew}"}`,
    `{"place":"index","path":"a.txt","before":${before},"after":"${newBlob}"}`,
  ];
  for (const [name, content] of Object.entries({
    'entries.jsonl': `${lines.join('\n')}\n`,
    copies,
    finished: '',
  })) {
    repo.write(`.git/encoding-lint/undo/1700000000000-1/${name}`, content);
  }
  return repo;
}

test('opens a record of format version 1', async () => {
  const repo = await withStoredRecord();
  await repo.lint('undo');
  expect([repo.read('a.txt'), await repo.staged('a.txt')]).toEqual([`${BOM}a\n`, `${BOM}a\n`]);
});

test.each([
  [{ version: 99 }, 'format version 99'],
  [{ copies: `${BOM}b\n` }, 'copy of a.txt is damaged'],
])('refuses a record with %j', async (change, message) => {
  const repo = await withStoredRecord(change);
  expect(await repo.lint('undo')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
  expect(repo.read('a.txt')).toBe('a\n');
});
