// Whether a file's form was changed on purpose. Nothing is read until a file asks.
import type { FormPart, Input, Intent } from '../form/facts';
import { isOnlyConverted } from '../form/only-converted';
import { mergeHeads, objectNamed, stagedChanges } from '../git/changes';
import { isAmending } from '../git/commit-command';
import type { Repository } from '../git/repository';
import { once } from '../remember';
import type { Profile } from '../text/profile';
import { asConversion } from './conversion-commit';
import { intentFinderOfRange } from './intents-in-range';
import type { Source, SourceFile } from './source';
import { openBlobReader, type BlobReader } from './versions';

interface Purpose {
  intent?: Intent | undefined;
  /** The file in the parent of the commit that is being amended. */
  amended?: Profile | undefined;
  /** A shallow clone lacks the commit that would tell. */
  isCutOff?: boolean;
}

export interface Intents {
  /** `parts` are those of its form that have changed. */
  of(file: SourceFile, input: Input, parts: FormPart[]): Promise<Purpose>;
  close(): void;
}

export function openIntents(source: Source): Intents {
  const { repository, commit, bases } = source;
  const versions = openBlobReader(source);
  const finder = once((): Intents['of'] => {
    if (!repository) return async () => ({});
    if (!commit || !bases) return finderOfNextCommit(repository, versions);
    const inRange = intentFinderOfRange(repository, { tip: commit, bases }, versions);
    return ({ path }, { profile }) => inRange(path, profile);
  });
  return { of: (...question) => finder()(...question), close: versions.close };
}

/** A hook manager may name only some files, so the whole of what is staged is asked. */
function finderOfNextCommit(repository: Repository, versions: BlobReader): Intents['of'] {
  const staged = once(() => stagedChanges(repository));
  const amending = once(async () => {
    const parent =
      (await isAmending(repository)) && (await objectNamed(repository, 'HEAD^', 'commit'));
    if (!parent) return undefined;
    const changes = await stagedChanges(repository, parent);
    return { changes, byPath: new Map(changes.map((change) => [change.path, change])) };
  });
  const conversion = once(async () => {
    if (mergeHeads(repository).length > 0) return undefined;
    return asConversion((await amending())?.changes ?? (await staged()), versions);
  });

  return async (file, { profile, history: { previous = profile } }, parts) => {
    // A change that is not staged yet can still be committed by itself.
    if (file.mayBeUntouched) {
      return isOnlyConverted(previous, profile) ? { intent: { parts, isOfManyFiles: false } } : {};
    }
    const inParent = (await amending())?.byPath;
    // A file that is not listed is again as the parent has it.
    const oidInParent = inParent?.has(file.path) ? inParent.get(file.path)?.previous : file.oid;
    const amended = inParent && (await versions.read(oidInParent));
    const commit = await conversion();
    return { amended, intent: commit && { ...commit, parts } };
  };
}
