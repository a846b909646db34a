import { expect, test } from 'vitest';
import { sampleOf } from '../../../src/core/detect/sample';

test('a full sample takes only the lines that bring a new byte', () => {
  const filler = 'caf\xe9 au lait\n'.repeat(10_000);
  const later = ['\xe9t\xe9', 'M\xfcller', 'gr\xfcn', 'd\xe9j\xe0'];
  const bytes = Buffer.from(`\xe7a\n${filler}${later.join('\n')}\nre\xe7u\n`, 'latin1');
  const sample = sampleOf(() => [{ offset: 0, bytes }]);
  const lines = sample.lines.toString('latin1').split('\n');
  expect(lines.length).toBeLessThan(10_000);
  expect(lines.slice(-3)).toEqual(['caf\xe9 au lait', 'M\xfcller', 'd\xe9j\xe0']);
});
