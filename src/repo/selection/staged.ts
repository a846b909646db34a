import { inBackground } from '../../core/failure';
import { openBlobs } from '../git/blobs';
import { isCommitWantedAnyway } from '../git/caller';
import { stagedChanges, type FileChange } from '../git/changes';
import { askForRepository, gitIn, openRepository, prefetch } from '../git/repository';
import { blobsLikelyRead, changedFromOtherParents, ownWorkOf, type Source } from './source';

/** What the next commit adds or changes. `meanwhile` is called while Git lists it. */
export async function stagedSource(
  cwd: string,
  meanwhile: (root: string) => void,
): Promise<Source> {
  const git = gitIn(cwd);
  // A hook waits longest for the listing, so that starts first.
  const listing = inBackground(stagedChanges(git));
  const repository = await openRepository(git);
  const blobs = openBlobs(repository);
  try {
    meanwhile(repository.cwd);
    const changes = await listing.catch(async (error: unknown) => {
      // Where Git refuses the repository, `git diff` only prints its usage. This gives the cause.
      await askForRepository(git);
      throw error;
    });
    await prefetch(repository, ['diff', '--cached']);
    const otherParents = await changedFromOtherParents(repository);
    const isMerge = otherParents.length > 0;
    const files = ownWorkOf(changes, otherParents);
    blobs.expect(blobsLikelyRead(files, 0));
    return {
      root: repository.cwd,
      repository,
      judges: 'index',
      files,
      blobs,
      staged: changes,
      async isEmptyWith(fixed) {
        if (isMerge || !changes.every((change) => isTakenBack(change, fixed))) return false;
        return !(await isCommitWantedAnyway(repository));
      },
    };
  } catch (error) {
    blobs.close();
    throw error;
  }
}

function isTakenBack(change: FileChange, fixed: Map<string, string>): boolean {
  const isOnlyEdited = change.status === 'M' && change.mode === change.oldMode;
  return (
    isOnlyEdited && change.previous !== undefined && fixed.get(change.path) === change.previous
  );
}
