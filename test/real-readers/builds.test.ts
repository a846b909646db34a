// Builds a sample with its real reader, fixes it, builds it again, and compares what it prints.
import { expect } from 'vitest';
import { ansi, BOM, bytes, savedAs, utf16 } from '../bytes';
import { makeRepo } from '../sandbox';
import { testWith } from './installed';

const CHINESE = '用户登录失败，请检查用户名和密码是否正确。';
const JAPANESE = '設定を確認してから、もう一度お試しください。';
const RUSSIAN = 'Не удалось открыть архив. Проверьте имя файла.';
const GERMAN = 'Die Größe der Datei wurde geändert';

const POM = '<project.build.sourceEncoding>GBK</project.build.sourceEncoding>\n';
const JAVA =
  'class A { public static void main(String[] a) { ' + `System.out.println("${CHINESE}"); } }\n`;
const pascal = (head) =>
  `${head}var s: UnicodeString;\r\nbegin s := '${RUSSIAN}'; writeln(length(s), ' ', ` +
  'ord(s[1])) end.\r\n';
const NSIS =
  'Unicode true\r\nOutFile a.exe\r\n!appendfile /CHARSET=UTF8 said.out ' +
  `"${RUSSIAN}"\r\nSection\r\nSectionEnd\r\n`;
const NSIS_BUILD = 'makensis -V1 -INPUTCHARSET CP1251 a.nsi && cat said.out';
const TEX =
  '\\documentclass{article}\n\\usepackage[latin1]{inputenc}\n\\begin{document}\n' +
  '\\setbox0\\hbox{\\input{part}}\\typeout{width ' +
  '\\the\\wd0}\n\\end{document}\n';
const SERIALIZED = `a:1:{i:0;s:${RUSSIAN.length}:"${RUSSIAN}";}`;

/**
 * `safe` and `unsafe` say whether that kind of fix must change a file.
 * With no `unsafe`, none is tried.
 */
const SAMPLES = [
  {
    program: 'hunspell',
    title: 'a word list under SET',
    files: { 'de.aff': 'SET ISO8859-1\n', 'de.dic': ansi('2\nGröße\ngeändert\n') },
    build: 'echo Größe geändert Fehler | LC_ALL=C.UTF-8 hunspell -i utf-8 -d ./de -l',
    safe: false,
  },
  {
    program: 'Rscript',
    title: 'a package whose DESCRIPTION says latin1',
    files: {
      DESCRIPTION: 'Package: size\nVersion: 1.0\nEncoding: latin1\n',
      NAMESPACE: 'export(text)\n',
      'R/a.R': ansi(`text <- "${GERMAN}"\n`),
    },
    build:
      'export LC_ALL=C.UTF-8; mkdir lib && R CMD INSTALL -l lib . >/dev/null 2>&1 && ' +
      `Rscript -e 'library(size, lib.loc = "lib"); cat(enc2utf8(size::text))'`,
    safe: false,
  },
  {
    program: 'gcc',
    title: 'sources that share a code page, and print its bytes',
    files: Object.fromEntries(
      ['a.c', 'b.c', 'c.c'].map((name) => [
        name,
        savedAs('gbk', `#include <stdio.h>\nint main() { puts("${CHINESE}"); }\n`),
      ]),
    ),
    build: 'gcc a.c && ./a.out | od -An -tx1',
    safe: false,
  },
  {
    program: 'javac',
    title: 'a source under a GBK pom.xml',
    files: { 'pom.xml': POM, 'A.java': savedAs('gbk', JAVA) },
    build: 'javac -encoding GBK A.java && java -Dfile.encoding=UTF-8 -Dstdout.encoding=UTF-8 A',
    safe: false,
  },
  {
    program: 'gcc',
    title: 'a source under -finput-charset',
    files: {
      Makefile: 'CFLAGS = -finput-charset=GBK\n',
      'a.c': savedAs('gbk', `#include <stdio.h>\nint main() { puts("${CHINESE}"); }\n`),
    },
    build: 'gcc -finput-charset=GBK a.c && ./a.out',
    safe: false,
  },
  ...[
    ['a BOM', bytes(pascal(BOM)), false],
    ['the ANSI code page', savedAs('cp1251', pascal('')), true],
    ['a codepage directive', savedAs('cp1251', pascal('{$codepage cp1251}\r\n')), true],
  ].map(([title, source, safe]) => ({
    program: 'fpc',
    title,
    files: { 'a.pas': source },
    build: 'fpc -Fccp1251 a.pas >/dev/null && ./a',
    safe,
  })),
  {
    program: 'makensis',
    title: 'a BOM',
    files: { 'a.nsi': BOM + NSIS },
    build: NSIS_BUILD,
    safe: false,
  },
  {
    program: 'makensis',
    title: 'the ANSI code page',
    files: { 'a.nsi': savedAs('cp1251', NSIS) },
    build: NSIS_BUILD,
    safe: true,
  },
  {
    program: 'pdflatex',
    title: 'a chapter under inputenc',
    files: { 'a.tex': ansi(`${TEX}% ${GERMAN}\n`), 'part.tex': ansi(`${GERMAN}\n`) },
    build: 'pdflatex -halt-on-error a.tex >said.out && grep ^width said.out',
    safe: false,
    unsafe: true,
  },
  {
    program: 'php',
    title: 'serialized strings',
    files: { 'cache.txt': savedAs('cp1251', SERIALIZED) },
    build: `php -r 'echo bin2hex(unserialize(file_get_contents("cache.txt"))[0]);'`,
    safe: false,
  },
  {
    program: 'php',
    title: 'a site with a charset',
    files: {
      'config.php': savedAs('gbk', `<?php $charset = 'gbk'; // ${CHINESE}\n`),
      'page.php': savedAs(
        'gbk',
        `<?php require 'config.php'; echo iconv($charset, 'UTF-8', '${CHINESE}');\n`,
      ),
    },
    build: 'php page.php',
    safe: false,
    unsafe: true,
  },
  {
    program: 'perl',
    title: 'POD',
    files: { 'a.pod': savedAs('koi8-r', `=encoding koi8-r\n\n${RUSSIAN}\n`) },
    build: 'pod2text --utf8 a.pod',
    safe: true,
  },
  {
    program: 'python3',
    title: 'the wave dash of Shift_JIS',
    files: { 'a.py': savedAs('cp932', `# coding: shift_jis\nprint(ascii("${JAPANESE}1～9"))\n`) },
    build: 'python3 a.py',
    safe: true,
  },
  {
    program: 'python3',
    title: 'a required BOM',
    files: { '.encodingrc': 'bom: require\n', 'a.py': '# coding: utf8\nprint(ascii("é"))\n' },
    build: 'python3 a.py',
    safe: true,
  },
  {
    program: 'ruby',
    title: 'a coding comment',
    files: {
      'a.rb': savedAs(
        'cp932',
        `# coding: Shift_JIS\np "${JAPANESE}1～9".encode("UTF-8").codepoints\n`,
      ),
    },
    build: 'ruby a.rb',
    safe: true,
  },
  {
    program: 'emacs',
    title: 'a coding comment',
    files: {
      'a.el': savedAs(
        'koi8-r',
        `;; -*- coding: koi8-r-unix -*-\n(print (string-to-list "${RUSSIAN}"))\n`,
      ),
    },
    build: 'emacs --batch -l ./a.el',
    safe: true,
  },
  {
    program: 'git',
    title: 'a patch from PowerShell',
    files: { 'a.txt': 'a\n', 'a.patch': utf16('--- a/a.txt\n+++ b/a.txt\n@@ -1 +1 @@\n-a\n+é\n') },
    build: 'git apply --stat a.patch',
    isBrokenAtFirst: true,
    safe: true,
  },
];

for (const { program, title, files, build, safe, unsafe, isBrokenAtFirst } of SAMPLES) {
  testWith(program, title, async () => {
    const repo = await makeRepo(files);
    async function printed() {
      await repo.git('clean', '-qfdx');
      const { status, stdout, stderr } = await repo.run('sh', '-c', build);
      return { status, stdout: stdout || stderr };
    }
    const before = await printed();
    expect(before.status === 0, before.stdout).toBe(!isBrokenAtFirst);

    for (const [flags, changes] of [
      [['--fix'], safe],
      [['--fix', '--unsafe-fixes'], unsafe],
    ]) {
      if (changes === undefined) continue;
      await repo.lint('--all', ...flags);
      expect((await repo.git('diff', '--name-only')) !== '').toBe(changes);
      expect(await printed()).toMatchObject(isBrokenAtFirst ? { status: 0 } : before);
    }
  });
}
