// The build makes a bundle of its own of this, so that a check loads none of the commands.
import type { Arguments } from '../cli/arguments';
import { COMMANDS, type Command, type CommandName } from '../cli/commands';
import { FLAG_GROUPS, isTakenBy, type Job } from '../cli/flags';
import { print, STATUS } from '../cli/terminal';
import { Failure } from '../core/failure';
import { realPath } from '../repo/disk/lookup';
import { joinLines, wrap } from '../report/style';
import { runConvert } from './convert/command';
import { runInspect } from './inspect/command';
import { runExplain } from './inspect/explain';
import { runMergeDriver } from './merge/merge';
import { runRecover } from './recover/command';
import { runInit } from './setup/init';
import { runInstall } from './setup/install';
import { runUninstall } from './setup/uninstall';
import { runUndo } from './undo/undo';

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

const WIDTH = 80;
const COLUMN = ' '.repeat(24);

const USAGE = [
  'Finds and fixes BOMs, wrong encodings and mixed line endings.',
  '',
  'Usage',
  '  encoding-lint [FLAGS]              Check the staged files.',
  '  encoding-lint [FLAGS] [--] PATH…   Check these files, folders or globs.',
  '  encoding-lint [FLAGS] -            Check standard input.',
  '  encoding-lint COMMAND              Run one of the commands below.',
  '  encoding-lint COMMAND --help       Print its flags, with examples.',
];
const EXIT_STATUS = [
  'The exit status is 0 if no error is left, 1 if errors are left, and 2 if the',
  'job could not be done.',
];

function runHelp({ command, operands: [word] }: Arguments): number {
  const topic = command?.name === 'help' ? COMMANDS.find(({ name }) => name === word) : command;
  print(joinLines(topic ? helpOf(topic) : generalHelp()));
  return STATUS.passed;
}

function generalHelp(): string[] {
  const commands = COMMANDS.map(({ name, operands = '', help }) =>
    row(`${name} ${operands}`, help),
  );
  return [...USAGE, '', 'Commands', ...commands, ...flagLines('check'), '', ...EXIT_STATUS];
}

function helpOf({ name, operands = '', help, examples }: Command): string[] {
  const usage = `  encoding-lint ${name} [FLAGS] ${operands}`.trimEnd();
  const shown = examples.flatMap(([words, does]) => [`  encoding-lint ${words}`, `      ${does}`]);
  return [wrap(help, WIDTH), '', 'Usage', usage, '', 'Examples', ...shown, ...flagLines(name)];
}

function flagLines(job: Job): string[] {
  return Object.entries(FLAG_GROUPS).flatMap(([heading, flags]) => {
    const taken = Object.entries(flags).filter(([, flag]) => isTakenBy(job, flag));
    const rows = taken.map(([name, { short, value = '', help, helpIn }]) => {
      const names = short ? `-${short}, --${name}` : `--${name}`;
      return row(`${names} ${value}`, helpIn?.[job] ?? help);
    });
    return rows.length > 0 ? ['', heading, ...rows] : [];
  });
}

function row(term: string, help: string): string {
  return `  ${term} `.padEnd(COLUMN.length) + wrap(help, WIDTH, COLUMN).trimStart();
}
