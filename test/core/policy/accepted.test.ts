// An accepted code page is a permission. It never says what a file is in.
import { expect, test } from 'vitest';
import { ansi, bytes, findings, fixed, places, savedAs } from '../../bytes';

const accepting = (codePage, more) => ({ settings: { encoding: ['utf-8', codePage], ...more } });
const WESTERN = accepting('windows-1252');
const KEEP = accepting('windows-1252', { existing: 'keep' });
const POLISH = 'Dzień dobry, proszę zamknąć wszystkie okna przed wyjściem';
const RUSSIAN = 'Не удалось открыть архив. Проверьте имя файла.\n';
const KOREAN = '파일을 엽니다\n문서를 저장합니다\n창\n';
const xml = (name, text) => `<?xml version="1.0" encoding="${name}"?>\n<a>${text}</a>\n`;

test('a declaration that fits outranks it', () => {
  const input = savedAs('cp1250', xml('windows-1250', POLISH));
  expect(fixed(input, WESTERN)).toEqual(bytes(xml('utf-8', POLISH)));
});

test('a sure detection outranks it', () => {
  expect(fixed(savedAs('cp1251', RUSSIAN), WESTERN)).toEqual(bytes(RUSSIAN));
});

test('a file that may be in it passes, even where another code page reads better', () => {
  expect(places(savedAs('cp1250', 'a = č\n'), accepting('windows-1250'))).toEqual([]);
});

test('a declaration is not rewritten on its word alone', () => {
  const input = savedAs('cp1250', xml('utf-8', 'č'));
  expect(findings(input, accepting('windows-1250'))).toMatchObject([
    { rule: 'declaration', fixable: false },
  ]);
});

test('a Korean syllable is no pasted UTF-8', () => {
  const previous = savedAs('cp949', KOREAN);
  const edited = savedAs('cp949', `${KOREAN}새 창 열기\n`);
  expect(places(edited, { ...KEEP, previous })).toEqual([]);
});

test('a paste goes into the encoding that the file is in', () => {
  const previous = savedAs('cp1250', `${POLISH}\n`);
  const result = fixed(bytes(previous, 'Kraków, Łódź\n'), { ...KEEP, previous });
  expect(result).toEqual(savedAs('cp1250', `${POLISH}\nKraków, Łódź\n`));
});

test.each([
  ['cp866', 'Список стандартных секций\n'],
  ['euc-kr', KOREAN],
])('sound %s is not mixed, though some of it is valid UTF-8', (codePage, text) => {
  expect(places(savedAs(codePage, text), accepting(codePage))).toEqual([]);
  expect(fixed(savedAs(codePage, text))).toEqual(bytes(text));
});

test('UTF-8 inside a line of the accepted code page is found', () => {
  const input = bytes(ansi('Não foi possível gravar o '), 'parâmetro\n');
  expect(fixed(input, WESTERN)).toEqual(ansi('Não foi possível gravar o parâmetro\n'));
});

test('a file that is mostly UTF-8 is mended into UTF-8', () => {
  const most = 'Não foi possível gravar a transação\n';
  expect(fixed(bytes(most, ansi('Título\n')), WESTERN)).toEqual(bytes(`${most}Título\n`));
});
