import { realPath } from '../disk/lookup';
import { Failure, messageOf } from '../failure';
import { VERSION } from '../version';
import { parseArguments, type Arguments } from './arguments';
import { check } from './check';
import type { CommandName } from './commands';
import { STATUS } from './status';
import { exit, print, warn } from './terminal';

const SYNCS_AT_ONCE = 32;

interface CommandModule {
  /** Returns the exit status. */
  run(args: Arguments, cwd: string): Promise<number> | number;
}

/** The code of a command is loaded only when it is run. */
const LOADERS: Record<CommandName, () => Promise<CommandModule>> = {
  convert: () => import('./convert'),
  recover: () => import('./recover'),
  init: () => import('./init'),
  install: () => import('./install'),
  uninstall: () => import('./uninstall'),
  inspect: () => import('./inspect'),
  explain: () => import('./explain'),
  undo: () => import('./undo'),
  'merge-driver': () => import('./merge-driver'),
  help: () => import('./help'),
};

/** Returns the exit status. */
async function main(): Promise<number> {
  const args = parseArguments(process.argv.slice(2));
  if (args.help) return (await LOADERS.help()).run(args, '');
  if (args.version) {
    print(`${VERSION}\n`);
    return STATUS.passed;
  }
  const { command, operands } = args;
  const cwd = realPath('.');
  if (!command) return check(args, cwd);
  if (!command.operands && operands.length > 0) {
    throw new Failure(`${command.name} takes no arguments`);
  }
  const { run } = await LOADERS[command.name]();
  return run(args, cwd);
}

// A sync holds one of Node's four threads, and the disk serves many syncs as quickly as one.
process.env.UV_THREADPOOL_SIZE ??= String(SYNCS_AT_ONCE);
// If the process ends early, as when a config's promise never settles, it must not pass.
process.exitCode = STATUS.jobFailed;
main().then(exit, (error: unknown) => warn(messageOf(error)));
