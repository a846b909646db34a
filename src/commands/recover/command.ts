import { recover } from './recover';
import { FORMATS } from '../../report/formats';
import { recoveryReport } from './report';
import { summaryOf } from '../../repo/run/result';
import { selectionOf } from '../../repo/selection/selection';
import type { Arguments } from '../../cli/arguments';
import { STATUS } from '../../cli/status';
import { outputStyle, print, startProgress, warn } from '../../cli/terminal';
import { textOptionsOf } from '../../cli/text-options';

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
