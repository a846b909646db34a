import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { BOM, savedAs } from '../../bytes';
import { hasShell, makeFolder, makeRepo } from '../../sandbox';

const GBK = savedAs('gbk', '// 用户登录失败，请检查用户名和密码是否正确。\n');
const many = (count, nameOf, content) =>
  Object.fromEntries(Array.from({ length: count }, (_, number) => [nameOf(number), content]));

async function configAfterInit(files) {
  const repo = await makeRepo(files);
  await repo.lint('init');
  const settings = repo
    .read('.encodingrc')
    .split('\n')
    .map((line) => line.replace(/ *#.*/, ''));
  return settings.filter((line) => /^(?!existing|siblings|rules|$)/.test(line));
}

test("accepts the repository's habits, and counts no ASCII file", async () => {
  const files = {
    ...many(30, (n) => `${n}.h`, 'a\n'),
    ...many(3, (n) => `${n}.c`, GBK),
    ...many(4, (n) => `a.x${n}`, `${BOM}a\n`),
  };
  expect(await configAfterInit(files)).toEqual(['encoding: [utf-8, gbk]', 'bom: allow']);
});

test("accepts one type's habit for that type", async () => {
  const files = { ...many(20, (n) => `${n}.md`, 'é\n'), ...many(5, (n) => `${n}.c`, GBK) };
  expect(await configAfterInit(files)).toEqual([
    'overrides:',
    "  - files: ['*.c']",
    '    encoding: [utf-8, gbk]',
  ]);
});

test('demands an encoding only where a build file pins it', async () => {
  const pom = (name) => `<encoding>${name}</encoding>\n`;
  const files = { 'app/pom.xml': pom('GBK'), 'app/new/pom.xml': pom('UTF-8'), 'app/A.java': GBK };
  expect(await configAfterInit(files)).toEqual([
    'overrides:',
    "  - files: ['app/**/*.java', '!/app/new/']",
    '    encoding: gbk',
  ]);
});

test('lets old files be edited, and advises --since', async () => {
  const repo = await makeRepo({ 'odd.txt': `${BOM}a\n`, 'fine.txt': 'a\n' });
  expect((await repo.lint('init')).stdout).toMatch(/1 tracked file would fail[^]*--since/);
  await repo.stage('odd.txt', `${BOM}a\nb\n`);
  expect(await repo.found()).toEqual([]);
});

test('gives LF to the shell scripts that no attribute covers', async () => {
  const script = '#!/bin/sh\n';
  const repo = await makeRepo({
    '.gitattributes': 'b -text',
    'a.sh': script,
    b: script,
    'c d': script,
  });
  await repo.lint('init');
  expect(repo.read('.gitattributes')).toBe('b -text\n*.sh text eol=lf\n/c?d text eol=lf\n');
});

test.runIf(hasShell)('installs a hook that fixes the next commit, once', async () => {
  const repo = await makeRepo();
  await repo.lint('init');
  const hook = repo.read('.git/hooks/pre-commit');
  expect(hook).not.toContain('npx');
  await repo.lint('init');
  expect(repo.read('.git/hooks/pre-commit')).toBe(hook);
  await repo.stage('a.txt', `${BOM}a\n`);
  await repo.git('commit', '-m', 'first');
  expect(await repo.committed('a.txt')).toBe('a\n');
});

test.runIf(hasShell)('keeps a config and a hook that exist', async () => {
  const repo = await makeRepo({ '.encodingrc.json': '{}\n' });
  repo.write('.git/hooks/pre-commit', '#!/bin/sh\nexec touch ran\n', 0o755);
  await repo.lint('init');
  await repo.stage('a.txt', `${BOM}a\n`);
  await repo.git('commit', '-m', 'second');
  expect(await repo.committed('a.txt')).toBe('a\n');
  expect(await repo.status()).toBe('?? ran\n');
});

test('leaves a hook that is not a shell script', async () => {
  const repo = await makeRepo();
  repo.write('.git/hooks/pre-commit', '#!/usr/bin/env python3\n', 0o755);
  expect((await repo.lint('init')).stdout).toContain('not a plain shell script');
  expect(repo.read('.git/hooks/pre-commit')).toBe('#!/usr/bin/env python3\n');
});

test('does not overrule .editorconfig', async () => {
  const repo = await makeRepo({ '.editorconfig': '[*]\nend_of_line = lf\n', 'a.txt': 'a\r\n' });
  await repo.lint('init');
  expect(await repo.found('--all')).toEqual(['a.txt newline']);
});

test.each([
  ['simple-git-hooks', { '.simple-git-hooks.json': '{}\n' }],
  ['lefthook', { 'lefthook.yml': 'pre-commit:\n' }],
  ['pre-commit', { '.pre-commit-config.yaml': 'repos: []\n' }],
])('prints the lines for %s, and installs no hook', async (name, files) => {
  const repo = await makeRepo(files);
  expect((await repo.lint('init')).stdout).toMatch(
    new RegExp(`${name} runs your hook[^]*encoding-lint --fix`),
  );
  expect((await repo.status()).replace('?? .gitattributes\n', '')).toBe('?? .encodingrc\n');
  expect(existsSync(repo.path('.git/hooks/pre-commit'))).toBe(false);
});

test.each([
  [
    '{\r\n\t"name": "a"\r\n}\r\n',
    '{\r\n\t"name": "a",\r\n\t"scripts": {\r\n\t\t"prepare": "encoding-lint install || exit ' +
      '0"\r\n\t}\r\n}\r\n',
  ],
  [
    '{ "scripts": { "prepare": "tsc" } }',
    expect.stringContaining('"tsc && (encoding-lint install || exit 0)"'),
  ],
  [
    '{"//":1,"//":[2,3],"scripts":{"prepare":"tsc;"}}',
    '{"//":1,"//":[2,3],"scripts":{"prepare":"tsc && (encoding-lint install || exit 0)"}}',
  ],
  ['{ "scripts": { "prepare": "tsc &" } }', '{ "scripts": { "prepare": "tsc &" } }'],
])('puts install into the prepare script, once (%#)', async (before, after) => {
  const repo = await makeRepo({ 'package.json': before });
  await repo.lint('init');
  await repo.lint('init');
  expect(repo.read('package.json')).toEqual(after);
});

test('finds husky in another folder, and lefthook in .config', async () => {
  const repo = await makeRepo({ '.config/husky/_/h': '' });
  await repo.git('config', 'core.hooksPath', '.config/husky/_');
  await repo.lint('init');
  expect(repo.read('.config/husky/pre-commit')).toContain('encoding-lint --fix');
  const other = await makeRepo({ '.config/lefthook.yml': 'pre-commit:\n' });
  expect((await other.lint('init')).stdout).toContain('Add this to .config/lefthook.yml');
});

test('install is quiet, and renews the line of an earlier release', async () => {
  const repo = await makeRepo();
  const old = `#!/bin/sh\nPATH='node_modules/.bin':"$PATH" encoding-lint --fix || exit $?\nmine\n`;
  repo.write('.git/hooks/pre-commit', old, 0o755);
  expect(await repo.lint('install')).toMatchObject({ status: 0, stdout: '', stderr: '' });
  expect(repo.read('.git/hooks/pre-commit')).toBe(
    '#!/bin/sh\nsh "${0%/*}"/encoding-lint --fix || exit $?\nmine\n',
  );
  expect(await makeFolder().lint('install')).toMatchObject({ status: 0, stdout: '', stderr: '' });
});

test.each([
  [{ '.prettierrc': 'endOfLine: crlf\n' }, ['newline: crlf']],
  [{ 'prettier.config.mjs': "export default { endOfLine: 'lf' };\n" }, ['newline: lf']],
  [{ 'biome.jsonc': '// a\n{ "formatter": { "lineEnding": "crlf" } }\n' }, ['newline: crlf']],
  [{ '.prettierrc': '{ "endOfLine": "auto" }\n' }, []],
  [{ '.prettierrc': '{}\n', '.editorconfig': '[*]\nend_of_line = crlf\n' }, []],
  [{ '.prettierrc': '{}\n' }, ['overrides:', expect.stringContaining('js,'), '    newline: lf']],
])('takes the line ending of the formatter (%#)', async (files, settings) => {
  expect(await configAfterInit(files)).toEqual(settings);
});

test('accepts a forbidden BOM where all files of a type have one, but for scripts', async () => {
  const marked = (extension) => many(3, (n) => `${n}.${extension}`, `${BOM}a\n`);
  const files = { ...marked('bat'), ...marked('sh'), ...marked('cmd'), 'bare.cmd': 'a\n' };
  expect(await configAfterInit(files)).toEqual([
    'overrides:',
    "  - files: ['*.bat']",
    '    bom: allow',
  ]);
});

test('gives LF to the other files that need it', async () => {
  const names = ['.zshrc', 'a.vim', 'crontab', 'plain/Dockerfile', 'x.profile'];
  const files = Object.fromEntries(names.map((name) => [name, 'a\n']));
  const repo = await makeRepo({ ...files, Dockerfile: 'RUN <<END\nEND\n' });
  await repo.lint('init');
  expect(repo.read('.gitattributes').match(/^\S+/gm)).toEqual([
    '/.zshrc',
    '/Dockerfile',
    '*.vim',
    '/crontab',
  ]);
});
