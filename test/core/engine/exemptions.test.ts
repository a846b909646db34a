import { expect, test } from 'vitest';
import { BOM, bytes, fixed, misread, places, utf16 } from '../../bytes';

const DAMAGED = misread('café');

test('a disable comment exempts its own line', () => {
  const input = `${DAMAGED} // encoding-lint-disable-line\n${DAMAGED}\n`;
  expect(places(input)).toEqual(['mojibake 2:4']);
  expect(fixed(input, { unsafeFixes: true })).toEqual(
    bytes(`${DAMAGED} // encoding-lint-disable-line\ncafé\n`),
  );
});

test('a comment in the first ten lines exempts a file from the rules about characters', () => {
  const after = (lines) => `${BOM}${'\n'.repeat(lines)}// encoding-lint-disable-file\n${DAMAGED}\n`;
  expect(places(after(9))).toEqual(['bom 1:1']);
  expect(places(after(10))).toEqual(['bom 1:1', 'mojibake 12:4']);
});

test('a signed script is left alone', () => {
  expect(
    places(
      utf16(
        'Write-Host 1\n\r\n# SIG # Begin signature block\r\n# MIIF\r\n# SIG # End signature ' +
          'block\r\n',
      ),
      { path: 'a.ps1' },
    ),
  ).toEqual([]);
  expect(places(utf16('$mark = "# SIG # Begin signature block"\r\n'), { path: 'a.ps1' })).toEqual([
    'encoding 1:1',
  ]);
});
