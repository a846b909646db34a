import { join } from 'node:path';
import { extensionOf } from '../config/file-types';
import type { Scope } from '../config/scopes';
import { check } from '../rules/check';
import type { Policy } from '../rules/policy';
import type { Source, SourceFile } from '../sources/source';
import { contentOf } from '../text/content';
import { scan } from '../text/profile';
import { reasonToSkip } from './judge';
import { isScript, NOT_PLAIN, standInFor } from './plain';
import { sorterOf, sortingOf, type Sorting } from './sorting';

/** A thread takes as long to start as this many files take to read. */
const FILES_FOR_A_THREAD = 3000;
const MOST_THREADS = 4;

export interface Triage {
  /** Whether the file at an index surely passes, if it is as HEAD has it. Reads it, unless a thread has. */
  passes(index: number, file: SourceFile, scope: Scope): boolean;
  stop(): void;
}

/** Starts to read working files on other threads, to find those that need no closer look and nothing from Git. */
export function startTriage({ root, files }: Source): Triage {
  const sorting = sortingOf(root, files);
  const { kinds, next, batches } = sorting;
  if (files.length >= FILES_FOR_A_THREAD) startThreads(sorting);
  const { kindOf, sortBatch } = sorterOf(sorting);
  return {
    passes(index, file, scope) {
      if (reasonToSkip(file, scope)) return false;
      // Nothing waits for a thread, which may be slow or dead: this one takes later batches, and at last the file itself.
      while (!kinds[index] && sortBatch());
      const kind = kinds[index] || kindOf(file.path);
      if (kind === NOT_PLAIN) return false;
      const { policy } = scope.resolve(file.path, {
        extension: extensionOf(file.path),
        interpreter: isScript(kind) ? 'other' : undefined,
        verbatim: false,
      });
      return kindPasses(kind, policy);
    },
    stop: () => void Atomics.store(next, 0, batches.length),
  };
}

const byPolicy = new WeakMap<Policy, boolean[]>();

function kindPasses(kind: number, policy: Policy): boolean {
  const byKind = byPolicy.get(policy) ?? byPolicy.set(policy, []).get(policy)!;
  return (byKind[kind] ??=
    check({
      profile: scan(contentOf(standInFor(kind)))!,
      policy,
      previous: undefined,
      unsafe: false,
    })?.findings.length === 0);
}

function startThreads(sorting: Sorting): void {
  const { Worker } = require('node:worker_threads') as typeof import('node:worker_threads');
  const { availableParallelism } = require('node:os') as typeof import('node:os');
  // A thread keeps nothing, and a small heap is reused where a large one would first be paged in.
  const options = {
    workerData: sorting,
    trackUnmanagedFds: false,
    resourceLimits: { maxYoungGenerationSizeMb: 3 },
  };
  for (
    let threads = 2;
    threads <=
    Math.min(availableParallelism(), MOST_THREADS, 1 + sorting.kinds.length / FILES_FOR_A_THREAD);
    threads++
  ) {
    new Worker(join(__dirname, 'sorting-worker.js'), options).on('error', () => {}).unref();
  }
}
