import { expect, test } from 'vitest';
import { ansi, BOM, bytes, savedAs, utf16 } from '../../bytes';
import { makeRepo } from '../../sandbox';

const CHINESE = '用户登录失败，请检查用户名和密码是否正确';
const GERMAN = 'Die Größe der Datei wurde geändert';
const MENU = `/* ${CHINESE} */\nvoid menu(void) { show("${CHINESE}"); }\n`;
const gbk = (text) => savedAs('gbk', text);

/** Some files that are alike but for their names, as a0.c, a1.c and a2.c. */
function alike(path, content, count = 3) {
  const names = Array.from({ length: count }, (_, number) => path.replace('.', `${number}.`));
  return Object.fromEntries(names.map((name) => [name, content]));
}

async function afterFix(files, ...flags) {
  const repo = await makeRepo(files);
  await repo.lint('--all', '--fix', ...flags);
  return repo.bytes(Object.keys(files)[0]);
}

test.each([
  ['a literal in a legacy encoding', 'a.c', gbk(MENU)],
  ['a language that no table has', 'a.xyz', ansi(`// ${GERMAN}\n`)],
  ['a table under data', 'data/a.txt', ansi(`1#${GERMAN}\n`)],
  ['a script in UTF-16', 'a.mq4', utf16(`Print("${GERMAN}");\n`)],
  ['a BOM before other characters', 'a.bsl', bytes(`${BOM}a = "${GERMAN}";\n`)],
  ['Perl whose POD is declared', 'a.pm', ansi(`"${GERMAN}";\n\n=encoding cp1252\n\n=cut\n`)],
])('three committed files keep their form: %s', async (_, path, content) => {
  expect(await afterFix(alike(path, content))).toEqual(content);
});

test.each([
  ['ASCII', 'a.mq4', utf16('Print(1);\n'), 'Print(1);\n'],
  ['ASCII after a BOM', 'a.bsl', `${BOM}a = 1;\n`, 'a = 1;\n'],

  ['prose', 'a.txt', ansi(`${GERMAN}\n`), `${GERMAN}\n`],
  ['a reader of UTF-8', 'a.cs', `${BOM}var a = "${GERMAN}";\n`, `var a = "${GERMAN}";\n`],
  ['a reader of the BOM', 'a.ps1', ansi(`$a = '${GERMAN}'\n`), `${BOM}$a = '${GERMAN}'\n`],
])('they are fixed with a proof: %s', async (_, path, content, result) => {
  expect(await afterFix(alike(path, content))).toEqual(bytes(result));
});

test('two legacy sources are converted', async () => {
  expect(await afterFix(alike('a.c', gbk(MENU), 2))).toEqual(bytes(MENU));
});

test.each([
  [{}, ['--encoding', 'utf-8']],
  [{}, ['--from', 'gbk']],
  [{}, ['--unsafe-fixes']],
  [{ '.encodingrc': 'encoding: utf-8\n' }, []],
  [{ '.editorconfig': '[*]\ncharset = utf-8\n' }, []],
])('the user may ask for the conversion: %j %j', async (files, flags) => {
  expect(await afterFix({ ...alike('a.c', gbk(MENU)), ...files }, ...flags)).toEqual(bytes(MENU));
});

test('the import of an old project is left, in the hook and in CI alike', async () => {
  const repo = await makeRepo({ 'old.c': 'int a;\n' });
  for (const path of Object.keys(alike('a.c', ''))) await repo.stage(path, gbk(MENU));
  const left = { files: Array(3).fill({ findings: [{ fixable: false }] }) };
  expect(await repo.report()).toMatchObject(left);
  await repo.git('commit', '-qm', 'new');
  expect(await repo.report('--range', 'HEAD~..HEAD')).toMatchObject(left);
});

test('so is a first commit', async () => {
  const repo = await makeRepo();
  for (const path of Object.keys(alike('a.c', ''))) await repo.stage(path, gbk(MENU));
  await repo.lint('--fix');
  expect(await repo.blob(':a0.c')).toEqual(gbk(MENU));
});

test('a new file that may not follow them is stopped, with its line', async () => {
  const repo = await makeRepo({ ...alike('a.c', gbk(MENU)), '.encodingrc': 'siblings: ignore\n' });
  await repo.stage('new.c', gbk(MENU));
  const { status, stdout } = await repo.lint('--fix');
  expect(status).toBe(1);
  expect(stdout).toContain(`line 1  /* ${CHINESE}`);
  expect(stdout).toContain('encoding: [utf-8, gbk]');
  expect(stdout).toContain('encoding-lint convert\n');
});

test('many refusals make one paragraph, whose command touches no other type', async () => {
  const batch = ansi(`echo ${GERMAN}\r\n`);
  const repo = await makeRepo({ ...alike('src/a.c', gbk(MENU), 30), 'run.bat': batch });
  const { stdout } = await repo.lint('--all', '--fix');
  expect(stdout.match(/not converted/g)).toHaveLength(1);
  expect(stdout).toContain('encoding-lint convert\n');
  await repo.lint('convert');
  expect(repo.read('src/a29.c')).toBe(MENU);
  expect(repo.bytes('run.bat')).toEqual(batch);
});

test('the refusal for a BOM offers its own setting and flag', async () => {
  const repo = await makeRepo(alike('a.bsl', `${BOM}a = "${GERMAN}";\n`));
  const { stdout } = await repo.lint('--all', '--fix');
  expect(stdout).toContain('bom: allow');
  expect(stdout).toContain('--fix --bom forbid a0.bsl a1.bsl a2.bsl');
  await repo.lint('--fix', '--bom', 'forbid', 'a0.bsl');
  expect(repo.read('a0.bsl')).toBe(`a = "${GERMAN}";\n`);
});

test('a damaged file of a habit is restored in its old encoding', async () => {
  const repo = await makeRepo(alike('a.c', gbk(MENU)));
  await repo.stage('a0.c', MENU.replace(/[^\0-\x7f]/g, '?'));
  await repo.lint('--fix');
  expect(await repo.blob(':0:a0.c')).toEqual(gbk(MENU));
});

test('an old input of a test stays, and a test that was saved as UTF-16 does not', async () => {
  const repo = await makeRepo({ 'tests/a.words': ansi(`${GERMAN}\n`), 'tests/b.js': 'b();\n' });
  repo.write('tests/b.js', utf16('b();\nc();\n'));
  expect((await repo.lint('--all', '--fix')).status).toBe(0);
  expect(repo.bytes('tests/a.words')).toEqual(ansi(`${GERMAN}\n`));
  expect(repo.read('tests/b.js')).toBe('b();\nc();\n');
});
