// Tells a command that runs our check from a mere mention of its name.
import { anyOf } from '../../core/patterns';
import { withoutComments } from './hook-script';

const QUOTED = /"(?:\\.|[^"\\])*"|'[^']*'/.source;
const PRINTING = new RegExp(`\\b(?:echo|printf)\\s(?:${QUOTED}|[^;&|\\n"'])*`, 'g');
const HERE_DOCUMENT = /<<-?\s*["']?(\w+)[^]*?^\s*\1$/gm;
/** In a config that is code, a command starts after a quote. */
const BETWEEN_COMMANDS = /[\n;&|()`]|(?<=[:[,=]\s*)['"]/;
/** What may stand before a program: keywords, runners, their flags, and variables. */
const BEFORE_PROGRAM = [
  /[{!]|if|then|else|do|exec|env|time|xargs|(?:ba)?sh|node|\$node/,
  /npm|npx|pnpm|yarn|bunx?|run|dlx|x/,
  /-[\w=/.:@+-]*|\w+=.*/,
];
const IS_BEFORE_PROGRAM = new RegExp(`^(?:${anyOf(BEFORE_PROGRAM)})$`);
const OUR_PROGRAM = /(?:^|[/\\])encoding-lint(?:\.js|\.cmd|@[\w.]+)?$/;
const CHECKS_NOTHING = /^(?:(?:un)?install|init|undo|inspect|explain|-h|(?:--)?help|-v|--version)$/;
const WORD = new RegExp(`(?:${QUOTED}|\\S)+`, 'g');
const FOLDER_OF_RUNNER = /\s(?:--cwd|--prefix|--dir|-C)\s+\S+/g;

export function isCallOfUs(script: unknown): boolean {
  if (typeof script !== 'string') return false;
  const code = withoutComments(script).replace(HERE_DOCUMENT, '').replace(PRINTING, '');
  return code.split(BETWEEN_COMMANDS).some(runsCheck);
}

function runsCheck(command: string): boolean {
  const quoted = command.replace(FOLDER_OF_RUNNER, '').match(WORD) ?? [];
  const words = quoted.map((word) => word.replace(/['"][\],}]*/g, ''));
  const start = words.findIndex(
    (word) => !IS_BEFORE_PROGRAM.test(word.replace(/.*\/(?=node$)/, '')),
  );
  const [program = '', first = ''] = start < 0 ? [] : words.slice(start);
  return OUR_PROGRAM.test(program) && !CHECKS_NOTHING.test(first);
}
