// The paragraph that ends a migration: which of the converted files a program may now misread.
import type { Topic } from '../core/policy/facts';
import { firstFew } from '../core/list';
import type { Result } from '../repo/run/result';
import { escapeText } from './escape';
import { countOf, INDENT, wrap, type Style } from './style';

const MOST_LISTED = 10;
const OF_CONVERSION: (Topic | undefined)[] = ['encoding', 'mixture'];

export function toTestLines({ files }: Result, { width }: Style): string[] {
  const unproven = files.flatMap(({ path, lineToTest, findings }) => {
    const isConverted = findings.some(({ topic, fixed }) => fixed && OF_CONVERSION.includes(topic));
    return lineToTest && isConverted ? `${escapeText(path)}:${lineToTest}` : [];
  });
  if (unproven.length === 0) return [];
  const [have, them] = unproven.length === 1 ? ['has', 'it'] : ['have', 'them'];
  const sentences =
    `${countOf(unproven.length, 'converted file')} ${have} characters beyond ASCII outside ` +
    `comments. Those now have other bytes, so test the programs that read ${them}:`;
  return [wrap(sentences, width), ...firstFew(unproven, MOST_LISTED).map((one) => INDENT + one)];
}
