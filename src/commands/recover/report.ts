import { summaryOf, type Result } from '../../repo/run/result';
import { countOf, joinLines, wrap } from '../../report/style';
import { fileLines } from '../../report/text';
import type { TextOptions } from '../../report/text-options';

// The report of `recover`.

export function recoveryReport(
  result: Result & { isWhole: boolean },
  options: TextOptions,
): string {
  const given = new Set<string>();
  const lines = result.files.flatMap((file) => fileLines(file, given, options));
  const conclusion = wrap(conclusionOf(result, options.command), options.style.width);
  return joinLines(lines.length > 0 ? [...lines, '', conclusion] : [conclusion]);
}

function conclusionOf(result: Result & { isWhole: boolean }, command: () => string): string {
  const { checked, errors, warnings, fixed } = summaryOf(result);
  const sentences = [];
  if (fixed > 0) {
    sentences.push(`Restored ${countOf(fixed, 'line')}. Nothing was staged.`);
  }
  if (errors > 0) sentences.push(`Run again with --fix to restore ${countOf(errors, 'line')}.`);
  if (warnings > 0) sentences.push(`${countOf(warnings, 'line')} can only be restored by hand.`);
  if (fixed > 0) sentences.push(`To take that back, run: ${command()} undo`);
  if (sentences.length > 0) return sentences.join(' ');

  const which = result.isWhole ? 'No commit' : 'None of the commits in this clone';
  return `${which} has destroyed characters that are still missing in ${countOf(checked, 'file')}.`;
}
