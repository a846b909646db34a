import { existsSync, lstatSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type Picomatch from 'picomatch';
import { checkGlob } from '../config/glob-limits';
import { globMatcher, type Matcher } from '../config/globs';
import { attempt } from '../disk/file-content';
import { slashed } from '../disk/names';
import { codeOf, Failure } from '../failure';

/** One argument: a file, a folder, or a glob under a folder. */
export interface NamedPath {
  argument: string;
  absolute: string;
  isFolder: boolean;
  /** For a glob: which paths from `absolute` it takes. */
  matches?: Matcher;
}

export function namedPath(cwd: string, argument: string): NamedPath {
  const absolute = resolve(cwd, argument);
  const stats = attempt(`read ${argument}`, () => {
    try {
      return argument === '' ? undefined : lstatSync(absolute);
    } catch (error) {
      if (codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR') return undefined;
      throw error;
    }
  });
  if (stats)
    return {
      argument,
      absolute,
      isFolder: stats.isDirectory() || (stats.isSymbolicLink() && /[\\/]$/.test(argument)),
    };

  // cmd and PowerShell expand no globs.
  const { base, glob } = (require('picomatch/posix') as typeof Picomatch).scan(slashed(argument), {
    unescape: true,
    nonegate: true,
  });
  const folder = resolve(cwd, base);
  if (!glob || !existsSync(join(folder, '.')))
    throw new Failure(`${argument}: no such file or folder`);
  checkGlob(glob, 'paths');
  return { argument, absolute: folder, isFolder: true, matches: globMatcher(glob) };
}
