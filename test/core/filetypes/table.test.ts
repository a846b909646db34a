import { expect, test } from 'vitest';
import { ansi, BOM, bytes, findings, fixed, places, savedAs, utf16 } from '../../bytes';
import { makeRepo } from '../../sandbox';

test.each([
  ['a.PS1', `${BOM}"é"\r\n`],
  ['a.psm1', '"é"\n'],
  ['a.csv', `${BOM}a,"one\ntwo"\r\nb,c\r\n`],
  ['a.vcxproj', `${BOM}<Project/>\r\n`],
  ['a.rc', utf16('// resource\r\n')],
  ['a.inf', ansi('; café\r\n')],
  ['a.bat', savedAs('cp850', 'echo Größe\r\n')],
  ['a.properties', ansi('a=café\n')],
  ['a.patch', `${BOM}-a\r\n+b\n`],
  ['a.eml', ansi('café\r\nb\n')],
  ['.gitignore', 'a\nIcon\r\r\nb\n'],
])('%s passes as it is', (path, input) => {
  expect(places(input, { path, settings: { rules: { misread: 'off' } } })).toEqual([]);
});

test.each([
  ['a.ps1', utf16('"é"\r\n'), `${BOM}"é"\r\n`],
  ['a.ps1', utf16('"e"\r\n'), '"e"\r\n'],
  ['a.csv', 'a,"one\n""two"""\r\nb,c\r\nd,e\n', 'a,"one\n""two"""\r\nb,c\r\nd,e\r\n'],
  ['a.cmd', `${BOM}a\nb\nc\r\n`, 'a\r\nb\r\nc\r\n'],
  ['a.sh', `${BOM}a\r\n`, 'a\n'],
  ['tool', `${BOM}#! /bin/sh\r\na\r\n`, '#! /bin/sh\na\n'],
  ['notes', 'é #!/bin/sh\r\n', 'é #!/bin/sh\r\n'],
  ['a.rs', '#![no_std]\r\n', '#![no_std]\r\n'],
  ['a.ps1', `${BOM}#!/usr/bin/env pwsh\r\n`, `${BOM}#!/usr/bin/env pwsh\r\n`],
  ['.gitignore', 'a\r\nIcon\r\r\nb\nc\n', 'a\nIcon\r\r\nb\nc\n'],
])('%s gets the form that its readers need (%#)', (path, input, output) => {
  expect(fixed(input, { path })).toEqual(bytes(output));
});

const RUSSIAN = 'Не удалось открыть архив. Проверьте имя файла.';
const MODULE = 'Attribute VB_Name = "Login"\r\n';
const TASK = '<Task xmlns="http://schemas.microsoft.com/windows/2004/02/mit/task"/>\r\n';

test.each([
  ...['a.pas', 'a.nsi', 'a.iss', 'a.ahk', 'a.aspx', 'events_l_russian.yml'].map((path) => [
    path,
    '',
  ]),
  ['a.sql', 'GO\r\n'],
])('%s keeps its BOM, and gets one when it is converted', (path, head) => {
  const marked = bytes(BOM + head + RUSSIAN);
  expect(places(marked, { path })).toEqual([]);
  expect(fixed(savedAs('cp1251', head + RUSSIAN), { path })).toEqual(marked);
});

test.each([
  ['a.sql', `${BOM}select 1;\n`, 'select 1;\n'],
  ['a.bas', ansi(`${MODULE}' año\nb\nc\n`), ansi(`${MODULE}' año\r\nb\r\nc\r\n`)],
  ['a.cls', ansi('% Die Größe wurde geändert\n'), '% Die Größe wurde geändert\n'],
  ['a.ics', 'a\r\nb\nc\n', 'a\r\nb\r\nc\r\n'],
  ['a.xml', utf16(TASK), utf16(TASK)],
  ['a.bat', 'echo é\n', 'echo é\r\n'],
  ['a.bat', 'echo e\n', 'echo e\n'],
  ['.husky/pre-push', 'a\r\n', 'a\n'],
  ['a.patch', utf16('-a\r\n+é\n'), '-a\r\n+é\n'],
  ['a.ini', utf16('a=b\r\n'), 'a=b\r\n'],
  ['test/login.js', `${BOM}a\n`, 'a\n'],
  ['test/bomb.js', `${BOM}a\n`, 'a\n'],
])('%s gets what its reader needs (%#)', (path, input, output) => {
  expect(fixed(input, { path })).toEqual(bytes(output));
});

test.each([
  ['a.ini', RUSSIAN, 'error'],
  ['a.asp', RUSSIAN, 'error'],
  ['a.dat', `[INIT]\na=${RUSSIAN}`, 'error'],
  ['delphi7/a.pas', BOM + RUSSIAN, 'error'],
  ['cache.txt', `a:1:{i:0;s:46:"${RUSSIAN}";}`, 'error'],
  ['test/fixtures/a.txt', RUSSIAN, 'warning'],
  ['t/t3434/cp1251.txt', RUSSIAN, 'warning'],
  ['App.Tests/Utf8BomTest.txt', RUSSIAN, 'warning'],
  ['a.golden', RUSSIAN, 'warning'],
])('%s is converted only with --unsafe-fixes', (path, text, severity) => {
  const input = savedAs('cp1251', text.replace(BOM, ''));
  expect(findings(input, { path })).toMatchObject([{ rule: 'encoding', severity, fixable: false }]);
  expect(fixed(input, { path })).toEqual(input);
  expect(fixed(input, { path, unsafeFixes: true })).toEqual(bytes(text));
});

test.each([
  ['src/a.inc', { 'src/a.pas': 'unit A;\n' }, []],
  ['src/a.inc', { 'lib/a.pas': 'unit A;\n' }, ['src/a.inc bom']],
  ['a.c', { 'a.vcxproj': '<Project/>\n' }, []],
  ['a.c', { 'a.vcxproj': '<AdditionalOptions>/utf-8</AdditionalOptions>\n' }, ['a.c bom']],
  [
    'a.c',
    { 'a.vcxproj': '<Project/>\n', 'Directory.Build.props': '<A>/W4 /utf-8</A>\n' },
    ['a.c bom'],
  ],
  ['lib/a.c', { '.editorconfig': '[lib/**]\ncharset = unset\n' }, []],
  ['a.pas', { '.encodingrc': "overrides: [{ files: '*.pas', bom: forbid }]\n" }, ['a.pas bom']],
])('the BOM of %s, beside %j', async (path, others, expected) => {
  const repo = await makeRepo(others);
  await repo.stage(path, `${BOM}é\n`);
  expect(await repo.found()).toEqual(expected);
});

test('an override lifts what a row has made unsafe', async () => {
  const config = "overrides: [{ files: ['*.ini', fixtures], encoding: utf-8 }]\n";
  const legacy = savedAs('cp1251', RUSSIAN);
  const repo = await makeRepo({ '.encodingrc': config, 'a.ini': legacy, 'fixtures/a': legacy });
  await repo.lint('--all', '--fix');
  expect([repo.read('a.ini'), repo.read('fixtures/a')]).toEqual([RUSSIAN, RUSSIAN]);
});
