import type { PlacedFinding } from '../rules/check';
import type { Selection } from '../sources/source';
import { diffLines } from './diff';
import { escaped, shellWord } from './escape';
import { summaryOf, type Result } from './result';
import { count, wrapped, type Style } from './style';

export interface TextOptions {
  style: Style;
  selection: Selection['kind'];
  quiet: boolean;
}

const INDENT = '    ';
const KEEP_CHARACTERS = new Set(['bom', 'newline', 'final-newline']);

export function text(result: Result, options: TextOptions): string {
  // A cause is given once: a hundred files from one script need not repeat it.
  const given = new Set<string>();
  const lines = result.files.flatMap(({ path, findings, difference }) => [
    ...findings
      .toSorted((a, b) => a.line - b.line || a.column - b.column)
      .flatMap((finding) => findingLines(path, finding, given, options)),
    ...(difference ? diffLines(difference, options.style).map((line) => INDENT + line) : []),
  ]);
  if (lines.length === 0 && options.quiet) return '';
  return `${[...lines, ...(lines.length ? [''] : []), wrapped(closing(result, options), options.style.width), ...undoHint(result)].join('\n')}\n`;
}

function findingLines(
  path: string,
  finding: PlacedFinding,
  given: Set<string>,
  { style, selection }: TextOptions,
): string[] {
  const { paint, width } = style;
  const { severity, fixable, hint, choices = [] } = finding;
  const lines = [headline(path, finding, style)];
  const nameWidth = Math.max(0, ...choices.map(({ encoding }) => encoding.length));
  for (const choice of choices)
    lines.push(
      `${INDENT}${paint('cyan', choice.encoding.padEnd(nameWidth))}  ${excerpt(choice.line, width - INDENT.length - nameWidth - 2)}`,
    );
  if (hint && !(given.has(hint) && (fixable || severity === 'warning')))
    lines.push(paint('dim', wrapped(escaped(hint), width, INDENT)));
  if (hint) given.add(hint);
  if (finding.isOpen && choices[0]) {
    const force = choices[0].believable ? '' : ' --unsafe-fixes';
    lines.push(
      `${INDENT}Pick one: encoding-lint --fix${force} --from ${choices[0].encoding} ${shellWord(path)}${selection === 'staged' ? paint('dim', '  # then git add') : ''}`,
    );
  }
  return lines;
}

function headline(
  path: string,
  { line, column, severity, message, rule, fixed }: PlacedFinding,
  { paint, width, cutsLines }: Style,
): string {
  // A CI runner takes a line that starts with :: for a command.
  const place = `${escaped(path).replace(/^(?=\s*::|#)/, './')}:${line}:${column}`;
  const label = fixed ? 'fixed' : severity;
  const start = `${paint('bold', place)}  ${paint(fixed ? 'green' : severity === 'error' ? 'red' : 'yellow', label)}`;
  const fits = !cutsLines || [place, label, escaped(message), rule].join('  ').length <= width;
  return fits
    ? `${start}  ${escaped(message)}  ${paint('dim', rule)}`
    : `${start}  ${paint('dim', rule)}\n${wrapped(escaped(message), width, INDENT)}`;
}

/** The part of a line around its first character beyond ASCII. */
function excerpt(line: string, width: number): string {
  const room = Math.max(20, width);
  const chars = [...line.trim().replaceAll('\t', ' ')];
  const start = Math.max(
    0,
    Math.min(
      chars.findIndex((char) => char > '\x7f') - Math.floor(room / 3),
      chars.length - room + 1,
    ),
  );
  let [shown, used] = [start ? '…' : '', start ? 1 : 0];
  for (const char of chars.slice(start)) {
    used += char >= '\u2e80' ? 2 : escaped(char).length;
    if (used > room) return `${shown.slice(0, -1).toWellFormed()}…`;
    shown += escaped(char);
  }
  return shown;
}

function closing(result: Result, { selection }: TextOptions): string {
  const { checked, errors, warnings, fixed } = summaryOf(result);
  const findings = result.files.flatMap((file) => file.findings);
  const files = count(checked, 'file');
  const left = [errors && count(errors, 'error'), warnings && count(warnings, 'warning')]
    .filter(Boolean)
    .join(' and ');
  const mendable = findings.filter((finding) => finding.fixable && !finding.fixed).length;
  const unsafe = findings.filter(({ needsUnsafe }) => needsUnsafe).length;
  return [
    fixed &&
      `Fixed ${fixed} in ${count(result.files.filter((file) => file.findings.some((finding) => finding.fixed)).length, 'file')}${selection === 'staged' ? ', and staged again.' : '. Nothing was staged.'}`,
    left ? `${left} ${fixed ? 'left ' : ''}in ${files}.` : !fixed && `No problems in ${files}.`,
    mendable && `--fix mends ${mendable}.`,
    unsafe && `--fix --unsafe-fixes mends ${unsafe}${mendable ? ' more' : ''}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function undoHint({ files, undoable }: Result): string[] {
  const changedCharacters = files.some(({ findings }) =>
    findings.some(({ fixed, rule }) => fixed && !KEEP_CHARACTERS.has(rule)),
  );
  return changedCharacters && undoable ? ['To take it back: encoding-lint undo'] : [];
}
