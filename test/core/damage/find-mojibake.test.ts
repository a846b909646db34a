import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { BOM, bytes, findings, fixed, misread, places, savedAs } from '../../bytes';

const unsafe = { unsafeFixes: true };

test.each([
  ['windows-1252', 'un café très chaud'],
  ['windows-1252', 'it’s “quoted” — fine'],
  ['windows-1252', 'Привет, мир'],
  ['windows-1252', '設定を保存しました'],
  ['windows-1252', 'done 😀'],
  ['windows-1250', 'Příliš žluťoučký kůň'],
  ['windows-1251', 'Файл не найден'],
  ['cp437', 'Größe ändern'],
  ['macintosh', 'déjà terminé'],
  ['macintosh', 'Файл не найден'],
])('undoes a read as %s of %j', (encoding, text) => {
  expect(fixed(`x = "${misread(text, encoding)}"\n`, unsafe)).toEqual(bytes(`x = "${text}"\n`));
});

test('undoes several layers, and spares the sound text beside them', () => {
  expect(fixed(`語 ${misread(misread(misread('café')))} naïve\n`, unsafe)).toEqual(
    bytes('語 café naïve\n'),
  );
});

test('drops a BOM that was misread', () => {
  expect(fixed(misread(`${BOM}using System;\n`), unsafe)).toEqual(bytes('using System;\n'));
});

test('only warns unless unsafe fixes are on', () => {
  const input = `a\n${misread('café')}\n`;
  expect(findings(input)).toMatchObject([
    { rule: 'mojibake', severity: 'warning', line: 2, column: 4, fixable: false },
  ]);
  expect(fixed(input)).toEqual(bytes(input));
});

test.each([
  'NÃO É AMANHÃ…',
  '„Gruß“ und »Spaß«',
  '«L’ÉTÉ\u00a0»',
  'NESCAFÉ® 2×½',
  'Úžasný ÚŽAS',
  'Він і Ні, Сі',
  '├──┤ ╔═╗',
  'Đã xảy ra lỗi',
  'ÅÄÖ åäö ÆØÅ',
  'Þú átt það',
])('%j is sound', (line) => {
  expect(places(`${line}\n`)).toEqual([]);
});

test.each(['\n', '\r\n'])('mends damage far into a file, after sound text (%j)', (end) => {
  const file = (word) =>
    ['plain', 'naïve 語 😀', 'plain']
      .map((line) => `${line}${end}`.repeat(700) + word + end)
      .join('');
  expect(fixed(file(misread('café')), unsafe)).toEqual(bytes(file('café')));
});

const readAs = (encoding, saved) => iconv.decode(Buffer.from(saved), encoding);
const RUSSIAN = 'Не удалось открыть архив';

test.each([
  ['UTF-8 read as GBK', '// 用户登录失败', (text) => readAs('gbk', text)],
  ['Western UTF-8 read as GBK', 'Die Größe', (text) => readAs('gbk', text)],
  ['windows-1251 read as Latin-1', RUSSIAN, (text) => readAs('latin1', savedAs('cp1251', text))],
  [
    'GBK read as Latin-1',
    '用户登录失败，请检查密码',
    (text) => readAs('latin1', savedAs('gbk', text)),
  ],
])('finds %s, and repairs it when asked', (_, text, damage) => {
  expect(findings(damage(text))).toMatchObject([{ rule: 'mojibake', severity: 'warning' }]);
  expect(fixed(damage(text), { unsafeFixes: true })).toEqual(bytes(text));
});

test.each([
  ['gbk', '版本: %d'],
  ['gbk', 'git stash create [<消息>]'],
  ['cp949', '너비(_W):'],
])('does not take %s that was read as Latin-1 for UTF-8: %s', (encoding, text) => {
  const damaged = readAs('latin1', savedAs(encoding, text));
  expect(fixed(damaged, unsafe)).toEqual(bytes(damaged));
});

test.each([
  readAs('gbk', '用户登录失败，请检查用户名和密码').replaceAll('\ufffd', '?'),
  readAs('cp949', '게시판 설정을 저장하지 못했습니다').replaceAll('\ufffd', '?'),
  readAs('gbk', '\ufffd\ufffd'),
])('finds mojibake that has lost bytes, and never repairs it (%#)', (damaged) => {
  expect(findings(damaged, { unsafeFixes: true })).toMatchObject([
    { rule: 'mojibake', fixable: false },
  ]);
});

test.each([
  '魑魅魍魎，饕餮貔貅。鎏金銅鐸，璇璣玉衡。',
  '[àáâãäåçèéêëìíîïñòóôõöùúûü]',
  'áéíóúàèìòù',
  'chars = "åÄöéèë"',
])('%s is no mojibake', (text) => {
  expect(findings(text)).toEqual([]);
});

test('a short row of accents is mojibake only where another line is garbled so too', () => {
  const garbled = (text) => readAs('latin1', savedAs('windows-1251', text));
  const [short, long] = [garbled('Ошибка\n'), garbled('Не удалось открыть файл настроек\n')];
  expect(places(short + short)).toEqual([]);
  expect(places(short + long)).toEqual(['mojibake 1:1', 'mojibake 2:1']);
});

test('finds CJK mojibake after sound text that has rare characters', () => {
  const sound = '这是一个使用网络堆栈的方法';
  expect(places(`${sound}\n`)).toEqual([]);
  expect(places(`${sound} ${readAs('gbk', '用户登录失败')}\n`)).toEqual(['mojibake 1:15']);
});

test('finds mojibake at its place in a long file', () => {
  const lines = 'sound\n'.repeat(3000);
  expect(places(`é\n${lines}${misread('café')}\n${lines}`)).toEqual(['mojibake 3002:4']);
});

test('finds mojibake in the escapes of JSON, and repairs it in escapes', () => {
  const [damaged, sound] = [
    '["a \\u00e9", "caf\\u00c3\\u00a9"]\n',
    '["a \\u00e9", "caf\\u00e9"]\n',
  ];
  expect(places(damaged, { path: 'a.json' })).toEqual(['mojibake 1:18']);
  expect(fixed(damaged, { path: 'a.json', unsafeFixes: true })).toEqual(bytes(sound));
  expect(places(damaged, { path: 'a.txt' })).toEqual([]);
  expect(places(damaged.replaceAll('\\', '\\\\'), { path: 'a.json' })).toEqual([]);
});

test("a list of a language's vowels is no mojibake", () => {
  expect(places('MAP éíáýúôó\n')).toEqual([]);
});

test.each([
  ['gbk', '<目录>'],
  ['cp949', '삼성 SDM'],
])('a short %s word that was read as Latin-1 is not taken for UTF-8', (codePage, text) => {
  const garbled = `${savedAs(codePage, text).toString('latin1')}\n`;
  expect(fixed(garbled, { unsafeFixes: true })).toEqual(bytes(garbled));
});

test.each(['© 2020', 'one — two', 'a → b', 'done 🎉'])('repairs the only sign of %s', (text) => {
  expect(fixed(misread(text), { unsafeFixes: true })).toEqual(bytes(text));
});
