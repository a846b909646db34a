import fc from 'fast-check';
import { expect, test } from 'vitest';
import { charactersOfCodePages } from '../../../scripts/narrow-shapes';
import { ODD_SHAPES } from '../../../src/core/detect/odd-shapes';
import { countMatches, oddnessOfWord } from '../../../src/core/detect/word-shapes';
import { sum } from '../../../src/core/list';
import { forAll } from '../../arbitraries';

const AS_WRITTEN = ODD_SHAPES.map(({ points, patterns }) => ({
  points,
  pattern: new RegExp(patterns.join('|'), 'gv'),
}));
const FIRST_OF_CJK = '\u3000';

test('the generated ranges give a word the points that the table does', async () => {
  const all = charactersOfCodePages();
  const among = (chars) => fc.nat(chars.length - 1).map((index) => chars[index]);
  const unit = fc.oneof(
    fc.constantFrom(...'ahzAZ'),
    among(all.filter((char) => char < '\u0180')),
    among(all.filter((char) => char < FIRST_OF_CJK)),
    among([...all, '😀', '\u{20000}', '\u0378', '\ufffd']),
  );
  await forAll(5000, { word: fc.string({ unit, minLength: 1, maxLength: 6 }) }, ({ word }) => {
    const points = AS_WRITTEN.map((shape) => countMatches(word, shape.pattern) * shape.points);
    expect(oddnessOfWord(word)).toBe(sum(points));
  });
});
