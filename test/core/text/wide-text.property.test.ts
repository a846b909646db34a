import fc from 'fast-check';
import { expect, test } from 'vitest';
import { convertBytes } from '../../../src/index';
import { forAll } from '../../arbitraries';
import { BOM, bytes, findings, fixed, savedAs } from '../../bytes';

const SCRIPTS = [
  ...['Latin', 'Greek', 'Cyrillic', 'Armenian', 'Hebrew', 'Arabic', 'Syriac', 'Thaana', 'Nko'],
  ...['Devanagari', 'Bengali', 'Gurmukhi', 'Gujarati', 'Oriya', 'Tamil', 'Telugu', 'Kannada'],
  ...['Malayalam', 'Sinhala', 'Thai', 'Lao', 'Tibetan', 'Myanmar', 'Georgian', 'Ethiopic'],
  ...['Cherokee', 'Canadian_Aboriginal', 'Khmer', 'Mongolian', 'Tifinagh', 'Ol_Chiki', 'Adlam'],
];
const between = (first, last) =>
  Array.from({ length: last - first + 1 }, (_, index) => String.fromCodePoint(first + index));

/** The letters of a script's first block, which are those in daily use. */
function lettersOf(script) {
  const pattern = new RegExp(`(?=[\\p{L}\\p{M}])\\p{sc=${script}}`, 'u');
  const all = [...between(0, 0x2fff), ...between(0x1e900, 0x1e95f)].filter((char) =>
    pattern.test(char),
  );
  return all.filter((char) => char.codePointAt(0) < all[0].codePointAt(0) + 0x180);
}

const ALPHABETS = [
  ...SCRIPTS.map(lettersOf),
  between(0x4e00, 0x9fa5),
  between(0xac00, 0xd7a3),
  between(0x3041, 0x3096),
];
const texts = fc.constantFrom(...ALPHABETS).chain((letters) => {
  const word = fc
    .array(fc.nat(letters.length - 1), { minLength: 1, maxLength: 7 })
    .map((codes) => codes.map((code) => letters[code]).join(''));
  const line = fc.array(word, { minLength: 2, maxLength: 4 }).map((words) => words.join(' '));
  const lines = fc.array(line, { minLength: 1, maxLength: 6 });
  return fc
    .tuple(lines, fc.constantFrom('\n', '\r\n'), fc.boolean())
    .map(([all, ending, isEnded]) => all.join(ending) + (isEnded ? ending : ''));
});
const encodings = fc.constantFrom('utf-16le', 'utf-16be', 'utf-32le', 'utf-32be');

test('text of any script in UTF-16 or UTF-32 comes out right, or is left and reported', () =>
  forAll(
    3000,
    { text: texts, encoding: encodings, bom: fc.constantFrom(BOM, '') },
    ({ text, encoding, bom }) => {
      const input = savedAs(encoding, bom + text);
      const settings = { rules: { 'invisible-character': 'off' } };
      const result = fixed(input, { settings });
      if (result.equals(input)) expect(findings(input)).not.toEqual([]);
      else expect(result.toString()).toBe(text);
    },
  ));

test('and is read as it is named', () =>
  forAll(1000, { text: texts, from: encodings }, ({ text, from }) => {
    const input = savedAs(from, text);
    // In Malayalam, each 0A may follow a 0D, as it does once a tool has put CRLF into the bytes.
    fc.pre(!input.includes('\n') || /(?<!\r)\n/.test(input.toString('latin1')));
    expect(bytes(convertBytes(input, { from }).bytes).toString()).toBe(text);
  }));

test.each([
  ['Hindi with no BOM', 'utf-16le', '', 'पुराना दरवाज़ा बंद है\r\nकल सुबह फिर आना\r\n'],
  ['Punjabi with a BOM', 'utf-16be', BOM, 'ਗਲਤ ਨਾਂ: %s\n%s ਤੋਂ ਕਿਤਾਬ ਲੈਣ ਲਈ ਟਿਕਟ ਦੀ ਲੋੜ ਹੈ\n'],
  ['Adlam with no BOM and no line ending', 'utf-16be', '', '𞤀𞤁 𞤀'],
  ['Punjabi with no line ending', 'utf-16le', BOM, 'ਚਿੱਤਰ ਸਥਿਤੀ'],
])('converts %s', (_, encoding, bom, text) => {
  expect(fixed(savedAs(encoding, bom + text)).toString()).toBe(text);
});

test.each([
  ['UTF-8', bytes('Grüße\n'), 'windows-1252'],
  ['UTF-8', bytes('plain words here\n\n'), 'utf-16le'],
  ['UTF-16LE', savedAs('utf-16le', `${BOM}a\n`), 'windows-1252'],
])('refuses to read %s as another encoding', (found, input, from) => {
  expect(() => convertBytes(input, { from })).toThrow(`it reads as ${found}, and not as`);
});

test('UTF-16LE between two short 8-bit lines is not taken for UTF-16BE', () => {
  const input = bytes('a=12\n', savedAs('utf-16le', 'say ਠ𐀀  the\n'), 'a=12\n');
  expect(fixed(input)).toEqual(input);
  expect(findings(input)).not.toEqual([]);
});

test('signs whose bytes spell a short 8-bit line do not cut a line of UTF-16', () => {
  const wide = (line) => savedAs('utf-16le', line);
  const input = bytes('say \n', wide('say †☊\r\n'), 'say \n', wide('say \n'));
  expect(fixed(input)).toEqual(input);
  expect(findings(input)).not.toEqual([]);
});
