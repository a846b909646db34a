// Some hook managers take the unstaged edits out of a partly staged file, and put them back as a
// patch afterwards. That fails, or mixes two forms in one file, if a fix has changed the file.
import { join } from 'node:path';
import { readIfPresent } from '../disk/lookup';
import { stagedChanges, touchedPaths } from './changes';
import { commonDirOf } from './repository';
import type { Repository } from './repository';

/** The managers that do so, and where each keeps its patch. */
const PATCHES: Record<string, (repository: Repository) => string> = {
  lefthook: (repository) => join(commonDirOf(repository), 'info', 'lefthook-unstaged.patch'),
  'lint-staged': ({ gitDir }) => join(gitDir, 'lint-staged_unstaged.patch'),
};
/** `index 814f4a4..55cca38 100644` names the blob that a patch applies to. */
const PATCHED_BLOB = /(?<=^index )[0-9a-f]+(?=\.\.)/gm;

/** The name of the manager that holds a file's edits, for each such path. */
export async function findHiddenEdits(repository: Repository): Promise<Map<string, string>> {
  const hidden = new Map<string, string>();
  for (const [manager, patchOf] of Object.entries(PATCHES)) {
    const blobs = readIfPresent(patchOf(repository))?.toString('latin1').match(PATCHED_BLOB);
    if (!blobs) continue;
    // A patch can outlast its run. Then its blob is committed, or its edits are on the disk again.
    const isInHook = repository.env.GIT_INDEX_FILE !== undefined;
    const onDisk = new Set(isInHook ? [] : await touchedPaths(repository, []));
    for (const { path, oid } of await stagedChanges(repository)) {
      const isPatched = blobs.some((start) => oid.startsWith(start));
      if (isPatched && !onDisk.has(path)) hidden.set(path, manager);
    }
  }
  return hidden;
}
