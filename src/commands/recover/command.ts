import type { Arguments } from '../../cli/arguments';
import { outputStyle, print, startProgress, STATUS, warn } from '../../cli/terminal';
import { textOptionsOf } from '../../cli/text-options';
import { summaryOf, type Result } from '../../repo/run/result';
import { selectionOf } from '../../repo/selection/selection';
import { FORMATS } from '../../report/formats';
import { countOf, joinLines, wrap, type TextOptions } from '../../report/style';
import { fileLines } from '../../report/text';
import { recover } from './recover';

export async function runRecover(args: Arguments, cwd: string): Promise<number> {
  const { operands: paths, config, flags, exclude, format, fix: writes = false } = args;
  const selection = selectionOf(paths.length > 0 ? { paths } : { all: true });
  const progress = startProgress();
  const listeners = {
    onProgress: progress.update,
    onHistory: (changes: number) => progress.say(`${changes} changes in the history`),
  };
  const options = { cwd, selection, config, flags, exclude, writes, ...listeners };
  const result = await recover(options).finally(progress.clear);

  const render = format === 'text' ? recoveryReport : FORMATS[format];
  print(render(result, textOptionsOf(args, selection, cwd)(outputStyle(args.color))));
  [...result.notes, ...result.failures].forEach(warn);
  if (result.failures.length > 0) return STATUS.jobFailed;
  if (summaryOf(result).errors > 0) return STATUS.errorsLeft;
  return result.isWhole || result.files.length > 0 ? STATUS.passed : STATUS.jobFailed;
}

// The report of `recover`.

function recoveryReport(result: Result & { isWhole: boolean }, options: TextOptions): string {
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
