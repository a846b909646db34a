import { workingTree } from '../disk/working-tree';
import { noProject, openProject, type Project, type ProjectFiles } from '../file-types/project';
import { trackedFiles } from '../git/tracked-files';
import { contentOf, MEGABYTE } from '../text/content';
import { scan } from '../text/profile';
import type { Source } from './source';

/** A build file or a page that is larger is not searched. */
const LARGEST_READ = 8 * MEGABYTE;

type NameOf = (path: string) => string;

/** The other files of a source, as its commit or its index has them. */
export function projectOf({ repository, commit }: Source, nameOf: NameOf): Project {
  if (!repository) return noProject(nameOf);
  const tracked = trackedFiles(repository, commit);
  return openProject({
    nameOf,
    paths: tracked.paths,
    *read(paths) {
      for (const { path, bytes } of tracked.read(paths, LARGEST_READ)) {
        const profile = scan(contentOf(bytes));
        if (profile) yield { path, profile };
      }
    },
  });
}

/** The same files as they are on disk now. */
export function projectFilesOnDisk({ root, repository }: Source, nameOf: NameOf): ProjectFiles {
  const tree = workingTree(root, nameOf);
  return {
    nameOf,
    paths: repository ? trackedFiles(repository).paths : () => [],
    *read(paths) {
      for (const path of paths) {
        const working = tree.read(path);
        try {
          const profile = working && working.content.size <= LARGEST_READ && scan(working.content);
          if (profile) yield { path, profile };
        } finally {
          working?.close();
        }
      }
    },
  };
}
