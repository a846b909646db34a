// Places each named path under its root: that of its repository, or else that of its drive.
import { basename, dirname, join, parse, relative } from 'node:path';
import { isTemporary } from '../disk/leftovers';
import { listFolder, realPath } from '../disk/lookup';
import { Failure } from '../../core/failure';
import { findRoot } from '../git/repository';
import { slashed } from '../paths';
import type { NamedPath } from './named-paths';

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
