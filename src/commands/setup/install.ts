import { findConfig } from '../../repo/config/config-file';
import { namesIn, readIfPresent } from '../../repo/disk/lookup';
import { settingsOnDisk } from '../../repo/disk/settings-on-disk';
import { messageOf } from '../../core/failure';
import { indexEntries } from '../../repo/git/index-entries';
import { findRoot, gitIn, openRepository, type Repository } from '../../repo/git/repository';
import { shownPath } from '../../repo/paths';
import { noticeText } from '../../report/style';
import { whereCodeIsRefused } from '../../repo/run/select';
import { installHook } from './hook';
import { findInstallation } from '../../cli/installation';
import { defineMergeDriver } from './merge-driver';
import type { Arguments } from '../../cli/arguments';
import { STATUS } from '../../cli/terminal';
import { outputStyle, print, warn } from '../../cli/terminal';

export const INSTALL_TO_CHECK = 'encoding-lint install --no-fix';

/** This runs inside a package manager's install, which it must never fail. */
export async function runInstall(args: Arguments, cwd: string): Promise<number> {
  if (findRoot(cwd) === undefined) return STATUS.passed;
  try {
    const repository = await openRepository(gitIn(cwd));
    if (await onlyEncloses(repository, cwd)) {
      warn(
        'the hook was not installed, because the repository above tracks no file in this folder',
      );
      return STATUS.passed;
    }
    const installation = findInstallation(cwd);
    const onlyChecks = args['no-fix'] === true || (await isTeamOnlyChecking(repository, cwd));
    const outcome = await installHook({ repository, cwd, installation, onlyChecks });
    if (outcome.needsUser) print(noticeText(outcome, outputStyle(args.color)));
    await defineMergeDriver(repository, installation);
  } catch (error) {
    warn(`the hook was not installed: ${messageOf(error)}`);
  }
  return STATUS.passed;
}

/** A downloaded project may lie inside a repository of dotfiles. */
async function onlyEncloses(repository: Repository, cwd: string): Promise<boolean> {
  const folder = shownPath(repository.cwd, cwd);
  return folder !== '' && (await indexEntries(repository, [`:(literal)${folder}`])).length === 0;
}

/** `init` says so in the config that it writes, or else in the script of package.json. */
async function isTeamOnlyChecking({ cwd: root }: Repository, cwd: string): Promise<boolean> {
  const manifests = [root, cwd].map((folder) => readIfPresent(`${folder}/package.json`));
  if (manifests.some((bytes) => bytes?.includes(INSTALL_TO_CHECK))) return true;
  // A config that cannot be read is the hook's to report.
  const files = { ...settingsOnDisk(cwd), codeIsRefused: whereCodeIsRefused({ by: 'all' }, true) };
  const found = await findConfig(files, root, namesIn(root)).catch(() => undefined);
  return found?.config.hook === 'check';
}
