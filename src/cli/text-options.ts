import { gitIn, mainBranchOf } from '../repo/git/repository';
import { shownPath } from '../repo/paths';
import { once } from '../core/remember';
import type { Style } from '../report/style';
import type { TextOptions } from '../report/text-options';
import { findInstallation } from './installation';
import type { Selection } from '../repo/selection/selection';
import type { Arguments } from './arguments';
import { convertIn, folderOfUser, invocationIn } from './invocation';

export function textOptionsOf(args: Arguments, selection: Selection, cwd: string) {
  const { quiet = false, verbose: isVerbose = false } = args;
  const standing = once(() => folderOfUser(cwd));
  const shared = {
    selection,
    quiet,
    isVerbose,
    command: once(() => invocationIn(standing(), findInstallation(cwd))),
    convert: (to?: string) => convertIn(standing(), to),
    mainBranch: () => mainBranchOf(gitIn(cwd)),
    fromUser: (path: string) => shownPath(standing(), cwd, path) || '.',
  };
  return (style: Style, isBrief = false): TextOptions => ({ ...shared, style, isBrief });
}
