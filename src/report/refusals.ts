// The paragraphs about changes of form that are unsafe: one for each cause, with both ways out.
import { escapeGlob } from '../repo/config/globs';
import type { DetailedFinding } from '../core/engine/finding';
import type { Hold } from '../core/engine/holds';
import { fileNameOf } from '../core/folders';
import { groupBy } from '../core/list';
import { globOfType } from '../core/filetypes/extensions';
import type { FileResult, Result } from '../repo/run/result';
import { titleOf } from '../core/text/encodings';
import { escapeText, shellWord } from './escape';
import { adviceLines, countOf, INDENT, wrap, type Style } from './style';
import type { TextOptions } from './text-options';

/** The files that one hold keeps in their form. */
export interface Refusal {
  hold: Hold;
  files: FileResult[];
}

/** More files than this are named by their extensions. */
const MOST_NAMED = 3;

const UNSAFE = ', as no fix does that without --unsafe-fixes';
const UNNAMED = ', as no setting or flag like --encoding utf-8 asks for that';
const UNASKED: Record<Hold['by'], string> = {
  pin: UNSAFE,
  type: UNSAFE,
  'type-that-refuses': '',
  repository: UNNAMED,
  habit: UNNAMED,
};

/** What keeps a finding from being fixed, with the reason. */
export function holdOn({ safety, needsUnsafe }: DetailedFinding): Hold | undefined {
  return needsUnsafe ? safety?.hold : undefined;
}

export function refusalsOf({ files }: Result): Refusal[] {
  const refused = files.flatMap((file) => {
    const hold = file.findings.map(holdOn).find((one) => one !== undefined);
    return hold ? { hold, file } : [];
  });
  const groups = groupBy(refused, ({ hold }) => `${hold.encoding} ${hold.why}`);
  return Array.from(groups.values(), (group) => ({
    hold: group[0].hold,
    files: group.map(({ file }) => file),
  }));
}

function acceptingSetting({ accepted, encoding, keepsBom }: Hold): string {
  if (keepsBom) return 'bom: allow';
  return `encoding: [${[...accepted, encoding].join(', ')}]`;
}

function globOfTypeOrName(path: string): string {
  return globOfType(path) ?? escapeGlob(fileNameOf(path));
}

/** What to add to the config, in its own syntax, and where. A key must not come twice. */
function acceptingOverride(
  { hold, files }: Refusal,
  config: Result['config'],
): { place: string; lines: string[] } {
  const isFew = files.length <= MOST_NAMED && hold.pins.length === 0;
  const named = files.map(({ pathInRoot, path }) =>
    isFew ? escapeGlob(pathInRoot ?? path) : globOfTypeOrName(path),
  );
  const globs = [...new Set(named)];
  const { name = '.encodingrc', isYaml = true, hasOverrides = false } = config ?? {};
  const place = hasOverrides ? `the end of the list of overrides in ${name}` : name;
  if (!isYaml) {
    const { accepted, encoding, keepsBom } = hold;
    const setting = keepsBom ? { bom: 'allow' } : { encoding: [...accepted, encoding] };
    const item = JSON.stringify({ files: globs, ...setting });
    return { place, lines: [hasOverrides ? item : `"overrides": [${item}]`] };
  }
  const quoted = globs.map((glob) => `'${glob.replaceAll("'", "''")}'`);
  const item = [`  - files: [${quoted.join(', ')}]`, `    ${acceptingSetting(hold)}`];
  return { place, lines: hasOverrides ? item : ['overrides:', ...item] };
}

function nameOfKept({ keepsBom, encoding }: Hold): string {
  return keepsBom ? 'the BOM' : titleOf(encoding);
}

/** What overrules a hold. Nothing is offered for a file whose reader cannot take the result. */
function overruling(
  { by, keepsBom, accepted: [to] }: Hold,
  convert: TextOptions['convert'],
): string | undefined {
  if (keepsBom) return by === 'habit' ? '--fix --bom forbid' : undefined;
  if (by === 'type' || by === 'type-that-refuses') return undefined;
  return convert(to);
}

/** A whole repository moves at once, and so do the files under a pin in another file. */
function operandsOf({ hold, files }: Refusal, fromUser: TextOptions['fromUser']): string[] {
  const isFew = files.length <= MOST_NAMED;
  const takesAll =
    hold.by === 'repository' || hold.pins.length > 0 || (hold.by === 'pin' && !isFew);
  if (takesAll) return [];
  const names = files.map(({ path }) => (isFew ? fromUser(path) : globOfKin(fromUser(path))));
  return Array.from(new Set(names), (name) => shellWord(name));
}

/** The files of the same type, from the current folder or from as far above it as this one lies. */
function globOfKin(path: string): string {
  const [above = ''] = /^(?:\.\.\/)*/.exec(path) ?? [];
  return `${above}**/${globOfTypeOrName(path)}`;
}

export function refusalLines(
  refusal: Refusal,
  { config }: Result,
  { style, command, convert, selection, fromUser }: TextOptions,
): string[] {
  const { hold, files } = refusal;
  const kept = nameOfKept(hold);
  const count = countOf(files.length, 'file');
  const [were, them] = files.length === 1 ? ['was', 'it'] : ['were', 'them'];
  const [what, change] = hold.keepsBom
    ? [`The BOM of ${count} was not removed.`, 'remove it']
    : [`${count} in ${kept} ${were} not converted${UNASKED[hold.by]}.`, `convert ${them}`];
  const staging = selection.by === 'staged' ? ', and then stage the result' : '';
  const { place, lines } = acceptingOverride(refusal, config);
  const keeping = adviceLines(
    `${what} ${hold.why} To keep ${kept}, add this to ${place}:`,
    lines,
    style,
  );

  const words = overruling(hold, convert);
  if (!words) return keeping;
  const overrule = [command(), words, ...operandsOf(refusal, fromUser)].join(' ');
  const changing = `To ${change} all the same, run this${staging}:`;
  return [...keeping, ...adviceLines(changing, [overrule], style)];
}

/** The same in one hint, for the formats that show each finding by itself. */
export function describeHold(hold: Hold): string {
  const keep = `To keep ${nameOfKept(hold)}, set "${acceptingSetting(hold)}" in the config.`;
  const words = overruling(hold, (to) => `convert --to ${to}`);
  const change = hold.keepsBom ? 'remove' : 'convert';
  const overrule = words ? ` To ${change} it all the same, run encoding-lint ${words}.` : '';
  return `${hold.why} ${keep}${overrule}`;
}

/** Whether only `--unsafe-fixes` mends a finding. A held file has advice of its own. */
export function isForUnsafeFixes(finding: DetailedFinding): boolean {
  return finding.needsUnsafe === true && !holdOn(finding);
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
