// The read and judge steps, for either copy of a file.
import { IN_MEMORY } from '../disk/file-content';
import type { WorkingFile } from '../disk/working-tree';
import { judge, type Outcome } from '../engine/judge';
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

export async function judgeWorkingFile(visit: Visit): Promise<JudgedWorkingFile | Skipped> {
  const { file, scope, loader } = visit;
  const reason = reasonToSkip(file, scope, await visit.attributes());
  if (reason) return { reason };
  const working = loader.working(file.path);
  if (!working) return { reason: 'missing, or not a regular file' };
  const profile = scan(working.content);
  const input = profile && (await gatherInput(visit, profile, 'disk'));
  const outcome = input && judge(input);
  return outcome ? { working, input, outcome } : NOT_TEXT;
}

/** A blob that is left alone has no outcome. */
export async function judgeBlob(visit: Visit): Promise<Outcome | undefined> {
  const { file, scope, loader } = visit;
  if (!file.oid || reasonToSkip(file, scope)) return undefined;
  const isSkippedByAttributes = async () => reasonToSkip(file, scope, await visit.attributes());
  const content = await loader.blob(file.oid);
  // A large blob takes longer to scan than its attributes take to fetch.
  const isLarge = content.size > IN_MEMORY;
  if (isLarge && (await isSkippedByAttributes())) return undefined;

  const profile = scan(content);
  if (!profile) return undefined;
  const clean = isLarge ? undefined : await judgeWithoutAttributes(visit, profile);
  if (clean) return clean;
  if (await isSkippedByAttributes()) return undefined;
  const input = await gatherInput(visit, profile, 'blob');
  return input && judge(input);
}
