// Tells a commit that converts files from one that edits them.
import { extensionOf } from '../../core/filetypes/extensions';
import { isSkippedType } from '../../core/filetypes/skipped';
import { isOnlyConverted } from '../../core/policy/only-converted';
import { once, remember } from '../../core/remember';
import type { FileChange } from '../git/changes';
import { blobsLikelyRead, FILES_ASKED_AHEAD } from '../selection/source';
import type { BlobReader } from './earlier-versions';

/** No editor converts this many files by accident, and changes little else. */
const FEWEST_OF_MANY = 3;

export interface ConversionCommit {
  isOfManyFiles: boolean;
  /** Whether it also adds a file, or changes the text of one. That reads all of its files. */
  hasEdit(): Promise<boolean>;
}

/** It is one if at least half of the files that it adds or changes are only converted. */
export async function asConversion(
  all: FileChange[],
  versions: BlobReader,
): Promise<ConversionCommit | undefined> {
  const changes = all.filter(isAdditionOrChange);
  const needed = Math.ceil(changes.length / 2);
  const candidates = changes.filter(
    ({ status, path }) => status === 'M' && !isSkippedType(extensionOf(path)),
  );
  const answers = new Map<FileChange, Promise<boolean>>();
  const isConverted = (change: FileChange) =>
    remember(answers, change, async () => {
      const after = await versions.read(change.oid);
      const before = after && (await versions.read(change.previous));
      return before !== undefined && after !== undefined && isOnlyConverted(before, after);
    });
  const hasEdit = once(async () => {
    for (const change of changes) {
      if (!(await isConverted(change))) return true;
    }
    return false;
  });

  let converted = 0;
  for (const [index, change] of candidates.entries()) {
    const isSettled = converted >= Math.max(needed, FEWEST_OF_MANY);
    const isHopeless = converted + candidates.length - index < needed;
    if (isSettled || isHopeless) break;
    if (index % FILES_ASKED_AHEAD === 0) versions.expect(blobsLikelyRead(candidates, index));
    if (await isConverted(change)) converted++;
  }
  if (converted === 0 || converted < needed) return undefined;
  return { isOfManyFiles: converted >= FEWEST_OF_MANY, hasEdit };
}

/** A file whose mode alone has changed is neither. */
function isAdditionOrChange({ status, oid, previous }: FileChange): boolean {
  return status !== 'D' && !(status === 'M' && oid === previous);
}
