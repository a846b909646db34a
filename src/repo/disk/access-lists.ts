// Node can neither read nor copy an access list, but `ls -l` marks a file that has one.
import { spawnSync } from 'node:child_process';

/** `-rw-rw----+`. On macOS, the `@` of extended attributes hides the `+`. */
const MARKED_MODE = /^.{10}[+@]/m;

/** Whether any of some files has an access list, or may have one. On Windows every file has. */
export function mayHaveAccessList(files: string[]): boolean {
  if (process.platform === 'win32') return true;
  if (!files.every((file) => file.isWellFormed())) return true;
  // A hook may run with a PATH that has only Git and Node.
  const env = { PATH: `/bin:/usr/bin:${process.env.PATH}` };
  const { status, stdout } = spawnSync('ls', ['-dnq', '--', ...files], { env });
  return status !== 0 || MARKED_MODE.test(stdout.toString('latin1'));
}
