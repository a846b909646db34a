import { once } from '../core/remember';
import { gitIn, mainBranchOf } from '../repo/git/repository';
import { shownPath } from '../repo/paths';
import type { Selection } from '../repo/selection/selection';
import type { Style } from '../report/style';
import type { TextOptions } from '../report/text-options';
import type { Arguments } from './arguments';
import { findInstallation } from './installation';
import { folderOfUser, invocationIn } from './invocation';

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
