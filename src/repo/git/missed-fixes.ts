// After two of its hooks, Git commits the tree that it had before them, and so misses a fix.
import { join } from 'node:path';
import { exists } from '../disk/lookup';
import { headsBeingMerged } from './changes';
import type { Repository } from './repository';

/** Where we run in such a hook: the command that finishes the job with the index as it is now. */
export function commandThatMissesFixes({ env, gitDir }: Repository): string | undefined {
  // Git sets the first variable for every hook, and the second only for those of a commit or merge.
  if (env.GIT_EXEC_PATH === undefined) return undefined;
  if (env.GIT_INDEX_FILE !== undefined) {
    return headsBeingMerged(env).length > 0 ? 'git commit' : undefined;
  }
  return exists(join(gitDir, 'rebase-apply', 'applying')) ? 'git am --continue' : undefined;
}
