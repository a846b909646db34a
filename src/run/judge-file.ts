// The read and judge steps, for either copy of a file.
import { IN_MEMORY } from '../disk/file-content';
import type { WorkingFile } from '../disk/working-tree';
import { judge, type Outcome } from '../engine/judge';
import { filterOf } from '../git/conversions';
import { scan } from '../text/profile';
import { judgeWithoutAttributes } from './fast-path/clean-blob';
import { gatherInput, type TracedInput } from './gather';
import { reasonToSkip, type Visit } from './visit';

/** Why a file was left alone. */
export interface Skipped {
  reason: string;
}

export interface JudgedWorkingFile {
  working: WorkingFile;
  input: TracedInput;
  outcome: Outcome;
}

const NOT_TEXT: Skipped = { reason: 'binary, or signed' };

function whySkipped(input: TracedInput | undefined): Skipped {
  return input?.policy.isSkipped ? { reason: 'its file type' } : NOT_TEXT;
}

export async function judgeWorkingFile(
  visit: Visit,
  isInspected = false,
): Promise<JudgedWorkingFile | Skipped> {
  const { file, scope, loader } = visit;
  const reason = reasonToSkip(file, scope, await visit.attributes());
  if (reason) return { reason };
  if (filterOf(await visit.attributes())) return { reason: 'passed through a Git filter' };
  const working = loader.working(file.path);
  if (!working) return { reason: 'missing, or not a regular file' };
  const profile = scan(working.content);
  const input = profile && (await gatherInput(visit, profile, 'disk', isInspected));
  const outcome = input && judge(input);
  return outcome ? { working, input, outcome } : whySkipped(input);
}

export async function judgeBlob(
  visit: Visit,
): Promise<{ outcome: Outcome; input?: TracedInput } | Skipped> {
  const { file, scope, loader } = visit;
  const byName = reasonToSkip(file, scope);
  if (byName || !file.oid) return { reason: byName ?? 'not tracked' };
  const content = await loader.blob(file.oid);
  // A large blob takes longer to scan than its attributes take to fetch.
  const isLarge = content.size > IN_MEMORY;
  const bySize = isLarge && reasonToSkip(file, scope, await visit.attributes());
  if (bySize) return { reason: bySize };

  const profile = scan(content);
  if (!profile) return NOT_TEXT;
  const clean = isLarge ? undefined : await judgeWithoutAttributes(visit, profile);
  if (clean) return { outcome: clean };
  const reason = reasonToSkip(file, scope, await visit.attributes());
  if (reason) return { reason };
  const input = await gatherInput(visit, profile, 'blob');
  const outcome = input && judge(input);
  return outcome ? { outcome, input } : whySkipped(input);
}
