import { expect, test } from 'vitest';
import { BOM, bytes, findings, fixed, places, savedAs, utf16 } from '../../bytes';
import { makeRepo } from '../../sandbox';

const on = (path, more = {}) => ({ path, settings: { rules: { misread: 'error' }, ...more } });
const DASH = 'Write-Host "Done — all"\r\n';
const HEREDOC = 'FROM alpine\r\nRUN <<END\r\nset -e\r\nEND\r\n';

test.each([
  ['a.ps1', DASH, '1:18', bytes(BOM, DASH)],
  ['a.nsi', 'Name "Größe"\n', '1:9', bytes(BOM, 'Name "Größe"\n')],
  ['a.bat', 'echo 你好\r\n', '1:6', bytes('echo 你好\r\n')],
  ['a.reg', `${BOM}[A]\r\n`, '1:1', utf16('[A]\r\n')],
  ['a.vbs', `${BOM}MsgBox 1\r\n`, '1:1', utf16('MsgBox 1\r\n')],
  ['etc/crontab', '* * * * * a\r\n', '1:12', bytes('* * * * * a\n')],
  ['cron.d/jobs', '* * * * * a\r\n', '1:12', bytes('* * * * * a\n')],
  ['.vimrc', 'set nu\r\n', '1:7', bytes('set nu\n')],
  ['Dockerfile.dev', HEREDOC, '1:12', bytes(HEREDOC.replaceAll('\r', ''))],
])('reports %s, and changes it only when told to', (path, text, place, unsafely) => {
  expect(places(text, { path })).toEqual([`misread ${place}`]);
  expect(fixed(text, on(path))).toEqual(bytes(text));
  expect(fixed(text, { ...on(path), unsafeFixes: true })).toEqual(unsafely);
});

test.each([
  ['a.ps1', BOM + DASH],
  ['a.ps1', 'Write-Host "Done"\r\n'],
  ['a.ps1', '#!/usr/bin/env pwsh\n"—"\n'],
  ['a.bat', 'chcp 65001 >nul\r\necho 你好\r\n'],
  ['a.bat', savedAs('gbk', 'echo 你好\r\n')],
  ['a.reg', utf16('[A]\r\n')],
  ['Dockerfile', 'FROM alpine\r\nRUN echo $((1<<2))\r\n'],
  ['Dockerfile.md', HEREDOC],
  ['a.pas', "s := 'é';\n"],
])('passes %s (%#)', (path, content) => {
  expect(places(content, on(path))).toEqual([]);
});

test('under keep, reports only what the commit brings in', () => {
  const keep = on('a.ps1', { existing: 'keep' });
  expect(places(`${DASH}b\r\n`, { ...keep, previous: DASH })).toEqual([]);
  expect(places(`${DASH}b\r\n`, { ...keep, previous: 'b\r\n' })).toEqual(['misread 1:18']);
});

test('adds no BOM that the settings forbid', () => {
  expect(findings(DASH, { ...on('a.ps1', { bom: 'forbid' }), unsafeFixes: true })).toMatchObject([
    { rule: 'misread', fixable: false },
  ]);
});

test('names both cures, finds a heredoc under --all, and passes LF in Git', async () => {
  const files = {
    '.encodingrc': 'rules: { misread: error }\n',
    'a.ps1': DASH,
    Dockerfile: HEREDOC,
  };
  const repo = await makeRepo(files);
  expect(await repo.found('--all')).toEqual(['Dockerfile misread', 'a.ps1 misread']);
  expect((await repo.lint('a.ps1')).stdout).toMatch(/with a BOM[^]*--encoding ascii\s+--unsafe/);
  await repo.stage('.gitattributes', 'Dockerfile text\n');
  await repo.git('add', '--renormalize', 'Dockerfile');
  expect(await repo.found('Dockerfile')).toEqual([]);
});

test.each([
  ['UTF-8', bytes(BOM, 'a\u00a0— “b” → c’s…\n')],
  ['UTF-16', utf16('a\u00a0— “b” → c’s…\n')],
])('makes plain ASCII of typography in %s, but only when told to', (_, content) => {
  const options = on('a.ps1', { encoding: 'ascii' });
  expect(fixed(content, options)).toEqual(content);
  expect(fixed(content, { ...options, unsafeFixes: true }).toString()).toBe('a - "b" -> c\'s...\n');
});

test('replaces nothing where a letter beyond ASCII would be left', () => {
  const options = { settings: { encoding: 'ascii' }, unsafeFixes: true };
  expect(fixed('café — a\n', options).toString()).toBe('café — a\n');
});

test.each([
  ['rem chcp 65001', 1],
  ['  @REM set it with chcp 65001', 1],
  [':: chcp 65001', 1],
  ['echo run chcp 65001', 1],
  ['@echo off & chcp 65001 >nul', 0],
])('a batch file with "%s" has %i findings', (line, count) => {
  const options = { path: 'a.bat', settings: { rules: { misread: 'error' } } };
  expect(findings(`${line}\r\necho é\r\n`, options)).toHaveLength(count);
});
