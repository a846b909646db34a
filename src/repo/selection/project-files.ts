import { FileFailure } from '../../core/failure';
import { extensionOf } from '../../core/filetypes/extensions';
import type { ProjectFiles } from '../../core/filetypes/project-files';
import { isSkippedType } from '../../core/filetypes/skipped';
import { NO_COMMITTED_FILES, openProject, type Project } from '../../core/policy/project';
import { contentOf, MEGABYTE } from '../../core/text/content';
import { scan } from '../../core/text/profile';
import { workingTree, type WorkingFile, type WorkingTree } from '../disk/working-tree';
import { isPartialClone } from '../git/repository';
import { committedFiles, filesBefore, trackedFiles, type TrackedFiles } from '../git/tracked-files';
import { isAsCommitted, type Source, type SourceFile } from './source';

/** A build file or a page that is larger is not searched. */
const LARGEST_READ = 8 * MEGABYTE;

export type NameOf = (path: string) => string;

/**
 * The other files of a source, as its commit or its index has them. `dueFiles` are those of its
 * own that no shortcut has passed.
 */
export function projectOf(
  source: Source,
  nameOf: NameOf,
  dueFiles: SourceFile[],
  isOnDisk = false,
): Project {
  const { repository, commit, files, isWholeIndex } = source;
  if (!repository) return openProject(projectFilesOnDisk(source, nameOf), NO_COMMITTED_FILES);

  const tracked = trackedFiles(
    repository,
    commit,
    isWholeIndex && !isPartialClone(repository) ? files : undefined,
  );
  const due = dueFiles.map(({ path }) => path);
  const untouched = dueFiles.filter((file) => isAsCommitted(source, file));
  const suspects = isWholeIndex && (() => legacyAmong(source, due));
  const committed = source.staged
    ? filesBefore(repository, source.staged, tracked)
    : committedFiles(repository, source.bases?.[0] ?? 'HEAD');
  const staged = { nameOf, suspects, ...asProfiles(tracked) };
  return openProject(isOnDisk ? projectFilesOnDisk(source, nameOf, staged) : staged, {
    due,
    untouched: new Set(untouched.map(({ path }) => path)),
    ...asProfiles(committed),
  });
}

function asProfiles(files: TrackedFiles): Pick<ProjectFiles, 'paths' | 'read'> {
  return {
    paths: files.paths,
    *read(paths) {
      for (const { path, bytes } of files.read(paths, LARGEST_READ)) {
        const profile = scan(contentOf(bytes));
        if (profile) yield { path, profile };
      }
    },
  };
}

/** Reading the working files is many times quicker than asking Git for their blobs. */
function legacyAmong(source: Source, paths: string[]): string[] {
  const texts = paths.filter((path) => !isSkippedType(extensionOf(path)));
  const legacy: string[] = [];
  for (const { path, profile } of projectFilesOnDisk(source, (one) => one).read(texts)) {
    if (!profile.decoded) legacy.push(path);
  }
  return legacy;
}

/**
 * The same files as they are on disk now. One outside a sparse checkout is read as it is staged.
 */
function projectFilesOnDisk(
  { root, files }: Source,
  nameOf: NameOf,
  staged?: ProjectFiles,
): ProjectFiles {
  const tree = workingTree(root, nameOf);
  return {
    nameOf,
    asStaged: staged,
    paths: staged ? staged.paths : () => files.map(({ path }) => path),
    *read(paths) {
      const missing: string[] = [];
      for (const path of paths) {
        const working = readIfPossible(tree, path);
        if (!working) missing.push(path);
        try {
          const profile = working && working.content.size <= LARGEST_READ && scan(working.content);
          if (profile) yield { path, profile };
        } finally {
          working?.close();
        }
      }
      if (staged) yield* staged.read(missing);
    },
  };
}

/** A file that cannot be read is reported in its own turn. */
function readIfPossible(tree: WorkingTree, path: string): WorkingFile | undefined {
  try {
    return tree.read(path);
  } catch (error) {
    if (error instanceof FileFailure) return undefined;
    throw error;
  }
}
