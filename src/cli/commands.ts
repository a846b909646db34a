// The table of commands. With none of these, the command line asks for a check.
export type CommandName =
  | 'convert'
  | 'recover'
  | 'undo'
  | 'inspect'
  | 'explain'
  | 'init'
  | 'install'
  | 'uninstall'
  | 'merge-driver'
  | 'help';

export interface Command {
  name: CommandName;
  /** What `--help` calls its operands. Without this it takes none. */
  operands?: string;
  help: string;
  /** What follows our name in each example of its own help, and what that does. */
  examples: [words: string, does: string][];
}

export const COMMANDS: Command[] = [
  {
    name: 'convert',
    operands: '[PATH…]',
    help: 'Move every tracked file, or these, to UTF-8 or to another encoding.',
    examples: [
      ['convert --dry-run', 'Show the plan for the whole repository.'],
      ['convert a.csv --from iso-8859-1 --output b.csv', 'Write a copy of a.csv in UTF-8.'],
      ['convert -f windows-1251 -', 'Convert standard input to standard output.'],
    ],
  },
  {
    name: 'recover',
    operands: '[PATH…]',
    help: 'Get garbled text back, from Git or from the mojibake itself.',
    examples: [
      ['recover', 'Show each damaged line, what it was, and the commit that did it.'],
      ['recover --fix src/a.c', 'Restore the lines of this file.'],
    ],
  },
  {
    name: 'undo',
    help: 'Take back the last --fix, convert or recover.',
    examples: [['undo', 'Restore the files, unless you have changed them since.']],
  },
  {
    name: 'inspect',
    operands: '[PATH…]',
    help: 'Say what files are, and which settings apply to them.',
    examples: [
      ['inspect run.sh', 'Say why this file passes or fails.'],
      ['inspect --list src', 'Print one line for each file below src.'],
    ],
  },
  {
    name: 'explain',
    operands: 'RULE',
    help: 'Say what a rule finds, and how to stop it.',
    examples: [['explain mojibake', 'Say where garbled text comes from.']],
  },
  {
    name: 'init',
    help: 'Write a config, and install the pre-commit hook.',
    examples: [['init', 'Set this repository up. No old file is rewritten.']],
  },
  {
    name: 'install',
    help: 'Install only the hook, quietly. This is for the "prepare" script.',
    examples: [['install --no-fix', 'Install a hook that checks, and writes nothing.']],
  },
  {
    name: 'uninstall',
    help: 'Take the hook and the merge driver out of this clone.',
    examples: [['uninstall', 'Remove both, and list the files that still name encoding-lint.']],
  },
  {
    name: 'merge-driver',
    operands: '…',
    help: 'Merge a file across a conversion. Git runs this.',
    examples: [['merge-driver -- %O %A %B %L %P %S %X %Y', 'Git fills in the placeholders.']],
  },
  {
    name: 'help',
    operands: '[COMMAND]',
    help: "Print this help, or a command's own.",
    examples: [['help convert', 'Print the flags of convert, with examples.']],
  },
];
