// The build makes a bundle of its own of this, so that a check loads none of the commands.
import { realPath } from '../repo/disk/lookup';
import { Failure } from '../core/failure';
import type { Arguments } from '../cli/arguments';
import type { CommandName } from '../cli/commands';
import { runConvert } from './convert/command';
import { runExplain } from './inspect/explain';
import { runHelp } from './help';
import { runInit } from './setup/init';
import { runInspect } from './inspect/command';
import { runInstall } from './setup/install';
import { runMergeDriver } from './merge/command';
import { runRecover } from './recover/command';
import { runUndo } from './undo/command';
import { runUninstall } from './setup/uninstall';

/** Each returns the exit status. */
const RUNNERS: Record<CommandName, (args: Arguments, cwd: string) => Promise<number> | number> = {
  convert: runConvert,
  recover: runRecover,
  init: runInit,
  install: runInstall,
  uninstall: runUninstall,
  inspect: runInspect,
  explain: runExplain,
  undo: runUndo,
  'merge-driver': runMergeDriver,
  help: runHelp,
};

export async function runCommand(args: Arguments): Promise<number> {
  const { command, operands, help } = args;
  if (help || !command) return runHelp(args);
  if (!command.operands && operands.length > 0) {
    throw new Failure(`${command.name} takes no arguments`);
  }
  return RUNNERS[command.name](args, realPath('.'));
}
