import { withOthers, type DetailedFinding } from '../core/engine/finding';
import { groupBy, isNonEmpty, sum, type NonEmpty } from '../core/list';
import type { Excerpt } from '../core/text/places';
import type { FileResult, Result } from '../repo/run/result';
import { diffLines } from './diff';
import { escapeText, shellWord } from './escape';
import { onPurposeLines } from './on-purpose';
import { overviewLines } from './overview';
import { keptFormOf, refusalLines, refusalsOf } from './refusals';
import {
  adviceLines,
  countOf,
  excerptLines,
  INDENT,
  joinLines,
  wrap,
  type Style,
  type TextOptions,
} from './style';
import { summarySentences } from './summary';

/** A brief report lists this many files, and those with errors have the first claim. */
const MOST_LISTED = 20;
/** The paragraph of a refusal speaks for the rest of its files. */
const MOST_LISTED_A_REFUSAL = 10;
const GAP = '  ';
const LABEL_COLOURS = { fixed: 'green', error: 'red', warning: 'yellow' } as const;
/** A CI runner takes a line that starts like this for a command. */
const START_OF_CI_COMMAND = /^(?=\s*::|#)/;

export function text(result: Result, options: TextOptions): string {
  const givenHints = new Set<string>();
  const { isBrief } = options;
  const refusals = refusalsOf(result);
  const unlisted = new Set(refusals.flatMap(({ files }) => files.slice(MOST_LISTED_A_REFUSAL)));
  const isUnlisted = (file: FileResult) => unlisted.has(file) && !options.isVerbose;
  const files = result.files
    .map((file) => (isUnlisted(file) ? withoutRefusals(file) : file))
    .filter(({ findings, difference }) => findings.length > 0 || difference);
  const stopping = files.filter(hasError);
  const room = isBrief ? MOST_LISTED : Infinity;
  const others = files.filter((file) => !hasError(file));
  function listing(all: FileResult[], most: number, kind: string): string[] {
    const listed = all.slice(0, most);
    const shown = options.isVerbose ? listed : listed.map(withoutRepeats);
    const lines = shown.flatMap((file) => fileLines(file, givenHints, options));
    const rest = all.length - most;
    if (rest > 0) lines.push(`… and ${countOf(rest, `more ${kind}`)}. --verbose lists them all.`);
    return lines;
  }
  const overview = overviewLines(result, options);
  const leftOut = result.files.filter(isUnlisted).length;
  const paragraphs = [
    listing(others, Math.max(0, room - stopping.length), 'file'),

    // After a full listing, the overview is what a reader looks for at the end.
    isBrief ? overview : [],
    listing(stopping, room, 'failing file'),
    onPurposeLines(stopping, options),
    leftOut > 0 ? [describeUnlisted(leftOut)] : [],
    ...refusals.map((refusal) => refusalLines(refusal, result, options)),
    isBrief ? [] : overview,
    ...nextStepParagraphs(result, options),
  ];
  const lines = paragraphs.filter(isNonEmpty).flatMap((paragraph) => [...paragraph, '']);
  if (lines.length === 0 && options.quiet) return '';
  lines.push(wrap(summarySentences(result, options.selection).join(' '), options.style.width));
  if (offersUndo(result)) lines.push(`To take the fix back, run: ${options.command()} undo`);
  return joinLines(lines);
}

function hasError({ findings }: FileResult): boolean {
  return findings.some(({ severity, fixed }) => severity === 'error' && !fixed);
}

function withoutRefusals(file: FileResult): FileResult {
  return { ...file, findings: file.findings.filter((finding) => !keptFormOf(finding)) };
}

function describeUnlisted(count: number): string {
  return (
    `That leaves out ${countOf(count, 'file')} with the same finding. --verbose ` +
    'lists them all.'
  );
}

export function fileLines(
  file: FileResult,
  givenHints: Set<string>,
  options: TextOptions,
): string[] {
  const { path, findings, difference } = file;
  const { style } = options;
  const lines = inOrderOfPlace(findings).flatMap((finding) => [
    headline(path, finding, style),
    ...excerptLines(excerptsOf(finding), style),
    ...hintLines(finding, givenHints, style),
    ...pickLines(path, finding, options),
  ]);
  if (difference) lines.push(...diffLines(difference, style).map((line) => INDENT + line));
  return lines;
}

function inOrderOfPlace(findings: DetailedFinding[]): DetailedFinding[] {
  return findings.toSorted((a, b) => a.line - b.line || a.column - b.column);
}

/** Nobody needs to visit each place that a fix has mended, so the first stands for the others. */
function withoutRepeats(file: FileResult): FileResult {
  const kindOf = (finding: DetailedFinding) => (finding.fixed ? finding.rule : finding);
  const kinds = groupBy(inOrderOfPlace(file.findings), kindOf);
  const findings = Array.from(kinds.values(), ([first, ...rest]) => {
    const others = sum(rest.map(({ unshown = 0 }) => 1 + unshown));
    return { ...first, message: withOthers(first.message, others) };
  });
  return { ...file, findings };
}

function headline(path: string, finding: DetailedFinding, style: Style): string {
  const { line, column, severity, rule, fixed } = finding;
  const { paint, width, cutsLines } = style;
  const place = `${escapeText(path).replace(START_OF_CI_COMMAND, './')}:${line}:${column}`;
  const label = fixed ? 'fixed' : severity;
  const message = escapeText(finding.message);
  const start = paint('bold', place) + GAP + paint(LABEL_COLOURS[label], label);
  const fits = !cutsLines || [place, label, message, rule].join(GAP).length <= width;
  if (fits) return [start, message, paint('dim', rule)].join(GAP);
  return `${start}${GAP}${paint('dim', rule)}\n${wrap(message, width, INDENT)}`;
}

function excerptsOf({ choices = [], excerpts = [] }: DetailedFinding): Excerpt[] {
  return [...choices.map(({ encoding, line }) => ({ label: encoding, line })), ...excerpts];
}

/** A cause is given once, since a hundred files may come from one script. Advice is repeated. */
function hintLines(
  finding: DetailedFinding,
  given: Set<string>,
  { paint, width }: Style,
): string[] {
  const { hint, fixable, severity, restraint } = finding;
  const needsTheUser = !fixable && severity === 'error' && !restraint?.isFinal;
  if (!hint || (given.has(hint) && !needsTheUser)) return [];
  given.add(hint);
  return [paint('dim', wrap(escapeText(hint), width, INDENT))];
}

function pickLines(path: string, finding: DetailedFinding, options: TextOptions): string[] {
  const [likeliest] = finding.choices ?? [];
  if (!finding.isOpen || !likeliest) return [];
  const word = shellWord(options.fromUser(path));
  const flags = likeliest.believable ? '--fix' : 'convert --force';
  const command = `${options.command()} ${flags} --from ${likeliest.encoding} ${word}`;
  const lines = [`${INDENT}Pick one: ${command}`];
  if (options.selection.by === 'staged') lines.push(`${INDENT}Then stage it: git add ${word}`);
  return lines;
}

function offersUndo({ files, undoable }: Result): boolean {
  return undoable && files.some(({ findings }) => findings.some(({ fixed }) => fixed));
}

// What the user must do where a fix could not be made in the hook, or has uncovered a mistake.

function nextStepParagraphs(result: Result, options: TextOptions): string[][] {
  const { style, command, fromUser } = options;
  const { postponed, newlyIgnored } = result;
  const { byAmend = [], byFix = [] } = result.overlooked ?? {};
  const paragraphs: string[][] = [];
  if (postponed.length > 0) {
    const text =
      'Once the hook has ended, run this, and commit again. It stages none of your edits:';
    paragraphs.push(adviceLines(text, [`${command()} --fix`], style));
  }
  if (newlyIgnored.length > 0) {
    const text =
      'Git could not read a .gitignore until this fix, so files that it ignores were staged. ' +
      'To keep them out of the commit, run:';
    const commands = newlyIgnored.map((path) => `git rm --cached ${shellWord(fromUser(path))}`);
    paragraphs.push(adviceLines(text, commands, style));
  }
  if (isNonEmpty(byAmend)) {
    const text =
      `The amended commit would no longer show that ${someOf(byAmend)} is meant to be saved as ` +
      'it is. CI would refuse that, so the commit was stopped. Make a new commit instead:';
    paragraphs.push(adviceLines(text, ['git commit'], style));
  }
  if (isNonEmpty(byFix)) {
    const text =
      `Now that the fix is staged, ${someOf(byFix)} turns out to differ from its previous ` +
      'version in a way that may be an accident. Run this, and commit again:';
    paragraphs.push(adviceLines(text, [`${command()} --fix`], style));
  }
  return paragraphs;
}

function someOf([first, ...others]: NonEmpty<string>): string {
  return withOthers(escapeText(first), others.length);
}
