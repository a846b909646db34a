import { remember } from '../remember';
import { wholeOf } from '../text/blocks';
import type { Profile } from '../text/profile';

/** A repository's tracked files. */
export interface ProjectFiles {
  paths(): string[];
  /** Where a run has seen all the others to be sound UTF-8, the paths that may not be. */
  suspects?: (() => string[]) | undefined;
  /** Passes over a file that is missing, binary or huge. */
  read(paths: string[]): Iterable<{ path: string; profile: Profile }>;
  /** Where these are working files: the same as they are staged, before any conversion. */
  asStaged?: ProjectFiles | undefined;
  /** How a message names a path. */
  nameOf(path: string): string;
}

/** The files of the commit that the work being judged builds on. */
export interface CommittedFiles extends Pick<ProjectFiles, 'paths' | 'read'> {
  /** The files that this run looks into. */
  due: string[];
  /** Those of them that are known to be as the commit has them, which spares listing it. */
  untouched?: Set<string>;
}

/** The files whose paths match a pattern. */
export function* textsOf(files: ProjectFiles, name: RegExp) {
  for (const { path, profile } of files.read(files.paths().filter((one) => name.test(one)))) {
    yield { path, text: wholeOf(profile.text).toString() };
  }
}

// Some programs ship one text in several encodings, as `greek-iso-8859-7.php` and in UTF-8.

const UTF_8_IN_NAME = /(?<=[^/][-_.])utf-?8(?=\.[^/]+$)/i;

const START_OF_NAME = '(?:iso|win|cp|dos|koi|euc|gb|big5|s(?:hift.?)?jis|tis|latin)';
const NAME_OF_ENCODING = new RegExp(`^${START_OF_NAME}[\\w-]*$`, 'i');
const MAY_NAME_ENCODING = new RegExp(`[-_.]${START_OF_NAME}`, 'i');

const twinsOf = new WeakMap<ProjectFiles['paths'], { start: string; end: string }[]>();

/** Whether a file's name has another encoding in the place where that of a twin has UTF-8. */
export function hasTwinInUtf8(path: string, { paths }: Pick<ProjectFiles, 'paths'>): boolean {
  if (!MAY_NAME_ENCODING.test(path)) return false;
  const twins = remember(twinsOf, paths, () =>
    paths().flatMap((other) => {
      const [start = '', end] = other.split(UTF_8_IN_NAME);
      return end === undefined ? [] : { start, end };
    }),
  );
  return twins.some(({ start, end }) => {
    const isAlike = path.startsWith(start) && path.endsWith(end);
    const middle = isAlike ? path.slice(start.length, -end.length) : '';
    return NAME_OF_ENCODING.test(middle) && !UTF_8_IN_NAME.test(path);
  });
}
