// Places each named path under its root: that of its repository, or else that of its drive.
import { basename, dirname, join, parse, relative, resolve } from 'node:path';
import { Failure } from '../../core/failure';
import type { Matcher } from '../../core/naming/editorconfig-glob';
import { checkGlob } from '../../core/naming/glob-limits';
import { globMatcher, splitGlob } from '../config/globs';
import { isTemporary } from '../disk/leftovers';
import { exists, listFolder, realPath, spellAsOnDisk, statsOf } from '../disk/lookup';
import { findRoot } from '../git/repository';
import { slashed } from '../paths';

export interface Target extends Pick<NamedPath, 'argument' | 'isFolder' | 'matches'> {
  root: string;
  isInRepository: boolean;
  /** From the root. That of a folder is empty, or ends in a slash. */
  path: string;
}

const IN_GIT_FOLDER = /(?:^|\/)\.git(?:\/|$)/i;
const PASSED_OVER = new Set(['node_modules', '.git', '.hg', '.svn']);

export function targetOf(named: NamedPath): Target {
  const { absolute, isFolder } = named;
  function under(root: string, location: string): string {
    const path = slashed(relative(root, location));
    return isFolder && path !== '' ? `${path}/` : path;
  }
  // Inside a repository no link is resolved, so that none is followed.
  const folder = isFolder ? absolute : dirname(absolute);
  // What lies in .git, as a commit message does, is no file of that repository.
  const rootAbove = (start: string, location: string) => {
    const root = findRoot(start);
    return root && !IN_GIT_FOLDER.test(under(root, location)) ? root : undefined;
  };
  const root = rootAbove(folder, absolute);
  if (root !== undefined) {
    return { ...named, root: realPath(root), isInRepository: true, path: under(root, absolute) };
  }
  // Outside one, the way to a named path is the user's own, and may lead into a repository.
  const realFolder = realPath(folder);
  const real = isFolder ? realFolder : join(realFolder, basename(absolute));
  const linkedRoot = rootAbove(realFolder, real);
  if (isFolder && linkedRoot === undefined && findRoot(realFolder) !== undefined) {
    throw new Failure(`${named.argument} holds Git's own files. Name the one that you mean.`);
  }
  const realRoot = linkedRoot ?? parse(real).root;
  const isInRepository = linkedRoot !== undefined;
  return { ...named, root: realRoot, isInRepository, path: under(realRoot, real) };
}

/** Whether a folder, or the glob under it, takes one of the paths below it. */
export function takes({ path: folder, matches }: Target, path: string): boolean {
  return !isTemporary(path) && (!matches || matches(path.slice(folder.length)));
}

/** Replaces a folder that is in no repository by its files, and by the repositories below it. */
export function* expandLooseFolder(target: Target, folder = target.path): Generator<Target> {
  const { argument, root, matches } = target;
  for (const { name, isFolder } of listFolder(root + folder)) {
    const path = folder + name;
    if (!isFolder) {
      if (takes(target, path)) yield { argument, root, path, isFolder, isInRepository: false };
    } else if (findRoot(join(root, path)) === join(root, path)) {
      const below = `${path.slice(target.path.length)}/`;
      const inside = matches && ((rest: string) => matches(below + rest));
      const inner = { root: join(root, path), path: '', matches: inside };
      yield { argument, isFolder, isInRepository: true, ...inner };
    } else if (!PASSED_OVER.has(name)) {
      yield* expandLooseFolder(target, `${path}/`);
    }
  }
}

/** One argument: a file, a folder, or a glob under a folder. */
interface NamedPath {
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
