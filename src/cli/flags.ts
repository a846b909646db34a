// The table of flags. The parser and `--help` both come from it.
import { FORMAT_NAMES } from '../report/formats';
import type { CommandName } from './commands';

/** A command line with no command asks for a check. */
export type Job = CommandName | 'check';

export interface Flag {
  type: 'boolean' | 'string';
  short?: string;
  multiple?: boolean;
  /** What `--help` calls its value. */
  value?: string;
  help: string;
  /** What the help of a command says instead. */
  helpIn?: Partial<Record<Job, string>>;
  /** Left out, every job takes it. */
  takenBy?: readonly Job[];
}

const SWITCH = { type: 'boolean' } as const;
const WORD = { type: 'string' } as const;
const WORDS = { type: 'string', multiple: true } as const;

const CHECK = ['check'] as const;
const JUDGING = ['check', 'inspect'] as const;
const READING = ['check', 'inspect', 'convert', 'recover'] as const;
const WRITING = ['check', 'inspect', 'convert'] as const;

const CHOOSING_FILES = {
  staged: { ...SWITCH, takenBy: CHECK, help: 'Check the staged files. This is the default.' },
  all: { ...SWITCH, takenBy: JUDGING, help: 'Check every tracked file.' },
  changed: {
    ...SWITCH,
    takenBy: CHECK,
    help: 'Check the files that you have edited or made, whether they are staged or not.',
  },
  since: {
    ...WORD,
    takenBy: CHECK,
    value: 'REF',
    help: 'Check what this branch has changed since it left REF.',
  },
  range: {
    ...WORD,
    takenBy: CHECK,
    value: 'A..B',
    help: "Check what B has changed since it left A, under B's settings. It needs no checkout.",
  },
  'stdin-filename': {
    ...WORD,
    takenBy: CHECK,
    value: 'PATH',
    help: 'With - for the path, check standard input as this file.',
  },
  exclude: { ...WORDS, takenBy: READING, value: 'GLOB', help: 'Leave these files alone.' },
} as const;

const FIXING = {
  fix: {
    ...SWITCH,
    takenBy: ['check', 'recover'],
    help: 'Fix what is safe to fix. Staged files are staged again.',
    helpIn: { recover: 'Write the restored lines into the files.' },
  },
  'unsafe-fixes': {
    ...SWITCH,
    takenBy: CHECK,
    help: 'With --fix, also mend mojibake, stray characters and test data.',
  },
  diff: {
    ...SWITCH,
    takenBy: ['check', 'convert'],
    help: 'Show what would change, and write nothing.',
  },
  'no-fix': { ...SWITCH, takenBy: ['init', 'install'], help: 'Set up a hook that only checks.' },
} as const;

const CONVERTING = {
  to: {
    ...WORD,
    short: 't',
    takenBy: ['convert'],
    value: 'NAME',
    help: 'Convert to this. The default is utf-8.',
  },
  'dry-run': { ...SWITCH, takenBy: ['convert'], help: 'Show the plan, and write nothing.' },
  output: {
    ...WORD,
    short: 'o',
    takenBy: ['convert'],
    value: 'PATH',
    help: 'Write copies to this file or below this folder, and touch nothing else.',
  },
  force: {
    ...SWITCH,
    takenBy: ['convert'],
    help:
      'Believe --from however the result reads, convert types that need their old encoding, and ' +
      'let --output overwrite.',
  },
} as const;

const SETTING = {
  encoding: {
    ...WORDS,
    takenBy: JUDGING,
    value: 'NAMES',
    help: 'Accept these encodings, and convert to the first. The default is utf-8.',
  },
  bom: {
    ...WORD,
    takenBy: WRITING,
    value: 'VALUE',
    help: 'Say whether UTF-8 has a BOM: forbid (the default), allow, require or non-ascii.',
    helpIn: { convert: 'Also remove or add the BOM: forbid, require or non-ascii.' },
  },
  newline: {
    ...WORD,
    takenBy: WRITING,
    value: 'VALUE',
    help: 'Say which line endings pass: consistent (the default), lf, crlf, keep or any.',
    helpIn: { convert: 'Also change the line endings, to lf or crlf.' },
  },
  from: {
    ...WORDS,
    short: 'f',
    takenBy: READING,
    value: 'NAMES',
    help: 'Say what old files were saved in. The default, auto, detects it, and none does not.',
  },
  existing: {
    ...WORD,
    takenBy: JUDGING,
    value: 'VALUE',
    help:
      'Say what an edited old file is held to: the settings (fix), the form that it had ' +
      '(keep), or that form where nothing is set (auto, the default).',
  },
  rule: {
    ...WORDS,
    takenBy: JUDGING,
    value: 'ID:LEVEL',
    help: 'Set a rule to error, warn or off.',
  },
  config: { ...WORD, takenBy: READING, value: 'FILE', help: 'Use this config for every file.' },
  'no-config': { ...SWITCH, takenBy: READING, help: 'Read no config file.' },
} as const;

const REPORTING = {
  format: {
    ...WORD,
    takenBy: [...JUDGING, 'recover'],
    value: 'NAME',
    help: `Write the report as one of: ${FORMAT_NAMES.join(', ')}.`,
    helpIn: { inspect: 'Write the report as text or json.' },
  },
  list: { ...SWITCH, takenBy: ['inspect'], help: 'Print one line for each file.' },
  'output-file': {
    ...WORD,
    takenBy: CHECK,
    value: 'FILE',
    help: 'Write the report to this file, and print the text report too.',
  },
  'max-warnings': {
    ...WORD,
    takenBy: CHECK,
    value: 'N',
    help: 'Fail if there are more than N warnings.',
  },
  quiet: { ...SWITCH, takenBy: CHECK, help: 'Report only errors and fixes.' },
  verbose: {
    ...SWITCH,
    takenBy: ['check', 'convert'],
    help: 'List every file, and not only the first 20.',
  },
  color: { ...SWITCH, help: 'Use colour, even in a pipe.' },
  'no-color': { ...SWITCH, help: 'Use no colour.' },
  help: { ...SWITCH, short: 'h', help: 'Print this help.' },
  version: { ...SWITCH, short: 'v', help: 'Print the version.' },
} as const;

/** By the heading that they have in the help. */
export const FLAG_GROUPS: Record<string, Record<string, Flag>> = {
  'Choose the files': CHOOSING_FILES,
  Convert: CONVERTING,
  Fix: FIXING,
  'Overrule the config': SETTING,
  Report: REPORTING,
};

export const FLAGS = { ...CHOOSING_FILES, ...FIXING, ...CONVERTING, ...SETTING, ...REPORTING };

export const FLAGS_BY_NAME = new Map<string, Flag>(Object.entries(FLAGS));

export function isTakenBy(job: Job, { takenBy }: Flag): boolean {
  return takenBy?.includes(job) ?? true;
}
