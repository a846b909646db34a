import { resolve } from 'node:path';
import { createSpool } from '../../repo/disk/spool';
import { checkOutputFile, standardInput, writeOutputFile } from '../../repo/disk/streams';
import { Failure } from '../../core/failure';
import { headsBeingMerged } from '../../repo/git/changes';
import { isInCi, isInHook } from '../../repo/git/caller';
import { isNonEmpty } from '../../core/list';
import { FORMATS, type FormatName } from '../../report/formats';
import { countOf, makeStyle, type Style } from '../../report/style';
import { lint, type Mode } from './lint';
import { summaryOf, type Result } from '../../repo/run/result';
import { selectionOf, type Selection } from '../../repo/selection/selection';
import type { Source } from '../../repo/selection/source';
import type { Content } from '../../core/text/content';
import type { Arguments } from '../../cli/arguments';
import { keepHeapSmall } from '../../cli/terminal';
import { refuseOtherLintersCommand } from '../../cli/arguments';
import { refuseCheckedOutput } from './report-file';
import { STATUS } from '../../cli/terminal';
import {
  outputStyle,
  print,
  printBytes,
  printToStderr,
  startProgress,
  warn,
} from '../../cli/terminal';
import { textOptionsOf } from '../../cli/text-options';

/** Checks or fixes the selected files. Returns the exit status. */
export async function check(args: Arguments, cwd: string): Promise<number> {
  const { operands, readsStdin, 'output-file': output } = args;
  refuseOtherLintersCommand(operands, cwd);

  const named = selectionOf({ ...args, paths: operands.length > 0 ? operands : undefined });
  refuseContradictions(args);
  if (output !== undefined) checkOutputFile(resolve(cwd, output), output);
  const { result, selection } = readsStdin
    ? await lintStdin(args, cwd)
    : await lintSelection(named, args, cwd);
  printReport(result, selection, args, cwd);
  return conclude(result, args);
}

function refuseContradictions({
  range,
  fix,
  readsStdin,
  operands,
  'stdin-filename': name,
}: Arguments): void {
  if (range !== undefined && fix) {
    throw new Failure(
      '--range cannot fix commits. Check the branch out, and use --since with --fix.',
    );
  }
  if (readsStdin && operands.length > 1) {
    throw new Failure('- stands for standard input, and takes no other path beside it');
  }
  if (name !== undefined && !readsStdin) throw new Failure('--stdin-filename needs - for the path');
}

interface Linted {
  selection: Selection;
  result: Result;
}

async function lintSelection(selection: Selection, args: Arguments, cwd: string): Promise<Linted> {
  const { config, flags, exclude, 'unsafe-fixes': unsafe, 'output-file': output } = args;
  function onSelected(sources: Source[]): void {
    if (output !== undefined) refuseCheckedOutput(resolve(cwd, output), output, sources);
  }
  const progress = startProgress();
  const listeners = { onSelected, onProgress: progress.update, onLargeEdit: keepHeapSmall };
  const options = { cwd, selection, config, flags, exclude, unsafe, ...listeners };
  return { selection, result: await lint(options, modeOf(args)).finally(progress.clear) };
}

/** With `--fix` the bytes go to standard output, fixed or not. */
async function lintStdin(args: Arguments, cwd: string): Promise<Linted> {
  const spool = createSpool();
  try {
    const content = spool.store(standardInput());
    let isPrinted = false;
    const write = (fixed: Content) => {
      printBytes(fixed);
      isPrinted = true;
    };
    const name = args['stdin-filename'] ?? 'stdin';
    const run = await lintSelection({ by: 'stdin', name, stream: { content, write } }, args, cwd);
    if (modeOf(args) === 'fix' && !isPrinted) printBytes(content);
    return run;
  } finally {
    spool.release();
  }
}

function modeOf({ diff, fix }: Arguments): Mode {
  if (diff) return 'diff';
  return fix ? 'fix' : 'check';
}

function printReport(result: Result, selection: Selection, args: Arguments, cwd: string): void {
  const { format, color, quiet = false, verbose: isVerbose = false, 'output-file': output } = args;
  const isNothingStaged = selection.by === 'staged' && result.checked + result.skipped.size === 0;
  if (isNothingStaged && isInCi() && !isInHook()) {
    const advice = 'In CI, use --all or --since REF.';
    throw new Failure(`nothing is staged, so this gate would check nothing. ${advice}`);
  }
  // A merge without conflicts has no work of its own, and nobody has asked for a report on it.
  const isCleanMerge = isNothingStaged && headsBeingMerged(process.env).length > 0;
  if (isCleanMerge && format === 'text' && output === undefined) return;
  if (isInCi()) result.warnings.forEach(warn);
  const shown = quiet ? withoutWarnings(result) : result;
  const optionsIn = textOptionsOf(args, selection, cwd);
  const render = (name: FormatName, style: Style, isBrief = false) =>
    FORMATS[name](shown, optionsIn(style, isBrief));

  if (output !== undefined) {
    writeOutputFile(resolve(cwd, output), output, render(format, makeStyle(false)));
  }
  const isStdoutTaken = selection.by === 'stdin' && modeOf(args) === 'fix';
  const style = outputStyle(color, isStdoutTaken);
  const isBrief = !isVerbose && !isInCi() && (style.cutsLines || isInHook());
  const report = render(output === undefined ? format : 'text', style, isBrief);
  if (isStdoutTaken) printToStderr(report);
  else print(report);
}

function withoutWarnings(result: Result): Result {
  const files = result.files.map((file) => ({
    ...file,
    findings: file.findings.filter(({ severity, fixed }) => severity === 'error' || fixed),
  }));
  return { ...result, files: files.filter(({ findings }) => findings.length > 0) };
}

/** Says on standard error what the report has no place for, and returns the exit status. */
function conclude(result: Result, { maxWarnings }: Arguments): number {
  const { errors, warnings } = summaryOf(result);
  result.notes.forEach(warn);
  const hasTooManyWarnings = warnings > maxWarnings;
  if (hasTooManyWarnings) {
    warn(`found ${countOf(warnings, 'warning')}, and --max-warnings allows ${maxWarnings}`);
  }
  const wouldCommitNothing = result.emptied && isInHook();
  if (wouldCommitNothing) {
    const what = 'the fix took back the only staged change, so there is nothing to commit';
    warn(`${what}. If you meant --amend or --allow-empty, run the same command again.`);
  }
  const findings = result.files.flatMap((file) => file.findings);
  const needsReview = isInHook() && findings.some((one) => one.fixed && one.needsReview);
  if (needsReview && !wouldCommitNothing) {
    const why = 'some words were restored by their place alone, and you may have typed others';
    warn(`${why}. Look at them with git diff --cached, and commit again.`);
  }
  if (result.resumeWith) {
    const why = 'Git would have committed the files as they were before the fix, so it was stopped';
    warn(`${why}. To go on with the fix, run: ${result.resumeWith}`);
  }
  result.failures.forEach(warn);

  if (result.failures.length > 0) return STATUS.jobFailed;
  const { byAmend = [], byFix = [] } = result.overlooked ?? {};
  const needsUser = [result.newlyIgnored, byAmend, byFix].some(isNonEmpty);
  const stopsGit =
    wouldCommitNothing || needsReview || result.resumeWith !== undefined || needsUser;
  const hasFailed = errors > 0 || hasTooManyWarnings || stopsGit;
  return hasFailed ? STATUS.errorsLeft : STATUS.passed;
}
