// The fix and write steps. A blob and its working file are each fixed on their own, so that no
// unstaged edit is staged or lost.
import { refuseFix, type DetailedFinding } from '../../core/engine/finding';
import { fix, type Fix } from '../../core/engine/fix';
import { judge, type Outcome } from '../../core/engine/judge';
import type { StagedCopy } from '../../core/policy/facts';
import { wantedNewline } from '../../core/policy/newline';
import { areSame } from '../../core/text/bytes';
import { chunks } from '../../core/text/content';
import { isWide } from '../../core/text/encodings';
import { newlineOf } from '../../core/text/endings';
import { scan, type Profile } from '../../core/text/profile';
import type { WorkingFile } from '../../repo/disk/working-tree';
import { normalise } from '../../repo/git/conversions';
import { wouldNormalise } from '../../repo/git/storage';
import { classify } from '../../repo/run/classify';
import { gatherInput, gatherWorkingFile, inGit } from '../../repo/run/gather';
import type { Visit } from '../../repo/run/gather';
import type { Writer } from '../../repo/run/writer';

const HEAD_STAYS = 'the working file is missing, or differs too much from HEAD';

/** If the fix makes a named file equal to HEAD, its old form may no longer stay. */
export async function fixCopy(visit: Visit, outcome: Outcome): Promise<Fix> {
  const first = fix(outcome, visit.loader.store);
  const { isNamed, isEdit } = outcome.input.history;
  if (!first.profile || !isNamed || !isEdit || visit.source.isOnlyChanges) return first;
  const input = await gatherInput(visit, first.profile, 'disk');
  const untouched = input && !input.history.isEdit && judge(input);
  if (!untouched) return first;
  const { profile = first.profile, findings } = fix(untouched, visit.loader.store);
  return { profile, findings: [...first.findings.filter(({ fixed }) => fixed), ...findings] };
}

export async function fixWorkingFile(
  visit: Visit,
  working: WorkingFile,
  outcome: Outcome,
  writer: Writer,
): Promise<DetailedFinding[]> {
  const { profile, findings } = await fixCopy(visit, outcome);
  if (profile) await writer.replaceWorkingFile(working, profile.content);
  return findings;
}

/** The working file comes first: if that cannot be written, both copies stay as they are. */
export async function fixStagedBlob(
  visit: Visit,
  outcome: Outcome,
  writer: Writer,
): Promise<DetailedFinding[]> {
  const due = beforeNormalising(visit, outcome) ?? outcome;
  const { profile: fixed, findings } = fix(due, visit.loader.store);
  if (!fixed) return findings;
  const { profile, history } = outcome.input;
  const { previous } = history;
  const earlier = previous ? [profile.content, previous.content] : [profile.content];
  const isNormalised = wouldNormalise(await inGit(visit), fixed, earlier);
  const stored = isNormalised ? visit.loader.store(normalise(fixed.content)) : fixed.content;
  writer.index().assertIsFree();
  await fixWorkingCopy(visit, due, fixed, writer);
  writer.index().add(visit.file, profile.content, stored);
  return findings;
}

/** Git stores UTF-16 as it comes, so a blob that becomes that gets back the CRs that Git took. */
function beforeNormalising(
  { file, loader }: Visit,
  { input, edits }: Outcome,
): Outcome | undefined {
  const becomesWide = edits.some(({ encoding }) => isWide(encoding));
  if (!becomesWide || input.storage.normalises.length === 0) return undefined;
  const working = loader.working(file.path)?.content;
  const isAsAdded = working && areSame(normalise(working), chunks(input.profile.content));
  const profile = isAsAdded ? scan(working) : undefined;
  return profile && judge({ ...input, profile });
}

/** HEAD cannot be changed, so only the working file says whether a finding is fixed. */
export async function fixCommittedBlob(
  visit: Visit,
  outcome: Outcome,
  writer: Writer,
): Promise<DetailedFinding[]> {
  const { profile: fixed, findings } = fix(outcome, visit.loader.store);
  if (!fixed) return findings;
  const onDisk = await fixWorkingCopy(visit, outcome, fixed, writer);
  const isLeft = ({ rule, severity }: DetailedFinding) =>
    !onDisk || onDisk.some((one) => one.rule === rule && one.severity === severity && !one.fixed);
  return findings.map((finding) =>
    finding.fixed && isLeft(finding) ? refuseFix(finding, HEAD_STAYS) : finding,
  );
}

/** Fixes the working file of a blob that was fixed. Returns the findings that are its own. */
async function fixWorkingCopy(
  visit: Visit,
  blob: Outcome,
  fixedBlob: Profile,
  writer: Writer,
): Promise<DetailedFinding[] | undefined> {
  const { profile, storage } = blob.input;
  const working = visit.loader.working(visit.file.path);
  const isConverted = storage.getsCrlf || storage.recoding !== undefined;
  if (working && !isConverted && areSame(chunks(working.content), chunks(profile.content))) {
    await writer.replaceWorkingFile(working, fixedBlob.content);
    return [];
  }
  const copy = await gatherWorkingFile(visit, describeStagedCopy(blob, fixedBlob));
  const outcome = copy && judge(await classify(visit, copy.input));
  return outcome && fixWorkingFile(visit, copy.working, outcome, writer);
}

/** The working file takes the line ending chosen for its blob, and what the blob's bytes proved. */
function describeStagedCopy({ input, subject, findings }: Outcome, fixed: Profile): StagedCopy {
  const { origin } = subject.encoding;
  const encoding = origin?.status === 'known' ? origin.encoding : undefined;
  const decoded = encoding && subject.profile.decoded ? subject.profile : undefined;
  const hasNewEndings = findings.some(({ topic, fixable }) => topic === 'newline' && fixable);
  const getsCrlf = input.storage.getsCrlf && !fixed.hasCr && !isWide(fixed.encoding);
  const chosen = getsCrlf ? 'crlf' : wantedNewline(subject.newline);
  const asFixed = newlineOf(fixed, input.reader.dataEndings);
  const newline = hasNewEndings ? (chosen ?? asFixed) : asFixed;
  return { encoding, decoded, hasNewEndings, newline };
}
