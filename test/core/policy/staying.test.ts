// Under `existing: keep`, an edit may bring the form that the repository names, or had.
import { expect, test } from 'vitest';
import { BOM, bytes, savedAs, utf16 } from '../../bytes';
import { makeRepo } from '../../sandbox';

const CONFIG = { '.encodingrc': 'existing: keep\nbom: allow\nencoding: [utf-8, gbk]\n' };
const CHINESE = '用户登录失败，请检查用户名和密码是否正确\n';
const gbk = (text) => savedAs('gbk', text);
const vsCode = (settings) => ({ '.vscode/settings.json': JSON.stringify(settings) });
const xml = (name) => `<?xml version="1.0" encoding="${name}"?>\n<a>${CHINESE}</a>\n`;

test.each([
  [{ '.editorconfig': '[*]\ncharset = utf-8\n' }, `${BOM}a\n`, 'a\nb\n'],
  [{ '.editorconfig': '[*]\ncharset = utf-8\n' }, gbk(CHINESE), `${CHINESE}b\n`],
  [vsCode({ '[csharp]': { 'files.encoding': 'utf8bom' } }), 'a\n', `${BOM}a\nb\n`],
  [vsCode({ 'files.encoding': 'gbk' }), CHINESE, gbk(`${CHINESE}b\n`)],
  [vsCode({ 'files.eol': '\r\n' }), 'a\n', 'a\r\nb\r\n'],
])('a form that is named stays: %j', async (settings, before, after) => {
  for (const named of [settings, {}]) {
    const repo = await makeRepo({ ...CONFIG, ...named, 'a.cs': before });
    await repo.stage('a.cs', after);
    expect(await repo.found()).toHaveLength(named === settings ? 0 : 1);
  }
});

test("another language's settings name nothing", async () => {
  const settings = vsCode({ '[python]': { 'files.encoding': 'utf8bom' } });
  const repo = await makeRepo({ ...CONFIG, ...settings, 'a.cs': 'a\n' });
  await repo.stage('a.cs', `${BOM}a\nb\n`);
  expect(await repo.found()).toEqual(['a.cs bom']);
});

test('a declaration that the commit has changed outranks the previous version', async () => {
  const repo = await makeRepo({ ...CONFIG, 'a.xml': gbk(xml('gbk')) });
  await repo.stage('a.xml', `${xml('utf-8')}<!-- new -->\n`);
  expect(await repo.found()).toEqual([]);
});

test('one that it did not touch is not rewritten to a legacy encoding', async () => {
  const page = '<meta charset="iso-8859-1">\n';
  const repo = await makeRepo({ ...CONFIG, 'a.html': page });
  await repo.stage('a.html', gbk(page + CHINESE));
  expect((await repo.lint('--fix')).status).toBe(1);
  expect(await repo.blob(':a.html')).toEqual(gbk(page + CHINESE));
});

test('UTF-16 that was cut off, and is now whole, stays UTF-16', async () => {
  const cutOff = Buffer.concat([utf16(CHINESE), bytes('a')]);
  const repo = await makeRepo({ ...CONFIG, 'a.txt': cutOff });
  await repo.stage('a.txt', utf16(`${CHINESE}Ann\n`));
  expect(await repo.found()).toEqual([]);
});

test.each([
  ['an accident', 'a\r\nb\r\nc\r\n', []],
  ['a conversion', 'a\r\nb\r\n', ['a.txt newline']],
])('the return from %s', async (_, between, found) => {
  const repo = await makeRepo({ ...CONFIG, 'a.txt': 'a\nb\n' });
  await repo.commit({ 'a.txt': between });
  await repo.commit({ 'a.txt': `${between}d\r\n` });
  await repo.stage('a.txt', 'a\nb\nc\nd\ne\n');
  expect(await repo.found()).toEqual(found);
  await repo.git('commit', '-qm', 'back');
  expect(await repo.found('--range', 'HEAD~..HEAD')).toEqual(found);
});

test('the hook keeps what --since has fixed, in an encoding that is refused too', async () => {
  const repo = await makeRepo({ '.encodingrc': 'existing: keep\n', 'a.c': 'a\r\n' });
  await repo.commit({ 'a.txt': gbk(CHINESE) });
  await repo.git('checkout', '-qb', 'work');
  await repo.commit({ 'a.txt': utf16(`${CHINESE}b\n`), 'a.c': 'a\nb\n' });
  await repo.lint('--since', 'main', '--fix');
  await repo.stage('new.txt', 'new\n');
  await repo.stage('other.txt', 'other\n');
  await repo.stage('third.txt', 'third\n');
  await repo.git('add', '-u');
  expect(await repo.blob(':a.txt')).toEqual(gbk(`${CHINESE}b\n`));
  expect(await repo.found()).toEqual([]);
});

test.each([
  [1, '', 0, 'a\nb\n'],
  [3, '', 1, 'a\r\nb\r\n'],
  [3, 'newline: crlf\n', 0, 'a\r\nb\r\n'],
])('%i files turn CRLF beside an edit, with %j', async (count, setting, status, staged) => {
  const paths = Array.from({ length: count }, (_, number) => `${number}.txt`);
  const files = Object.fromEntries(paths.map((path) => [path, 'a\nb\n']));
  const repo = await makeRepo({ '.encodingrc': `existing: keep\n${setting}`, ...files, z: 'z' });
  for (const path of paths) await repo.stage(path, 'a\r\nb\r\n');
  await repo.stage('z', 'edited');
  expect((await repo.lint('--fix')).status).toBe(status);
  expect(await repo.staged('0.txt')).toBe(staged);
  await repo.lint('--fix', '--existing', 'fix', '--newline', 'keep');
  expect(await repo.staged('0.txt')).toBe('a\nb\n');
});
