import { join } from 'node:path';
import { Failure, FileFailure, inBackground } from '../../core/failure';
import { once } from '../../core/remember';
import { chunks, digest, type Content } from '../../core/text/content';
import { attempt } from '../disk/attempt';
import { IN_MEMORY } from '../disk/file-content';
import { openJournal } from '../disk/journal';
import { replacementQueue, type OnLateFailure } from '../disk/replacement-queue';
import { markFinished, stateFolder } from '../disk/undo-folders';
import {
  interruptedRecords,
  startRecord,
  type Recorder,
  type RunHeader,
  type SavedBytes,
} from '../disk/undo-record';
import type { WorkingFile } from '../disk/working-tree';
import { assertUnlocked, refreshIndex, swapBlobs } from '../git/index-writes';
import { gatherBlobs } from '../git/new-blobs';
import { findRoot, type Repository } from '../git/repository';
import { slashed } from '../paths';
import type { Source, SourceFile } from '../selection/source';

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

// Puts fixed blobs into the index, all in one write.

interface Restaging {
  assertIsFree(): void;
  add(file: SourceFile, before: Content, fixed: Content): void;
  /** Leaves out the `unwritten` paths. Returns the new blob of each of the others. */
  write(unwritten: Promise<Set<string>>): Promise<Map<string, string>>;
  /** Waits until Git has looked at the working files of those. */
  refreshed(): Promise<void>;
  close(): void;
}

function openRestaging(repository: Repository, record: () => Recorder | undefined): Restaging {
  const blobs = gatherBlobs<{ file: SourceFile; before: SavedBytes }>(repository);

  let refreshing: Promise<void> | undefined;

  async function write(whenKnown: Promise<Set<string>>): Promise<Map<string, string>> {
    // Git stores the blobs while the working files wait for the disk.
    const storing = inBackground(blobs.write());
    const unwritten = await whenKnown;
    const written = (await storing).filter(({ item }) => !unwritten.has(item.file.path));
    if (written.length === 0) return new Map();
    for (const { item, oid } of written) {
      record()?.note({ place: 'index', path: item.file.path, before: item.before, after: oid });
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
    const areSmall = written.every(({ item }) => item.before.size <= IN_MEMORY);
    const paths = swaps.map(({ path }) => path);
    if (areSmall) refreshing = inBackground(refreshIndex(repository, paths));
    return new Map(swaps.map(({ path, to }) => [path, to]));
  }

  return {
    assertIsFree: once(() => assertUnlocked(repository)),
    add(file, content, fixed) {
      const before = record()?.save(content);
      if (before) blobs.add({ file, before }, fixed);
    },
    write,
    refreshed: async () => refreshing,
    close: blobs.close,
  };
}
