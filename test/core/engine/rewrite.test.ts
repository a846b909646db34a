import { expect, test } from 'vitest';
import { rewrite } from '../../../src/core/engine/rewrite';
import { contentOf, storeInMemory } from '../../../src/core/text/content';
import { scan } from '../../../src/core/text/profile';
import { ansi, bytes, utf16 } from '../../bytes';

const profileOf = (input) => scan(contentOf(bytes(input)));

test('returns the new bytes where they read back as the same characters', () => {
  const { content } = rewrite(profileOf('café\n'), [{ encoding: 'windows-1252' }], storeInMemory);
  expect(content.read(0, content.size)).toEqual(ansi('café\n'));
});

test.each([
  ['windows-1252', 'a 語\n'],
  ['shift_jis', '¥100\n'],
])('refuses an edit to %s that would change %j', (encoding, input) => {
  expect(rewrite(profileOf(input), [{ encoding }], storeInMemory)).toBeUndefined();
});

test('refuses bytes that the store did not keep whole', () => {
  const losesByte = (chunks) => contentOf(Buffer.concat([...chunks]).subarray(0, -1));
  expect(
    rewrite(profileOf(utf16('one\n')), [{ encoding: 'utf-8', bom: false }], losesByte),
  ).toBeUndefined();
});
