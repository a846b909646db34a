import { join } from 'node:path';
import { Failure } from '../core/failure';
import { RULE_IDS } from '../core/rules/rules';
import { CHOICES, settingsOf } from '../repo/config/settings';
import { choiceOf, describeUnknown, globsOf } from '../repo/config/values';
import { statsOf } from '../repo/disk/lookup';
import { slashed } from '../repo/paths';
import { FORMAT_NAMES, type FormatName } from '../report/formats';
import { COMMANDS, type Command } from './commands';
import { FLAGS, FLAGS_BY_NAME, isTakenBy } from './flags';

export type Arguments = ReturnType<typeof parseArguments>;
type Token = ReturnType<typeof tokenise>[number];

const nodeUtil = () => require('node:util') as typeof import('node:util');

const FORMATS_OF_INSPECT: FormatName[] = ['text', 'json'];

export function parseArguments(given: string[]) {
  // A hook that was checked out with CRLF leaves a CR on its last flag.
  const args = given.map((argument) => argument.replace(/(?<=^-.*)\r$/, ''));
  // Loading Node's parser would cost a hook a fortieth of its time.
  const isOfHook = args.every((argument) => argument === '--fix');
  const tokens = isOfHook ? [] : tokenise(args);
  const command = commandNamedBy(tokens);
  for (const token of tokens) checkFlag(token, command);

  const parse = () => nodeUtil().parseArgs({ args, options: FLAGS, allowPositionals: true });
  const { values, positionals }: ReturnType<typeof parse> = isOfHook
    ? { values: { fix: args.length > 0 }, positionals: [] }
    : parse();
  const formats = command?.name === 'inspect' ? FORMATS_OF_INSPECT : FORMAT_NAMES;
  const format = choiceOf(values.format ?? 'text', formats, '--format');
  if (values.config && values['no-config']) {
    throw new Failure('choose only one of --config and --no-config');
  }
  if (values.diff && format !== 'text' && !values['output-file']) {
    throw new Failure('--diff needs --format text');
  }
  const { bom, newline, existing } = values;
  const settings = {
    encoding: splitNames(values.encoding),
    bom,
    newline,
    from: splitNames(values.from),
    existing,
    rules: values.rule && Object.fromEntries(values.rule.map(ruleLevelOf)),
  };
  const operands = command ? positionals.slice(1) : positionals;
  return {
    ...values,
    command,

    operands,
    readsStdin: (!command || command.name === 'convert') && isStdinNamed(tokens),
    exclude: globsOf(values.exclude?.map(slashed), '--exclude'),
    format,
    config: values['no-config'] ? (false as const) : values.config,
    // `convert` gives some of these flags a meaning of its own.
    flags: command?.name === 'convert' ? {} : settingsOf(settings, '--'),
    maxWarnings: maxWarningsOf(values['max-warnings']),
    color: values['no-color'] ? false : values.color,
  };
}

/** A lenient first pass, since the messages of the strict one speak of Node's parser. */
function tokenise(args: string[]) {
  return nodeUtil().parseArgs({ args, options: FLAGS, strict: false, tokens: true }).tokens;
}

/** After `--`, "init" is the name of a file. */
function commandNamedBy(tokens: Token[]): Command | undefined {
  const first = tokens.find(({ kind }) => kind !== 'option');
  return first?.kind === 'positional'
    ? COMMANDS.find(({ name }) => name === first.value)
    : undefined;
}

function checkFlag(token: Token, command: Command | undefined): void {
  if (token.kind !== 'option') return;
  const { name, rawName, value, inlineValue } = token;
  const flag = FLAGS_BY_NAME.get(name);
  if (!flag) {
    refuseOtherLintersFlag(rawName);
    const known = Array.from(FLAGS_BY_NAME.keys(), (other) => `--${other}`);
    throw new Failure(describeUnknown('flag', rawName, known));
  }
  const isNextFlag = !inlineValue && value?.startsWith('-');
  if (flag.type === 'string' && (!value || isNextFlag)) {
    throw new Failure(`${rawName} needs a value`);
  }
  if (flag.type === 'boolean' && value !== undefined) {
    throw new Failure(`${rawName} takes no value`);
  }
  if (isTakenBy(command?.name ?? 'check', flag)) return;
  if (command) throw new Failure(`${command.name} does not take ${rawName}`);
  refuseOtherLintersFlag(rawName);
  const takers = flag.takenBy ?? [];
  throw new Failure(
    `only ${takers.join(' and ')} ${takers.length > 1 ? 'take' : 'takes'} ${rawName}`,
  );
}

/** After `--`, a dash is the name of a file. */
function isStdinNamed(tokens: Token[]): boolean {
  const first = tokens.find(({ kind }) => kind === 'option-terminator')?.index ?? Infinity;
  return tokens.some(
    (token) => token.kind === 'positional' && token.value === '-' && token.index < first,
  );
}

function ruleLevelOf(argument: string): [string, string] {
  const [id = '', level, extra] = argument.split(/[:=]/);
  if (!RULE_IDS.includes(id)) throw new Failure(`--rule: ${describeUnknown('rule', id, RULE_IDS)}`);
  if (level === undefined || extra !== undefined) {
    throw new Failure(`--rule needs one rule and its level, as in --rule ${id}:warn`);
  }
  return [id, choiceOf(level, CHOICES.severity, `--rule ${id}`)];
}

function splitNames(lists: string[] | undefined): string[] | undefined {
  return lists?.flatMap((list) => list.split(','));
}

function maxWarningsOf(value: string | undefined): number {
  if (value === undefined) return Infinity;
  if (/^\d+$/.test(value)) return Number(value);
  throw new Failure(`--max-warnings needs a whole number, not "${value}"`);
}

// What people type first, because other linters take it.

const CHECKS =
  'encoding-lint checks the staged files, and encoding-lint --all every file. Add --fix to ' +
  'fix them.';
const FIXES =
  'encoding-lint --fix fixes the staged files, and encoding-lint --all --fix every file.';

const ANSWERS = new Map([
  ['check', CHECKS],
  ['lint', CHECKS],
  ['--check', CHECKS],
  ['fix', FIXES],
  ['format', FIXES],
  ['--write', FIXES],
  ['-w', FIXES],
  ['--dry-run', 'encoding-lint --diff shows what --fix would change, and writes nothing.'],
]);

function refuseOtherLintersFlag(flag: string): void {
  const answer = ANSWERS.get(flag);
  if (answer) throw new Failure(`there is no flag ${flag}. ${answer}`);
}

/** A file or folder of that name is still a path. */
export function refuseOtherLintersCommand([word = '']: string[], cwd: string): void {
  const answer = ANSWERS.get(word);
  if (answer && !statsOf(join(cwd, word), word)) {
    throw new Failure(`there is no command or file "${word}". ${answer}`);
  }
}
