import { detectionOf } from '../../core/engine/subject';
import type { DetailedFinding } from '../../core/engine/finding';
import type { Outcome } from '../../core/engine/judge';
import { NEEDS } from '../../core/filetypes/needs';
import { distinctBy } from '../../core/list';
import { isLegacy } from '../../core/naming/mentions';
import { describePin } from '../../core/naming/pins';
import { encodingsInForce } from '../../core/policy/accepted';
import { bomInForce } from '../../core/policy/bom';
import { keptVersion, type Accepted, type FormPart, type Input } from '../../core/policy/facts';
import { newlineInForce } from '../../core/policy/newline';
import { isRefusal } from '../../core/policy/ruling';
import type { Subject } from '../../core/rules/rule';
import type { Detection } from '../../public-types';
import type { Attributes } from '../../repo/git/attributes';
import { eachFile } from '../../repo/run/each-file';
import { judgeWorkingFile } from '../../repo/run/judge-file';
import { select, type RunOptions } from '../../repo/run/select';
import type { Visit } from '../../repo/run/gather';

export interface InspectedFile extends Detection {
  path: string;
  /** `origin` is where a setting was written. */
  settings: Record<string, { value: string | string[]; origin: string }>;
  /** Whether its encoding, its BOM and its line endings pass, and why. */
  rulings: Record<'encoding' | 'bom' | 'newline', { passes: boolean; reason: string }>;
  /** Whether the fix of each rule that has one may be written, and why. */
  fixes: { rule: string; verdict: 'safe' | 'unsafe' | 'never'; reason: string }[];
  /** Sentences about what else applies to it, or was ignored. */
  notes: string[];
}

export interface Inspection {
  files: InspectedFile[];
  skipped: { path: string; reason: string }[];
}

const NOT_KEPT =
  'It is new or unchanged, so it is held to the settings here. A commit that edits a file may ' +
  'leave it in the form that it had.';

/** Says what working files are, and what they are held to. */
export async function inspect(
  options: RunOptions,
  onFile?: (file: InspectedFile, outcome: Outcome, attributes: Attributes) => void,
): Promise<Inspection> {
  const inspection: Inspection = { files: [], skipped: [] };
  async function inspectFile(visit: Visit, path: string): Promise<void> {
    // For an edit, nothing asks what an unchanged legacy encoding is.
    const alone = await judgeWorkingFile({ ...visit, isChange: false });
    if ('reason' in alone) {
      inspection.skipped.push({ path, reason: alone.reason });
      return;
    }
    const { existing, siblings } = alone.outcome.input.settings;
    const isKept = visit.file.previous && existing.value !== 'fix';
    const asChange = isKept || siblings.value !== 'ignore' ? await judgeWorkingFile(visit) : alone;
    const { outcome } = 'reason' in asChange ? alone : asChange;
    const file = { path, ...detectionOf(alone.outcome.subject), ...explain(outcome) };
    inspection.files.push(file);
    onFile?.(file, alone.outcome, await visit.attributes());
  }
  for (const source of await select(options)) {
    await eachFile(source, options, {
      visit: (visit) => inspectFile(visit, source.nameOf(visit.file.path)),
    });
  }
  return inspection;
}

function explain(
  outcome: Outcome,
): Pick<InspectedFile, 'settings' | 'rulings' | 'fixes' | 'notes'> {
  const { input } = outcome;
  const fixes = outcome.findings.flatMap(fixOf);
  return {
    settings: settingsInForce(input),
    rulings: rulingsOf(outcome.subject),
    fixes: distinctBy(fixes, ({ rule }) => rule),
    notes: notesOn(input),
  };
}

function fixOf({ rule, fixable, restraint }: DetailedFinding): InspectedFile['fixes'] {
  if (restraint) {
    return [{ rule, verdict: restraint.isFinal ? 'never' : 'unsafe', reason: restraint.reason }];
  }
  return fixable
    ? [{ rule, verdict: 'safe', reason: 'It changes only what the finding names.' }]
    : [];
}

function settingsInForce(input: Input): InspectedFile['settings'] {
  const encodings = encodingsInForce(input);
  const all = {
    encoding: { ...encodings, value: namesOfAccepted(encodings.value) },
    bom: bomInForce(input),
    newline: newlineInForce(input),
    from: input.settings.from,
    existing: input.settings.existing,
    siblings: input.settings.siblings,
  };
  return Object.fromEntries(
    Object.entries(all).map(([key, { value, setBy }]) => [key, { value, origin: setBy }]),
  );
}

function namesOfAccepted({ encodings, also }: Accepted): string[] {
  if (also === 'any') return ['any'];
  return also === 'legacy' ? [...encodings, 'any legacy code page'] : encodings;
}

function rulingsOf({ encoding, bom, newline }: Subject): InspectedFile['rulings'] {
  const shown = (ruling: Subject[FormPart]) => ({
    passes: !isRefusal(ruling),
    reason: ruling.reason,
  });
  return { encoding: shown(encoding), bom: shown(bom), newline: shown(newline) };
}

function notesOn(input: Input): string[] {
  const { path, profile, settings, reader, project } = input;
  const pins = profile.ascii
    ? []
    : project.pinsOn(path).filter(({ encoding }) => isLegacy(encoding));
  const notes = [
    ...reader.possible
      .filter(reader.is)
      .map(({ name, needs, why }) => `File type: ${name}. ${NEEDS[needs].effect} ${why}`),
    ...settings.ignoredLines,
    ...new Set(pins.map((pin) => describePin(pin, project))),
  ];
  if (settings.existing.value === 'keep' && !keptVersion(input)) notes.push(NOT_KEPT);
  return notes;
}
