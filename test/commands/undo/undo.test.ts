import { readdirSync, unlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { BOM, utf16 } from '../../bytes';
import { makeFolder, makeRepo } from '../../sandbox';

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

test('goes back one run at a time, and a run that fixes nothing is none', async () => {
  const repo = await makeRepo({ 'a.txt': `${BOM}a\n`, 'b.txt': `${BOM}b\n` });
  for (const name of ['a.txt', 'b.txt', 'b.txt']) await repo.lint('--fix', name);
  await repo.lint('undo');
  expect([repo.read('a.txt'), repo.read('b.txt')]).toEqual(['a\n', `${BOM}b\n`]);
  await repo.lint('undo');
  expect(repo.read('a.txt')).toBe(`${BOM}a\n`);
});

test('a run that spared a file keeps its record, and stops no later undo', async () => {
  const repo = await makeRepo({ 'a.txt': `${BOM}a\n`, 'b.txt': `${BOM}b\n` });
  for (const name of ['a.txt', 'b.txt']) await repo.lint('--fix', name);
  repo.write('b.txt', 'edited\n');
  expect((await repo.lint('undo')).stdout).toContain('spared    b.txt');
  await repo.lint('undo');
  expect(repo.read('a.txt')).toBe(`${BOM}a\n`);
  repo.write('b.txt', 'b\n');
  await repo.lint('undo');
  expect(repo.read('b.txt')).toBe(`${BOM}b\n`);
});

test('keeps the last 20 runs of the last 30 days', async () => {
  const repo = await makeRepo({ 'a.txt': `${BOM}a\n` });
  const plant = (days) => {
    const time = Date.now() - days * 86_400_000;
    repo.write(`.git/encoding-lint/undo/${time}-1/finished`, String(time));
    return `${time}-1`;
  };
  const kept = () => readdirSync(repo.path('.git/encoding-lint/undo'));
  const [old, recent] = [plant(31), plant(29)];
  await repo.lint('--fix', 'a.txt');
  expect([kept().includes(old), kept().includes(recent)]).toEqual([false, true]);
  for (let days = 1; days <= 18; days++) plant(days);
  repo.write('a.txt', `${BOM}b\n`);
  await repo.lint('--fix', '--bom', 'forbid', 'a.txt');
  expect([kept().length, kept().includes(recent)]).toEqual([20, false]);
});

test('an interrupted run is not joined to a later fix of other files', async () => {
  const repo = await makeRepo({ 'a.txt': `${BOM}a\n`, 'b.txt': `${BOM}b\n` });
  await repo.lint('--fix', 'a.txt');
  const [record] = readdirSync(repo.path('.git/encoding-lint/undo'));
  unlinkSync(repo.path(`.git/encoding-lint/undo/${record}/finished`));
  await repo.lint('--fix', 'b.txt');
  await repo.lint('undo');
  expect([repo.read('a.txt'), repo.read('b.txt')]).toEqual(['a\n', `${BOM}b\n`]);
});

test('outside a repository, takes back what was done in this folder', async () => {
  const folder = makeFolder({ 'a/x.txt': `${BOM}a\n`, 'b/x.txt': `${BOM}b\n` });
  for (const name of 'ab') await folder.in(name).lint('--fix', 'x.txt');
  await folder.in('a').lint('undo');
  expect([folder.read('a/x.txt'), folder.read('b/x.txt')]).toEqual([`${BOM}a\n`, 'b\n']);
});

test.each([makeFolder, makeRepo])('gives back a file that --output replaced', async (make) => {
  const folder = await make({ 'a.csv': utf16('a\n') });
  await folder.lint('convert', 'a.csv', '--output', 'a.csv', '--force');
  expect(folder.read('a.csv')).toBe('a\n');
  await folder.lint('undo');
  expect(folder.bytes('a.csv')).toEqual(utf16('a\n'));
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
