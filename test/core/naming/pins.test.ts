import { expect, test } from 'vitest';
import { bytes, findings, fixed, savedAs, utf16 } from '../../bytes';
import { makeRepo } from '../../sandbox';

const CHINESE = '// 用户登录失败，请检查用户名和密码是否正确。\n';
const GBK = savedAs('gbk', CHINESE);
const pom = (name) =>
  `<project>\n<project.build.sourceEncoding>${name}</project.build.sourceEncoding>\n`;
const HEADER = "<?php\nheader('Content-Type: text/html; charset=gb2312');\n";
const ECLIPSE = '.settings/org.eclipse.core.resources.prefs';

test.each([
  ['<%@ page pageEncoding="GBK" %>', '<%@ page pageEncoding="UTF-8" %>'],
  ['$site[\'charset\'] = "gb2312";'],
  ["mysqli_set_charset($link, 'gbk');"],
  ['SET NAMES gbk COLLATE gbk_chinese_ci;'],
  ['<%@ CODEPAGE=936 %>'],
  ['\\begin{CJK*}[dnp]{GB}{gbsn}'],
])('%s pins its own file, and only a declaration is rewritten', (before, after = before) => {
  const input = bytes(`${before}\n`, GBK);
  expect(findings(input, { path: 'a.jsp' })[0].message).toContain('pinned by a.jsp:1');
  expect(fixed(input, { path: 'a.jsp' })).toEqual(input);
  expect(fixed(input, { path: 'a.jsp', unsafeFixes: true })).toEqual(bytes(`${after}\n${CHINESE}`));
});

test.each([
  ['a.php', "if ($charset == 'gbk') {}\n"],
  ['a.php', "$charset = 'koi8-r';\n"],
  ['a.md', 'Set charset=gbk.\n'],
])('in %s, %j pins nothing', (path, line) => {
  expect(fixed(bytes(line, GBK), { path })).toEqual(bytes(line + CHINESE));
});

test.each([
  ['app/A.java', { 'app/pom.xml': pom('GBK') }, 'app/pom.xml:2'],
  ['A.java', { 'pom.xml': utf16(pom('GBK')) }, 'pom.xml:2'],
  ['A.java', { 'build.gradle': "compileJava.options.encoding = 'GBK'\n" }, 'build.gradle:1'],
  ['A.java', { 'build.xml': '<javac srcdir="."\n encoding="GBK"/>\n' }, 'build.xml:2'],
  ['a.c', { Makefile: 'CFLAGS = -finput-charset=GBK\n' }, 'Makefile:1'],
  ['a.bib', { 'a.tex': '\\begin{CJK*}{GBK}{song}\n' }, 'a.tex:1'],
  ['js/a.js', { 'lib/common.php': HEADER }, 'lib/common.php:2'],
  ['days/2005.txt', { 'a.php': `${HEADER}file("./days/$year.txt");\n` }, 'a.php:2'],
  ['a.css', { '.htaccess': 'AddDefaultCharset GBK\n' }, '.htaccess:1'],
  [
    'a.c',
    { '.vscode/settings.json': '{ "[c]": {\n"files.encoding": "gbk" } }\n' },
    '.vscode/settings.json:2',
  ],
  ['src/a.c', { [ECLIPSE]: 'encoding/<project>=UTF-8\nencoding/src=GBK\n' }, `${ECLIPSE}:2`],
  [
    'a.c',
    { '.idea/encodings.xml': '<file url="PROJECT" charset="GBK" />\n' },
    '.idea/encodings.xml:1',
  ],
])('%s is pinned by another file (%#)', async (path, others, place) => {
  const repo = await makeRepo(others);
  await repo.stage(path, GBK);
  const { status, stdout } = await repo.lint('--fix');
  expect([status, stdout]).toEqual([1, expect.stringContaining(`pinned by ${place}`)]);
  expect(repo.bytes(path)).toEqual(GBK);
});

test.each([
  ['tool/A.java', { 'app/pom.xml': pom('GBK') }],
  ['a.txt', { 'pom.xml': pom('GBK') }],
  ['app/A.java', { 'pom.xml': pom('GBK'), 'app/pom.xml': pom('UTF-8') }],
  ['A.java', { 'pom.xml': `<!-- ${pom('GBK')} -->\n` }],
  ['A.java', { 'pom.xml': bytes('<project', [0xff, 0]) }],
  ['doc/notes.txt', { 'a.php': HEADER }],
  ['a.php', { 'vendor/mail.php': HEADER }],
  ['a.php', { 'mail.php': HEADER.replace('gb2312', 'koi8-r') }],
  ['a.js', { '.vscode/settings.json': '{ "[c]": { "files.encoding": "gbk" } }\n' }],
  ['a.c', { '.vscode/settings.json': '{\n// "files.encoding": "gbk"\n}\n' }],
])('%s is not pinned, and is converted (%#)', async (path, others) => {
  const repo = await makeRepo(others);
  await repo.stage(path, GBK);
  await repo.lint('--fix');
  expect(repo.read(path)).toBe(CHINESE);
});

test.each([
  ['A.java', { 'pom.xml': pom('GBK') }],
  ['a.ini', {}],
])(
  'lost characters of %s come back in the encoding that its reader needs',
  async (path, others) => {
    const repo = await makeRepo({ ...others, [path]: GBK });
    await repo.stage(path, `${CHINESE.replace(/[^\0-\x7f]/g, '?')}edited\n`);
    await repo.lint('--fix');
    expect(repo.bytes(path)).toEqual(bytes(GBK, 'edited\n'));
  },
);

test('a pin is evidence, and a move lists the pins that are left', async () => {
  const repo = await makeRepo({ 'pom.xml': pom('GBK'), 'A.java': savedAs('gbk', '"是"\n') });
  const { stdout } = await repo.lint('--all', '--fix', '--unsafe-fixes');
  expect(repo.read('A.java')).toBe('"是"\n');
  expect(stdout).toContain('still named in pom.xml:2');
});

test('many files make one paragraph, whose setting can be pasted', async () => {
  const repo = await makeRepo({ 'common.php': HEADER });
  for (let number = 0; number < 50; number++) repo.write(`page${number}.php`, GBK);
  await repo.git('add', '.');
  const { stdout } = await repo.lint();
  expect(stdout.match(/50 files in GBK were not converted/g)).toHaveLength(1);
  expect(stdout.match(/pinned by/g)).toHaveLength(10);
  repo.write('.encodingrc', /^ {4}overrides:\n.*\n.*\n/m.exec(stdout)[0].replace(/^ {4}/gm, ''));
  expect((await repo.lint()).status).toBe(0);
});

test('a clean commit asks nothing about other files', async () => {
  const repo = await makeRepo({
    'pom.xml': pom('GBK'),
    'a.vcxproj': '<Project/>\n',
    'A.java': CHINESE,
    'a.c': CHINESE,
  });
  await repo.stage('b.c', 'int b;\n');
  await repo.stage('A.java', `${CHINESE}x`);
  await repo.stage('a.c', `${CHINESE}x`);
  await repo.with({ GIT_TRACE: repo.path('.git/trace') }).lint();
  expect(repo.read('.git/trace').match(/built-in: git/g)).toHaveLength(2);
});
