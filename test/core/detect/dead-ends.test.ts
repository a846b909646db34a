import { expect, test } from 'vitest';
import { tellingExcerpts } from '../../../src/core/detect/choices';
import { bytes, fixed, savedAs } from '../../bytes';

test.each([
  ['cp437', '┌──┬─────────┐\n│01│Open file│\n│02│Save as  │\n└──┴─────────┘\n'],
  ['windows-1251', '<td>&nbsp;Цена&nbsp;</td><td>&laquo;Заказ&raquo;</td>\n'],
])('the right from setting is believed: %s', (from, text) => {
  expect(fixed(savedAs(from, text), { settings: { from } })).toEqual(bytes(text));
});

test('no two candidates get the same excerpt', () => {
  const filler = 'x'.repeat(200);
  const texts = [`é ${filler} è\nø`, `é ${filler} č\nř`, `é ${filler} č\nų`];
  expect(tellingExcerpts(texts)).toEqual(['…xxxxxxx è ø', '…xxxxxxx č ř', '…xxxxxxx č ų']);
});
