import { delimiter, isAbsolute, join } from 'node:path';
import { isFile } from '../disk/lookup';
import { Failure } from '../../core/failure';
import { once } from '../../core/remember';

export const NO_GIT = 'Git is not installed, or not on PATH';

/**
 * What to start as Git. On Windows, Node looks for a bare name in the current folder before the
 * PATH, and would run a git.exe that someone had committed.
 */
export const gitProgram = once((): string => {
  if (process.platform !== 'win32') return 'git';
  const folders = (process.env.PATH ?? '').replaceAll('"', '').split(delimiter);
  const places = folders.filter(isAbsolute).map((folder) => join(folder, 'git.exe'));
  const program = places.find(isFile);
  if (!program) throw new Failure(NO_GIT);
  return program;
});
