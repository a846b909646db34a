// Reads the earlier versions of a file.
import { NO_HISTORY, type History } from '../../core/policy/facts';
import {
  chunks,
  digest,
  isOneChunk,
  MEGABYTE,
  storeInMemory,
  type Content,
} from '../../core/text/content';
import { LARGEST_COMPARED, scan, type Profile } from '../../core/text/profile';
import { MissingBlob } from '../git/blobs';
import { MOST_RENAMED } from '../git/changes';
import { normalise } from '../git/conversions';
import type { Side } from '../git/storage';
import { openLoader, type Loader } from '../selection/loader';
import type { Source, SourceFile } from '../selection/source';

/** One copy of a file, whose history is asked for. */
export interface Copy {
  file: SourceFile;
  profile: Profile;
  side: Side;
  /** Whether it is compared with its previous version, if it differs from that. */
  isEdit: boolean;
  /** Whether `git add` makes LF of its CRLF. */
  isNormalised: boolean;
}

const TOO_LARGE = `a file over ${LARGEST_COMPARED / MEGABYTE} MB is too large for that`;
const TOO_MANY = `Git looks for renames among at most ${MOST_RENAMED} replaced files`;

export async function readHistory(copy: Copy, loader: Loader): Promise<History> {
  const { file, profile, isEdit } = copy;
  const uncompared = (why: string) => ({ ...NO_HISTORY, isEdit, uncompared: why });
  if (file.mayBeRenamed) return uncompared(TOO_MANY);
  if (!file.previous) return NO_HISTORY;
  const content = await blobIfPresent(loader, file.previous);
  if (!content) return uncompared('this clone lacks that version');

  const previous = scan(content);
  const isLarge = Math.max(content.size, profile.content.size) > LARGEST_COMPARED;
  if (!isEdit || isUntouched(copy, content)) {
    return { ...NO_HISTORY, previous };
  }
  if (!previous) return uncompared('that version is binary');
  if (isLarge) return { ...uncompared(TOO_LARGE), previous };
  return { ...NO_HISTORY, previous, isEdit, otherParents: await readOtherParents(file, loader) };
}

/** The blob in the index of a working file, where that may hold text which HEAD lacks. */
export async function readStaged(
  { file, side }: Copy,
  loader: Loader,
): Promise<Profile | undefined> {
  const isOwnVersion = side === 'disk' && file.isChanged && file.oid !== file.previous;
  return isOwnVersion && file.oid ? readComparable(loader, file.oid) : undefined;
}

/** Nothing for a blob that is missing, binary or too large to compare. */
export async function readComparable(loader: Loader, oid: string): Promise<Profile | undefined> {
  const content = await blobIfPresent(loader, oid);
  return content && content.size <= LARGEST_COMPARED ? scan(content) : undefined;
}

async function blobIfPresent(loader: Loader, oid: string): Promise<Content | undefined> {
  try {
    return await loader.blob(oid);
  } catch (error) {
    if (error instanceof MissingBlob) return undefined;
    throw error;
  }
}

async function readOtherParents(file: SourceFile, loader: Loader): Promise<Profile[]> {
  const profiles: Profile[] = [];
  for (const oid of file.otherParents ?? []) {
    const profile = await readComparable(loader, oid);
    if (profile) profiles.push(profile);
  }
  return profiles;
}

/** Whether `git add` would store a working file as the blob that it has already. */
function isUntouched({ file, profile, side, isNormalised }: Copy, blob: Content): boolean {
  if (side !== 'disk' || !file.mayBeUntouched) return false;
  const stored = digest(chunks(blob));
  if (digest(chunks(profile.content)) === stored) return true;
  return isNormalised && digest(normalise(profile.content)) === stored;
}

// Reads old versions of files, each for a moment, apart from the files that are being judged.

export interface BlobReader {
  /** Nothing for a blob that is missing, binary or too large to compare. */
  read(oid: string | undefined): Promise<Profile | undefined>;
  /** The same, but it tells a binary blob from the others. */
  classify(oid: string): Promise<Profile | 'binary' | 'unread'>;
  /** Says which blobs will be read next, so that Git works while we do. */
  expect(oids: string[]): void;
  close(): void;
}

export function openBlobReader(source: Source): BlobReader {
  const loader = openLoader({ ...source, blobs: undefined }, (path) => path);

  async function classify(oid: string): Promise<Profile | 'binary' | 'unread'> {
    try {
      const content = await blobIfPresent(loader, oid);
      if (!content || content.size > LARGEST_COMPARED) return 'unread';
      return scan(isOneChunk(content) ? content : storeInMemory(chunks(content))) ?? 'binary';
    } finally {
      loader.release();
    }
  }

  return {
    async read(oid) {
      const version = oid === undefined ? 'unread' : await classify(oid);
      return typeof version === 'string' ? undefined : version;
    },
    classify,
    expect: loader.expect,
    close: loader.close,
  };
}
