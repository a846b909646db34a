import {
  filesThatAre,
  groupUncertain,
  needsTheUser,
  type ConvertResult,
  type FileWith,
} from './result';
import type { Choice } from '../../core/detect/evidence';
import { commonestFirst, groupBy, type NonEmpty } from '../../core/list';
import { titleOf } from '../../core/text/encodings';
import { diffLines } from '../../report/diff';
import { escapeText } from '../../report/escape';
import { excerptLines, excerptOf } from '../../report/style';
import { adviceLines, countOf, INDENT, joinLines, wrap, type Style } from '../../report/style';

// The report of `convert`, and with `--dry-run` its plan.

export interface ConversionOptions {
  style: Style;
  isDone: boolean;
  isVerbose: boolean;
  /** The command that converts some files from an encoding. */
  commandFor(from: Choice, names: string[]): string;
  undo: string;
}

/** Without `--verbose`, a list is cut after this many lines. */
const MOST_LISTED = 20;
const MOST_SHOWN_ALIKE = 3;

export function conversionReport(result: ConvertResult, options: ConversionOptions): string {
  const { style, isVerbose } = options;
  const { files, pins, namings, builds, differences } = result;

  const part = (title: string, lines: string[]) =>
    lines.length > 0 ? [style.paint('bold', title), ...lines, ''] : [];
  const prose = (text: string) => wrap(escapeText(text), style.width, '  ');
  function list(items: string[]): string[] {
    const shown = isVerbose ? items : items.slice(0, MOST_LISTED);
    const rest = items.length - shown.length;
    const more = rest > 0 ? [`… and ${rest} more. --verbose lists them all.`] : [];
    return [...shown, ...more].map((item) => INDENT + escapeText(item));
  }

  const ready = filesThatAre('ready', files);
  const changes = commonestFirst(ready, (file) => describeChange(file, result.to));
  const counts = changes.map(([how, { length }]) => `${INDENT}${countOf(length, 'file')} ${how}`);
  const left = [...groupBy(filesThatAre('left', files), ({ fate }) => fate.reason)].flatMap(
    ([reason, same]) => [prose(reason), ...list(same.map(({ name }) => name))],
  );
  const impossible = filesThatAre('impossible', files).map(
    ({ name, fate }) => `${name}:${fate.line}  ${fate.message}`,
  );

  const naming = ({ name, line, text }: ConvertResult['namings'][number]) => {
    const place = `${INDENT}${escapeText(name)}:${line}  `;
    return place + excerptOf(text, style.width * 2 - place.length);
  };

  return joinLines([
    ...differences.flatMap(({ name, difference }) =>
      part(
        escapeText(name),
        diffLines(difference, style).map((line) => INDENT + line),
      ),
    ),
    ...part('Converted', counts),
    ...part('Pins rewritten', list(pins)),
    ...part('Left as they are', left),
    ...part('Not possible', list(impossible)),
    ...part(
      'Not certain',
      groupUncertain(files).flatMap((alike) => uncertainLines(alike, options)),
    ),
    ...part('To edit by hand', [
      ...builds.map(prose),
      ...(namings.length > 0 ? [prose(NAMINGS), ...namings.map(naming)] : []),
    ]),

    ...result.configs.flatMap((config) => [...configLines(config, options), '']),
    wrap(conclusionOf(result, options), style.width),
  ]);
}

const NAMINGS =
  'These lines still name an old encoding. Change those that speak of the converted files, or of ' +
  'the pages that they make. Leave those that speak of other data, such as a database.';

function describeChange({ from = '', fate: { steps } }: FileWith<'ready'>, to: string): string {
  if (!steps.edit.encoding) return 'in the BOM or the line endings only';
  const isMixed = steps.origin?.mixed || from === to;
  return `from ${isMixed ? 'two encodings' : titleOf(from)} to ${titleOf(to)}`;
}

function uncertainLines(
  alike: NonEmpty<FileWith<'uncertain'>>,
  options: ConversionOptions,
): string[] {
  const { style, isVerbose, commandFor } = options;
  const lines = alike.flatMap(({ name, fate: { line, message, choices } }, index) => {
    const excerpts = choices.map((choice) => ({ label: choice.encoding, line: choice.line }));
    const isShown = isVerbose || index < MOST_SHOWN_ALIKE;
    const headline = `  ${escapeText(name)}:${line}  ${escapeText(message)}`;
    return [headline, ...(isShown ? excerptLines(excerpts, style) : [])];
  });
  const [likeliest] = alike[0].fate.choices;
  if (!likeliest) return lines;
  // Only its neighbours vouch for text that reads badly, and they are converted by then.
  const believable = alike.every(
    ({ fate }) => fate.status !== 'no-text' && fate.choices[0]?.believable,
  );
  const command = commandFor(
    { ...likeliest, believable },
    alike.map(({ name }) => name),
  );
  return [...lines, `${INDENT}Pick one: ${command}`];
}

function configLines(
  { name, lines }: ConvertResult['configs'][number],
  options: ConversionOptions,
) {
  const { style, isDone } = options;
  if (lines) return adviceLines(`For the result to pass, set this in ${name}:`, lines, style);
  const edits = isDone ? 'Edited' : 'It would edit';
  return adviceLines(`${edits} ${name}, so that it accepts what the files are in.`, [], style);
}

function conclusionOf(result: ConvertResult, { isDone, undo }: ConversionOptions): string {
  const { files, copies, failures, undoable, pins } = result;
  const ready = filesThatAre('ready', files).length;
  const open = files.filter(needsTheUser).length;
  const rest = open > 0 ? ` ${countOf(open, 'file')} could not be converted.` : '';
  if (failures.length > 0) {
    const back = isDone && undoable ? ` To take back what was written, run: ${undo}` : '';
    return `${countOf(failures.length, 'file')} could not be read or written.${back}`;
  }
  if (ready + copies + pins.length === 0) {
    const read = files.length - filesThatAre('skipped', files).length;
    return open > 0 ? rest.trim() : `There is nothing to convert in ${countOf(read, 'text file')}.`;
  }
  if (!isDone) return `This would convert ${countOf(ready, 'file')}. Nothing was written.${rest}`;
  if (copies > 0) return `Converted ${ready} of ${countOf(copies, 'file')} while copying.${rest}`;
  const back = undoable ? ` To take all of it back, run: ${undo}` : '';
  return `Converted ${countOf(ready, 'file')}.${rest} Nothing was staged.${back}`;
}
