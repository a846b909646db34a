import { expect, test } from 'vitest';
import { decode, encode, encodeExactly } from '../../../src/core/text/codec';
import { encodingNamed, ENCODINGS } from '../../../src/core/text/encodings';

test.each([
  ['UTF8', 'utf-8'],
  ['65001', 'utf-8'],
  ['Unicode', 'utf-16le'],
  ['BigEndianUnicode', 'utf-16be'],
  ['utf32', 'utf-32le'],
  ['CP1252', 'windows-1252'],
  ['1251', 'windows-1251'],
  ['latin1', 'iso-8859-1'],
  ['IBM437', 'cp437'],
  ['x-sjis', 'shift_jis'],
  ['hex', undefined],
  ['base64', undefined],
  ['constructor', undefined],
])('%s names %s', (name, encoding) => {
  expect(encodingNamed(name)).toBe(encoding);
});

test.each(ENCODINGS)('%s has a codec', (encoding) => {
  expect(decode(encode('text\n', encoding), encoding)).toBe('text\n');
});

test.each([
  ['macintosh', 'dbbdf0', '€\u03a9\uf8ff'],
  ['mac-cyrillic', 'a2b6ff', 'Ґґ€'],
  ['gb18030', 'a6d9fe59', '\ufe10\u9fb4'],
  ['shift_jis', '8160817c', '\uff5e\uff0d'],
  ['shift_jis/jis', '8160817c', '\u301c\u2212'],
  ['euc-jp', 'a1c1a1dd', '\u301c\u2212'],
])('%s reads %s as %s, and writes it back', (table, hex, text) => {
  expect(decode(Buffer.from(hex, 'hex'), table)).toBe(text);
  expect(encode(text, table).toString('hex')).toBe(hex);
});

test('Mac Roman has no currency sign', () => {
  expect(encodeExactly('¤', 'macintosh')).toBeUndefined();
});
