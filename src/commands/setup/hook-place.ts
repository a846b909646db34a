import type { Installation } from '../../cli/installation';
import { exists, realPath } from '../../repo/disk/lookup';
import { commonDirOf, hooksFolder, type Repository } from '../../repo/git/repository';
import { isInside } from '../../repo/paths';
import { findHuskyFolder } from './hook-managers';

/** Git runs the second instead of the first where a merge has no conflict. */
export const HOOK_NAMES = ['pre-commit', 'pre-merge-commit'];

export interface HookPlace {
  /** Where the user's hooks are kept. */
  folder: string;
  /** Where Git looks for hooks. */
  gitsFolder: string;
  isOfHusky: boolean;
  /** Who else has the folder: nobody, each clone of the project, or perhaps other repositories. */
  sharedWith: 'nobody' | 'team' | 'others';
}

export async function findHookPlace(
  repository: Repository,
  { project }: Installation,
): Promise<HookPlace> {
  const root = repository.cwd;
  const gitsFolder = await hooksFolder(repository);
  const ofHusky = findHuskyFolder(root, project ?? root, gitsFolder);
  const folder = ofHusky ?? gitsFolder;
  const sharedWith = sharersOf(folder, repository);
  return { folder, gitsFolder, isOfHusky: ofHusky !== undefined, sharedWith };
}

/** `.git/hooks` may be a link to a tracked folder. */
export function sharersOf(folder: string, repository: Repository): HookPlace['sharedWith'] {
  const real = exists(folder) ? realPath(folder) : folder;
  const commonDir = commonDirOf(repository);
  if ([commonDir, realPath(commonDir)].some((own) => isInside(own, real))) return 'nobody';
  return isInside(repository.cwd, real) ? 'team' : 'others';
}
