import { expect, test } from 'vitest';
import { BOM, bytes, fixed, places, savedAs, utf16 } from '../../bytes';

test.each([
  ['removes a forbidden BOM', {}, `${BOM}a\n`, ['bom 1:1'], 'a\n'],
  ['empties a file that is only a BOM', {}, BOM, ['bom 1:1'], ''],
  ['adds a required BOM', { bom: 'require' }, 'a\n', ['bom 1:1'], `${BOM}a\n`],
  ['adds a BOM once the text is not ASCII', { bom: 'non-ascii' }, 'é\n', ['bom 1:1'], `${BOM}é\n`],
  [
    'keeps one of several BOMs where one is allowed',
    { bom: 'allow' },
    `${BOM}${BOM}${BOM}a\n`,
    ['bom 1:1'],
    `${BOM}a\n`,
  ],
  ['removes every BOM of joined files', {}, `${BOM}a\n${BOM}b\n`, ['bom 1:1', 'bom 2:1'], 'a\nb\n'],
  [
    "takes PowerShell's utf8BOM to require one",
    { encoding: 'utf8BOM' },
    'a\n',
    ['bom 1:1'],
    `${BOM}a\n`,
  ],
  [
    'gives accepted UTF-16 its BOM',
    { encoding: 'utf-16le' },
    savedAs('utf-16le', 'one\n'),
    ['bom 1:1'],
    utf16('one\n'),
  ],
])('%s', (_, settings, input, expected, output) => {
  expect(places(input, { settings })).toEqual(expected);
  expect(fixed(input, { settings })).toEqual(bytes(output));
});

test.each([
  ['allow', `${BOM}a\n`],
  ['allow', 'a\n'],
  ['non-ascii', 'a\n'],
  ['non-ascii', `${BOM}a\n`],
  ['require', ''],
])('%s passes %j', (bom, input) => {
  expect(places(input, { settings: { bom } })).toEqual([]);
});

test('reports the first five places, counts the rest, and fixes them all', () => {
  const input = `a\n${`${BOM}b\n`.repeat(8)}`;
  expect(places(input)).toEqual(['bom 2:1', 'bom 3:1', 'bom 4:1', 'bom 5:1', 'bom 6:1']);
  expect(fixed(input)).toEqual(bytes(`a\n${'b\n'.repeat(8)}`));
});
