// The table of commands. With none of these, the command line asks for a check.
import type { Arguments } from './arguments';

export interface Command {
  name: string;
  /** What `--help` calls its operands. Without this it takes none. */
  operands?: string;
  help: string;

  /** Its code is loaded only when it is run. `run` returns the exit status. */
  load(): Promise<{ run(args: Arguments, cwd: string): Promise<number> | number }>;
}

export const COMMANDS: Command[] = [
  {
    name: 'init',
    help: 'Write a config, and install the pre-commit hook.',
    load: () => import('./init'),
  },
  {
    name: 'install',
    help: 'Install only the hook, quietly. This is for the "prepare" script.',
    load: () => import('./install'),
  },
  {
    name: 'inspect',
    operands: '[PATH…]',
    help: 'Say what files are, and which settings apply to them.',
    load: () => import('./inspect'),
  },
  {
    name: 'explain',
    operands: 'RULE',
    help: 'Say what a rule finds, and how to stop it.',
    load: () => import('./explain'),
  },
  { name: 'undo', help: 'Take back the last --fix.', load: () => import('./undo') },
];
