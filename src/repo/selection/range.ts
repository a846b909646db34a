import { join, relative } from 'node:path';
import type { SettingsFiles } from '../config/settings-files';
import { changesBetween } from '../git/changes';
import { openAnyRepository, resolveRange } from '../git/ranges';
import { gitIn, type Repository } from '../git/repository';
import { trackedFiles, type TrackedFiles } from '../git/tracked-files';
import { isInside, shownPath, slashed } from '../paths';
import { remember } from '../../core/remember';
import { blobsBefore, ownWorkOf } from './source';
import type { Source, SourceFile } from './source';

/** What a commit has changed since it left another. Anyone may have written it. */
export async function rangeSource(cwd: string, text: string): Promise<Source> {
  const repository = await openAnyRepository(gitIn(cwd));
  const root = repository.cwd;
  const range = await resolveRange(repository, text);
  if (!range) return { root, repository, judges: 'head', files: [], settings: NO_SETTINGS };

  const { tip, bases, rewrite } = range;
  const own = await changedFromAll(repository, bases, tip);
  if (rewrite) {
    // Only the tips of pushes are checked, so the commit that one goes back to may not be sound.
    const listed = new Set(own.map(({ path }) => path));
    const reverted = await changedFromAll(repository, [rewrite.replaced, ...rewrite.known], tip);
    for (const file of reverted) {
      if (!listed.has(file.path)) own.push(file);
    }
  }
  const pushed = trackedFiles(repository, tip);
  return {
    root,
    repository,
    judges: 'head',
    commit: tip,
    bases,
    files: own,
    pushed,
    settings: settingsInCommit(pushed, root, cwd),
  };
}

/** The files of `tip` that none of the bases has like that. */
async function changedFromAll(
  repository: Repository,
  bases: string[],
  tip: string,
): Promise<SourceFile[]> {
  const [changes = [], ...others] = await Promise.all(
    bases.map((base) => changesBetween(repository, base, tip)),
  );
  return ownWorkOf(changes, others.map(blobsBefore));
}

const NO_SETTINGS: SettingsFiles = {
  presentIn: () => [],
  read: () => undefined,
  nameOf: (file) => file,
};

/** Only the commit's regular files are there: no link, and nothing above its root. */
function settingsInCommit(files: TrackedFiles, root: string, cwd: string): SettingsFiles {
  const pathOf = (file: string) => slashed(relative(root, file));
  const contents = new Map<string, Buffer | undefined>();
  return {
    areInCommit: true,
    codeIsRefused: 'under --range',
    presentIn(folder, names) {
      if (!isInside(root, folder)) return [];
      return [...names].filter((name) => files.oidOf(pathOf(join(folder, name))) !== undefined);
    },
    read: (file, limit) =>
      remember(contents, file, () => [...files.read([pathOf(file)], limit)][0]?.bytes),
    nameOf: (file) => shownPath(cwd, file),
  };
}
