import type { Text } from './blocks';
import { encodeExactly } from './codec';
import { isUnicode, titleOf } from './encodings';

/** Names the first character of a decoded text that an encoding cannot hold. */
export function lackOf(text: Text, encoding: string): { at: number; reason: string } | undefined {
  if (isUnicode(encoding)) return undefined;
  for (const { offset, bytes } of text()) {
    const block = bytes.toString();
    if (encodeExactly(block, encoding)) continue;
    const char = [...new Set(block)].find((one) => !encodeExactly(one, encoding)) ?? '';
    return { at: offset + bytes.indexOf(char), reason: `${titleOf(encoding)} has no "${char}"` };
  }
  return undefined;
}
