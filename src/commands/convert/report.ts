// The report of `convert`, and with `--dry-run` its plan. Without `--verbose` it fits a screen.
import type { Choice } from '../../core/detect/choices';
import { withOthers } from '../../core/engine/finding';
import { commonestFirst, firstFew, groupBy, type NonEmpty } from '../../core/list';
import { mayHoldMention } from '../../core/naming/mentions';
import { titleOf } from '../../core/text/encodings';
import { diffLines } from '../../report/diff';
import { escapeText, shellWord } from '../../report/escape';
import {
  adviceLines,
  countOf,
  excerptLines,
  excerptOf,
  INDENT,
  joinLines,
  wrap,
  type Style,
} from '../../report/style';
import { kindOfLinesIn } from './lines-to-edit';
import type { PlannedFile } from './plan-files';
import { isRecoded } from './plan-pins';
import {
  filesThatAre,
  groupUncertain,
  isDue,
  workLeft,
  type ConvertResult,
  type FileWith,
  type RewrittenLine,
} from './result';

export interface ConversionOptions {
  style: Style;
  isDone: boolean;
  isVerbose: boolean;
  /** The command that converts some files from an encoding. */
  commandFor(from: Choice, files: PlannedFile[]): string;
  /** Our name, with its runner. */
  us: string;
}

/** Without `--verbose`, each part shows this many entries, and each entry this many places. */
const MOST_SHOWN = { rewritten: 4, left: 4, uncertain: 2, toEdit: 12, places: 3 };
const ORDER_OF_KINDS = ['build', 'code', 'test'];
const TO_EDIT =
  'These lines still name an old encoding. Change those that speak of the converted files, or of ' +
  'the pages that they make. Leave those that speak of other data.';

export function conversionReport(result: ConvertResult, options: ConversionOptions): string {
  const { style, isVerbose } = options;
  const { files, rewritten, toEdit, differences } = result;
  const part = (title: string, lines: string[]) =>
    lines.length > 0 ? [style.paint('bold', title), ...lines, ''] : [];
  const prose = (text: string, indent = '  ') => wrap(escapeText(text), style.width, indent);
  const code = (text: string) => INDENT + excerptOf(text, style.width * 2);
  const places = (all: string[], indent = '  ') =>
    prose(firstFew(all, isVerbose ? Infinity : MOST_SHOWN.places).join(', '), indent);
  function entries<Entry>(
    all: Entry[],
    most: number,
    linesOf: (entry: Entry) => string[],
  ): string[] {
    const shown = isVerbose ? all : all.slice(0, most);
    const rest = all.length - shown.length;
    return [
      ...shown.flatMap(linesOf),
      ...(rest > 0 ? [`  … and ${rest} more. --verbose lists them all.`] : []),
    ];
  }

  const changes = commonestFirst(filesThatAre('ready', files), (file) =>
    describeChange(file, result.to),
  );
  const counts = changes.map(([how, { length }]) => `  ${countOf(length, 'file')} ${how}`);
  const rewrites = commonestFirst(rewritten, ({ before }) => before).sort(
    ([, [a]], [, [b]]) => rankOf(a) - rankOf(b),
  );
  const left = [...groupBy(filesThatAre('left', files), ({ plan }) => plan.reason)].sort(
    ([, [a]], [, [b]]) => Number(isDue(b)) - Number(isDue(a)),
  );
  const inTests = isVerbose ? [] : toEdit.filter(({ kind }) => kind === 'test');
  const listed = isVerbose ? toEdit : toEdit.filter(({ kind }) => kind !== 'test');
  const edits = [...groupBy(listed, ({ text }) => text)].sort(
    ([, [a]], [, [b]]) =>
      ORDER_OF_KINDS.indexOf(a.kind) - ORDER_OF_KINDS.indexOf(b.kind) ||
      Number(isSetting(b.text)) - Number(isSetting(a.text)),
  );

  return joinLines([
    ...differences.flatMap(({ name, difference }) =>
      part(
        escapeText(name),
        diffLines(difference, style).map((line) => INDENT + line),
      ),
    ),
    ...part('Converted', counts),
    ...part(
      'Rewritten',
      entries(rewrites, MOST_SHOWN.rewritten, ([before, same]) => [
        places(same.map(({ place }) => place)),
        code(`- ${before}`),
        code(`+ ${same[0].after}`),
      ]),
    ),
    ...part(
      'Left as they are',
      entries(left, MOST_SHOWN.left, ([reason, same]) => [
        places(same.map(({ name, plan }) => (plan.line ? `${name}:${plan.line}` : name))),
        prose(reason, INDENT),
      ]),
    ),
    ...part(
      'Not possible',
      entries(filesThatAre('impossible', files), MOST_SHOWN.left, ({ name, plan }) => [
        prose(`${name}:${plan.line}  ${plan.message}`),
      ]),
    ),
    ...part(
      'Not certain',
      entries(groupUncertain(files), MOST_SHOWN.uncertain, (alike) =>
        uncertainLines(alike, options),
      ),
    ),
    ...part('To edit by hand', [
      ...(edits.length > 0 ? [prose(TO_EDIT)] : []),
      ...entries(edits, MOST_SHOWN.toEdit, ([text, same]) => [
        `${places(same.map(({ place }) => place))}  ${excerptOf(text, style.width * 2)}`,
      ]),
      ...(inTests.length > 0
        ? [prose(`${countOf(inTests.length, 'line')} of tests may need that too. See --verbose.`)]
        : []),
    ]),
    ...result.configs.flatMap((config) => [...configLines(config, options), '']),
    ...conclusionOf(result, options).map((sentence) => wrap(sentence, style.width)),
  ]);
}

function rankOf({ place }: RewrittenLine): number {
  return ORDER_OF_KINDS.indexOf(kindOfLinesIn(place.replace(/:\d+$/, '')));
}

/** A line that sets an encoding matters more than one that only has it in a list. */
function isSetting(line: string): boolean {
  return mayHoldMention(line);
}

function describeChange({ from = '', plan: { steps } }: FileWith<'ready'>, to: string): string {
  if (!steps.edit.encoding) return 'in the BOM or the line endings only';
  const isMixed = steps.origin?.mixed || from === to;
  return `from ${isMixed ? 'two encodings' : titleOf(from)} to ${titleOf(to)}`;
}

function uncertainLines(
  alike: NonEmpty<FileWith<'uncertain'>>,
  options: ConversionOptions,
): string[] {
  const { style, isVerbose, commandFor } = options;
  const shown = isVerbose ? alike : alike.slice(0, 1);
  const lines = shown.flatMap(({ name, plan: { line, message, choices } }) => {
    const excerpts = choices.map((choice) => ({ label: choice.encoding, line: choice.line }));
    const headline = withOthers(
      `  ${escapeText(name)}:${line}  ${escapeText(message)}`,
      alike.length - shown.length,
    );
    return [headline, ...excerptLines(excerpts, style)];
  });
  const [likeliest] = alike[0].plan.choices;
  if (!likeliest) return lines;
  // Only its neighbours vouch for text that reads badly, and they are converted by then.
  const believable = alike.every(
    ({ plan }) => plan.status !== 'no-text' && plan.choices[0]?.believable,
  );
  const command = commandFor({ ...likeliest, believable }, alike);
  return [...lines, `${INDENT}Pick one: ${command}`];
}

function configLines(
  { name, lines }: ConvertResult['configs'][number],
  { style, isDone }: ConversionOptions,
) {
  if (lines) return adviceLines(`For the result to pass, set this in ${name}:`, lines, style);
  const edits = isDone ? 'Edited' : 'It would edit';
  return adviceLines(`${edits} ${name}, so that it accepts what the files are in.`, [], style);
}

/** The last sentence says what is left. */
function conclusionOf(result: ConvertResult, options: ConversionOptions): string[] {
  const { failures, undoable, garbled } = result;
  const { isDone, us } = options;
  if (failures.length > 0) {
    const back = isDone && undoable ? ` To take back what was written, run: ${us} undo` : '';
    return [`${countOf(failures.length, 'file')} could not be read or written.${back}`];
  }
  const { files, lines } = workLeft(result);
  const open = [
    ...(files > 0 ? [`${countOf(files, 'file')} to convert`] : []),
    ...(lines > 0 ? [`${countOf(lines, 'line')} to edit`] : []),
  ];
  const toRecover = garbled
    .slice(0, 1)
    .map(
      (name) =>
        `${escapeText(name)} holds garbled text. To get that back, run: ` +
        `${us} recover --fix ${shellWord(name)}`,
    );
  return [
    ...describeWork(result, options, open.length > 0),
    ...toRecover,
    ...(open.length > 0 ? [`Left to do: ${open.join(' and ')}.`] : []),
  ];
}

function describeWork(
  result: ConvertResult,
  { isDone, us }: ConversionOptions,
  hasWorkLeft: boolean,
): string[] {
  const { files, copies, undoable, rewritten } = result;
  const ready = filesThatAre('ready', files);
  const converted = countOf(ready.length, 'file');
  if (ready.length + copies + rewritten.length === 0) {
    const read = files.length - filesThatAre('skipped', files).length;
    return hasWorkLeft ? [] : [`There is nothing to convert in ${countOf(read, 'text file')}.`];
  }
  if (!isDone) return [`This would convert ${converted}. Nothing was written.`];
  if (copies > 0) return [`Converted ${ready.length} of ${countOf(copies, 'file')} while copying.`];
  const hasCode = ready.some((file) => isRecoded(file) && !file.isProse);
  const toTest = hasCode
    ? ' Their text has other bytes now, so test the programs that read them.'
    : '';
  return [
    `Converted ${converted}.${toTest}`,
    ...(undoable ? [`To take all of it back, run: ${us} undo`] : []),
  ];
}
