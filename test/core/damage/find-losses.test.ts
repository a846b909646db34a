import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { fixBytes } from '../../../src/index';
import { ansi, bytes, findings, fixed, misread, places, savedAs, utf16 } from '../../bytes';

const OLD = 'name = "Müller"\ncity = "東京"\n';

test.each([
  ['a question mark each', 'name = "M?ller"\ncity = "??"\n'],
  ['a question mark for each byte', 'name = "M??ller"\ncity = "??????"\n'],
  ['U+FFFD', 'name = "M\ufffdller"\ncity = "\ufffd\ufffd"\n'],
  ['mojibake', misread(OLD)],
  ['mojibake, twice over', misread(misread(OLD))],
  ['OEM mojibake', misread(OLD, 'cp437')],
])('restores characters that became %s, and keeps a new line', (_, damaged) => {
  expect(places(damaged, { previous: OLD })).toEqual([
    'lost-characters 1:10',
    'lost-characters 2:9',
  ]);
  expect(fixed(`${damaged}added?\n`, { previous: OLD })).toEqual(bytes(`${OLD}added?\n`));
});

test.each(['\u03a9', '\u2126'])('restores Mac Roman mojibake whose byte BD became %s', (omega) => {
  const damaged = `x = "–¥–µ–${omega}—å"\n`;
  expect(fixed(damaged, { previous: 'x = "день"\n' })).toEqual(bytes('x = "день"\n'));
});

test('a loss that is restored after a BOM has gone is not reported as left', () => {
  const { findings: all } = fixBytes(bytes('\n\ufeff©\n\ufffd'), {
    previous: bytes('ਪੰਜਾਬੀ\r\r\n©'),
  });
  expect(all).toMatchObject([
    { rule: 'bom', fixed: true },
    { rule: 'lost-characters', fixed: true },
  ]);
});

test('a batch file that gets its characters back gets the line endings that they need', () => {
  const options = { path: 'a.bat', previous: 'echo Müller\r\n' };
  expect(fixed('echo M?ller\n', options)).toEqual(bytes('echo Müller\r\n'));
});

test('restores from a previous version in UTF-16', () => {
  expect(fixed('name = "M?ller"\ncity = "??"\n', { previous: utf16(OLD) })).toEqual(utf16(OLD));
});

test('restores a legacy file that was opened as UTF-8', () => {
  const old = 'Die Größe der Datei wurde geändert.\n';
  expect(fixed(ansi(old).toString(), { previous: ansi(old) })).toEqual(ansi(old));
});

test('restores a file that also became UTF-16 with CRLF', () => {
  expect(
    fixed(utf16(misread(OLD).replaceAll('\n', '\r\n')), {
      previous: OLD,
      settings: { newline: 'keep' },
    }),
  ).toEqual(bytes(OLD));
});

test.each([
  ['a question mark of another script', 'Ready？\n', 'Ready?\n'],
  ['one sign that became a question mark', 'Ready…\n', 'Ready?\n'],
  [
    'a character that survives elsewhere',
    'glob = "café"\nword = "été"\n',
    'glob = "caf?"\nword = "été"\n',
  ],
  ['a real question', 'café\nv = a\n', 'café?\nv = a ?? b\n'],
  ['a deleted word', 'Is the café ready\n', 'Is it ready?\n'],
  ['a new operator', 'x = "è"\n', 'y = a ? b : c\n'],
  ['a writer who prefers ASCII', 'a — “b”\ncafé\n', 'a - "b"\ncafe\n'],
  ['a repair of mojibake', `${misread('Größe')}\n`, 'Größe\n'],
  ['a new line beside the old one', 'Müller\n', 'Müller\nM?ller\n'],
  ['a new line that shares a word with an old one', 'Đăng ký, giải thích\n', 'Tù_y thích\n'],
  ['a respelling', 'Müller\n', 'Möller\n'],
  [
    'a line with a disable comment',
    'Müller # encoding-lint-disable-line\n',
    'M?ller # encoding-lint-disable-line\n',
  ],
])('%s is no loss', (_, previous, input) => {
  expect(places(input, { previous })).toEqual([]);
});

test('restores nothing where several old lines fit', () => {
  const options = { previous: 'a\nMüller\nb\nMöller\n' };
  expect(findings('c\nM?ller\n', options)).toMatchObject([
    { rule: 'lost-characters', fixable: false },
  ]);
  expect(fixed('c\nM?ller\n', options)).toEqual(bytes('c\nM?ller\n'));
});

const readAs = (encoding, saved) =>
  iconv.decode(Buffer.from(saved), encoding).replaceAll('\ufffd', '?');
const RUSSIAN = 'Не удалось открыть архив';

test.each([
  ['a question mark', 'name = "Müller"', '  const name = "M?ller";', '  const name = "Müller";'],
  ['U+FFFD', 'a = "Größe 1"', 'b = "Gr\ufffd\ufffde 2"', 'b = "Größe 2"'],
  ['mojibake', 'a = "Größe 1"', `b = "${misread('Größe')} 2"`, 'b = "Größe 2"'],
  [
    'a whole phrase',
    `log("${RUSSIAN}")`,
    'x ? warn("?? ??????? ??????? ?????") : 0',
    `x ? warn("${RUSSIAN}") : 0`,
  ],
  ['one of two words, by its line', 'x = "bär"\ny = "bör"', 'y = "b?r", 3', 'y = "bör", 3'],
  ['UTF-8 read as GBK', 'Größe', `a ${readAs('gbk', 'Größe')}`, 'a Größe'],
  ['a dash that took a space', 'one — two', `so one ${readAs('gbk', '—')}two`, 'so one — two'],
  [
    'UTF-8 read as cp949',
    'a("설정을 저장할 수 없음")',
    `b("${readAs('cp949', '설정을 저장할 수 없음')}")`,
    'b("설정을 저장할 수 없음")',
  ],
  [
    'windows-1251 read as Latin-1',
    RUSSIAN,
    `// ${readAs('latin1', savedAs('cp1251', RUSSIAN))}`,
    `// ${RUSSIAN}`,
  ],
  ['look-alikes in ANSI', 'Łódź, x ≥ 5', ansi('Lódz, x = 5'), 'Łódź, x ≥ 5'],
  [
    'look-alikes beside another loss',
    'a = "Błąd"\nb = "Ошибка"',
    'c = "Blad"\nb = "??????"',
    'c = "Błąd"\nb = "Ошибка"',
  ],
])('restores %s on an edited line, and keeps the edit', (_, previous, input, output) => {
  expect(fixed(bytes(input, '\n'), { previous: `${previous}\n` })).toEqual(bytes(`${output}\n`));
});

test('restores nothing where two words fit an edited line', () => {
  const options = { previous: 'x = "bär"\ny = "bör"\n' };
  expect(findings('z = "b?r", 3\n', options)).toMatchObject([
    { rule: 'lost-characters', fixable: false },
  ]);
});

test('restores every word of one very long line', () => {
  const words = Array.from({ length: 20_000 }, (_, number) => `w${number.toString(26)}üx`);
  const edited = `edited ${words.join(' ')}\n`;
  const restored = fixed(edited.replaceAll('ü', '?'), { previous: `${words.join(' ')}\n` });
  expect(restored.equals(bytes(edited))).toBe(true);
});

test('a line with no ASCII words does not win among lines that fit', () => {
  const previous = '// 只删除忽略的文件\nshow(a, "无法打开配置文件")\n';
  expect(fixed('show(b, "????????")\n', { previous })).toEqual(bytes('show(b, "????????")\n'));
});

const FINNISH = 'a = "Säilytä nämä päivämäärät"\nb = "Lisää käyttäjä ryhmään"\n';

test.each([
  ['a ternary', 'x = é\n', 'x = ok ? a : b\n'],
  ['placeholders', 'f(é, à, ü)\n', 'query("VALUES (?, ?, ?)")\n'],
  ['two ellipses that became questions', 'Open it…\nSave it…\n', 'Open it?\nSave it?\n'],
  [
    'a question mark that was there',
    '// Paint the fence?를\n// A fence를\n',
    '// So: the fence?.\n',
  ],
  ['a repair of text in the wrong code page', readAs('cp1255', ansi(FINNISH)), FINNISH],
  ['a repair of Cyrillic in a Western text', readAs('cp1251', ansi(FINNISH)), FINNISH],
])('%s is left as it is, with no finding', (_, previous, input) => {
  expect(places(input, { previous })).toEqual([]);
});

test('a row of question marks on another line is not filled with an old word', () => {
  const input = 'password = "??????"\n';
  expect(fixed(input, { previous: 'title = "Привет"\n' })).toEqual(bytes(input));
});

test.each([
  ['Copyright © 2020', 'Copyright ? 2020'],
  ['It is 20 °C', 'It is 20 ?C'],
  ['Done 🎉', 'Done ??'],
])("restores a file's only sign, in %s", (old, damaged) => {
  expect(fixed(`${damaged}\nv = 2\n`, { previous: `${old}\nv = 1\n` })).toEqual(
    bytes(`${old}\nv = 2\n`),
  );
});

test.each([
  ['a new word with question marks', 'a = "M?ller und S?hne"'],
  ['a new word with U+FFFD', 'a = "M\ufffdller und S\ufffdhne"'],
  ['a new word in mojibake', misread('a = "Müller und Söhne"')],
])('a line with %s is not restored in part', (_, damaged) => {
  const result = fixBytes(bytes(`${damaged}\n`), { previous: bytes('a = "Müller"\n') });
  expect(result.bytes).toEqual(bytes(`${damaged}\n`));
  expect(result.findings[0]).toMatchObject({ rule: 'lost-characters', fixed: false });
});

test('a conversion from the wrong code page is a loss', () => {
  const options = { previous: ansi(FINNISH) };
  expect(fixed(readAs('cp1255', ansi(FINNISH)), options)).toEqual(ansi(FINNISH));
  expect(places(FINNISH, options)).toEqual([]);
});

test.each([
  ['a.properties', 'a=Schlie\\u00DFen\n', 'a=Schlie\\ufffden\n'],
  ['a.properties', 'a=Schlie\\u00dfen\n', 'a=Schlie?en\n'],
  ['a.json', '["\\ud83c\\udf89", "Gr\\u00f6\\u00dfe"]\n', '["\\ud83c\\udf89", "Gr??e"]\n'],
  ['a.json', '["Größe"]\n', '["Gr\\u00c3\\u00b6\\u00c3\\u0178e"]\n'],
])('an escape in %s counts as its character: %j', (path, previous, damaged) => {
  expect(fixed(damaged, { path, previous })).toEqual(bytes(previous));
});

test('characters may become escapes, and escapes characters', () => {
  const [plain, escaped] = ['["Größe?"]\n', '["Gr\\u00f6\\u00dfe?"]\n'];
  expect(places(escaped, { path: 'a.json', previous: plain })).toEqual([]);
  expect(places(plain, { path: 'a.json', previous: escaped })).toEqual([]);
});

test('question marks that were typed beside an old sign, or for a lone word, stay', () => {
  const previous = '?) 東京 20?\n"?" ???? 20 é\n';
  const edited = '?) 20?\n"?" ???? 20\n';
  expect(fixed(edited, { previous }).toString()).toBe(edited);
  expect(fixed('???? a\n', { previous: 'żółć\n' }).toString()).toBe('???? a\n');
  expect(fixed('???? ( 🎉\n', { previous: '🎉\n' }).toString()).toBe('???? ( 🎉\n');
});
