import type { Arguments } from '../../cli/arguments';
import { findInstallation } from '../../cli/installation';
import {
  keepHeapSmall,
  outputStyle,
  print,
  printBytes,
  printToStderr,
  startProgress,
  STATUS,
  warn,
} from '../../cli/terminal';
import { invocationIn } from '../../cli/text-options';
import type { Choice } from '../../core/detect/choices';
import { Failure } from '../../core/failure';
import type { Content } from '../../core/text/content';
import { targetOfOptions } from '../../repo/config/settings';
import { createSpool } from '../../repo/disk/spool';
import { standardInput } from '../../repo/disk/streams';
import { isInCi } from '../../repo/git/caller';
import { findRoot } from '../../repo/git/repository';
import { selectionOf, type Selection } from '../../repo/selection/selection';
import { escapeText, shellWord } from '../../report/escape';
import { countOf, excerptOf, type Style } from '../../report/style';
import { convert, type ConvertJob } from './convert';
import type { PlannedFile } from './plan-files';
import { isRecoded } from './plan-pins';
import { conversionReport } from './report';
import { workLeft, type ConvertResult } from './result';

/** A command with more names than this is too long to read, and soon for cmd to run. */
const MOST_NAMES = 3;

export async function runConvert(args: Arguments, cwd: string): Promise<number> {
  const { operands: paths, readsStdin, output } = args;
  if (!readsStdin) {
    return convertSelection(selectionOf(paths.length > 0 ? { paths } : { all: true }), args, cwd);
  }
  if (paths.length > 1 || output !== undefined) {
    throw new Failure('- stands for standard input and output, and takes no other path beside it');
  }
  const spool = createSpool();
  try {
    const content = spool.store(standardInput());
    let isPrinted = false;
    const write = (converted: Content) => {
      printBytes(converted);
      isPrinted = true;
    };
    const status = await convertSelection(
      { by: 'stdin', name: 'stdin.txt', stream: { content, write } },
      args,
      cwd,
    );
    if (status === STATUS.passed && !isPrinted && modeOf(args) === 'write') printBytes(content);
    return status;
  } finally {
    spool.release();
  }
}

async function convertSelection(
  selection: Selection,
  args: Arguments,
  cwd: string,
): Promise<number> {
  const { operands: paths, config, exclude, output, force = false, verbose = false } = args;
  if (args['dry-run'] && args.diff) throw new Failure('choose only one of --dry-run and --diff');
  if (paths.length === 0 && findRoot(cwd) === undefined) {
    throw new Failure(
      'this folder is not in a Git repository. Name the files: encoding-lint convert .',
    );
  }
  const { target, flags } = targetOfOptions(args, '--');
  keepHeapSmall();
  const mode = modeOf(args);
  const style = outputStyle(args.color);

  const progress = startProgress();
  function ask(names: string[], choices: Choice[]) {
    progress.clear();
    return askForEncoding(names, choices, style);
  }
  const result = await convert({
    ...{ cwd, config, flags, exclude, target, mode, output, force },
    selection,
    unsafe: force,
    makesCopies: output !== undefined || args.readsStdin,
    onProgress: progress.update,
    ask: mode === 'write' && hasUserAtTerminal() ? ask : undefined,
  }).finally(progress.clear);

  const us = invocationIn(cwd, findInstallation(cwd));
  const isDone = mode === 'write';
  function commandFor({ encoding, believable }: Choice, uncertain: PlannedFile[]): string {
    const due = withFilesThatWait(uncertain, result.files);
    // `--force` overrules more than a doubt, so it is only ever given names.
    const mayRunAgain = believable && output === undefined && !exclude?.length;
    const isRunAgain =
      mayRunAgain && due.size > MOST_NAMES && !wouldReachOthers(result, due, encoding, isDone);
    const names = isRunAgain ? paths : Array.from(due, ({ name }) => name);
    const repeated = (['bom', 'newline', 'output'] as const).flatMap((flag) => {
      const value = args[flag];
      return value ? `--${flag} ${shellWord(value)}` : [];
    });
    const words = ['--from', encoding, ...(believable ? [] : ['--force']), ...repeated];
    return [
      us,
      'convert',
      ...(target.to === 'utf-8' ? [] : ['--to', target.to]),
      ...words,
      ...names.map((name) => shellWord(name)),
    ].join(' ');
  }
  const report = conversionReport(result, { style, isDone, isVerbose: verbose, commandFor, us });
  const left = workLeft(result);
  const isFinished = left.files + left.lines === 0;
  if (!args.readsStdin || !isDone) print(report);
  else if (!isFinished) printToStderr(report);

  result.failures.forEach(warn);
  if (result.failures.length > 0) return STATUS.jobFailed;
  return isFinished ? STATUS.passed : STATUS.errorsLeft;
}

/** Files under one pin can only move together. */
function withFilesThatWait(uncertain: PlannedFile[], all: PlannedFile[]): Set<PlannedFile> {
  const waits = ({ plan, keepsPin }: PlannedFile) =>
    plan.is === 'left' ? plan.by === 'pin' : plan.is === 'uncertain' && keepsPin;
  return new Set([...uncertain, ...(uncertain.some(waits) ? all.filter(waits) : [])]);
}

/** Whether the same run with `--from` would also reach files that may be in another encoding. */
function wouldReachOthers(
  { files }: ConvertResult,
  due: Set<PlannedFile>,
  from: string,
  isDone: boolean,
): boolean {
  const isInAnother = (file: PlannedFile) => !isDone && isRecoded(file) && file.from !== from;
  return files.some(
    (file) => !due.has(file) && (file.plan.is === 'uncertain' || isInAnother(file)),
  );
}

function modeOf(args: Arguments): ConvertJob['mode'] {
  if (args.diff) return 'diff';
  return args['dry-run'] ? 'plan' : 'write';
}

// Asks in a terminal which encoding some files are in.

const LABEL_WIDTH = 14;
const MARGIN = 4;

function hasUserAtTerminal(): boolean {
  return process.stdin.isTTY && process.stdout.isTTY && !isInCi();
}

/** Nothing, where the user leaves the files as they are. */
async function askForEncoding(
  [first = '', ...others]: string[],
  choices: Choice[],
  { width }: Style,
): Promise<string | undefined> {
  const { default: select } = require('@inquirer/select') as typeof import('@inquirer/select');
  const alike = others.length > 0 ? ` (and ${countOf(others.length, 'file')} like it)` : '';
  const readings = choices.map(({ encoding, line }) => ({
    name: encoding.padEnd(LABEL_WIDTH) + excerptOf(line, width - LABEL_WIDTH - MARGIN),
    short: encoding,
    value: encoding,
  }));
  try {
    return await select<string | undefined>({
      message: `Which line of ${escapeText(first)} reads right?${alike}`,
      choices: [...readings, { name: 'None of these. Leave it as it is.', value: undefined }],
    });
  } catch {
    throw new Failure('the question was not answered, so nothing was changed');
  }
}
