// The read and judge steps, for either copy of a file.
import { judge, type Outcome } from '../../core/engine/judge';
import type { Input } from '../../core/policy/facts';
import type { Content } from '../../core/text/content';
import { scan } from '../../core/text/profile';
import { IN_MEMORY } from '../disk/file-content';
import type { WorkingFile } from '../disk/working-tree';
import { filterOf } from '../git/conversions';
import { classify } from './classify';
import { gatherInput, inGit } from './gather';
import { blobPasses } from './shortcuts/commit';
import { reasonToSkip, type Visit } from './gather';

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
  if (visit.takesShortcuts && (await blobPasses(visit, profile))) return 'passed';
  const reason = reasonToSkip(file, scope, (await inGit(visit)).attributes);
  if (reason) return { reason };
  const input = await gatherInput(visit, profile, 'blob');
  const outcome = input && judge(await classify(visit, input));
  return outcome ? { outcome } : whySkipped(input);
}
