import { mergeHeads, stagedChanges } from '../git/changes';
import type { Repository } from '../git/repository';
import type { SourceFile } from './source';

/** For one parent of a merge: its blob of each path that the index has changed. */
export type ParentBlobs = Map<string, string | undefined>;

export function changedFromOtherParents(repository: Repository): Promise<ParentBlobs[]> {
  const listings = mergeHeads(repository).map(async (head) => {
    const changes = await stagedChanges(repository, head);
    return new Map(changes.map(({ path, previous }) => [path, previous]));
  });
  return Promise.all(listings);
}

/** Where HEAD lacks the file, the version of another parent is its previous one. */
export function withOtherParents(file: SourceFile, parents: ParentBlobs[]): SourceFile {
  if (parents.length === 0) return file;
  const { path, oid, previous } = file;
  const blobs = parents.flatMap((parent) => (parent.has(path) ? parent.get(path) : oid) ?? []);
  return { ...file, previous: previous ?? blobs[0], otherParents: blobs };
}
