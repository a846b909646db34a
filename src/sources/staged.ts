import { openBlobs } from '../git/blobs';
import { mergeHeads, stagedChanges } from '../git/changes';
import { askForRepository, gitIn, openRepository } from '../git/repository';
import type { Source } from './source';

/** What the next commit adds or changes. */
export async function stagedSource(cwd: string): Promise<Source> {
  const git = gitIn(cwd);
  // Started together, as a hook's time is mostly Git's start-up.
  const listing = stagedChanges(git);
  const opening = openRepository(git);
  const blobs = openBlobs(git);
  try {
    // Where Git refuses the repository, `git diff` only prints its usage.
    const [repository, changes] = await Promise.all([opening, listing.catch((error: unknown) => askForRepository(git).then(() => Promise.reject(error)))]);
    const others = await Promise.all(mergeHeads(repository).map(async (head) => new Set((await stagedChanges(git, head)).map(({ path }) => path))));
    // What a merge takes whole from one parent is not this commit's work.
    const files = changes.filter(({ status, path }) => status !== 'D' && status !== 'U' && others.every((paths) => paths.has(path)));
    return {
      root: repository.cwd,
      repository,
      judges: 'index',
      files,
      blobs,
      isEmptyWith: (fixed) => others.length === 0 && changes.every(({ status, path, mode, oldMode, previous }) => status === 'M' && mode === oldMode && previous !== undefined && fixed.get(path) === previous),
    };
  } catch (error) {
    blobs.close();
    throw error;
  }
}
