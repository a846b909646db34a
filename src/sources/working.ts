import { attributesOf } from '../git/attributes';
import { stagedChanges, touchedPaths } from '../git/changes';
import { indexEntries } from '../git/index-entries';
import type { Repository } from '../git/repository';
import type { Source, SourceFile } from './source';

/** Working files of a repository: all the tracked ones, or what `choose` makes of those under `pathspecs`. */
export async function workingSource(repository: Repository, pathspecs: string[] = [], choose = async (tracked: SourceFile[]) => tracked): Promise<Source> {
  const listing = indexEntries(repository, pathspecs).then(choose);
  const [files, attributes, staged, touched] = await Promise.all([
    listing,
    listing.then((chosen) => attributesOf(repository, chosen.map(({ path }) => path))),
    stagedChanges(repository),
    touchedPaths(repository, pathspecs),
  ]);
  // A file that nobody has touched is its own previous version, which proves nothing.
  const previous = new Map(staged.map((change) => [change.path, change.previous]));
  const isTouched = new Set(touched);
  if (previous.size + isTouched.size > 0) {
    for (const file of files) file.previous = previous.has(file.path) ? previous.get(file.path) : isTouched.has(file.path) ? file.oid : undefined;
  }
  return { root: repository.cwd, repository, judges: 'disk', files, attributes };
}
