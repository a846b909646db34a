import { resolve } from 'node:path';
import { Failure } from '../../core/failure';
import { merge } from './merge';
import type { Arguments } from '../../cli/arguments';
import { STATUS } from '../../cli/status';
import { warn } from '../../cli/terminal';

/** Before 2.44, Git leaves the placeholders for the labels as they are. */
const PLACEHOLDER = /^%[SXY]$/;

export async function runMergeDriver({ operands }: Arguments, cwd: string): Promise<number> {
  const [base, ours, theirs, size = '', path, ...labels] = operands;
  if (!base || !ours || !theirs || !/^\d+$/.test(size) || !path) {
    throw new Failure(
      'merge-driver is for Git to run, as: merge-driver -- %O %A %B %L %P %S %X %Y',
    );
  }
  const given = labels.filter((label) => !PLACEHOLDER.test(label));
  const [ofBase = 'base', ofOurs = 'ours', ofTheirs = 'theirs'] = given;
  const isClean = await merge({
    cwd,
    path,
    files: [resolve(cwd, base), resolve(cwd, ours), resolve(cwd, theirs)],
    markers: { size: Number(size), labels: [ofBase, ofOurs, ofTheirs] },
    warn,
  });
  return isClean ? STATUS.passed : STATUS.errorsLeft;
}
