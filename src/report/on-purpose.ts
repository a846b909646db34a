// How to make a change of form that was taken for an accident.
import { groupBy } from '../core/list';
import type { FileResult } from '../repo/run/result';
import { shellWord } from './escape';
import { adviceLines } from './style';
import type { TextOptions } from './style';

const MOST_NAMED = 10;
const IF_MEANT =
  'To change an encoding, a BOM or line endings on purpose, commit your other edits first. Then ' +
  'run this, and commit the result by itself. The config must accept the new form.';

function flagsOf({ findings }: FileResult): string {
  return findings
    .flatMap(({ onPurpose, fixed }) => (onPurpose && !fixed ? onPurpose : []))
    .join(' ');
}

export function onPurposeLines(
  files: FileResult[],
  { style, command, fromUser }: TextOptions,
): string[] {
  const groups = [...groupBy(files.filter(flagsOf), flagsOf)];
  const commands = groups.map(([flags, own]) => {
    const paths = own.slice(0, MOST_NAMED).map(({ path }) => shellWord(fromUser(path)));
    return `${command()} --fix ${flags} ${paths.join(' ')}`;
  });
  if (commands.length === 0) return [];
  const lines = adviceLines(IF_MEANT, commands, style);
  const isCut = groups.some(([, own]) => own.length > MOST_NAMED);
  if (isCut) lines.push(`That names the first ${MOST_NAMED} files. Add the others, or a folder.`);
  return lines;
}

/** The same in one hint, for the formats that show each finding by itself. */
export function describeOnPurpose(flags: string): string {
  const command = `encoding-lint --fix ${flags}`;
  return `If you meant it, run ${command} on the file, and commit that by itself.`;
}
