// The read and judge steps, for either copy of a file.
import { judge, type Outcome } from '../../core/engine/judge';
import { subjectOf } from '../../core/engine/subject';
import { isNonEmpty } from '../../core/list';
import type { Input } from '../../core/policy/facts';
import { ruleThatJudges } from '../../core/rules/rules';
import { wholeOf } from '../../core/text/blocks';
import type { Content } from '../../core/text/content';
import { mayHaveLost, mayHaveLostBytes } from '../../core/text/marks';
import { LARGEST_COMPARED, scan, type Profile } from '../../core/text/profile';
import { IN_MEMORY } from '../disk/file-content';
import type { WorkingFile } from '../disk/working-tree';
import { filterOf } from '../git/conversions';
import { classify } from './classify';
import { gatherInput, inGit, reasonToSkip, type Visit } from './gather';
import { blobPasses } from './shortcuts/commit';

/** Why a file was left alone. */
export interface Skipped {
  reason: string;
  /** Its bytes, where they were read and found to be binary. */
  binary?: Content;
}

export interface JudgedFile {
  outcome: Outcome;
  /** Set where the working file was judged, and not a blob. */
  working?: WorkingFile;
}

const NOT_TEXT: Skipped = { reason: 'binary, or signed' };

function whySkipped(input: Input | undefined): Skipped {
  return input?.reader.isSkipped ? { reason: 'its file type' } : NOT_TEXT;
}

export async function judgeWorkingFile(visit: Visit): Promise<JudgedFile | Skipped> {
  const { file, scope, loader } = visit;
  const reason = reasonToSkip(file, scope, await visit.attributes());
  if (reason) return { reason };
  if (filterOf(await visit.attributes())) return { reason: 'passed through a Git filter' };
  const working = loader.working(file.path);
  if (!working) return { reason: 'missing, or not a regular file' };
  const profile = scan(working.content);
  if (!profile) return { ...NOT_TEXT, binary: working.content };
  const input = await gatherInput(visit, profile, 'disk');
  const outcome = input && judge(await classify(visit, input));
  return outcome ? { working, outcome } : whySkipped(input);
}

export async function judgeBlob(visit: Visit): Promise<JudgedFile | Skipped | 'passed'> {
  const { file, scope, loader } = visit;
  const byName = reasonToSkip(file, scope);
  if (byName || !file.oid) return { reason: byName ?? 'not tracked' };
  const content = await loader.blob(file.oid);
  // A large blob takes longer to scan than its attributes take to fetch.
  const isLarge = content.size > IN_MEMORY;
  const bySize = isLarge && reasonToSkip(file, scope, await visit.attributes());
  if (bySize) return { reason: bySize };

  const profile = scan(content);
  if (!profile) return { ...NOT_TEXT, binary: content };
  const soundVersions = await versionsDamagedInRange(visit, profile);
  const mayPass = visit.takesShortcuts && soundVersions.length === 0;
  if (mayPass && (await blobPasses(visit, profile))) return 'passed';
  const reason = reasonToSkip(file, scope, (await inGit(visit)).attributes);
  if (reason) return { reason };
  const input = await gatherInput({ ...visit, soundVersions }, profile, 'blob');
  const outcome = input && judge(await classify(visit, input));
  return outcome ? { outcome } : whySkipped(input);
}

/** Text that a branch has added and then destroyed is in neither end of its range. */
async function versionsDamagedInRange(visit: Visit, end: Profile): Promise<Profile[]> {
  const { file, source, log } = visit;
  if (!log || !source.commit || end.content.size > LARGEST_COMPARED) return [];
  const sound: Profile[] = [];
  const steps = await log.stepsInRange(file.path);
  for (const { change } of steps.filter((step) => step.change.previous !== file.previous)) {
    const before = await log.versions.read(change.previous);
    const after = before && !before.ascii && (await log.versions.read(change.oid));
    if (!before || !after) continue;
    const mayLose = before.decoded ? mayHaveLost : mayHaveLostBytes;
    const isSuspect =
      before.decoded !== after.decoded ||
      after.ascii ||
      mayLose(wholeOf(before.text), wholeOf(after.text));
    const input = isSuspect && (await gatherInput({ ...visit, file: change }, after, 'blob'));
    if (input && isNonEmpty([...ruleThatJudges('losses').check(subjectOf(input), () => false)])) {
      sound.push(before);
    }
  }
  return sound;
}
