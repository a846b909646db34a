import { join, resolve } from 'node:path';
import { namesIn, readIfPresent } from '../disk/lookup';
import type { Repository } from './repository';
import { LOW_MEMORY, startGit } from './run';

/** The folder that a linked worktree shares with the main one. */
export function commonDirOf({ gitDir }: Repository): string {
  const named = readIfPresent(join(gitDir, 'commondir'))?.toString();
  return named ? resolve(gitDir, named.trimEnd()) : gitDir;
}

export function isPartialClone(repository: Repository): boolean {
  const packs = namesIn(join(commonDirOf(repository), 'objects', 'pack'));
  return packs.some((name) => name.endsWith('.promisor'));
}

/**
 * In a partial clone, gets both sides of a diff with one fetch. `cat-file` would make one for each
 * blob, but a diff that must count lines asks for all its missing blobs together.
 */
export async function prefetch(repository: Repository, diff: string[]): Promise<void> {
  if (!isPartialClone(repository)) return;
  const args = [...LOW_MEMORY, ...diff, '--shortstat', '--no-renames', '--no-textconv', '--'];
  const { stdout, status } = startGit(repository, args);
  stdout.resume();
  // If this fails, the read of a blob that is really needed gives the cause.
  await status;
}
