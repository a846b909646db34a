import { expect, test } from 'vitest';
import { bytes, fixed, places } from '../../bytes';

test('reports each run of U+FFFD, and never changes it', () => {
  const input = 'é \ufffd\ufffd x\n\ufffd\n';
  expect(places(input)).toEqual(['replacement-character 1:3', 'replacement-character 2:1']);
  expect(fixed(input, { unsafeFixes: true })).toEqual(bytes(input));
});
