import { type FileChange, mergeHeads, stagedChanges } from '../git/changes';
import type { Repository } from '../git/repository';
import type { SourceFile } from './source';

/** For one parent of a merge: its blob of each path that the index has changed. */
export type ParentBlobs = Map<string, string | undefined>;

export function blobsBefore(changes: FileChange[]): ParentBlobs {
  return new Map(changes.map(({ path, previous }) => [path, previous]));
}

export async function changedFromOtherParents(repository: Repository): Promise<ParentBlobs[]> {
  const listings = mergeHeads(repository).map((head) => stagedChanges(repository, head));
  return (await Promise.all(listings)).map(blobsBefore);
}

/** Leaves out what is deleted, has a conflict, or is taken whole from one parent of a merge. */
export function ownWorkOf(changes: FileChange[], parents: ParentBlobs[]): SourceFile[] {
  const withBytes = changes.filter(({ status }) => status !== 'D' && status !== 'U');
  const own = withBytes.filter(({ path }) => parents.every((changed) => changed.has(path)));
  return own.map((change) => withOtherParents(change, parents));
}

/** Where HEAD lacks the file, the version of another parent is its previous one. */
export function withOtherParents(file: SourceFile, parents: ParentBlobs[]): SourceFile {
  if (parents.length === 0) return file;
  const { path, oid, previous } = file;
  const blobs = parents.flatMap((parent) => (parent.has(path) ? parent.get(path) : oid) ?? []);
  return { ...file, previous: previous ?? blobs[0], otherParents: blobs };
}
