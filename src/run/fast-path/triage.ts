// The fast path's way in for a tree: one small stand-in is judged for all the files of a shape.
import { join } from 'node:path';
import type { Scope } from '../../config/scope';
import type { FileSettings } from '../../form/facts';
import { noProject } from '../../project/project';
import { MISREADINGS } from '../../readers/misreadings';
import { readerAtAGlance, type Reader } from '../../readers/reader';
import { remember } from '../../remember';
import type { Source, SourceFile } from '../../sources/source';
import type { Profile } from '../../text/profile';
import { reasonToSkip } from '../visit';
import { NOT_PLAIN, standInFor, type Shape } from './plain';
import { joinSorting, planSorting, type Sorting } from './sorting';
import { passesWithoutGit, type Doubt } from './without-git';

/** A thread takes as long to start as this many files take to read. */
const FILES_FOR_A_THREAD = 3000;
const MOST_THREADS = 4;
/** A thread keeps nothing, and a small heap is reused where a large one must first be paged in. */
const THREAD_HEAP = { maxYoungGenerationSizeMb: 3 };

export interface Triage {
  /** Whether the file at an index surely passes, if it is as HEAD has it. */
  passes(index: number, file: SourceFile, scope: Scope): boolean | Doubt;
  /** Lets no thread take another batch. */
  stop(): void;
  /** Stops, and waits until no thread has a file open. */
  waitForThreads(): Promise<void>;
}

export function startTriage({ root, files }: Source, rootScope: Scope): Triage {
  const findsInvisible = wantsInvisible(rootScope.settingsFor(''));
  const sorting = planSorting(
    root,
    files.map(({ path }) => path),
    findsInvisible,
  );
  const { shapes, nextBatch, batches } = sorting;
  const waitsForExit = startThreads(sorting);
  const sorter = joinSorting(sorting);

  /** Nothing waits for a thread, which may be slow or dead. This one sorts on in the meantime. */
  function shapeAt(index: number, path: string): Shape {
    let hasMore = true;
    while (!shapes[index] && hasMore) hasMore = sorter.sortBatch();
    return shapes[index] || sorter.shapeOf(path);
  }
  function stop(): void {
    Atomics.store(nextBatch, 0, batches.length);
  }

  return {
    passes(index, file, scope) {
      if (reasonToSkip(file, scope)) return false;
      const shape = shapeAt(index, file.path);
      const standIn = shape === NOT_PLAIN ? undefined : standInFor(shape);
      if (!standIn) return false;
      const settings = scope.settingsFor(file.path);
      if (!findsInvisible && wantsInvisible(settings)) return false;
      const reader = readerAtAGlance(file.path, standIn);
      // Whether a reader misreads CRLF may depend on the text, which a stand-in lacks.
      if (standIn.hasCr && misreadsCrlf(reader)) return false;
      return standInPasses(standIn, settings, reader);
    },
    stop,
    async waitForThreads() {
      stop();
      await Promise.all(waitsForExit.map((wait) => wait()));
    },
  };
}

function misreadsCrlf({ misreads: type }: Reader): boolean {
  return type?.misreads !== undefined && MISREADINGS[type.misreads].part === 'crlf';
}

function wantsInvisible({ rules }: FileSettings): boolean {
  return (rules['invisible-character'] ?? 'off') !== 'off';
}

const answers = new WeakMap<FileSettings, Map<Reader, Map<Profile, boolean | Doubt>>>();

/** The rules run once for each shape, reader and set of settings. */
function standInPasses(profile: Profile, settings: FileSettings, reader: Reader): boolean | Doubt {
  const byReader = remember(answers, settings, () => new Map());
  const byStandIn = remember(byReader, reader, () => new Map());
  return remember(byStandIn, profile, () =>
    passesWithoutGit({ path: '', profile, settings, reader, history: {}, project: noProject() }),
  );
}

/** Returns a function for each thread that waits for its end. */
function startThreads(sorting: Sorting): (() => Promise<unknown>)[] {
  const worthStarting = Math.floor(sorting.shapes.length / FILES_FOR_A_THREAD);
  if (worthStarting === 0) return [];
  const { Worker } = require('node:worker_threads') as typeof import('node:worker_threads');
  const { availableParallelism } = require('node:os') as typeof import('node:os');
  const besidesThisOne = Math.min(availableParallelism(), MOST_THREADS) - 1;
  const options = { workerData: sorting, trackUnmanagedFds: false, resourceLimits: THREAD_HEAP };

  return Array.from({ length: Math.min(worthStarting, besidesThisOne) }, () => {
    const worker = new Worker(join(__dirname, 'sorting-worker.js'), options);
    const exited = new Promise((resolve) => worker.on('exit', resolve));
    worker.on('error', () => {}).unref();
    return () => {
      worker.ref();
      return exited;
    };
  });
}
