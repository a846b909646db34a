import { expect, test } from 'vitest';
import { ansi, BOM, bytes, savedAs, utf16 } from '../../bytes';
import { makeRepo } from '../../sandbox';

const CHINESE = '用户登录失败，请检查用户名和密码是否正确。';
const GERMAN = 'Die Größe der Datei wurde geändert, bitte prüfen Sie die Einträge.';
const gbk = (text) => savedAs('gbk', text);
const NOTED = `// ${CHINESE}\nint a;\n`;
const TIED = {
  'a.c': gbk(`char *s = "${CHINESE}";\n`),
  'b.bat': gbk(`echo ${CHINESE}\r\n`),
  'c.tcl': gbk(`puts ${CHINESE}\n`),
};

async function isConverted(name, content, others, ...flags) {
  const repo = await makeRepo({ ...others, [name]: content });
  await repo.lint('--all', '--fix', ...flags);
  return !repo.bytes(name).equals(content);
}

test('where a repository depends on a code page, --fix converts no old file', async () => {
  expect(await isConverted('noted.h', gbk(NOTED), TIED)).toBe(false);
  expect(await isConverted('README.md', gbk(CHINESE), TIED)).toBe(false);
  expect(await isConverted('noted.h', gbk(NOTED), TIED, '--from', 'gbk')).toBe(true);
  expect(await isConverted('noted.h', gbk(NOTED), { 'a.c': TIED['a.c'] })).toBe(true);
});

test('there, a file that an edit took out of UTF-8 goes back', async () => {
  const repo = await makeRepo({ ...TIED, 'noted.h': NOTED });
  await repo.stage('noted.h', gbk(`${NOTED}int b;\n`));
  await repo.lint('--fix');
  expect(await repo.staged('noted.h')).toBe(`${NOTED}int b;\n`);
});

test.each([
  ['a.txt', ansi(`1 = {\n  name = "${GERMAN}"\n}\n`)],
  ['a.txt', ansi(`001${GERMAN}\n`.repeat(4))],
  ['a.pas', ansi(`s := '${GERMAN}';\n`)],
  ['A.java', gbk(NOTED)],
  ['a.pl', ansi(`print q {Nr #1 ${GERMAN}};\n`)],
  ['a.js', ansi(`x = <a>http://${GERMAN}</a>;\n`)],
  ['a.sql', ansi(`COPY t FROM stdin;\n1 -- ${GERMAN}\n`)],
  ['a.c', savedAs('shift_jis', '// ファイルを開くことができません。表示可能\nputs("a");\n')],
  ['a.py', ansi(`# coding: cp1252\nprint "${GERMAN}"\n`)],
])('nothing proves it safe to convert %s: %#', async (name, content) => {
  expect(await isConverted(name, content, { [`b/${name}`]: content, [`c/${name}`]: content })).toBe(
    false,
  );
});

test('a code page in a .NET project keeps the encoding and the BOM of its sources', async () => {
  const project = { 'a.csproj': '<Project><CodePage>1252</CodePage></Project>\n' };
  expect(await isConverted('A.cs', ansi(`// ${GERMAN}\n`), project)).toBe(false);
  expect(await isConverted('A.cs', bytes(`${BOM}// ${GERMAN}\n`), project)).toBe(false);
});

test('a flag alone converts no type that needs its encoding', async () => {
  expect(await isConverted('a.rc', utf16(`"${GERMAN}"\r\n`), {}, '--encoding', 'utf-8')).toBe(
    false,
  );
});

test('a remark pins nothing', async () => {
  expect(await isConverted('a.c', ansi(`// codepage 437\n// ${GERMAN}\n`), {})).toBe(true);
});

test('a BOM that three modules share stays, though their type forbids it', async () => {
  const module = bytes(`${BOM}Attribute VB_Name = "m"\r\nConst S = "${GERMAN}"\r\n`);
  expect(await isConverted('a.bas', module, { 'b.bas': module, 'c.bas': module })).toBe(false);
});
