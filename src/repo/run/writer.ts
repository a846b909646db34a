import { join } from 'node:path';
import { attempt } from '../disk/attempt';
import { openJournal } from '../disk/journal';
import { replacementQueue, type OnLateFailure } from '../disk/replacement-queue';
import { markFinished, stateFolder } from '../disk/undo-folders';
import {
  interruptedRecords,
  startRecord,
  type Recorder,
  type RunHeader,
} from '../disk/undo-record';
import type { WorkingFile } from '../disk/working-tree';
import { Failure, FileFailure } from '../../core/failure';
import { findRoot } from '../git/repository';
import { slashed } from '../paths';
import { once } from '../../core/remember';
import type { Source } from '../selection/source';
import { chunks, digest, type Content } from '../../core/text/content';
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

/** A command that writes. `started` is when it began, before it read anything. */
export interface WritingRun extends RunHeader {
  started: number;
  /** Outside a repository, a fix goes on even if the user has no folder for its record. */
  needsRecord?: true;
}

/** Whether `undo` in a folder takes back what is written to a source. */
export function isUndoable({ repository, stream }: Source, cwd: string): boolean {
  return !stream && (!repository || repository.cwd === findRoot(cwd));
}

export function openWriter(source: Source, run: WritingRun, failed: OnLateFailure): Writer {
  const { root, repository, stream } = source;
  const { started, needsRecord, ...header } = run;
  const home = repository?.gitDir ?? stateFolder();
  const journal = openJournal(home);
  const tracked = once(() => new Set(source.files.flatMap(({ path, oid }) => (oid ? path : []))));
  const recordedPath = (path: string) => (repository ? path : slashed(join(root, path)));

  // The record is started at the first change, so that a clean run leaves none.
  let recorder: Recorder | undefined;
  const record = once(() => {
    try {
      recorder = startRecord(home, started, header);
    } catch (error) {
      if (repository || needsRecord) throw error;
    }
    return recorder;
  });

  const unwritten = new Set<string>();
  function noteFailure(path: string, failure: FileFailure): void {
    unwritten.add(path);
    failed(path, failure);
  }
  const queue = replacementQueue(journal, noteFailure, () => recorder?.sync());

  /** This run has done the rest of an interrupted one, if it is the same command on those files. */
  function joinInterrupted(): void {
    const seen = once(() => new Set(source.files.map(({ path }) => recordedPath(path))));
    for (const { folder, command, entries } of interruptedRecords(home)) {
      const isFinished = command === run.command && entries.some(({ path }) => seen().has(path));
      if (isFinished) attempt('write the undo record', () => markFinished(folder));
    }
  }

  const index = repository && !stream ? openRestaging(repository, record) : undefined;

  return {
    async replaceWorkingFile(file, fixed) {
      if (stream) return stream.write(fixed);
      const before = record()?.save(file.content);
      const path = recordedPath(file.path);
      if (before) recorder?.note({ place: 'disk', path, before, after: digest(chunks(fixed)) });
      return queue.add({ ...file, isTracked: tracked().has(file.path) }, fixed);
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
      if (!stream) joinInterrupted();
      if (queue.hasReplaced() || restaged.size > 0) recorder?.finish();
      else recorder?.discard();
      await index?.refreshed();
      return restaged;
    },
    close() {
      queue.abandon();
      journal.close();
      index?.close();
      recorder?.close();
    },
  };
}
