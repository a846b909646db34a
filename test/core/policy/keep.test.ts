import { rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { BOM, bytes, fixed, misread, places, savedAs, utf16 } from '../../bytes';
import { makeRepo } from '../../sandbox';

const OLD = 'Не удалось открыть архив. Проверьте имя файла.\r\none\r\n';
const NEW = `${OLD}ещё\r\n`;
const cp1251 = (text) => savedAs('cp1251', text);
const BOTH = { encoding: ['utf-8', 'windows-1251'] };
const keeping = (previous, settings = {}, path = 'a.txt') => ({
  path,
  previous,
  settings: { existing: 'keep', ...settings },
});

test.each([
  ['a legacy encoding that stays', cp1251(OLD), cp1251(NEW)],
  ['UTF-16 that stays', utf16('a\r\n'), utf16('a\r\nb\r\n')],
  ['a BOM that stays', `${BOM}a\n`, `${BOM}a\nb\n`],
  ['a later BOM that stays', `a\n${BOM}b\n`, `a\n${BOM}b\nc\n`],
  ['CRLF that stays', 'a\r\n', 'a\r\nb\r\n', { newline: 'lf' }],
  ['endings that were mixed', 'a\r\nb\n', 'a\r\nb\nc\n'],
  ['a move to the accepted encoding', cp1251(OLD), NEW],
  ['a move to the accepted ending', 'a\r\n', 'a\nb\n', { newline: 'lf' }],
  ['a forbidden BOM that goes', `${BOM}a\n`, 'a\nb\n'],
  ['the BOM that the type needs', '"a"\n', `${BOM}"é"\n`, {}, 'a.ps1'],
  ['the ending that the type needs', 'a\n', 'a\r\nb\r\n', {}, 'a.bat'],
  ['the first line break', 'a', 'a\r\nb\r\n'],
  ['old mojibake', `${misread('Größe')}\n`, `${misread('Größe')}\nmore\n`],
  [
    'an old untrue declaration',
    '# coding: latin1\n# é\n',
    '# coding: latin1\n# é\nb\n',
    {},
    'a.py',
  ],
  [
    'GBK that was valid UTF-8 by chance',
    savedAs('gbk', '模式\n'),
    savedAs('gbk', '模式\n用户登录\n'),
    { encoding: ['utf-8', 'gbk'] },
  ],
])('%s passes', (_, previous, input, settings, path) => {
  expect(places(input, keeping(previous, settings, path))).toEqual([]);
});

test.each([
  ['LF', 'a\n', 'a\r\nb\r\n', 'a\nb\n'],
  ['CRLF, however many lines are new', 'a\r\n', 'a\r\nb\nc\nd\n', 'a\r\nb\r\nc\r\nd\r\n'],
  ['an accepted code page', cp1251(OLD), NEW, cp1251(NEW), BOTH],
  ['UTF-8', OLD, cp1251(NEW), NEW, BOTH],
  ['a refused code page, from UTF-16', cp1251(OLD), utf16(NEW), cp1251(NEW)],
  ['a code page, from another', cp1251(OLD), savedAs('koi8-r', NEW), cp1251(NEW)],
  ['the code page of pasted UTF-8', cp1251(OLD), bytes(cp1251(OLD), 'ещё\r\n'), cp1251(NEW)],
  ['a BOM', `${BOM}a\n`, 'a\nb\n', `${BOM}a\nb\n`, { bom: 'allow' }],
  ['no BOM', 'a\n', `${BOM}a\nb\n`, 'a\nb\n', { bom: 'allow' }],
  ['lost characters with their code page', cp1251(OLD), OLD.replace(/[а-я]/gi, '?'), cp1251(OLD)],
])('%s is put back', (_, previous, input, output, settings) => {
  expect(fixed(input, keeping(previous, settings))).toEqual(bytes(output));
});

test('an unchanged line gets its old bytes, where a character has two codes', () => {
  const previous = bytes(savedAs('cp932', '設定を確認してください '), [0x87, 0x9a], '\n');
  const options = keeping(previous, { encoding: ['utf-8', 'shift_jis'] });
  expect(fixed('設定を確認してください ∵\nb\n', options)).toEqual(bytes(previous, 'b\n'));
});

test('a character that does not fit is named, and nothing is changed', async () => {
  const repo = await makeRepo({ 'a.txt': cp1251(OLD) });
  await repo.stage('a.txt', `${OLD}✓\r\n`);
  const { status, stdout } = await repo.lint(
    '--fix',
    '--existing',
    'keep',
    '--encoding',
    'utf-8,1251',
  );
  expect([status, await repo.staged('a.txt')]).toEqual([1, `${OLD}✓\r\n`]);
  expect(stdout).toMatch(/a\.txt:3:1 [^]*has no "✓"[^]*on\s+purpose/);
});

describe('in a repository', () => {
  const KEEP = { '.encodingrc': 'existing: keep\n' };

  test('a move passes, unlike an untouched file that is named, and --all', async () => {
    const repo = await makeRepo({ ...KEEP, 'a.txt': `${BOM}a\n`, 'b.txt': `${BOM}b\n` });
    await repo.git('mv', 'a.txt', 'moved.txt');
    repo.write('b.txt', `${BOM}b\n`);
    expect(await repo.found()).toEqual([]);
    expect(await repo.found('moved.txt', 'b.txt')).toEqual(['b.txt bom']);
    expect(await repo.found('--all')).toEqual(['b.txt bom', 'moved.txt bom']);
  });

  test('a merge may take the form of either parent', async () => {
    const repo = await makeRepo({ ...KEEP, 'a.txt': 'a\n' });
    await repo.git('checkout', '-qb', 'side');
    await repo.commit({ 'a.txt': 'a\r\nside\r\n' });
    await repo.git('checkout', '-q', 'main');
    await repo.commit({ 'a.txt': 'a\nmain\n' });
    await repo.run('git', 'merge', 'side');
    await repo.stage('a.txt', 'a\r\nmain\r\nside\r\n');
    expect([await repo.found(), await repo.found('a.txt')]).toEqual([[], []]);
  });

  test('a binary or missing previous version is named, and nothing is guessed', async () => {
    const repo = await makeRepo({ ...KEEP, 'binary.txt': Buffer.alloc(20), 'gone.txt': 'gone\n' });
    const oid = (await repo.git('rev-parse', 'HEAD:gone.txt')).trim();
    await repo.stage('binary.txt', `${BOM}a\n`);
    await repo.stage('gone.txt', `${BOM}a\n`);
    rmSync(repo.path(`.git/objects/${oid.slice(0, 2)}/${oid.slice(2)}`));
    const { status, stderr } = await repo.lint('--fix');
    expect(stderr).toMatch(
      /binary\.txt was not compared.*binary\n.*gone\.txt was not compared.*lacks/,
    );
    expect([status, repo.read('gone.txt')]).toEqual([0, `${BOM}a\n`]);
  });

  test('a clean commit needs no more Git processes', async () => {
    const repo = await makeRepo({ ...KEEP, 'a.txt': 'a\n' });
    await repo.stage('a.txt', 'a\nb\n');
    await repo.with({ GIT_TRACE: repo.path('.git/trace') }).lint();
    expect(repo.read('.git/trace').match(/built-in: git/g)).toHaveLength(2);
  });
});

describe('what is new is reported', () => {
  const settings = { existing: 'keep' };

  test('a CRLF that became a lone CR', () => {
    const previous = 'a\r\nb\r\nc\r\n';
    expect(places('a\r\nb\rc\r\n', { previous, settings })).toEqual(['stray-character 2:2']);
  });

  test('a page that moves to Big5, and says so, is never declared as GBK', () => {
    const page = (name, text) => savedAs(name, `<meta charset="${name}">\n<p>${text}</p>\n`);
    const options = { path: 'a.htm', previous: page('gbk', '感謝名單'), settings };
    const result = fixed(page('big5', '感謝名單和翻譯人員'), options).toString();
    expect(result).toBe(page('utf-8', '感謝名單和翻譯人員').toString());
  });

  test("a BOM before #!, whatever .editorconfig's section says", async () => {
    const editorconfig = 'root = true\n[*.pl]\ncharset = utf-8-bom\n';
    const repo = await makeRepo({ '.editorconfig': editorconfig });
    await repo.stage('a.pl', `${BOM}#!/usr/bin/perl\n`);
    await repo.stage('b.pl', `${BOM}print 1;\n`);
    expect(await repo.found()).toEqual(['a.pl bom']);
  });
});

test('under ascii, an old file keeps its dashes, and gains none', () => {
  const previous = '// old — note\nlet a = 1\n';
  const options = { previous, settings: { existing: 'keep', encoding: 'ascii' } };
  expect(places('// old — remark\nlet a = 2\n', options)).toEqual([]);
  expect(places('// old — note\nlet a = 1 // new — note\n', options)).toEqual(['encoding 2:18']);
});
