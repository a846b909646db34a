// `convert` edits no program, and exits 0 only when nothing is left to do.
import { expect, test } from 'vitest';
import { ansi, bytes, savedAs } from '../../bytes';
import { BIN, makeFolder, makeRepo, run } from '../../sandbox';

const GERMAN = 'Die Größe der Datei wurde geändert, bitte prüfen Sie die Einträge';
const RUSSIAN = 'Не удалось открыть архив. Проверьте имя файла.';
const CHINESE = '用户登录失败，请检查用户名和密码是否正确';
const CONNECT = "<?php $db->set_charset('latin1');\n";

test('a name for a database is listed, and never rewritten', async () => {
  const repo = await makeRepo({ 'db.php': CONNECT, 'page.php': ansi(`<p>${GERMAN}</p>\n`) });
  const { status, stdout } = await repo.lint('convert');
  expect([status, stdout]).toEqual([1, expect.stringContaining('db.php:1')]);
  expect([repo.read('db.php'), repo.read('page.php')]).toEqual([CONNECT, `<p>${GERMAN}</p>\n`]);
});

test('a converted README leaves nothing to edit', async () => {
  const repo = await makeRepo({ 'db.php': CONNECT, 'README.md': ansi(`${GERMAN}\n`) });
  expect((await repo.lint('convert')).status).toBe(0);
  expect(await repo.status()).toBe(' M README.md\n');
});

test('a remark after a rewritten name is no line to edit', async () => {
  const repo = await makeRepo({
    Makefile: 'CFLAGS = -finput-charset=GBK  # GBK, as the editors save it\n',
    'a.c': savedAs('gbk', `// ${CHINESE}\n`),
  });
  expect((await repo.lint('convert')).status).toBe(0);
  expect(repo.read('Makefile')).toContain('-finput-charset=utf-8 ');
});

test('a script gets the name that every database takes, and a dump keeps its bytes', async () => {
  const dump = savedAs('cp1251', `INSERT INTO a VALUES ('${RUSSIAN}', _binary 'яя');\n`);
  const script = (name) => `SET NAMES ${name};\nINSERT INTO a VALUES ('${RUSSIAN}');\n`;
  const repo = await makeRepo({ 'a.sql': savedAs('cp1251', script('cp1251')), 'dump.sql': dump });
  expect((await repo.lint('convert')).status).toBe(1);
  expect([repo.read('a.sql'), repo.bytes('dump.sql')]).toEqual([script('utf8'), dump]);
});

test('a file outside a sparse checkout holds its pin back', async () => {
  const source = savedAs('gbk', `// ${CHINESE}\n`);
  const pom = '<encoding>GBK</encoding>\n';
  const repo = await makeRepo({ 'pom.xml': pom, 'a/A.java': source, 'b/B.java': source });
  await repo.git('sparse-checkout', 'set', 'a');
  expect((await repo.lint('convert')).status).toBe(1);
  expect(await repo.status()).toBe('');
});

test('a few bytes do not outvote a pin', async () => {
  const repo = await makeRepo({
    'pom.xml': '<encoding>GBK</encoding>\n',
    'A.java': savedAs('gbk', `// ${CHINESE}\n`),
    'B.java': savedAs('gbk', '// 不cache\n'),
  });
  await repo.lint('convert');
  expect(repo.read('B.java')).toBe('// 不cache\n');
});

test('it is a filter, and reads ISO-2022-JP', async () => {
  const input = bytes('\x1b$BF|K\\8l\x1b(B\n');
  const cwd = makeFolder().root;
  const { stdout } = await run(process.execPath, [BIN, 'convert', '-'], { cwd, input });
  expect(stdout).toBe('日本語\n');
});

test('UTF-8 far into a large legacy file keeps its characters', async () => {
  const legacy = `${RUSSIAN}\n`.repeat(100_000);
  const folder = makeFolder({ 'a.txt': bytes(savedAs('cp1251', legacy), `${RUSSIAN}\n`) });
  expect((await folder.lint('convert', 'a.txt', '-o', 'b.txt')).status).toBe(0);
  expect(folder.read('b.txt') === `${legacy}${RUSSIAN}\n`).toBe(true);
});
