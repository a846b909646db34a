// The paragraphs about changes of form that are unsafe: one for each cause, with both ways out.
import type { DetailedFinding } from '../core/engine/finding';
import { globOfType } from '../core/filetypes/extensions';
import { fileNameOf } from '../core/folders';
import { groupBy } from '../core/list';
import type { KeptForm } from '../core/rules/rule';
import { titleOf } from '../core/text/encodings';
import { escapeGlob } from '../repo/config/globs';
import type { FileResult, Result } from '../repo/run/result';
import { shellWord } from './escape';
import { adviceLines, countOf } from './style';
import type { TextOptions } from './style';

/** The files that one obstacle keeps in their form. `encodings` are those that they are in. */
export interface Refusal {
  kept: KeptForm;
  encodings: string[];
  files: FileResult[];
}

/** More files than this are named by their extensions. */
const MOST_NAMED = 3;

/** What keeps a finding from being fixed, with the reason. */
export function keptFormOf({ restraint, needsUnsafe }: DetailedFinding): KeptForm | undefined {
  return needsUnsafe ? restraint?.kept : undefined;
}

export function refusalsOf({ files }: Result): Refusal[] {
  const refused = files.flatMap((file) => {
    const kept = file.findings.map(keptFormOf).find((one) => one !== undefined);
    return kept ? { kept, file } : [];
  });
  const groups = groupBy(refused, ({ kept }) => `${kept.isBom} ${kept.obstacle.reason}`);
  return Array.from(groups.values(), (group) => ({
    kept: group[0].kept,
    encodings: [...new Set(group.map(({ kept }) => kept.encoding))],
    files: group.map(({ file }) => file),
  }));
}

function acceptingSetting({ accepted, isBom }: KeptForm, encodings: string[]): string {
  if (isBom) return 'bom: allow';
  return `encoding: [${[...accepted, ...encodings].join(', ')}]`;
}

function globOfTypeOrName(path: string): string {
  return globOfType(path) ?? escapeGlob(fileNameOf(path));
}

/** What to add to the config, in its own syntax, and where. A key must not come twice. */
function acceptingOverride(
  { kept, encodings, files }: Refusal,
  config: Result['config'],
): { place: string; lines: string[] } {
  const isFew = files.length <= MOST_NAMED && !kept.obstacle.pins;
  const named = files.map(({ pathInRoot, path }) =>
    isFew ? escapeGlob(pathInRoot ?? path) : globOfTypeOrName(path),
  );
  const globs = [...new Set(named)];
  const { name = '.encodingrc', isYaml = true, hasOverrides = false } = config ?? {};
  const place = hasOverrides ? `the end of the list of overrides in ${name}` : name;
  if (!isYaml) {
    const { accepted, isBom } = kept;
    const setting = isBom ? { bom: 'allow' } : { encoding: [...accepted, ...encodings] };
    const item = JSON.stringify({ files: globs, ...setting });
    return { place, lines: [hasOverrides ? item : `"overrides": [${item}]`] };
  }
  const quoted = globs.map((glob) => `'${glob.replaceAll("'", "''")}'`);
  const item = [`  - files: [${quoted.join(', ')}]`, `    ${acceptingSetting(kept, encodings)}`];
  return { place, lines: hasOverrides ? item : ['overrides:', ...item] };
}

function nameOfKept({ isBom }: KeptForm, encodings: string[]): string {
  return isBom ? 'the BOM' : encodings.map(titleOf).join(' or ');
}

/** What overrules a kept. Nothing is offered for a file whose reader cannot take the result. */
function overruling({
  obstacle: { kind },
  isBom,
  accepted: [to = 'utf-8'],
}: KeptForm): string | undefined {
  if (isBom) return kind === 'habit' ? '--fix --bom forbid' : undefined;
  if (kind === 'type' || kind === 'bytes') return undefined;
  return to === 'utf-8' ? 'convert' : `convert --to ${to}`;
}

/** A whole repository moves at once, and so do the files under a pin in another file. */
function operandsOf({ kept, files }: Refusal, fromUser: TextOptions['fromUser']): string[] {
  const isFew = files.length <= MOST_NAMED;
  const { kind, pins } = kept.obstacle;
  const takesAll = kind === 'repository' || pins !== undefined || (kind === 'pin' && !isFew);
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
  { style, command, selection, fromUser }: TextOptions,
): string[] {
  const { kept, encodings, files } = refusal;
  const form = nameOfKept(kept, encodings);
  const count = countOf(files.length, 'file');
  const [were, them] = files.length === 1 ? ['was', 'it'] : ['were', 'them'];
  const [what, change] = kept.isBom
    ? [`The BOM of ${count} was not removed.`, 'remove it']
    : [`${count} in ${form} ${were} not converted.`, `convert ${them}`];
  const staging = selection.by === 'staged' ? ', and then stage the result' : '';
  const { place, lines } = acceptingOverride(refusal, config);
  const keeping = adviceLines(
    `${what} ${kept.obstacle.reason} To keep ${form}, add this to ${place}:`,
    lines,
    style,
  );

  const words = overruling(kept);
  if (!words) return keeping;
  const overrule = [command(), words, ...operandsOf(refusal, fromUser)].join(' ');
  const changing = `To ${change} all the same, run this${staging}:`;
  return [...keeping, ...adviceLines(changing, [overrule], style)];
}

/** The same in one hint, for the formats that show each finding by itself. */
export function describeKeptForm(kept: KeptForm): string {
  const encodings = [kept.encoding];
  const setting = acceptingSetting(kept, encodings);
  const keep = `To keep ${nameOfKept(kept, encodings)}, set "${setting}" in the config.`;
  const words = overruling(kept);
  const change = kept.isBom ? 'remove' : 'convert';
  const overrule = words ? ` To ${change} it all the same, run encoding-lint ${words}.` : '';
  return `${kept.obstacle.reason} ${keep}${overrule}`;
}

/** Whether only `--unsafe-fixes` mends a finding. A held file has advice of its own. */
export function isForUnsafeFixes(finding: DetailedFinding): boolean {
  return finding.needsUnsafe === true && !keptFormOf(finding);
}
