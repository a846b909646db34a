import { expect, test } from 'vitest';
import { ansi, bytes, findings, fixed, places, savedAs, utf16 } from '../../bytes';

test.each([
  [
    "PowerShell's >> on UTF-8",
    bytes('café\r\n', savedAs('utf-16le', '.env\r\n')),
    '2:1',
    'café\r\n.env\r\n',
  ],
  ['joined UTF-8 and UTF-16 files', bytes('one\n', utf16('two 語\n')), '2:1', 'one\ntwo 語\n'],
  [
    "another shell's >> on UTF-16",
    bytes(utf16('one\n'), 'second line\n'),
    '2:1',
    'one\nsecond line\n',
  ],
  [
    'turns of both',
    bytes('first line\n', savedAs('utf-16le', 'second line\n'), 'third line\n'),
    '2:1',
    'first line\nsecond line\nthird line\n',
  ],
  [
    'a pasted legacy byte',
    bytes('naïve — fine\n', ansi('it’s pasted\n')),
    '2:3',
    'naïve — fine\nit’s pasted\n',
  ],
])('converts only the foreign part of %s', (_, input, place, output) => {
  expect(places(input)).toEqual([`mixed-encoding ${place}`]);
  expect(fixed(input)).toEqual(bytes(output));
});

test('evens out the endings that an append brought', () => {
  expect(fixed(bytes('a\nb\n', savedAs('utf-16le', '.env\r\n')))).toEqual(bytes('a\nb\n.env\n'));
});

test('leaves bytes whose bounds are not certain', () => {
  const input = bytes('naïve — fine\nword ', [0xc3, 0xa9, 0xe9], ' end\n');
  expect(findings(input, { settings: { from: 'windows-1252' } })).toMatchObject([
    { rule: 'mixed-encoding', fixable: false },
  ]);
  expect(fixed(input, { settings: { from: 'windows-1252' } })).toEqual(input);
});

test.each(['上海市\n不是\n', 'ਪੰਜਾਬੀ ਭਾਸ਼ਾ\n', 'Ċirkewwa\n'])(
  'does not take the 0A bytes in UTF-16 %j for 8-bit lines',
  (text) => {
    expect(places(utf16(text))).toEqual(['encoding 1:1']);
    expect(fixed(utf16(text))).toEqual(bytes(text));
  },
);

test.each(['上海\nthe city\n', 'ਪੰਜਾਬੀ the language\n'])(
  'does not rewrite the first word of UTF-16 %j with no BOM as 8-bit text',
  (text) => {
    const input = savedAs('utf-16le', text);
    expect([bytes(text), input]).toContainEqual(fixed(input));
  },
);

test('does not take Punjabi with a danda for 8-bit lines', () => {
  expect(fixed(utf16('ਹੈ।ਇਹ\n'))).toEqual(bytes('ਹੈ।ਇਹ\n'));
});

test.each(['say ⠠ਠ\n', 'say 𝖠ઍ \n', 'ᨠਠ\n'])(
  'UTF-16 %j, where a few bytes read both ways, is right or left',
  (text) => {
    const input = utf16(text);
    expect([input, bytes(text)]).toContainEqual(fixed(input));
  },
);

test('an emoji in UTF-16 whose bytes are valid UTF-8 is not taken for a first part', () => {
  const input = Buffer.from('🖠₍\n"a, b"', 'utf16le');
  expect(fixed(input)).toEqual(input);
});

test.each(['dist/', 'node_modules'])(
  'UTF-16 that was appended to the unfinished line %j is converted',
  (last) => {
    const input = bytes(`one\n${last}`, savedAs('utf-16le', 'two\r\n'));
    expect(fixed(input, { settings: { newline: 'any' } })).toEqual(bytes(`one\n${last}two\r\n`));
  },
);

test.each(['ends\n', 'one whole sentences\n'])(
  '%j is converted after an unfinished line of UTF-16',
  (added) => {
    expect(fixed(bytes(utf16('one\ntwo '), added))).toEqual(bytes(`one\ntwo ${added}`));
  },
);

test('a few bytes after an unfinished line of UTF-16 may be its next characters', () => {
  const input = bytes(utf16('one\ntwo '), 'ab\r\n');
  expect(fixed(input)).toEqual(input);
});
