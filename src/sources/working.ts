import { stagedChanges, touchedPaths } from '../git/changes';
import { indexEntries } from '../git/index-entries';
import type { Repository } from '../git/repository';
import type { Source, SourceFile } from './source';

/** Working files of a repository: all the tracked ones, or what `choose` makes of those under `pathspecs`. */
export async function workingSource(repository: Repository, pathspecs: string[] = [], choose = async (tracked: SourceFile[]) => tracked): Promise<Source> {
  const entries = indexEntries(repository, pathspecs);
  // These run while the list is parsed and the first files are read.
  const differences = Promise.all([stagedChanges(repository), touchedPaths(repository, pathspecs)]);
  differences.catch(() => {});
  const files = await choose(await entries);

  async function compare() {
    const [staged, touched] = await differences;
    const previous = new Map(staged.map((change) => [change.path, change.previous]));
    const isTouched = new Set(touched);
    const isUntouched = ({ path, oid }: SourceFile) => oid !== undefined && !(previous.size && previous.has(path)) && !(isTouched.size && isTouched.has(path));
    // A file that nobody has touched is its own previous version, which proves nothing.
    for (const file of files) if (!isUntouched(file)) file.previous = previous.has(file.path) ? previous.get(file.path) : file.oid;
    return isUntouched;
  }
  return { root: repository.cwd, repository, judges: 'disk', files, compare };
}
