// The paragraphs about conversions that are unsafe: one for each cause, with both ways out.
import type { DetailedFinding } from '../engine/judge';
import { groupBy } from '../list';
import type { Risk } from '../rules/rule';
import type { FileResult, Result } from '../run/result';
import { titleOf } from '../text/encodings';
import { escapeText, shellWord } from './escape';
import { countOf, INDENT, wrap, type Style } from './style';

/** The files that one risk keeps from being converted. */
export interface Refusal {
  risk: Risk;
  files: FileResult[];
}

/** More files than this are named by their extensions. */
const MOST_NAMED = 3;

export function riskOfFinding({ risk, fixable, fixed }: DetailedFinding): Risk | undefined {
  return fixable || fixed ? undefined : risk;
}

export function refusalsOf({ files }: Result): Refusal[] {
  const refused = files.flatMap((file) => {
    const risk = file.findings.map(riskOfFinding).find((one) => one !== undefined);
    return risk ? { risk, file } : [];
  });
  const groups = groupBy(refused, ({ risk }) => `${risk.encoding} ${risk.why}`);
  return Array.from(groups.values(), (group) => ({
    risk: group[0].risk,
    files: group.map(({ file }) => file),
  }));
}

function acceptingList({ accepted, encoding }: Risk): string {
  return `encoding: [${[...accepted, encoding].join(', ')}]`;
}

/** `*.jsp` for a file with an extension, and else its name. */
function globOfType(path: string): string {
  const name = path.slice(path.lastIndexOf('/') + 1);
  const extension = /.(\.\w+)$/.exec(name)?.[1];
  return extension ? `*${extension}` : escapeGlob(name);
}

function escapeGlob(path: string): string {
  return path.replace(/[*?[\]{}!\\]/g, '\\$&');
}

function acceptingLines({ risk, files }: Refusal): string[] {
  const isFew = files.length <= MOST_NAMED && risk.pins.length === 0;
  const globs = files.map(({ pathInRoot, path }) =>
    isFew ? escapeGlob(pathInRoot ?? path) : globOfType(path),
  );
  const quoted = Array.from(new Set(globs), (glob) => `'${glob.replaceAll("'", "''")}'`);
  return ['overrides:', `  - files: [${quoted.join(', ')}]`, `    ${acceptingList(risk)}`];
}

/** The files under a pin in another file must all move at once. */
function movingFlags({ risk, files }: Refusal): string {
  const isFew = files.length <= MOST_NAMED && risk.pins.length === 0;
  const paths = files.map(({ path }) => shellWord(path)).join(' ');
  return isFew ? `--fix --unsafe-fixes ${paths}` : '--all --fix --unsafe-fixes';
}

export function refusalLines(refusal: Refusal, { width, paint }: Style, command: string): string[] {
  const { risk, files } = refusal;
  const title = titleOf(risk.encoding);
  const [were, them] = files.length === 1 ? ['was', 'it'] : ['were', 'them'];
  const what = `${countOf(files.length, 'file')} in ${title} ${were} not converted.`;
  const afterwards = risk.pins.length > 0 ? ', and then change the pins that it lists' : '';
  const prose = (sentences: string) => wrap(escapeText(sentences), width);
  const code = (line: string) => INDENT + paint('cyan', escapeText(line));
  return [
    prose(`${what} ${risk.why} To keep ${title}, add this to .encodingrc:`),
    ...acceptingLines(refusal).map(code),
    prose(`To convert ${them} all the same, run this${afterwards}:`),
    code(`${command} ${movingFlags(refusal)}`),
  ];
}

/** The same in one hint, for the formats that show each finding by itself. */
export function describeRisk(risk: Risk): string {
  const keep = `To keep ${titleOf(risk.encoding)}, set "${acceptingList(risk)}" in the config.`;
  return `${risk.why} ${keep} To convert it all the same, add --fix --unsafe-fixes.`;
}

export function pinsLeftLines({ pinsLeft }: Result, { width }: Style): string[] {
  if (pinsLeft.length === 0) return [];
  return [
    wrap(
      'These places still name the old encoding. Change them before you build or deploy:',
      width,
    ),
    ...pinsLeft.map(({ place, encoding }) => `${INDENT}${escapeText(place)}  ${titleOf(encoding)}`),
  ];
}
