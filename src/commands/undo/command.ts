import { findRoot, gitIn, openRepository } from '../../repo/git/repository';
import { shownPath } from '../../repo/paths';
import { escapeText } from '../../report/escape';
import { countOf, joinLines } from '../../report/style';
import { undo } from './undo';
import type { Arguments } from '../../cli/arguments';
import { STATUS } from '../../cli/status';
import { print, warn } from '../../cli/terminal';

const COPIES = { disk: 'working file', index: 'staged copy' };

export async function runUndo(_: Arguments, cwd: string): Promise<number> {
  const isInRepository = findRoot(cwd) !== undefined || process.env.GIT_DIR !== undefined;
  const repository = isInRepository ? await openRepository(gitIn(cwd)) : undefined;
  const nameOf = (path: string) => shownPath(cwd, repository?.cwd ?? cwd, path);
  const undone = await undo(repository, cwd, nameOf);
  if (!undone) {
    print('There is no fix to take back.\n');
    return STATUS.passed;
  }
  const { restored, spared, failures } = undone;
  const lines = [
    ...Array.from([...restored].sort(), (path) => `restored  ${nameOf(path)}`),
    ...spared.map(
      ({ path, place }) =>
        `spared    ${nameOf(path)}: its ${COPIES[place]} has changed since the fix`,
    ),
    `Took back the last fix in ${countOf(restored.size, 'file')}.`,
  ];
  print(joinLines(lines.map(escapeText)));
  failures.forEach(warn);
  return failures.length > 0 ? STATUS.jobFailed : STATUS.passed;
}
