import { IN_MEMORY } from '../disk/file-content';
import { sweep } from '../disk/leftovers';
import { replacementQueue, type QueueListener } from '../disk/replacement-queue';
import { recordFolders } from '../disk/undo-folders';
import { startRecord, type Recorder, type SavedBytes } from '../disk/undo-record';
import { workingTree, type WorkingFile } from '../disk/working-tree';
import { Failure } from '../failure';
import { folderOf } from '../folders';
import { assertUnlocked, refreshIndex, swapBlobs } from '../git/index-writes';
import { gatherBlobs } from '../git/new-blobs';
import type { Repository } from '../git/repository';
import { once } from '../remember';
import type { Source, SourceFile } from '../sources/source';
import { chunks, digest, type Content } from '../text/content';

/**
 * Takes fixed bytes back. Working files are replaced as the run goes on, and the index at its end.
 */
export interface Writer {
  replaceWorkingFile(file: WorkingFile, fixed: Content): Promise<void>;
  /** Replaces the working files that still wait. */
  flush(): Promise<void>;
  assertIndexIsFree(): void;
  restage(file: SourceFile, before: Content, fixed: Content): void;
  /** Returns the new blob of each re-staged path. */
  finish(): Promise<Map<string, string>>;
  close(): void;
}

/** Hears of a file that could not be replaced after all. Both its copies stay as they were. */
export type OnLateFailure = QueueListener['failed'];

/** `started` is when the run began. */
export function openWriter(source: Source, started: number, failed: OnLateFailure): Writer {
  const { repository, stream } = source;
  if (stream) {
    return { ...WITHOUT_INDEX, replaceWorkingFile: async (_, fixed) => stream.write(fixed) };
  }
  // A run writes its record before any temporary file,
  // so only an unfinished one can have left some.
  const mayHaveLeftovers =
    !repository || recordFolders(repository.gitDir).some(({ finished }) => finished === undefined);
  if (mayHaveLeftovers) sweepFoldersOf(source);
  if (repository) return writerWithUndo(repository, started, failed);

  const queue = replacementQueue({ replaced() {}, failed });
  async function finish(): Promise<Map<string, string>> {
    await queue.drain();
    return new Map();
  }
  return {
    ...WITHOUT_INDEX,
    replaceWorkingFile: queue.add,
    flush: queue.drain,
    finish,
    close: queue.abandon,
  };
}

function sweepFoldersOf({ root, files }: Source): void {
  const tree = workingTree(root);
  for (const folder of new Set(Array.from(files, ({ path }) => folderOf(path)))) {
    if (tree.isRealFolder(folder)) sweep(`${root}/${folder}`);
  }
}

function refuseToStage(): never {
  throw new Failure('there is no index outside a repository');
}

const WITHOUT_INDEX: Omit<Writer, 'replaceWorkingFile'> = {
  async flush() {},
  assertIndexIsFree: refuseToStage,
  restage: refuseToStage,
  finish: async () => new Map(),
  close() {},
};

function writerWithUndo(repository: Repository, started: number, failed: OnLateFailure): Writer {
  const blobs = gatherBlobs<{ file: SourceFile; before: SavedBytes }>(repository);
  const unwritten = new Set<string>();
  let recorder: Recorder | undefined;
  let hasChangedAnything = false;
  const queue = replacementQueue({
    replaced() {
      hasChangedAnything = true;
    },
    failed(path, failure) {
      unwritten.add(path);
      failed(path, failure);
    },
  });

  /** The record is started at the first change, so that a clean run leaves none. */
  function record(): Recorder {
    recorder ??= startRecord(repository.gitDir, started);
    return recorder;
  }

  async function writeIndex(): Promise<Map<string, string>> {
    const written = (await blobs.write()).filter(({ item }) => !unwritten.has(item.file.path));
    if (written.length === 0) return new Map();
    hasChangedAnything = true;
    for (const { item, oid } of written) {
      record().note({ place: 'index', path: item.file.path, before: item.before, after: oid });
    }
    const swaps = written.map(({ item: { file }, oid }) => ({
      path: file.path,
      from: file.oid ?? '',
      to: oid,
    }));
    const [spared] = await swapBlobs(repository, swaps);
    if (spared !== undefined) {
      const what = `${spared} was staged again while it was being fixed`;
      throw new Failure(`${what}, and was left as it is. Run again.`);
    }
    // To refresh an entry, Git may load its whole file.
    if (written.every(({ item }) => item.before.size <= IN_MEMORY)) {
      await refreshIndex(
        repository,
        swaps.map(({ path }) => path),
      );
    }
    return new Map(swaps.map(({ path, to }) => [path, to]));
  }

  return {
    replaceWorkingFile(file, fixed) {
      const before = record().save(file.content);
      record().note({ place: 'disk', path: file.path, before, after: digest(chunks(fixed)) });
      return queue.add(file, fixed);
    },
    flush: queue.drain,
    assertIndexIsFree: once(() => assertUnlocked(repository)),
    restage(file, before, fixed) {
      blobs.add({ file, before: record().save(before) }, fixed);
    },
    async finish() {
      await queue.drain();
      const restaged = await writeIndex();
      if (hasChangedAnything) recorder?.finish();
      else recorder?.discard();
      return restaged;
    },
    close() {
      queue.abandon();
      blobs.close();
      recorder?.close();
    },
  };
}
