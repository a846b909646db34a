// Reads many small tracked files while the engine waits, which is why it does not use simple-git.
import { greatest } from '../../core/list';
import { once } from '../../core/remember';
import { LF } from '../../core/text/bytes';
import { digest, MEGABYTE } from '../../core/text/content';
import { workingTree, type WorkingTree } from '../disk/working-tree';
import { isRegular, type FileChange } from './changes';
import { fieldsOf } from './run';
import { listIndexNow } from './index-entries';
import { isPartialClone } from './repository';
import type { Repository } from './repository';
import { runGitSync, type Git } from './run';

export interface TrackedFiles {
  /** The regular files. */
  paths(): string[];
  oidOf(path: string): string | undefined;

  /** Passes over a blob that is missing, or larger than `limit`. */
  read(paths: string[], limit: number): Iterable<FileBytes>;
}

interface FileBytes {
  path: string;
  bytes: Buffer;
}

/** An entry of the index that Git has listed already. */
interface Listed {
  path: string;
  mode?: string;
  oid?: string;
}

/** One Git process hands over about this many bytes. */
const BATCH_SIZE = 16 * MEGABYTE;
/** So few files mostly fit one batch, and are read without a process that asks for their sizes. */
const MOST_UNSIZED = 200;
/** A larger file is read from Git. */
const scratch = once(() => Buffer.allocUnsafe(MEGABYTE / 4));
const READ_BLOBS = ['cat-file', '--buffer', '--batch'];
const SIZE_IN_HEADER = / blob (\d+)$/;
/** `100644 blob <oid>\t<path>` */
const TREE_ENTRY = /^(\d+) blob (\w+)\t([^]*)$/;

/** The files of a commit, or else of the index. Git runs when they are first asked for. */
export function trackedFiles(
  repository: Repository,
  commit?: string,
  listed?: Listed[],
): TrackedFiles {
  const list = () => listed ?? (commit ? listTree(repository, commit) : listIndex(repository));
  return filesOf(repository, list);
}

/** The files of a commit that may not exist yet, as HEAD does not before the first. */
export function committedFiles(repository: Repository, commit: string): TrackedFiles {
  return filesOf(repository, () => {
    const answer = runGitSync(repository, ['cat-file', '--batch-check'], `${commit}\n`);
    if (answer.includes(' missing')) return [];
    const entries = listTree(repository, commit);
    if (!isPartialClone(repository)) return entries;
    // Git would fetch each blob by itself that the checkout has not needed.
    const present = new Set(listIndex(repository).map(pathOf));
    return entries.filter(({ path }) => present.has(path));
  });
}

const pathOf = ({ path }: Listed) => path;

function filesOf(repository: Repository, list: () => Listed[]): TrackedFiles {
  const entries = once(() => list().filter(({ mode = '' }) => isRegular(mode)));
  // They are all but sorted already, so this is far quicker than a map of a large tree.
  const sorted = once(() => entries().toSorted((a, b) => (a.path < b.path ? -1 : 1)));
  function oidOf(path: string): string | undefined {
    const comesBefore = (count: number) => (sorted()[count - 1]?.path ?? '') < path;
    const entry = sorted()[greatest(sorted().length, comesBefore)];
    return entry?.path === path ? entry.oid : undefined;
  }
  const paths = once(() => entries().map(pathOf));
  return { paths, oidOf, read: blobReaderOf(repository, oidOf) };
}

/** The files as they were before some changes. That takes no Git process of its own. */
export function filesBefore(
  repository: Repository,
  changes: FileChange[],
  now: TrackedFiles,
): TrackedFiles {
  const changed = new Set(changes.map(pathOf));
  const olds = new Map<string, string>();
  for (const { path, oldPath = path, previous } of changes) {
    if (previous) olds.set(oldPath, previous);
  }
  const oidOf = (path: string) =>
    olds.get(path) ?? (changed.has(path) ? undefined : now.oidOf(path));
  const untouched = () => now.paths().filter((path) => !changed.has(path));
  const paths = once(() => untouched().concat([...olds.keys()]));
  return { paths, oidOf, read: blobReaderOf(repository, oidOf) };
}

function blobReaderOf(repository: Repository, oidOf: TrackedFiles['oidOf']): TrackedFiles['read'] {
  const tree = workingTree(repository.cwd);
  return function* (paths, limit) {
    const wanted = paths.flatMap((path) => {
      const oid = oidOf(path);
      return oid ? { path, oid } : [];
    });
    const isFew = wanted.length <= MOST_UNSIZED;
    const atOnce = isFew && (readCheckedOut(tree, wanted) ?? readUnsized(repository, wanted));
    if (atOnce) return yield* atOnce.filter(({ bytes }) => bytes.length <= limit);
    const small = withSizes(repository, wanted).filter(({ size }) => size <= limit);
    for (const batch of batchesOf(small)) {
      yield* blobsIn(runGitSync(repository, READ_BLOBS, inputFor(batch)), batch);
    }
  };
}

function listIndex(repository: Repository): Listed[] {
  const entries = listIndexNow(repository);
  if (!isPartialClone(repository)) return entries;
  // Outside a sparse checkout, a partial clone would fetch each blob by itself.
  return entries.filter(({ tag }) => tag.toUpperCase() !== 'S');
}

function listTree(repository: Repository, commit: string): Listed[] {
  const lines = fieldsOf(runGitSync(repository, ['ls-tree', '-r', '-z', '--full-tree', commit]));
  return lines.flatMap((line) => {
    const [, mode, oid, path] = TREE_ENTRY.exec(line) ?? [];
    return path ? { path, mode, oid } : [];
  });
}

interface NamedBlob {
  path: string;
  oid: string;
}

interface SizedBlob extends NamedBlob {
  size: number;
}

function inputFor(blobs: { oid: string }[]): string {
  return blobs.map(({ oid }) => `${oid}\n`).join('');
}

/** A missing blob gets the size NaN. */
function withSizes(git: Git, blobs: NamedBlob[]): SizedBlob[] {
  if (blobs.length === 0) return [];
  const args = ['cat-file', '--buffer', '--batch-check=%(objectsize)'];
  const sizes = runGitSync(git, args, inputFor(blobs)).toString().split('\n');
  return blobs.map((blob, index) => ({ ...blob, size: Number(sizes[index]) }));
}

function* batchesOf(blobs: SizedBlob[]): Generator<SizedBlob[]> {
  const batch: SizedBlob[] = [];
  let size = 0;
  for (const blob of blobs) {
    batch.push(blob);
    size += blob.size;
    if (size < BATCH_SIZE) continue;
    yield batch.splice(0);
    size = 0;
  }
  if (batch.length > 0) yield batch;
}

/** The working files, if each has the id of its blob. That is quicker than any process. */
function readCheckedOut(tree: WorkingTree, blobs: NamedBlob[]): FileBytes[] | undefined {
  const files: FileBytes[] = [];
  for (const { path, oid } of blobs) {
    const read = tree.tryReadInto(path, scratch(), 0);
    if (!read) return undefined;
    const header = Buffer.from(`blob ${read.length}\0`);
    if (digest([header, read], 'sha1') !== oid) return undefined;
    files.push({ path, bytes: Buffer.from(read) });
  }
  return files;
}

/** Nothing, if they are more than one batch after all. */
function readUnsized(git: Git, blobs: NamedBlob[]): FileBytes[] | undefined {
  if (blobs.length === 0) return [];
  try {
    return [...blobsIn(runGitSync(git, READ_BLOBS, inputFor(blobs), BATCH_SIZE), blobs)];
  } catch {
    // Any other cause shows again when the sizes are asked for.
    return undefined;
  }
}

/** Git prints a line about each blob. Unless that is missing, its bytes and an LF follow. */
function* blobsIn(output: Buffer, blobs: NamedBlob[]): Generator<FileBytes> {
  let position = 0;
  for (const { path } of blobs) {
    const start = output.indexOf(LF, position) + 1;
    const size = SIZE_IN_HEADER.exec(output.toString('latin1', position, start - 1))?.[1];
    position = size === undefined ? start : start + Number(size) + 1;
    if (size !== undefined) yield { path, bytes: output.subarray(start, position - 1) };
  }
}
