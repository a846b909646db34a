import { join, resolve } from 'node:path';
import { checkGlob } from '../config/glob-limits';
import { globMatcher, splitGlob, type Matcher } from '../config/globs';
import { exists, spellAsOnDisk, statsOf } from '../disk/lookup';
import { Failure } from '../../core/failure';
import { slashed } from '../paths';

/** One argument: a file, a folder, or a glob under a folder. */
export interface NamedPath {
  argument: string;
  /** As the disk spells it. */
  absolute: string;
  isFolder: boolean;
  /** For a glob: which paths from `absolute` it takes. */
  matches?: Matcher | undefined;
}

/** Such as /dev/stdin, and the /dev/fd/63 that a shell makes of `<(…)`. */
const LINK_TO_STREAM = /^\/(?:dev\/(?:std|fd\/)|proc\/)/;

export function namedPaths(cwd: string, args: string[]): NamedPath[] {
  const spell = spellAsOnDisk(cwd);
  return args.map((argument) => {
    const named = existingPath(cwd, argument) ?? globUnderFolder(cwd, argument);
    return { ...named, absolute: spell(named.absolute) };
  });
}

function existingPath(cwd: string, argument: string): NamedPath | undefined {
  const absolute = resolve(cwd, argument);
  const stats = argument === '' ? undefined : statsOf(absolute, argument);
  if (!stats) return undefined;
  if (isStream(absolute, stats)) {
    throw new Failure(`${argument} is a pipe or a device. Pipe it in, and give - for the path.`);
  }
  const isLinkToEnter = stats.isSymbolicLink() && /[\\/]$/.test(argument);
  return { argument, absolute, isFolder: stats.isDirectory() || isLinkToEnter };
}

function isStream(absolute: string, stats: NonNullable<ReturnType<typeof statsOf>>): boolean {
  if (stats.isSymbolicLink()) return LINK_TO_STREAM.test(absolute);
  return !stats.isFile() && !stats.isDirectory();
}

/** cmd and PowerShell expand no globs. */
function globUnderFolder(cwd: string, argument: string): NamedPath {
  const { base, glob } = splitGlob(slashed(argument));
  const absolute = resolve(cwd, base);
  if (!glob || !exists(join(absolute, '.'))) {
    throw new Failure(`${argument}: no such file or folder`);
  }
  checkGlob(glob, 'paths');
  return { argument, absolute, isFolder: true, matches: globMatcher(glob) };
}
