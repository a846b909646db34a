import { recover } from '../recover/recover';
import { FORMATS } from '../report/formats';
import { recoveryReport } from '../report/recovery';
import { summaryOf } from '../run/result';
import { selectionOf } from '../sources/selection';
import type { Arguments } from './arguments';
import { STATUS } from './status';
import { outputStyle, print, startProgress, warn } from './terminal';
import { textOptionsOf } from './text-options';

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
