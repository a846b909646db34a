import { join } from 'node:path';
import type { Scope } from '../../config/scope';
import { checksOutCrlf, filterOf, isAlwaysNormalised } from '../../git/conversions';
import type { InGit } from '../../git/storage';
import type { SourceFile } from '../../selection/source';
import { bitOf, type Traits } from '../../../core/text/traits';
import { reasonToSkip } from '../gather';
import { joinClassifying, planClassifying, type Classifying } from './classifying';
import { unsoughtTraits, wakesAnything } from './waking';

// The shortcut for a tree. It saves running the rules on every file.

/** A thread takes as long to start as this many files take to read. */
const FILES_FOR_A_THREAD = 3000;
const MOST_THREADS = 4;
/** A thread keeps nothing, and a small heap is reused where a large one must first be paged in. */
const THREAD_HEAP = { maxYoungGenerationSizeMb: 3 };

const CHECKED_OUT_WITH_CRLF = bitOf('checked-out-with-crlf');

export interface TreeShortcut {
  /** The traits of the file at an index. */
  traitsAt(index: number): Traits;
  /** Lets no thread take another batch. */
  stop(): void;
  /** Stops, and waits until no thread has a file open. */
  waitForThreads(): Promise<void>;
}

export function startTreeShortcut(root: string, paths: string[], rootScope: Scope): TreeShortcut {
  const shared = planClassifying(root, paths, unsoughtTraits(rootScope.settingsFor('')));
  const { traits, nextBatch, batches } = shared;
  const waitsForExit = startThreads(shared);
  const classifier = joinClassifying(shared);

  function stop(): void {
    Atomics.store(nextBatch, 0, batches.length);
  }

  return {
    // Nothing waits for a thread, which may be slow or dead. This one works on in the meantime.
    traitsAt(index) {
      let hasMore = true;
      while (!traits[index] && hasMore) hasMore = classifier.classifyBatch();
      return traits[index] || classifier.traitsOf(paths[index] ?? '');
    },
    stop,
    async waitForThreads() {
      stop();
      await Promise.all(waitsForExit.map((wait) => wait()));
    },
  };
}

/** Whether a working file surely passes, if it is as HEAD has it. */
export function workingFilePasses(
  file: SourceFile,
  scope: Scope,
  ofText: Traits,
  { attributes, endings }: Pick<InGit, 'attributes' | 'endings'>,
): boolean {
  const isRecoded = filterOf(attributes) ?? attributes['working-tree-encoding'];
  if (isRecoded || reasonToSkip(file, scope, attributes)) return false;

  let traits = ofText;
  if (checksOutCrlf(attributes, endings)) traits |= CHECKED_OUT_WITH_CRLF;
  if (isAlwaysNormalised(attributes) && traits & bitOf('crlf')) {
    traits |= bitOf('crlf-against-attribute');
  }
  return !wakesAnything(file.path, scope.settingsFor(file.path), traits);
}

/** Returns a function for each thread that waits for its end. */
function startThreads(shared: Classifying): (() => Promise<unknown>)[] {
  const worthStarting = Math.floor(shared.traits.length / FILES_FOR_A_THREAD);
  if (worthStarting === 0) return [];
  const { Worker } = require('node:worker_threads') as typeof import('node:worker_threads');
  const { availableParallelism } = require('node:os') as typeof import('node:os');
  const besidesThisOne = Math.min(availableParallelism(), MOST_THREADS) - 1;
  const options = { workerData: shared, trackUnmanagedFds: false, resourceLimits: THREAD_HEAP };
  return Array.from({ length: Math.min(worthStarting, besidesThisOne) }, () => {
    const worker = new Worker(join(__dirname, 'classifying-worker.js'), options);
    const exited = new Promise((resolve) => worker.on('exit', resolve));
    worker.on('error', () => {}).unref();
    return () => {
      worker.ref();
      return exited;
    };
  });
}
