// The build makes a bundle of its own of this, so that a check loads none of the commands.
import { realPath } from '../disk/lookup';
import { Failure } from '../failure';
import type { Arguments } from './arguments';
import type { CommandName } from './commands';
import { runConvert } from './convert';
import { runExplain } from './explain';
import { runHelp } from './help';
import { runInit } from './init';
import { runInspect } from './inspect';
import { runInstall } from './install';
import { runMergeDriver } from './merge-driver';
import { runRecover } from './recover';
import { runUndo } from './undo';
import { runUninstall } from './uninstall';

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
