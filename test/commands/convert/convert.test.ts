import { expect, test } from 'vitest';
import { convertBytes, detect } from '../../../src/index';
import { ansi, BOM, bytes, savedAs, utf16 } from '../../bytes';
import { makeFolder, makeRepo } from '../../sandbox';

const CHINESE = '用户登录失败，请检查用户名和密码是否正确。';
const RUSSIAN = 'Не удалось открыть архив. Проверьте имя файла и повторите попытку.';
const gbk = (text) => savedAs('gbk', text);
const pom = (name) =>
  `<project>\n<project.build.sourceEncoding>${name}</project.build.sourceEncoding>\n`;
const page = (name) =>
  `<%@ page contentType="text/html; charset=${name}" %>\r\n<p>${CHINESE}</p>\r\n`;
const SOURCE = `class A { String s = "${CHINESE}"; }\r\n`;
const MODULE = gbk(`Attribute VB_Name = "m"\r\nConst S = "${CHINESE}"\r\n`);
const SITE = {
  '.encodingrc': 'existing: keep  # ours\nencoding: [utf-8, gbk]\nrules: { misread: warn }\n',
  '.vscode/settings.json': '{ "files.encoding": "gbk" }\n',
  'pom.xml': pom('GBK'),
  'src/A.java': gbk(SOURCE),
  'src/B.java': gbk(SOURCE),
  'src/Text.java': 'class Text {\n  // It was GBK.\n  String s = new String(b, "GBK");\n}\n',
  'web/a.jsp': gbk(page('GBK')),
  'web/form.html': '<meta charset="gb2312">\n',
  'tool/m.bas': MODULE,
  'tool/app.ini': gbk(`[ui]\ntitle=${CHINESE}\n`),
  'test/fixtures/a.txt': gbk(CHINESE),
};

test('a repository moves with its pins and its config, and says what is left to do', async () => {
  const repo = await makeRepo(SITE);
  const { status, stdout } = await repo.lint('convert');
  expect(status).toBe(1);
  expect(stdout).toMatch(/Left to do: 1 line to edit\.\n$/);
  expect(repo.read('src/A.java')).toBe(SOURCE);
  expect(repo.read('web/a.jsp')).toBe(page('UTF-8'));
  expect(repo.read('web/form.html')).toBe('<meta charset="UTF-8">\n');
  expect(repo.read('pom.xml')).toBe(pom('UTF-8'));
  expect(repo.read('.vscode/settings.json')).toBe('{ "files.encoding": "utf8" }\n');
  expect(repo.read('.encodingrc')).toBe(
    'existing: keep  # ours\nencoding: utf-8\nrules: { misread: warn }\noverrides:\n' +
      '  - files: [/test/fixtures/a.txt, /tool/app.ini]\n    encoding: [utf-8, gbk]\n',
  );
  for (const path of ['tool/m.bas', 'tool/app.ini', 'test/fixtures/a.txt']) {
    expect(repo.bytes(path)).toEqual(SITE[path]);
    expect(stdout).toContain(path);
  }
  expect(stdout).toContain('src/Text.java:3');
  expect(stdout).not.toContain('src/Text.java:2');
});

test('the result passes the hook and CI, and one undo takes all of it back', async () => {
  const repo = await makeRepo(SITE);
  await repo.lint('convert');
  await repo.lint('undo');
  expect(await repo.status()).toBe('');

  await repo.lint('convert');
  repo.installHook();
  await repo.git('commit', '-qam', 'Convert');
  expect(await repo.committed('src/A.java')).toBe(SOURCE);
  expect((await repo.lint('--since', 'HEAD~')).status).toBe(0);
  expect((await repo.lint('--all')).status).toBe(0);
  expect((await repo.lint('convert')).stdout).toContain('nothing to convert');
});

test.each(['--dry-run', '--diff'])('%s writes nothing', async (flag) => {
  const repo = await makeRepo(SITE);
  expect((await repo.lint('convert', flag)).stdout).toContain('pom.xml:2');
  expect(await repo.status()).toBe('');
});

test('a pin and its files go together, or not at all', async () => {
  const repo = await makeRepo({
    'pom.xml': pom('GBK'),
    'a/A.java': gbk(SOURCE),
    'a/B.java': gbk(SOURCE),
  });
  const { status, stdout } = await repo.lint('convert', 'a/A.java');
  expect([status, await repo.status()]).toEqual([1, '']);
  expect(stdout).toMatch(/pom\.xml:2[^]*a\/B\.java/);

  expect((await repo.lint('convert', 'a')).status).toBe(0);
  expect(repo.read('pom.xml')).toBe(pom('UTF-8'));
});

test('a build that names no encoding is named', async () => {
  const repo = await makeRepo({ 'pom.xml': '<project/>\n', 'A.java': gbk(SOURCE) });
  expect((await repo.lint('convert')).stdout).toContain('pom.xml  It names no source encoding');
});

test('twins, and branches for each encoding, stay as they are', async () => {
  const branch = `<?php if ($c == 'gbk') query('SET NAMES gbk');\n`;
  const twin = gbk(`<?php $charset = 'gbk'; $s = '${CHINESE}';\n`);
  const repo = await makeRepo({
    'a.php': gbk(`<?php header('Content-Type: text/html; charset=gbk'); echo '${CHINESE}';\n`),
    'db.php': branch,
    'lang/zh-gbk.php': twin,
    'lang/zh-utf-8.php': `<?php $s = '${CHINESE}';\n`,
  });
  await repo.lint('convert');
  expect(await repo.status()).toBe(' M a.php\n');
});

test('the command for an uncertain file converts it', async () => {
  const repo = await makeRepo({ 'a.md': savedAs('windows-1251', RUSSIAN), 'b.c': ansi('// è\n') });
  const { status, stdout } = await repo.lint('convert');
  expect([status, repo.read('a.md')]).toEqual([1, RUSSIAN]);
  const [, words] = /Pick one: encoding-lint (convert --from windows-1252 .*b\.c)/.exec(stdout);
  await repo.lint(...words.split(' '));
  expect(repo.read('b.c')).toBe('// è\n');
});

test('that command does not spell out many files that are all that is left', async () => {
  const vague = Object.fromEntries(['b', 'c', 'd', 'e'].map((n) => [`${n}.c`, ansi('// è\n')]));
  const repo = await makeRepo({ 'a.md': savedAs('windows-1251', RUSSIAN), ...vague });
  expect((await repo.lint('convert', '--dry-run')).stdout).toContain('b.c c.c d.c e.c\n');
  const { stdout } = await repo.lint('convert');
  expect(stdout).toContain('Pick one: encoding-lint convert --from windows-1252\n');
  expect((await repo.lint('convert', '--from', 'windows-1252')).status).toBe(0);
  expect([repo.read('a.md'), repo.read('e.c')]).toEqual([RUSSIAN, '// è\n']);
});

test('a pin that waits for something else does not widen that command', async () => {
  const repo = await makeRepo({
    'a/pom.xml': pom('GBK'),
    'a/A.java': gbk(SOURCE),
    'a/B.java': gbk(SOURCE),
    'b.txt': ansi('è\n'),
    'c.txt': savedAs('iso-8859-2', 'potężne możliwości\n'),
  });
  const { stdout } = await repo.lint('convert', '--exclude', 'a/B.java');
  expect(stdout).toContain('A pin and its files move together');
  expect(stdout).toMatch(/Pick one: encoding-lint convert --from \S+ b\.txt\n/);
});

test.each([
  [
    '.encodingrc.json',
    '{\n  // ours\n  "encoding": ["utf-8", "gbk"]\n}\n',
    '{\n  // ours\n  "encoding": "utf-8"\n}\n',
  ],
  [
    'package.json',
    '{"encoding-lint":{"encoding":"gbk"}}\n',
    '{"encoding-lint":{"encoding":"utf-8"}}\n',
  ],
  [
    '.encodingrc',
    "# ours\nbom: allow\noverrides:\n  - files: ['*.c']\n    encoding: gbk\n",
    '# ours\nbom: allow\n',
  ],
])('%s is edited, and keeps its comments', async (name, before, after) => {
  const repo = await makeRepo({ [name]: before, 'a.c': gbk(`// ${CHINESE}\n`) });
  await repo.lint('convert');
  expect(repo.read(name)).toBe(after);
});

test('the lines for a config that is code are printed', async () => {
  const config = "module.exports = { encoding: ['utf-8', 'gbk'] };\n";
  const repo = await makeRepo({ '.encodingrc.cjs': config, 'a.c': gbk(`// ${CHINESE}\n`) });
  expect((await repo.lint('convert')).stdout).toContain('encoding: "utf-8"');
  expect(repo.read('.encodingrc.cjs')).toBe(config);
});

test('it changes only what a flag names, and not against a file type', async () => {
  const folder = makeFolder({ 'a.txt': `${BOM}a\r\nb\n`, 'a.sh': 'a\n' });
  expect((await folder.lint('convert', '.')).stdout).toContain('nothing to convert');
  await folder.lint('convert', '.', '--bom', 'forbid', '--newline', 'crlf');
  expect([folder.read('a.txt'), folder.read('a.sh')]).toEqual(['a\r\nb\r\n', 'a\n']);
});

test('a character that the target lacks stops its file', async () => {
  const folder = makeFolder({ 'a.txt': `Größe\n${RUSSIAN}\n` });
  const { status, stdout } = await folder.lint('convert', 'a.txt', '--to', 'windows-1252');
  expect([status, folder.read('a.txt')]).toEqual([1, `Größe\n${RUSSIAN}\n`]);
  expect(stdout).toContain('a.txt:2  windows-1252 has no "Н"');
});

test('--output writes copies, whatever their type, and overwrites only with --force', async () => {
  const folder = makeFolder({ 'in/m.bas': MODULE, 'in/deep/a.txt': 'a\n', 'b.csv': 'precious\n' });
  await folder.lint('convert', 'in', '--output', 'out');
  expect([folder.read('out/m.bas'), folder.read('out/deep/a.txt')]).toEqual([
    expect.stringContaining(CHINESE),
    'a\n',
  ]);
  expect(folder.bytes('in/m.bas')).toEqual(MODULE);

  const args = ['convert', 'in/m.bas', '--from', 'gbk', '--output', 'b.csv'];
  expect([(await folder.lint(...args)).status, folder.read('b.csv')]).toEqual([2, 'precious\n']);
  await folder.lint(...args, '--force');
  expect(folder.read('b.csv')).toContain(CHINESE);
});

test.each([['convert'], ['--fix']])('undo takes back %s outside a repository', async (word) => {
  const folder = makeFolder({ 'a.txt': utf16('Größe\n') }).with({
    XDG_STATE_HOME: makeFolder().root,
  });
  await folder.lint(word, 'a.txt');
  expect(folder.read('a.txt')).toBe('Größe\n');
  await folder.lint('undo');
  expect(folder.bytes('a.txt')).toEqual(utf16('Größe\n'));
});

test.each([
  [['--to', 'klingon'], 'unknown encoding "klingon"'],
  [['--to', 'gbk', '--bom', 'require'], 'cannot have a BOM'],
  [['--newline', 'keep'], 'unknown value "keep"'],
  [['missing.txt'], 'no such file'],
])('bad input writes nothing: %s', async (args, cause) => {
  const repo = await makeRepo({ 'a.txt': utf16('a\n') });
  const { status, stderr } = await repo.lint('convert', ...args);
  expect([status, await repo.status()]).toEqual([2, '']);
  expect(stderr).toContain(cause);
});

test('is the command beside a folder of its name', async () => {
  const menu = gbk(`char *s = "${CHINESE}";\n`);
  const repo = await makeRepo({ 'convert/a.c': menu, 'b.c': menu, 'c.c': menu });
  expect(await repo.found('./convert')).toEqual(['convert/a.c encoding']);
  await repo.lint('convert');
  expect(await repo.status()).toBe(' M b.c\n M c.c\n M convert/a.c\n');
});

test('a program can detect and convert bytes', () => {
  const russian = savedAs('windows-1251', `${RUSSIAN}\r\n`);
  const detection = { encoding: 'windows-1251', bom: false, newline: 'crlf' };
  expect(detect(russian)).toEqual({ ...detection, candidates: ['windows-1251'] });
  expect(detect(ansi('è'))).toMatchObject({ encoding: 'unknown' });
  expect(convertBytes(russian, { newline: 'lf' })).toEqual({
    bytes: bytes(`${RUSSIAN}\n`),
    from: 'windows-1251',
  });
  expect(() => convertBytes(russian, { to: 'ascii' })).toThrow('line 1: ASCII has no "Н"');
  expect(() => convertBytes(ansi('è'))).toThrow('not certain');
});

test('inspect --list prints one line for each file', async () => {
  const folder = makeFolder({ 'a.txt': utf16('a\r\n'), 'b.txt': ansi('è\n') });
  const { stdout } = await folder.lint('inspect', '--list', '.');
  expect(stdout).toMatch(
    /^a\.txt +utf-16le +BOM +crlf\nb\.txt +\S*windows-1252\S*\? +no-BOM +lf\n$/,
  );
});
