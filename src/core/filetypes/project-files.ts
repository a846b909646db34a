import { wholeOf } from '../text/blocks';
import type { Profile } from '../text/profile';

/** A repository's tracked files. */
export interface ProjectFiles {
  paths(): string[];
  /** Where a run has seen all the others to be sound UTF-8, the paths that may not be. */
  suspects?: (() => string[]) | undefined;
  /** Passes over a file that is missing, binary or huge. */
  read(paths: string[]): Iterable<{ path: string; profile: Profile }>;
  /** How a message names a path. */
  nameOf(path: string): string;
}

/** The files of the commit that the work being judged builds on. */
export interface CommittedFiles extends Pick<ProjectFiles, 'paths' | 'read'> {
  /** The files that this run looks into. */
  due: string[];
}

/** The files whose paths match a pattern. */
export function* textsOf(files: ProjectFiles, name: RegExp) {
  for (const { path, profile } of files.read(files.paths().filter((one) => name.test(one)))) {
    yield { path, text: wholeOf(profile.text).toString() };
  }
}
