// What the hook does with no config.
import { expect, test } from 'vitest';
import { ansi, savedAs } from '../../bytes';
import { makeRepo } from '../../sandbox';

const RUSSIAN = '// Не удалось открыть архив. Проверьте имя файла.\n';
const GERMAN = '// Die Größe der Datei wurde geändert, bitte prüfen Sie die Einträge\n';
const inCp1251 = (text) => savedAs('windows-1251', text);
const OLD = Object.fromEntries(['a.c', 'b.c', 'c.c'].map((path) => [path, inCp1251(RUSSIAN)]));

async function afterHook(committed, path, content) {
  const repo = await makeRepo(committed);
  await repo.stage(path, content);
  const { status } = await repo.lint('--fix');
  return { status, staged: await repo.blob(`:${path}`) };
}

test.each([
  ['an edit of an old file', 'a.c'],
  ['a new file in the code page of the repository', 'new/d.php'],
])('%s passes', async (_, path) => {
  const staged = inCp1251(`${RUSSIAN}x;\n`);
  expect(await afterHook(OLD, path, staged)).toEqual({ status: 0, staged });
});

test.each([
  ['UTF-8', `${RUSSIAN}x;\n`],
  ['CRLF', inCp1251(`${RUSSIAN}x;\n`.replaceAll('\n', '\r\n'))],
])('an edit that was saved with %s is put back', async (_, content) => {
  const staged = inCp1251(`${RUSSIAN}x;\n`);
  expect(await afterHook(OLD, 'a.c', content)).toEqual({ status: 0, staged });
});

test("amid UTF-8, the repository's code page passes only where it is pinned", async () => {
  const libraries = { 'lib/a.js': RUSSIAN, 'lib/b.js': RUSSIAN, 'lib/c.js': RUSSIAN };
  const site = { ...OLD, ...libraries, '.htaccess': 'AddDefaultCharset windows-1251\n' };
  const staged = inCp1251(RUSSIAN);
  expect(await afterHook(site, 'lib/d.js', staged)).toEqual({ status: 0, staged });
  expect((await afterHook({ ...OLD, ...libraries }, 'lib/d.js', staged)).staged).not.toEqual(
    staged,
  );
});

test('an edit of a line with encoding= is no conversion', async () => {
  const line = (file) => `open("${file}", encoding="utf-8")\nrun()\n`;
  const { staged } = await afterHook(
    { 'a.py': line('a') },
    'a.py',
    line('b').replace(/\n/g, '\r\n'),
  );
  expect(staged.toString()).toBe(line('b'));
});

test.each([
  ['a.c', ansi(`${GERMAN}char a = 'ä';\n`)],
  ['a.tex', savedAs('gbk', '\\begin{CJK}{GB}{song}\n用户登录失败，请检查用户名和密码\n')],
])('%s, whose bytes matter, is not converted', async (path, staged) => {
  expect((await afterHook({ README: 'a\n' }, path, staged)).staged).toEqual(staged);
});

test('a hook that was checked out with CRLF still fixes', async () => {
  const repo = await makeRepo();
  await repo.stage('a.txt', '\ufeffa\n');
  expect((await repo.lint('--fix\r')).status).toBe(0);
  expect(await repo.staged('a.txt')).toBe('a\n');
});
