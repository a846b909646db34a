import { join } from 'node:path';
import { sweep } from '../disk/leftovers';
import { replacementQueue, type QueueListener } from '../disk/replacement-queue';
import { stateFolder } from '../disk/state-folder';
import { recordFolders } from '../disk/undo-folders';
import { startRecord, type Recorder } from '../disk/undo-record';
import { workingTree, type WorkingFile } from '../disk/working-tree';
import { Failure } from '../failure';
import { folderOf } from '../folders';
import { findRoot } from '../git/repository';
import { slashed } from '../paths';
import { once } from '../remember';
import type { Source, SourceFile } from '../sources/source';
import { chunks, digest, type Content } from '../text/content';
import { openRestaging } from './restaging';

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

/** Whether `undo` in a folder takes back what is written to a source. */
export function isUndoable({ repository, stream }: Source, cwd: string): boolean {
  return !stream && (repository !== undefined || findRoot(cwd) === undefined);
}

/**
 * `started` is when the run began. Outside a repository, a fix goes on even if the user has no
 * folder for its record, unless it `needsRecord`.
 */
export function openWriter(
  source: Source,
  started: number,
  failed: OnLateFailure,
  needsRecord = false,
): Writer {
  const { root, repository, stream } = source;
  if (stream) {
    return { ...WITHOUT_INDEX, replaceWorkingFile: async (_, fixed) => stream.write(fixed) };
  }

  // A run writes its record before any temporary file,
  // so only an unfinished one can have left some.
  const mayHaveLeftovers =
    !repository || recordFolders(repository.gitDir).some(({ finished }) => finished === undefined);
  if (mayHaveLeftovers) sweepFoldersOf(source);

  // The record is started at the first change, so that a clean run leaves none.
  let recorder: Recorder | undefined;
  const record = once(() => {
    try {
      recorder = startRecord(repository?.gitDir ?? stateFolder(), started);
    } catch (error) {
      if (repository || needsRecord) throw error;
    }
    return recorder;
  });

  const unwritten = new Set<string>();
  let hasReplaced = false;
  const queue = replacementQueue({
    replaced() {
      hasReplaced = true;
    },
    failed(path, failure) {
      unwritten.add(path);
      failed(path, failure);
    },
  });
  const index = repository && openRestaging(repository, record);

  return {
    replaceWorkingFile(file, fixed) {
      const before = record()?.save(file.content);
      const path = repository ? file.path : slashed(join(root, file.path));
      if (before) recorder?.note({ place: 'disk', path, before, after: digest(chunks(fixed)) });
      return queue.add(file, fixed);
    },
    flush: queue.drain,
    assertIndexIsFree: index?.assertIsFree ?? refuseToStage,
    restage: index?.add ?? refuseToStage,
    async finish() {
      await queue.drain();
      const restaged = (await index?.write(unwritten)) ?? new Map<string, string>();
      if (hasReplaced || restaged.size > 0) recorder?.finish();
      else recorder?.discard();
      return restaged;
    },
    close() {
      queue.abandon();
      index?.close();
      recorder?.close();
    },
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
