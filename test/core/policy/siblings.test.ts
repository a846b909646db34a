// Under `siblings: follow`, a file may be saved as the files beside it are.
import { expect, test } from 'vitest';
import { BOM, bytes, savedAs } from '../../bytes';
import { makeRepo } from '../../sandbox';

const FOLLOW = 'existing: keep\nsiblings: follow\n';
const WITH_GBK = `${FOLLOW}encoding: [utf-8, gbk]\n`;
const CHINESE = '// 用户登录失败，请检查用户名和密码是否正确\n';
const TRADITIONAL = '// 感謝朋友對這個程式的幫助，他們翻譯了介面並且報告了錯誤。\n';
const RUSSIAN = '// Не удалось открыть файл, проверьте имя и права доступа\n';
const JAPANESE = '// ファイルを開けませんでした。名前とアクセス権を確認してください。\n';
const GERMAN = '// Die Größe der Datei wurde geändert, bitte prüfen Sie die Einträge\n';

function many(count, pattern, content) {
  const names = Array.from({ length: count }, (_, number) => pattern.replace('#', number));
  return Object.fromEntries(names.map((name) => [name, content]));
}

async function withStaged(config, files, path, content) {
  const repo = await makeRepo({ '.encodingrc': config, ...files });
  await repo.stage(path, content);
  return repo;
}

test.each([
  ['their BOM', many(3, 'a/#.bsl', BOM + RUSSIAN), 'a/new.bsl', BOM + RUSSIAN],
  [
    'their code page',
    many(3, 'a/#.c', savedAs('big5', TRADITIONAL)),
    'a/new.c',
    savedAs('big5', TRADITIONAL),
  ],
  ['the BOM of those above it', many(3, 'a/b/#.bsl', BOM + RUSSIAN), 'a/c/new.bsl', BOM + RUSSIAN],
  [
    'the encoding of those beyond ASCII',
    { ...many(9, 'ascii#.c', 'int a;\n'), ...many(3, '#.c', savedAs('gbk', CHINESE)) },
    'new.c',
    savedAs('gbk', CHINESE),
  ],
  [
    'a code page of its own, where each has one',
    {
      'de.msg': savedAs('windows-1252', GERMAN),
      'ja.msg': savedAs('shift_jis', JAPANESE),
      'zh.msg': savedAs('gbk', CHINESE),
    },
    'ru.msg',
    savedAs('windows-1251', RUSSIAN),
  ],
])('a new file may have %s', async (_, files, path, content) => {
  const repo = await withStaged(FOLLOW, files, path, content);
  expect(await repo.found()).toEqual([]);
  repo.write('.encodingrc', 'siblings: ignore\n');
  expect(await repo.found()).toHaveLength(1);
});

test.each([
  ['two siblings', FOLLOW, many(2, '#.cs', BOM + RUSSIAN)],
  ['half of them', FOLLOW, { ...many(3, '#.cs', BOM + RUSSIAN), ...many(3, 'b#.cs', RUSSIAN) }],
  ['files of another type', FOLLOW, many(5, '#.vb', BOM + RUSSIAN)],
  [
    'siblings against an override',
    `${FOLLOW}overrides: [{ files: ['*.cs'], bom: forbid }]\n`,
    many(5, '#.cs', BOM + RUSSIAN),
  ],
])('%s do not excuse a BOM', async (_, config, files) => {
  const repo = await withStaged(config, files, 'new.cs', BOM + RUSSIAN);
  await repo.lint('--fix');
  expect(await repo.staged('new.cs')).toBe(RUSSIAN);
});

test('siblings do not excuse what breaks a script, or another code page than theirs', async () => {
  const script = `${BOM}#!/bin/sh\n`;
  const files = { ...many(5, '#.sh', script), ...many(5, '#.c', savedAs('gbk', CHINESE)) };
  const repo = await withStaged(FOLLOW, files, 'new.sh', script);
  await repo.stage('new.c', savedAs('windows-1251', RUSSIAN));
  expect(await repo.found()).toEqual(['new.c encoding', 'new.sh bom']);
});

test('an edited file may join its siblings, and may not leave them', async () => {
  const files = { ...many(4, '#.c', 'a;\nb;\n'), 'last.c': 'a;\r\nb;\r\n' };
  const repo = await withStaged(FOLLOW, files, 'last.c', 'a;\nc;\n');
  await repo.stage('0.c', 'a;\r\nc;\r\n');
  expect(await repo.found()).toEqual(['0.c newline']);
});

test('a file that has lost characters does not join anyone', async () => {
  const files = { ...many(4, '#.c', 'a;\nb;\n'), 'last.c': '"Größe";\r\nb;\r\n' };
  const repo = await withStaged(FOLLOW, files, 'last.c', '"Gr??e";\nb;\n');
  expect(await repo.found()).toEqual(['last.c newline', 'last.c lost-characters']);
});

test.each([
  ['encoding', 'c', savedAs('gbk', CHINESE), CHINESE, savedAs('gbk', CHINESE)],
  ['encoding', 'c', CHINESE, savedAs('gbk', CHINESE), CHINESE],
])('a new file unlike five siblings gets a warning: %s, %s', async (rule, type, ...contents) => {
  const [theirs, own, fixed] = contents;
  const path = `new.${type}`;
  const repo = await withStaged(WITH_GBK, many(5, `#.${type}`, theirs), path, own);
  const findings = [{ rule, severity: 'warning', fixable: false }];
  expect(await repo.report('--fix')).toMatchObject({ files: [{ path, findings }] });
  expect(await repo.blob(`:${path}`)).toEqual(bytes(own));
  await repo.lint('--fix', '--unsafe-fixes');
  expect(await repo.blob(`:${path}`)).toEqual(bytes(fixed));
  expect(await repo.found()).toEqual([]);
});

test.each([
  ['four siblings', many(4, '#.cs', 'a\n'), 'b\r\n'],
  ['siblings that differ', { ...many(8, '#.cs', 'a\n'), 'odd.cs': 'a\r\n' }, 'b\r\n'],
  ['ASCII among BOMs', many(5, '#.cs', `${BOM}a\n`), 'b\n'],
  [
    'the ending that .editorconfig names',
    { ...many(5, '#.cs', 'a\r\n'), '.editorconfig': '[*]\nend_of_line = lf\n' },
    'b\n',
  ],
])('there is no warning for %s', async (_, files, content) => {
  const repo = await withStaged(FOLLOW, files, 'new.cs', content);
  expect(await repo.found()).toEqual([]);
});

test('--all holds every file to the settings', async () => {
  const repo = await makeRepo({ '.encodingrc': FOLLOW, ...many(4, '#.cs', `${BOM}a\n`) });
  expect(await repo.found('--all')).toHaveLength(4);
});

test('init turns it on', async () => {
  const repo = await makeRepo({ 'a.txt': 'a\n' });
  await repo.lint('init');
  expect(repo.read('.encodingrc')).toMatch(/^siblings: follow/m);
});
