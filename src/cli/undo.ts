import { gitIn, openRepository } from '../git/repository';
import { shownPath } from '../pipeline/each-file';
import { escaped } from '../report/escape';
import { count } from '../report/style';
import { undo } from '../undo/undo';
import { print } from './terminal';

export async function undoCommand(cwd: string): Promise<number> {
  const repository = await openRepository(gitIn(cwd));
  const undone = await undo(repository);
  const name = (path: string) => escaped(shownPath(cwd, repository.cwd, path));
  const lines = undone
    ? [
        ...undone.restored.map((path) => `restored  ${name(path)}`),
        ...undone.spared.map(
          ({ path, place }) =>
            `spared    ${name(path)}: its ${place === 'disk' ? 'working file' : 'staged copy'} has changed since the fix`,
        ),
        `Took back the last fix in ${count(undone.restored.length, 'file')}.`,
      ]
    : ['There is no fix to take back.'];
  print(`${lines.join('\n')}\n`);
  return 0;
}
