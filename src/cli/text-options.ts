import { join, resolve } from 'node:path';
import { once } from '../core/remember';
import { exists } from '../repo/disk/lookup';
import { findRoot, gitIn, mainBranchOf } from '../repo/git/repository';
import { foldersUpFrom, isInside, shownPath } from '../repo/paths';
import type { Selection } from '../repo/selection/selection';
import { shellWord } from '../report/escape';
import type { Style, TextOptions } from '../report/style';
import type { Arguments } from './arguments';
import { findInstallation, type Installation } from './installation';

export function textOptionsOf(args: Arguments, selection: Selection, cwd: string) {
  const { quiet = false, verbose: isVerbose = false } = args;
  const standing = once(() => folderOfUser(cwd));
  const shared = {
    selection,
    quiet,
    isVerbose,
    command: once(() => invocationIn(standing(), findInstallation(cwd))),

    mainBranch: () => mainBranchOf(gitIn(cwd)),
    fromUser: (path: string) => shownPath(standing(), cwd, path) || '.',
  };
  return (style: Style, isBrief = false): TextOptions => ({ ...shared, style, isBrief });
}

// How a printed command must name us and a file, to work in the folder where the user stands.

/** Git runs a hook at the root, and `npm run` a script beside package.json. */
function folderOfUser(cwd: string): string {
  const { GIT_INDEX_FILE, GIT_PREFIX = '', INIT_CWD, npm_lifecycle_event: script } = process.env;
  if (GIT_INDEX_FILE !== undefined) return resolve(findRoot(cwd) ?? cwd, GIT_PREFIX);
  return script && INIT_CWD && isInside(cwd, INIT_CWD) ? INIT_CWD : cwd;
}

/** A runner finds the package only from the project itself. `isForCi` forbids it to fetch one. */
export function invocationIn(folder: string, installation: Installation, isForCi = false): string {
  const { script, project, listedIn, manager, loader } = installation;
  if (!project) return 'encoding-lint';
  const manifests = foldersUpFrom(folder).map((one) => join(one, 'package.json'));
  const nearest = manifests.find(exists);
  const isInProject = nearest === (listedIn ?? join(project, 'package.json'));
  if (!isInProject && !loader) return `node ${shellWord(shownPath(folder, script))}`;
  const runner = isForCi ? (manager.localRunner ?? manager.runner) : manager.runner;
  return `${runner} encoding-lint`;
}
