// The rows and pins that depend on a file's name, its text or the files around it.
import { expect, test } from 'vitest';
import { ansi, BOM, bytes, findings, fixed, places, savedAs, utf16 } from '../../bytes';
import { makeRepo } from '../../sandbox';

const GERMAN = 'Die Größe der Datei wurde geändert';
const JAPANESE = '設定を確認してから、もう一度お試しください。';

test.each([
  ['requirements-dev.txt', `# ${GERMAN}\nflask\n`, BOM],
  ['requirements.txt', 'flask\n', ''],
  ['events_l_english.yml', 'l_english:\n', BOM],
  ['l_other.yml', 'a: 1\n', ''],
  ['tox.ini', '[tox]\n', ''],
])('%s in UTF-16 with %j gets the BOM that its reader needs', (path, text, bom) => {
  expect(fixed(utf16(text), { path })).toEqual(bytes(bom + text));
});

test('a Paradox file needs its BOM always', () => {
  expect(places('l_english:\n', { path: 'a_l_english.yml' })).toEqual(['bom 1:1']);
});

test('an INI file beyond ASCII may be UTF-16', () => {
  expect(places(utf16(`[a]\nb=${GERMAN}\n`), { path: 'a.ini' })).toEqual([]);
});

test('a calendar may be folded inside a character', () => {
  const folded = bytes('SUMMARY:Gr', [0xc3], '\r\n ', [0xb6], 'sse\r\n');
  expect(places(folded, { path: 'a.ics' })).toEqual([]);
  expect(places(ansi(`SUMMARY:${GERMAN}\r\n`), { path: 'a.ics' })).toEqual(['encoding 1:15']);
});

test('no BOM is put before the #! of a PowerShell script', () => {
  const script = `#!/usr/bin/env pwsh\n# ${GERMAN}\n`;
  expect(fixed(ansi(script), { path: 'a.ps1' })).toEqual(ansi(script));
  expect(fixed(ansi(script), { path: 'a.ps1', unsafeFixes: true })).toEqual(bytes(script));
});

test.each([
  ['playground/json-bom/a.json', 'warning'],
  ['examples/shift_jis/a.json', 'warning'],
  ['examples/new-lines/a.json', 'error'],
  ['Shop.Tests/IsoDateTimeTests.cs', 'error'],
])('a BOM in %s is a finding of the level %s', (path, severity) => {
  expect(findings(`${BOM}{}\n`, { path })).toMatchObject([{ severity }]);
});

test.each([
  ['Views/a.cshtml', { 'Web.config': '<configuration><system.web>' }, []],
  ['Views/a.cshtml', { 'web.config': '<configuration><system.webServer>' }, ['Views/a.cshtml bom']],
  ['a.cpp', { 'CMakeLists.txt': 'if(MSVC)\nendif()\n' }, []],
  [
    'a.cpp',
    { 'CMakeLists.txt': 'add_compile_options($<$<CXX_COMPILER_ID:MSVC>:/utf-8>)' },
    ['a.cpp bom'],
  ],
  ['a.cpp', { 'CMakeLists.txt': 'project(a)\n' }, ['a.cpp bom']],
])('the BOM of %s beside %j', async (path, others, expected) => {
  const repo = await makeRepo({ ...others, [path]: `${BOM}// ${GERMAN}\n` });
  expect(await repo.found(path)).toEqual(expected);
});

const POM = '<propertiesEncoding>ISO-8859-1</propertiesEncoding>\n';
const CGI = 'print "Content-Type: text/html;charset=EUC-JP\\n\\n";\n';

test.each([
  ['de.dic', ansi(GERMAN), { 'de.aff': '# German\nSET ISO8859-1\n' }, 'de.aff:2'],
  ['de.dic', ansi(GERMAN), { 'de.aff': 'TRY abc\n' }, 'de.aff:1'],
  ['de.dic', ansi(GERMAN), { 'de.aff': 'SET UTF-8\n', 'fr.aff': 'SET ISO8859-1\n' }, undefined],
  ['man/a.Rd', ansi(GERMAN), { DESCRIPTION: 'Package: a\nEncoding: latin1\n' }, 'DESCRIPTION:2'],
  ['lib/A.pm', savedAs('euc-jp', JAPANESE), { 'lib/Page.pm': CGI }, 'lib/Page.pm:1'],
  ['A.java', ansi(GERMAN), { 'pom.xml': POM }, undefined],
])('the pin on %s, case %#', async (path, content, others, place) => {
  const repo = await makeRepo({ ...others, [path]: content });
  const { files } = await repo.report(path);
  const [{ message, fixable }] = files[0].findings;
  expect(/pinned by (.*)/.exec(message)?.[1]).toBe(place);
  expect(fixable).toBe(place === undefined);
});
