import { jsonText } from '../../report/escape';
import { describeFiles, listFiles, tallyFiles } from './report';
import { inspect } from './inspect';
import { selectionOf } from '../../repo/selection/selection';
import type { Arguments } from '../../cli/arguments';
import { STATUS } from '../../cli/terminal';
import { outputStyle, print } from '../../cli/terminal';

/** The files of a folder or a glob are only counted, if there are more than this. */
const MOST_DESCRIBED = 20;

export async function runInspect(args: Arguments, cwd: string): Promise<number> {
  const { operands: paths, all, config, flags, exclude, format, color } = args;
  const selection = selectionOf(paths.length > 0 ? { all, paths } : { all: true });
  const inspection = await inspect({ cwd, selection, config, flags, exclude });
  const count = inspection.files.length + inspection.skipped.length;
  const describesEach = paths.length > 0 && count <= Math.max(MOST_DESCRIBED, paths.length);
  if (format === 'json') print(jsonText({ version: 1, ...inspection }));
  else if (args.list) print(listFiles(inspection));
  else if (describesEach) print(describeFiles(inspection, outputStyle(color)));
  else print(tallyFiles(inspection, outputStyle(color)));
  return STATUS.passed;
}
