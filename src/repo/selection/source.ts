import { extensionOf } from '../../core/filetypes/extensions';
import { isSkippedType } from '../../core/filetypes/skipped';
import type { Content } from '../../core/text/content';
import type { SettingsFiles } from '../config/settings-files';
import type { BlobStream } from '../git/blobs';
import { isRegular, mergeHeads, stagedChanges, type FileChange } from '../git/changes';
import type { Repository } from '../git/repository';
import type { TrackedFiles } from '../git/tracked-files';

/** The selected files of one repository, or of none. */
export interface Source {
  root: string;
  repository?: Repository;
  /** Whose bytes are judged. Only `index` takes fixed blobs back. */
  judges: 'index' | 'head' | 'disk';
  /** The commit whose blobs are judged, where they are not those of the index or the disk. */
  commit?: string;
  /** What that commit is compared with. For the index and the disk it is HEAD. */
  bases?: string[];
  files: SourceFile[];
  /** The paths that the user has named themselves, and not by a folder or a glob. */
  named?: Set<string>;
  /** It holds every tracked file. Each is held to the settings, even under `existing: keep`. */
  isWholeIndex?: true;
  /** All that the next commit changes, if that is what is judged. */
  staged?: FileChange[] | undefined;
  /** A file is no part of it once that is as Git has it. */
  isOnlyChanges?: true;
  /** Set where the listing gives no previous versions. */
  compareWithHead?(): Promise<WithPrevious>;
  /** A stream that is running already. */
  blobs?: BlobStream | undefined;
  /** Whether these new blobs would leave the commit empty, though it was not meant to be. */
  isEmptyWith?(blobs: Map<string, string>): Promise<boolean>;
  /** The files of a commit that brings its own attributes and settings. */
  pushed?: TrackedFiles;
  settings?: SettingsFiles;
  /** Stands in for its one working file. */
  stream?: Stream;

  /** Why it may not hold the files that the user meant. */
  warning?: string | undefined;
}

/** Bytes that come from a pipe, and go to one once they are fixed. */
export interface Stream {
  content: Content;
  write(fixed: Content): void;
}

export interface SourceFile {
  /** From the root, with slashes. */
  path: string;
  /** Its mode in Git, where it is tracked. */
  mode?: string;
  /** Its blob in the index, or in HEAD where that is judged. */
  oid?: string;
  /** The blob of its previous version, where that may differ. */
  previous?: string | undefined;
  /** Set where it was renamed. */
  oldPath?: string | undefined;
  /** Its blobs in the other parents of a merge. */
  otherParents?: string[];
  /** It may have a previous version under another name, which Git did not search for. */
  mayBeRenamed?: true | undefined;
  /** Set for a working file that may not be as HEAD has it. */
  isChanged?: true;
  /** Only its time stamp says that it has changed. */
  mayBeUntouched?: boolean;
}

/** Gives a file with its previous version, or nothing for one that is as HEAD has it. */
export type WithPrevious = (file: SourceFile) => SourceFile | undefined;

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

/** Whether a working file is as HEAD has it. */
export function isAsCommitted({ judges }: Source, { oid, isChanged }: SourceFile): boolean {
  return judges === 'disk' && oid !== undefined && !isChanged;
}

export function isNamedIn({ named, stream }: Source, path: string): boolean {
  return stream !== undefined || named?.has(path) === true;
}

/** Git is asked for the blobs of so many files at once, and works while we do. */
export const FILES_ASKED_AHEAD = 32;

/** The blobs of the files that come next. */
export function blobsLikelyRead(files: SourceFile[], start: number): string[] {
  return files
    .slice(start, start + FILES_ASKED_AHEAD)
    .filter(({ path, mode = '' }) => isRegular(mode) && !isSkippedType(extensionOf(path)))
    .flatMap(({ oid, previous }) => [oid ?? [], previous ?? []].flat());
}
