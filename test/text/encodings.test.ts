import { expect, test } from 'vitest';
import { decode, encode } from '../../src/text/codec';
import { encodingNamed, ENCODINGS } from '../../src/text/encodings';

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
