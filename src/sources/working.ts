import { stagedChanges, touchedPaths } from '../git/changes';
import { indexEntries } from '../git/index-entries';
import type { Repository } from '../git/repository';
import type { List } from '../list';
import type { Source, SourceFile } from './source';

/** Working files of a repository: all the tracked ones, or what `choose` makes of those under `pathspecs`. */
export async function workingSource(
  repository: Repository,
  pathspecs: string[] = [],
  choose = async (tracked: List<SourceFile>) => tracked,
): Promise<Source> {
  const entries = indexEntries(repository, pathspecs);
  // These run while the list is parsed and the first files are read.
  const differences = Promise.all([stagedChanges(repository), touchedPaths(repository, pathspecs)]);
  differences.catch(() => {});
  const files = await choose(await entries);

  async function compare() {
    const [staged, touched] = await differences;
    const inHead = new Map(staged.map((change) => [change.path, change.previous]));
    const changed = new Set([...inHead.keys(), ...touched]);
    return (file: SourceFile): SourceFile | undefined => {
      // A file that nobody has touched is its own previous version, which proves nothing.
      if (file.oid !== undefined && !(changed.size && changed.has(file.path))) return undefined;
      const { path, mode, oid } = file;
      return { path, mode, oid, previous: inHead.has(path) ? inHead.get(path) : oid };
    };
  }
  return { root: repository.cwd, repository, judges: 'disk', files, compare };
}
