// What a person would have typed, where a word processor or an assistant put typography.
import type { Text } from './blocks';
import type { Splice } from './splice';

const TYPOGRAPHY: Record<string, string> = {
  '-': '\u2010\u2011\u2012\u2013\u2014\u2015\u2212',
  "'": '\u2018\u2019\u201a\u201b',
  '"': '\u201c\u201d\u201e\u201f\u00ab\u00bb',
  '...': '\u2026',
  '->': '\u2192\u27f6',
  '<-': '\u2190\u27f5',
  '<->': '\u2194',
  '=>': '\u21d2',
  ' ': '\u00a0\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u202f',
};
const ANY_TYPOGRAPHY = new RegExp(`[${Object.values(TYPOGRAPHY).join('')}]`, 'g');

/** Whether decoded text would be ASCII without its typography. */
export function hasOnlyTypography(text: Text): boolean {
  for (const { bytes } of text()) {
    if (/[^\0-\x7f]/.test(bytes.toString().replace(ANY_TYPOGRAPHY, ''))) return false;
  }
  return true;
}

export function* splicesToAscii(text: Text): Generator<Splice> {
  for (const { offset, bytes } of text()) {
    const block = bytes.toString();
    let end = offset;
    let counted = 0;
    for (const { 0: char, index } of block.matchAll(ANY_TYPOGRAPHY)) {
      const start = end + Buffer.byteLength(block.slice(counted, index));
      end = start + Buffer.byteLength(char);
      counted = index + char.length;
      const plain = Object.keys(TYPOGRAPHY).find((key) => TYPOGRAPHY[key]?.includes(char));
      yield { start, end, bytes: Buffer.from(plain ?? char) };
    }
  }
}
