// Asks what a commit meant by changing a file's form. The hook asks that of the next commit, and
// CI of each commit of a range, so that what the hook lets in, CI lets in.
import { Failure } from '../../core/failure';
import { folderOf } from '../../core/folders';
import { changesOf } from '../../core/policy/changes';
import {
  FORM_PARTS,
  isConvertedOnPurpose,
  type FormPart,
  type Input,
  type Purpose,
  type Purposes,
} from '../../core/policy/facts';
import { isCrlfAskedFor } from '../../core/policy/newline';
import {
  changedParts,
  hasChanged,
  hasSamePart,
  isOnlyConverted,
  partOf,
} from '../../core/policy/only-converted';
import { isRefusal } from '../../core/policy/ruling';
import { settingsAccept, wanted } from '../../core/policy/wanted';
import { once } from '../../core/remember';
import type { Profile } from '../../core/text/profile';
import type { FileChange } from '../git/changes';
import type { CommitLog } from '../history/commit-log';
import type { ConversionCommit } from '../history/conversion-commit';
import { pathBefore, type Step } from '../history/commit-log';
import { gatherInput } from './gather';
import type { Visit } from './gather';

/** The commit that brings a change. */
interface CommitContext {
  conversion(): Promise<ConversionCommit | undefined>;
  /** The file's steps before it, newest first. */
  olderSteps(): Promise<Step[]>;
}

type VisitInRepository = Visit & { log: CommitLog };

/** A change that is not staged yet can still be committed by itself. */
const BY_ITSELF: ConversionCommit = { isOfManyFiles: false, hasEdit: async () => false };

const TOO_SHALLOW =
  'this shallow clone lacks commits of the range, so it cannot tell whether a file was converted ' +
  'on purpose. Run git fetch --unshallow, or clone with full depth.';

/** The same file, with what its commits meant among its facts. */
export async function classify(visit: Visit, input: Input): Promise<Input> {
  const { file, source, log } = visit;
  if (!log || input.profile.isBinary) return input;
  if (source.commit) return classifyRange({ ...visit, log }, input);
  const { profile, history } = input;
  const { previous } = history;
  if (!previous || changedParts(input).length === 0) return input;

  const byItself = async () => (isOnlyConverted(previous, profile) ? BY_ITSELF : undefined);
  const conversion = file.mayBeUntouched ? byItself : log.stagedConversion;
  const olderSteps = () => log.stepsBefore(file.oldPath ?? file.path);
  const amended = file.mayBeUntouched ? undefined : await log.beforeAmend(file);
  const otherParents = history.otherParents.concat(amended ?? []);
  const known = { ...input, history: { ...history, otherParents } };
  return classifyCommit({ ...visit, log }, known, { conversion, olderSteps });
}

async function classifyCommit(
  visit: VisitInRepository,
  input: Input,
  commit: CommitContext,
): Promise<Input> {
  const parts = changedParts(input);
  const conversion = parts.length > 0 ? await commit.conversion() : undefined;
  const purpose = conversion && (await purposeOf(input, parts, conversion));
  const purposes: Partial<Record<FormPart, Purpose>> = {};
  // The history takes long to read, so it is asked only about a change that nothing else explains.
  const withoutPurpose = once(() => changesOf(input));
  for (const part of parts) {
    const own =
      purpose === 'crlf-beside-edit' && part !== 'newline' ? 'conversion-of-many' : purpose;
    const isAccepted = own && own !== 'crlf-beside-edit' && settingsAccept(input, part);
    const isDoubtful = !isAccepted && withoutPurpose()[part].is === 'accident';
    const isReturn = isDoubtful && (await returnsFromAccident(visit, input, part, commit));
    purposes[part] = isReturn ? 'approved-earlier' : own;
  }
  return withPurposes(input, purposes);
}

function withPurposes(input: Input, purposes: Purposes): Input {
  return { ...input, history: { ...input.history, purposes } };
}

async function purposeOf(
  input: Input,
  parts: FormPart[],
  { isOfManyFiles, hasEdit }: ConversionCommit,
): Promise<Purpose | undefined> {
  const turnsCrlf = parts.includes('newline') && partOf(input.profile, 'newline') === 'crlf';
  const isBesideEdit = turnsCrlf && !isCrlfAskedFor(input) && (await hasEdit());
  if (isOfManyFiles) return isBesideEdit ? 'crlf-beside-edit' : 'conversion-of-many';
  // One or two files in a refused form are what an editor saves by accident.
  const isAccident = isBesideEdit || !parts.every((part) => settingsAccept(input, part));
  return isAccident ? undefined : 'conversion';
}

function isLetIn(input: Input, part: FormPart): boolean {
  return !isRefusal(wanted(input, changesOf(input))[part]);
}

/** Whether the last commit that changed a part took from the file what it now has again. */
async function returnsFromAccident(
  visit: VisitInRepository,
  { profile }: Input,
  part: FormPart,
  commit: CommitContext,
): Promise<boolean> {
  const { versions, conversionIn } = visit.log;
  const steps = await commit.olderSteps();
  for (const [index, step] of steps.entries()) {
    const before = await versions.read(step.change.previous);
    const after = before && (await versions.read(step.change.oid));
    if (!before || !after) return false;
    if (!hasChanged(before, after, part)) continue;
    if (!hasSamePart(before, profile, part)) return false;
    const isConversion = isOnlyConverted(before, after) && (await conversionIn(step.commit));
    if (isConversion) return false;
    const input = await classifyStep(visit, step, after, async () => steps.slice(index + 1));
    return input !== undefined && !isLetIn(input, part);
  }
  return false;
}

/** What the hook would have known of a step, under today's settings. `after` is its new version. */
async function classifyStep(
  visit: VisitInRepository,
  { change, commit }: Step,
  after: Profile,
  olderSteps: CommitContext['olderSteps'],
): Promise<Input | undefined> {
  const { source, log } = visit;
  const scope = await source.scopeOf(folderOf(change.path));
  const then = { ...visit, file: change, scope, project: log.projectAt(commit) };
  const input = await gatherInput(then, after, 'blob');
  const conversion = () => log.conversionIn(commit);
  return input && classifyCommit(visit, input, { conversion, olderSteps });
}

/** Where the two ends of a range would not pass as one commit, its commits are taken in turn. */
async function classifyRange(visit: VisitInRepository, input: Input): Promise<Input> {
  if (input.settings.existing.value === 'fix' || input.reader.isSkipped) return input;
  const changed = changedParts(input);
  const asOneCommit = once(() => wanted(input, changesOf(input)));
  const isDoubtful = (part: FormPart) => changed.includes(part) || isRefusal(asOneCommit()[part]);

  const purposes: Partial<Record<FormPart, Purpose>> = {};
  for (const part of FORM_PARTS.filter(isDoubtful)) {
    purposes[part] = await purposeInRange(visit, input, part);
  }
  const classified = withPurposes(input, purposes);
  const unexplained = changed.filter((part) => !purposes[part]);
  const isPutBack = (part: FormPart) => !isLetIn(classified, part);
  if (unexplained.some(isPutBack) && (await visit.log.isCutOff())) throw new Failure(TOO_SHALLOW);
  return classified;
}

/** Each commit is compared with the last version that passed, as if the rest had been stopped. */
async function purposeInRange(
  visit: VisitInRepository,
  end: Input,
  part: FormPart,
): Promise<Purpose | undefined> {
  const { file, log } = visit;
  const steps = await log.stepsInRange(file.path);
  const firstPath = pathBefore(steps, file.path);
  // The commits may show a rename that the two ends do not.
  const inBase = firstPath === (file.oldPath ?? file.path) ? file.previous : undefined;
  let passed = inBase ?? steps.at(-1)?.change.previous;
  let purpose: Purpose | undefined;
  for (const [index, { change, commit }] of [...steps.entries()].reverse()) {
    const after = await log.versions.read(change.oid);
    if (!after || (await isOnOtherBranch(log, change, after, passed, part))) continue;
    const step = { commit, change: { ...change, previous: change.previous && passed } };
    const olderSteps = async () => [
      ...steps.slice(index + 1),
      ...(await log.stepsBefore(firstPath)),
    ];
    const input = await classifyStep(visit, step, after, olderSteps);
    if (!input) continue;
    if (isLetIn(input, part)) passed = change.oid;
    if (!changedParts(input).includes(part)) continue;
    const isLasting = isConvertedOnPurpose(input, part) && !hasChanged(after, end.profile, part);
    purpose = isLasting ? input.history.purposes[part] : undefined;
  }
  const passesAsConversion = purpose && purpose !== 'crlf-beside-edit' && settingsAccept(end, part);
  if (passesAsConversion) return purpose;
  return (await passesAfter(visit, end, part, passed)) ? 'approved-earlier' : purpose;
}

/** Such a commit only carries on a form that it found, and that is not the one which has passed. */
async function isOnOtherBranch(
  { versions }: CommitLog,
  { previous }: FileChange,
  after: Profile,
  passed: string | undefined,
  part: FormPart,
): Promise<boolean> {
  if (previous === passed) return false;
  const before = await versions.read(previous);
  if (!before || !hasSamePart(before, after, part)) return false;
  const sound = await versions.read(passed);
  return !sound || !hasSamePart(sound, before, part);
}

/** A merge can make changes of its own, so the end may differ from every commit's version. */
async function passesAfter(
  visit: Visit,
  { profile }: Input,
  part: FormPart,
  passed: string | undefined,
): Promise<boolean> {
  const { file } = visit;
  if (passed === undefined || passed === file.previous) return false;
  if (passed === file.oid) return true;
  const input = await gatherInput(
    { ...visit, file: { ...file, previous: passed } },
    profile,
    'blob',
  );
  return input !== undefined && isLetIn(input, part);
}
