import { realPath } from '../repo/disk/lookup';
import { messageOf } from '../core/failure';
import { VERSION } from '../version';
import { parseArguments } from '../cli/arguments';
import { check } from './check/command';
import { STATUS } from '../cli/terminal';
import { exit, print, warn } from '../cli/terminal';

const SYNCS_AT_ONCE = 32;

/** Returns the exit status. */
async function main(): Promise<number> {
  const args = parseArguments(process.argv.slice(2));
  if (args.version && !args.help) {
    print(`${VERSION}\n`);
    return STATUS.passed;
  }
  if (!args.command && !args.help) return check(args, realPath('.'));
  const { runCommand } = await import('./run-command');
  return runCommand(args);
}

// A sync holds one of Node's four threads, and the disk serves many syncs as quickly as one.
process.env.UV_THREADPOOL_SIZE ??= String(SYNCS_AT_ONCE);
// If the process ends early, as when a config's promise never settles, it must not pass.
process.exitCode = STATUS.jobFailed;
main().then(exit, (error: unknown) => {
  warn(messageOf(error));
  exit(STATUS.jobFailed);
});
