import { isTemporary } from '../disk/leftovers';
import { inBackground } from '../../core/failure';
import { editedPaths, stagedChanges, touchedPaths, type FileChange } from '../git/changes';
import { indexEntries, untrackedPaths } from '../git/index-entries';
import { prefetch } from '../git/repository';
import type { Repository } from '../git/repository';
import { changedFromOtherParents, withOtherParents, type ParentBlobs } from './source';
import type { Source, SourceFile, WithPrevious } from './source';

/** A repository's tracked working files, or what `choose` makes of those under `pathspecs`. */
export async function workingSource(
  repository: Repository,
  pathspecs: string[] = [],
  choose = async (tracked: SourceFile[]) => tracked,
): Promise<Source> {
  const entries = indexEntries(repository, pathspecs);
  // These two run while the list is parsed and the first files are read.
  const differences = inBackground(
    Promise.all([
      stagedChanges(repository),
      touchedPaths(repository, pathspecs),
      changedFromOtherParents(repository),
    ]),
  );
  const files = await choose(await entries);
  await prefetch(repository, ['diff', '--cached']);
  const compareWithHead = async () => comparerOf(...(await differences));
  return { root: repository.cwd, repository, judges: 'disk', files, compareWithHead };
}

function comparerOf(staged: FileChange[], touched: string[], parents: ParentBlobs[]): WithPrevious {
  const inHead = new Map(staged.map((change) => [change.path, change]));
  const changed = new Set([...inHead.keys(), ...touched]);
  return (file) => {
    // Where nothing has changed, this spares hashing each path of a large tree.
    const isChanged = changed.size > 0 && changed.has(file.path);
    // A file that nobody has touched is its own previous version, which proves nothing.
    if (!isChanged && file.oid !== undefined) return undefined;
    const { path, mode, oid } = file;
    const change = inHead.get(path);
    const before = change
      ? { previous: change.previous, mayBeRenamed: change.mayBeRenamed }
      : { previous: oid, mayBeUntouched: true };
    return withOtherParents({ path, mode, oid, isChanged: true, ...before }, parents);
  };
}

/** The working files that differ from HEAD or from the index, and the untracked ones. */
export async function changedSource(repository: Repository): Promise<Source> {
  const source = await workingSource(repository, [], async (tracked) => {
    const [staged, edited, untracked] = await Promise.all([
      stagedChanges(repository),
      editedPaths(repository),
      untrackedPaths(repository, []),
    ]);
    const changed = new Set([...staged.map(({ path }) => path), ...edited]);
    const added = untracked.filter((path) => !path.endsWith('/') && !isTemporary(path));
    const files = [
      ...tracked.filter(({ path }) => changed.has(path)),
      ...added.map((path) => ({ path })),
    ];
    return files.sort((a, b) => (a.path < b.path ? -1 : 1));
  });
  return { ...source, isOnlyChanges: true };
}
