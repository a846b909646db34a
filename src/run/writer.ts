import { join } from 'node:path';
import { sweep } from '../disk/leftovers';
import { type OnLateFailure, replacementQueue } from '../disk/replacement-queue';
import { stateFolder } from '../disk/state-folder';
import { recordFolders } from '../disk/undo-folders';
import { startRecord, type Recorder } from '../disk/undo-record';
import { workingTree, type WorkingFile } from '../disk/working-tree';
import { Failure } from '../failure';
import { folderOf } from '../folders';
import { findRoot } from '../git/repository';
import { slashed } from '../paths';
import { once } from '../remember';
import type { Source } from '../sources/source';
import { chunks, digest, type Content } from '../text/content';
import { openRestaging, type Restaging } from './restaging';

/** Writes fixed bytes: working files as the run goes on, and the index at its end. */
export interface Writer {
  replaceWorkingFile(file: WorkingFile, fixed: Content): Promise<void>;
  /** Replaces the working files that still wait. */
  flush(): Promise<void>;
  index(): Restaging;
  /** Returns the new blob of each re-staged path. */
  finish(): Promise<Map<string, string>>;
  close(): void;
}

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
  // A run writes its record before any temporary file,
  // so only an unfinished one can have left some.
  const mayHaveLeftovers =
    !repository || recordFolders(repository.gitDir).some(({ finished }) => finished === undefined);
  if (mayHaveLeftovers && !stream) sweepFoldersOf(source);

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
  const queue = replacementQueue((path, failure) => {
    unwritten.add(path);
    failed(path, failure);
  });
  const index = repository && !stream ? openRestaging(repository, record) : undefined;

  return {
    async replaceWorkingFile(file, fixed) {
      if (stream) return stream.write(fixed);
      const before = record()?.save(file.content);
      const path = repository ? file.path : slashed(join(root, file.path));
      if (before) recorder?.note({ place: 'disk', path, before, after: digest(chunks(fixed)) });
      return queue.add(file, fixed);
    },
    flush: queue.drain,
    index() {
      if (!index) throw new Failure('there is no index outside a repository');
      return index;
    },
    async finish() {
      const drained = queue.drain().then(() => unwritten);
      const restaged = (await index?.write(drained)) ?? new Map<string, string>();
      await drained;
      if (queue.hasReplaced() || restaged.size > 0) recorder?.finish();
      else recorder?.discard();
      await index?.refreshed();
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
