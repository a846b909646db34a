import { describe, expect, test } from 'vitest';
import { ansi, bytes, findings, fixed, savedAs } from '../../bytes';

const inCode = (text) => `#include <stdio.h>\n// ${text}\nint main(void) { return 0; }\n`;
const messageOf = (input, options) => findings(input, options)[0].message;
const JAPANESE = inCode('設定ファイルを読み込んで、結果を表示します。');

describe('detection', () => {
  test.each([
    ['windows-1252', 'Copyright © 2020, the team’s “best” work'],
    ['windows-1252', 'Die Größe der Datei wurde geändert, bitte prüfen.'],
    ['windows-1252', 'El tamaño de la página no es válido.'],
    ['windows-1250', 'Nie można otworzyć pliku, sprawdź ścieżkę.'],
    ['iso-8859-2', 'Soubor nelze otevřít, zkuste to ještě později, až bude čas.'],
    ['windows-1251', 'Не удалось открыть файл настроек.'],
    ['koi8-r', 'Не удалось открыть файл настроек.'],
    ['cp866', 'Не удалось открыть файл настроек.'],
    ['windows-1253', 'Το αρχείο ρυθμίσεων δεν βρέθηκε.'],
    ['windows-1254', 'Dosya açılamadı, lütfen bağlantıyı denetleyin.'],
    ['shift_jis', '設定ファイルを読み込んで、結果を表示します。'],
    ['euc-jp', '設定ファイルを読み込んで、結果を表示します。'],
    ['gbk', '读取配置文件，然后显示结果。'],
    ['cp950', '讀取設定檔，然後顯示結果。'],
    ['euc-kr', '설정 파일을 읽고 결과를 표시합니다.'],
  ])('converts %s: %s', (encoding, text) => {
    expect(fixed(savedAs(encoding, inCode(text)))).toEqual(bytes(inCode(text)));
  });

  test.each([
    ['one letter', bytes('key = ', [0xe8], '\n')],
    [
      'Romanian, which has two spellings',
      savedAs('windows-1250', inCode('Fişierul nu poate fi şters, încercaţi mai târziu.')),
    ],
  ])('declines %s', (_, input) => {
    expect(messageOf(input)).toBe('not UTF-8, and its encoding is not certain');
    expect(fixed(input)).toEqual(input);
  });

  test('converts nothing under from: none', () => {
    const input = savedAs('shift_jis', JAPANESE);
    expect(fixed(input, { settings: { from: 'none' } })).toEqual(input);
  });
});

describe('evidence', () => {
  const german = ansi(inCode('Die Größe der Datei wurde geändert.'));

  test.each([
    [
      'its previous version',
      german,
      { previous: inCode('Die Größe der Datei wurde geändert.'), settings: { existing: 'fix' } },
    ],
    ['its declaration', bytes('# coding: cp1252\n', german), { path: 'a.py' }],
    ['the from setting', german, { settings: { from: 'windows-1252' } }],
    ['detection', german, {}],
  ])('the message says that %s decided', (by, input, options) => {
    expect(messageOf(input, options)).toBe(`windows-1252 (by ${by}), expected UTF-8`);
  });

  test('the previous version overrules from', () => {
    const options = { previous: 'dzień\n', settings: { from: 'windows-1252' } };
    expect(fixed(savedAs('windows-1250', 'dzień\nkoń\n'), options)).toEqual(bytes('dzień\nkoń\n'));
  });

  test('a previous version that several code pages bring back does not decide', () => {
    const input = savedAs('windows-1250', '© 2020\nkey = č\n');
    expect(fixed(input, { previous: '© 2020\n' })).toEqual(input);
  });

  test('a named encoding is believed only where it is plausible, or is forced', () => {
    const [input, settings] = [
      savedAs('windows-1251', inCode('Привет всем')),
      { from: 'windows-1252' },
    ];
    expect(messageOf(input, { settings })).toBe('not UTF-8, and it does not read as windows-1252');
    expect(fixed(input, { settings })).toEqual(input);
    const forced = inCode('Ïðèâåò âñåì'); // encoding-lint-disable-line
    expect(fixed(input, { settings, unsafeFixes: true })).toEqual(bytes(forced));
  });

  test('a list serves files in each of its encodings', () => {
    const settings = { from: ['windows-1252', 'shift_jis'] };
    expect(fixed(savedAs('shift_jis', JAPANESE), { settings })).toEqual(bytes(JAPANESE));
    expect(fixed(ansi('un café\n'), { settings })).toEqual(bytes('un café\n'));
  });

  test('a false declaration is not believed', () => {
    const xml = (name) =>
      `<?xml version="1.0" encoding="${name}"?>\n<a>Не удалось открыть файл настроек.</a>\n`;
    expect(fixed(savedAs('windows-1251', xml('iso-8859-1')))).toEqual(bytes(xml('utf-8')));
  });

  test('a byte that the code page leaves undefined is never converted, even by force', () => {
    const input = bytes('caf', [0xe9, 0x20, 0x9d], '\n');
    expect(fixed(input, { settings: { from: 'windows-1252' }, unsafeFixes: true })).toEqual(input);
  });
});
