import { parseArgs } from 'node:util';
import { choiceOf, settingsOf } from '../config/settings';
import { unknown } from '../config/spelling';
import { Failure } from '../failure';

const OPTIONS = {
  staged: { type: 'boolean' },
  all: { type: 'boolean' },
  since: { type: 'string' },
  fix: { type: 'boolean' },
  'unsafe-fixes': { type: 'boolean' },
  diff: { type: 'boolean' },
  encoding: { type: 'string', multiple: true },
  bom: { type: 'string' },
  newline: { type: 'string' },
  from: { type: 'string', multiple: true },
  config: { type: 'string' },
  'no-config': { type: 'boolean' },
  format: { type: 'string' },
  'max-warnings': { type: 'string' },
  quiet: { type: 'boolean' },
  color: { type: 'boolean' },
  'no-color': { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

const COMMANDS = ['init', 'inspect', 'explain', 'undo'] as const;
const FORMATS = ['text', 'json', 'github', 'sarif', 'gitlab'] as const;
const EVERYWHERE = ['color', 'no-color', 'help', 'version'];
const FOR_INSPECT = ['all', 'encoding', 'bom', 'newline', 'from', 'config', 'no-config', 'format'];

export type Arguments = ReturnType<typeof parseArguments>;

export function parseArguments(args: string[]) {
  const { tokens } = parseArgs({ args, options: OPTIONS, strict: false, tokens: true });
  // After `--`, or after any flag that only a check takes, "init" is a file's name.
  const first = tokens.find(
    (token) => token.kind !== 'option' || ![...EVERYWHERE, ...FOR_INSPECT].includes(token.name),
  );
  const command = COMMANDS.find((name) => first?.kind === 'positional' && first.value === name);
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    if (!Object.hasOwn(OPTIONS, token.name))
      throw new Failure(
        unknown(
          'flag',
          token.rawName,
          Object.keys(OPTIONS).map((name) => `--${name}`),
        ),
      );
    const takesValue = OPTIONS[token.name as keyof typeof OPTIONS].type === 'string';
    if (takesValue && (!token.value || (!token.inlineValue && token.value.startsWith('-'))))
      throw new Failure(`${token.rawName} needs a value`);
    if (!takesValue && token.value !== undefined)
      throw new Failure(`${token.rawName} takes no value`);
    if (
      command &&
      !EVERYWHERE.includes(token.name) &&
      !(command === 'inspect' && FOR_INSPECT.includes(token.name))
    )
      throw new Failure(`${command} does not take ${token.rawName}`);
  }

  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  const format = choiceOf(
    values.format ?? 'text',
    command ? FORMATS.slice(0, 2) : FORMATS,
    '--format',
  );
  if (values.config && values['no-config'])
    throw new Failure('choose only one of --config and --no-config');
  if (values.diff && format !== 'text') throw new Failure('--diff needs --format text');
  if (!/^\d+$/.test(values['max-warnings'] ?? '0'))
    throw new Failure(`--max-warnings needs a whole number, not "${values['max-warnings']}"`);
  const list = (names: string[] | undefined) => names?.flatMap((name) => name.split(','));
  return {
    ...values,
    command,
    operands: positionals.slice(command ? 1 : 0),
    format,
    config: values['no-config'] ? (false as const) : values.config,
    flags: settingsOf(
      {
        encoding: list(values.encoding),
        bom: values.bom,
        newline: values.newline,
        from: list(values.from),
      },
      '--',
    ),
    maxWarnings: Number(values['max-warnings'] ?? Infinity),
    color: values['no-color'] ? false : values.color,
  };
}
