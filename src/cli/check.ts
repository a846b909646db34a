import { Failure } from '../failure';
import { FORMATS } from '../report/formats';
import { countOf } from '../report/style';
import { lint, type Mode } from '../run/lint';
import { summaryOf, type Result } from '../run/result';
import { selectionOf, type Selection } from '../sources/selection';
import type { Arguments } from './arguments';
import { refuseOtherLintersCommand } from './other-linters';
import { STATUS } from './status';
import { outputStyle, print, startProgress, warn } from './terminal';

const MEANS_NO = /^(?:|0|false)$/i;

/** Checks or fixes the selected files. Returns the exit status. */
export async function check(args: Arguments, cwd: string): Promise<number> {
  const { config, flags, operands } = args;
  refuseOtherLintersCommand(operands, cwd);
  const selection = selectionOf({ ...args, paths: operands.length > 0 ? operands : undefined });
  const progress = startProgress();
  const unsafe = args['unsafe-fixes'];
  const options = { cwd, selection, config, flags, unsafe, onProgress: progress.update };
  const result = await lint(options, modeOf(args)).finally(progress.clear);
  printReport(result, selection, args);
  return conclude(result, args);
}

function modeOf({ diff, fix }: Arguments): Mode {
  if (diff) return 'diff';
  return fix ? 'fix' : 'check';
}

/** Git sets this variable for a pre-commit hook. */
function isInHook(): boolean {
  return process.env.GIT_INDEX_FILE !== undefined;
}

function isInCi(): boolean {
  return !MEANS_NO.test(process.env.CI ?? '');
}

function printReport(result: Result, selection: Selection, args: Arguments): void {
  const { format, color, quiet = false } = args;
  const isNothingStaged = selection.by === 'staged' && result.checked + result.skipped.size === 0;
  if (isNothingStaged && isInCi() && !isInHook()) {
    const advice = 'In CI, use --all or --since REF.';
    throw new Failure(`nothing is staged, so this gate would check nothing. ${advice}`);
  }
  if (isInCi()) result.warnings.forEach(warn);
  const shown = quiet ? withoutWarnings(result) : result;
  print(FORMATS[format](shown, { style: outputStyle(color), selection, quiet }));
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
  result.uncompared.forEach(warn);
  const hasTooManyWarnings = warnings > maxWarnings;
  if (hasTooManyWarnings) {
    warn(`found ${countOf(warnings, 'warning')}, and --max-warnings allows ${maxWarnings}`);
  }
  const wouldCommitNothing = result.emptied && isInHook();
  if (wouldCommitNothing) {
    const what = 'the fix took back the only staged change, so there is nothing to commit';
    warn(`${what}. If you meant --amend or --allow-empty, run the same command again.`);
  }
  result.failures.forEach(warn);

  if (result.failures.length > 0) return STATUS.jobFailed;
  const hasFailed = errors > 0 || hasTooManyWarnings || wouldCommitNothing;
  return hasFailed ? STATUS.errorsLeft : STATUS.passed;
}
