import { openBlobs } from '../git/blobs';
import { mergeHeads, stagedChanges } from '../git/changes';
import { askForRepository, gitIn, openRepository } from '../git/repository';
import type { Source } from './source';

/** What the next commit adds or changes. `meanwhile` is called while Git lists it. */
export async function stagedSource(
  cwd: string,
  meanwhile?: (root: string) => void,
): Promise<Source> {
  const git = gitIn(cwd);
  // A hook waits longest for the listing, so that starts first.
  const listing = stagedChanges(git);
  listing.catch(() => {});
  const repository = await openRepository(git);
  const blobs = openBlobs(repository);
  try {
    meanwhile?.(repository.cwd);
    // Where Git refuses the repository, `git diff` only prints its usage.
    const changes = await listing.catch((error: unknown) =>
      askForRepository(git).then(() => Promise.reject(error)),
    );
    const others = await Promise.all(
      mergeHeads(repository).map(
        async (head) => new Set((await stagedChanges(git, head)).map(({ path }) => path)),
      ),
    );
    // What a merge takes whole from one parent is not this commit's work.
    const files = changes.filter(
      ({ status, path }) =>
        status !== 'D' && status !== 'U' && others.every((paths) => paths.has(path)),
    );
    return {
      root: repository.cwd,
      repository,
      judges: 'index',
      files,
      blobs,
      isEmptyWith: (fixed) =>
        others.length === 0 &&
        changes.every(
          ({ status, path, mode, oldMode, previous }) =>
            status === 'M' &&
            mode === oldMode &&
            previous !== undefined &&
            fixed.get(path) === previous,
        ),
    };
  } catch (error) {
    blobs.close();
    throw error;
  }
}
