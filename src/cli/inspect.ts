import { inspect } from '../pipeline/inspect';
import { jsonText } from '../report/escape';
import { details, overview } from '../report/inspection';
import { selectionOf } from '../sources/source';
import type { Arguments } from './arguments';
import { outputStyle, print } from './terminal';

/** A folder or glob with more files than this gets the overview. */
const MOST_DETAILED = 20;

export async function inspectCommand(
  { operands, all, config, flags, format, color }: Arguments,
  cwd: string,
): Promise<number> {
  const { files, skipped } = await inspect(
    { cwd, config, flags },
    selectionOf(operands.length ? { all, paths: operands } : { all: true }),
  );
  const isDetailed =
    operands.length > 0 &&
    files.length + skipped.length <= Math.max(MOST_DETAILED, operands.length);
  if (format === 'json') print(jsonText({ version: 1, files, skipped }));
  else
    print(
      isDetailed
        ? details(files, skipped, outputStyle(color))
        : overview(files, skipped.length, outputStyle(color)),
    );
  return 0;
}
