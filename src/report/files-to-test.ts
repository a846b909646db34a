// The paragraph that ends a migration: which of the converted files a program may now misread.
import type { Result } from '../run/result';
import { escapeText } from './escape';
import { countOf, INDENT, wrap, type Style } from './style';

const MOST_LISTED = 10;

export function toTestLines({ files }: Result, { width }: Style): string[] {
  const unproven = files.flatMap(({ path, lineToTest, findings }) => {
    const isConverted = findings.some(({ rule, fixed }) => fixed && rule.endsWith('encoding'));
    return lineToTest && isConverted ? `${escapeText(path)}:${lineToTest}` : [];
  });
  if (unproven.length === 0) return [];
  const [have, them] = unproven.length === 1 ? ['has', 'it'] : ['have', 'them'];
  const sentences =
    `${countOf(unproven.length, 'converted file')} ${have} characters beyond ASCII outside ` +
    `comments. Those now have other bytes, so test the programs that read ${them}:`;
  const listed = unproven.slice(0, MOST_LISTED);
  if (unproven.length > MOST_LISTED) listed.push(`and ${unproven.length - MOST_LISTED} more`);
  return [wrap(sentences, width), ...listed.map((place) => INDENT + place)];
}
