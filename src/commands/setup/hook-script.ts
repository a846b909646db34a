// Finds, adds and removes our lines in the text of a hook.
import { isUtf8 } from 'node:buffer';
import { anyOf } from '../../core/list';

/** Each way in which a release has called us from Git's own hook. The first is today's. */
const OF_THIS_CLONE = [
  /sh "\$\{0%\/\*\}"\/encoding-lint(?: --fix)? \|\| exit \$\?/,
  /PATH='.*':"\$PATH" encoding-lint --fix \|\| exit \$\?/,
  /node '.*' --fix \|\| exit \$\? {2}# encoding-lint --fix/,
];
/** The same for a hook that the team shares. The first steps aside where we are not listed. */
const SHARED = [
  /if grep -qs '"encoding-lint".*; then\n(?: {2}.*\n)+fi/,
  /PATH='.*':"\$PATH"\ncommand -v encoding-lint .*\nencoding-lint(?: --\w+)* \|\| exit \$\?/,
  /yarn (?:--cwd '.*' )?encoding-lint(?: --\w+)* \|\| exit \$\?/,
];
const OUR_LINES = new RegExp(`^(?:${anyOf([...OF_THIS_CLONE, ...SHARED])})$`, 'gm');
const OUR_LINES_WITH_ENDING = new RegExp(`${OUR_LINES.source}\\n?`, 'gm');

const BREAKS_A_SHELL = /[\0\r\ufeff]/;
const SHELL_SHEBANG = /^#!.*\b(?:ba|da|z|k)?sh\b/;
/** The lines that must stay first: the shebang, and the one with which husky 8 loads itself. */
const PREAMBLE = /^(?:#!.*\n?)?(?:\s*\. .*husky\.sh.*\n?)?/;

export const SHEBANG = '#!/bin/sh\n';

export function withoutComments(script: string): string {
  return script.replace(/(?:^|\s)#.*/gm, '');
}

export function isPlainShell(bytes: Buffer): boolean {
  const text = bytes.toString();
  const isForShell = !text.startsWith('#!') || SHELL_SHEBANG.test(text);
  return isUtf8(bytes) && !BREAKS_A_SHELL.test(text) && isForShell;
}

export function ourLinesIn(script: string): string | undefined {
  return script.match(OUR_LINES)?.[0];
}

export function withOurLinesReplaced(script: string, lines: string): string {
  return script.replace(OUR_LINES, (_, at: number) =>
    at > script.search(OUR_LINES) ? asSecondCall(lines) : lines,
  );
}

export function withoutOurLines(script: string): string {
  return script.replace(OUR_LINES_WITH_ENDING, '');
}

/** Ours go first, since a formatter would destroy a legacy file, and `exec` may end the script. */
export function withLinesFirst(script: string, lines: string): string {
  const preamble = PREAMBLE.exec(script)?.[0] ?? '';
  return withLinesLast(preamble, lines) + script.slice(preamble.length);
}

export function withLinesLast(script: string, lines: string): string {
  const lacksEnding = script !== '' && !script.endsWith('\n');
  return `${script}${lacksEnding ? '\n' : ''}${lines}\n`;
}

/** The first call has shown the warnings already. */
export function asSecondCall(lines: string): string {
  return lines.replace(/(?= \|\| exit \$\?)/, ' --quiet');
}
