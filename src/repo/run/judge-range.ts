// What the hook lets in, CI lets in. So where the two ends of a range differ in a file's form, its
// commits are put before the hook, one after the other.
import { judge, type Outcome } from '../../core/engine/judge';
import { subjectOf } from '../../core/engine/subject';
import { Failure } from '../../core/failure';
import { FORM_PARTS, type FormPart, type Input, type Intent } from '../../core/policy/facts';
import { changedParts, hasChanged, hasSamePart } from '../../core/policy/only-converted';
import { isRefusal } from '../../core/policy/ruling';
import type { Change } from '../git/changes';
import type { Past } from '../history/commit-log';
import { pathBefore } from '../history/steps';
import type { Profile } from '../../core/text/profile';
import { gatherInput } from './gather';
import { replay, type VisitWithPast, withHistory } from './classify';
import type { Visit } from './visit';

const TOO_SHALLOW =
  'this shallow clone lacks commits of the range, so it cannot tell whether a file was converted ' +
  'on purpose. Run git fetch --unshallow, or clone with full depth.';

/** How one part of a file's form has fared in the range. */
interface Course {
  /** The blob of the last version that the hook would have let in. */
  passed: string | undefined;
  /** That of the last commit which changed the part, if it gave the file what it has now. */
  intent: Intent | undefined;
}

export async function judgeEndOfRange(
  visit: VisitWithPast,
  input: Input,
): Promise<Outcome | undefined> {
  const asOneCommit = judge(input);
  if (!asOneCommit || input.settings.existing.value !== 'keep') return asOneCommit;
  const changed = changedParts(input);
  const isDoubtful = (part: FormPart) =>
    changed.includes(part) || isRefusal(asOneCommit.subject[part]);

  const standing: FormPart[] = [];
  const intents: Intent[] = [];
  for (const part of FORM_PARTS.filter(isDoubtful)) {
    const { passed, intent } = await follow(visit, input, part);
    if (await passesAfter(visit, input, part, passed)) standing.push(part);
    if (intent) intents.push({ ...intent, parts: [part] });
  }
  const intent = joined(intents);
  const isAsBefore = standing.length === 0 && !intent;
  const outcome = isAsBefore ? asOneCommit : judge(withHistory(input, { standing, intent }));
  const isPutBack = (part: FormPart) => outcome && isRefusal(outcome.subject[part]);
  if (changed.some(isPutBack) && (await visit.past.isCutOff())) throw new Failure(TOO_SHALLOW);
  return outcome;
}

/** Each commit is compared with the last version that passed, as if the rest had been stopped. */
async function follow(visit: VisitWithPast, { profile }: Input, part: FormPart): Promise<Course> {
  const { file, past } = visit;
  const steps = await past.stepsInRange(file.path);
  const firstPath = pathBefore(steps, file.path);
  const beforeRange = () => past.stepsBefore(firstPath);
  // The commits may show a rename that the two ends do not.
  const inBase = firstPath === (file.oldPath ?? file.path) ? file.previous : undefined;
  const course: Course = { passed: inBase ?? steps.at(-1)?.change.previous, intent: undefined };
  for (const [index, { change, commit }] of [...steps.entries()].reverse()) {
    const after = await past.versions.read(change.oid);
    if (!after || (await isOnOtherBranch(past, change, after, course.passed, part))) continue;
    const step = { commit, change: { ...change, previous: change.previous && course.passed } };
    const olderSteps = async () => [...steps.slice(index + 1), ...(await beforeRange())];
    const input = await replay(visit, step, after, olderSteps);
    if (!input) continue;
    if (!isRefusal(subjectOf(input)[part])) course.passed = change.oid;
    if (!changedParts(input).includes(part)) continue;
    course.intent = hasChanged(after, profile, part) ? undefined : input.history.intent;
  }
  return course;
}

/** Such a commit only carries on a form that it found, and that is not the one which has passed. */
async function isOnOtherBranch(
  { versions }: Past,
  { previous }: Change,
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
  return input !== undefined && !isRefusal(subjectOf(input)[part]);
}

function joined(intents: Intent[]): Intent | undefined {
  if (intents.length === 0) return undefined;
  return {
    parts: intents.flatMap(({ parts }) => parts),
    isOfManyFiles: intents.some(({ isOfManyFiles }) => isOfManyFiles),
    isBesideEdit: intents.some(({ isBesideEdit }) => isBesideEdit),
  };
}
