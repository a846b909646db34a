import type { Arguments } from '../../cli/arguments';
import { outputStyle, print, startProgress, STATUS, warn } from '../../cli/terminal';
import { textOptionsOf } from '../../cli/text-options';
import type { DetailedFinding } from '../../core/engine/finding';
import { Failure } from '../../core/failure';
import { firstFew, sum } from '../../core/list';
import { findRoot } from '../../repo/git/repository';
import { summaryOf } from '../../repo/run/result';
import { selectionOf } from '../../repo/selection/selection';
import { escapeText } from '../../report/escape';
import { FORMATS } from '../../report/formats';
import { countOf, joinLines, wrap, type TextOptions } from '../../report/style';
import { fileLines } from '../../report/text';
import { recover, type RecoverResult } from './recover';

export async function runRecover(args: Arguments, cwd: string): Promise<number> {
  const { operands: paths, config, flags, exclude, format, fix: writes = false } = args;
  if (paths.length === 0 && findRoot(cwd) === undefined) {
    throw new Failure(
      'this folder is not in a Git repository. Name the files: encoding-lint recover FILE',
    );
  }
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
  [
    ...(format === 'text' ? [] : sentencesOnOtherFiles(result)),
    ...result.notes,
    ...result.failures,
  ].forEach(warn);
  if (result.failures.length > 0) return STATUS.jobFailed;
  const isLeft = summaryOf(result).errors + result.garbled.length + result.unsearched.length > 0;
  if (isLeft) return STATUS.errorsLeft;
  return result.isWhole || result.files.length > 0 ? STATUS.passed : STATUS.jobFailed;
}

// The report of `recover`.

function recoveryReport(result: RecoverResult, options: TextOptions): string {
  const given = new Set<string>();
  const lines = result.files.flatMap((file) => fileLines(file, given, options));
  const conclusion = wrap(conclusionOf(result, options.command), options.style.width);
  return joinLines(lines.length > 0 ? [...lines, '', conclusion] : [conclusion]);
}

function conclusionOf(result: RecoverResult, command: () => string): string {
  const findings = result.files.flatMap((file) => file.findings);
  const count = (test: (finding: DetailedFinding) => boolean) =>
    sum(findings.filter(test).map(({ unshown = 0 }) => 1 + unshown));
  const [fixed, fixable, byHand] = [
    count((one) => one.fixed),
    count((one) => one.fixable && !one.fixed),
    count((one) => !one.fixable),
  ];
  const sentences = [];
  if (fixed > 0) sentences.push(`Restored ${countOf(fixed, 'line')}.`);
  if (fixed > 0 && result.hasRepository) sentences.push('Nothing was staged.');
  if (fixable > 0) sentences.push(`Run again with --fix to restore ${countOf(fixable, 'line')}.`);
  if (byHand > 0) sentences.push(`${countOf(byHand, 'line')} can only be restored by hand.`);
  sentences.push(...sentencesOnOtherFiles(result));
  if (fixed > 0) sentences.push(`To take that back, run: ${command()} undo`);
  if (sentences.length > 0) return sentences.join(' ');

  const which = result.isWhole ? 'No commit' : 'None of the commits in this clone';
  const files = countOf(result.checked, 'file');
  if (!result.hasRepository) return `No garbled text was found in ${files}.`;
  return `${which} has destroyed characters that are still missing in ${files}.`;
}

const MOST_NAMED = 20;

function sentencesOnOtherFiles({ garbled, unsearched }: RecoverResult): string[] {
  const list = (names: string[]) => escapeText(firstFew(names, MOST_NAMED).join(', '));
  const cure = 'Name such a file to see that, and to repair what can be worked out.';
  return [
    ...(garbled.length > 0 ? [`No version has the garbled text of ${list(garbled)}. ${cure}`] : []),
    ...(unsearched.length > 0 ? [`It could not search ${list(unsearched)}.`] : []),
  ];
}
