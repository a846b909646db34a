import { realpathSync } from 'node:fs';
import { Failure, messageOf } from '../failure';
import { VERSION } from '../version';
import { parseArguments } from './arguments';
import { checkCommand } from './check';
import { HELP } from './help';
import { exit, print, warn } from './terminal';

/** Returns the exit status. */
async function main(): Promise<number> {
  const args = parseArguments(process.argv.slice(2));
  if (args.help || args.version) {
    print(args.help ? HELP : `${VERSION}\n`);
    return 0;
  }
  const cwd = realpathSync.native('.');
  if (args.operands.length && (args.command === 'init' || args.command === 'undo'))
    throw new Failure(`${args.command} takes no arguments`);
  switch (args.command) {
    case undefined:
      return checkCommand(args, cwd);
    case 'init':
      return (await import('./init')).initCommand(args, cwd);
    case 'inspect':
      return (await import('./inspect')).inspectCommand(args, cwd);
    case 'explain':
      return (await import('./explain')).explainCommand(args);
    case 'undo':
      return (await import('./undo')).undoCommand(cwd);
  }
}

// If the process ends early, as when a config's promise never settles, it must not pass.
process.exitCode = 2;
main().then(exit, (error: unknown) => warn(messageOf(error)));
