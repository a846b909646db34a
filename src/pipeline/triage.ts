import { join, relative } from 'node:path';
import { extensionOf } from '../config/file-types';
import type { Scope } from '../config/scopes';
import { check } from '../rules/check';
import type { Policy } from '../rules/policy';
import type { Source, SourceFile } from '../sources/source';
import { contentOf } from '../text/content';
import { scan } from '../text/profile';
import { reasonToSkip } from './judge';
import { BATCH, sortFiles, STAND_INS, type Sorting } from './plain';

/** A thread takes as long to start as this many files take to read. */
const FILES_FOR_A_THREAD = 3000;
const MOST_THREADS = 4;

export interface Triage {
  /** Reads the files that no thread has taken. Returns whether a file surely passes, if it is as HEAD has it. */
  finish(scopes: Scope[], onBatch: (done: number) => void): (index: number) => boolean;
  stop(): void;
}

/** Starts to read working files on other threads, to find those that need no closer look and nothing from Git. */
export function startTriage({ root, files }: Source): Triage {
  const batches = Array.from({ length: Math.ceil(files.length / BATCH) }, (_, batch) => files.slice(batch * BATCH, (batch + 1) * BATCH).map(({ path }) => path).join('\0'));
  const sorting: Sorting = { root: relative(process.cwd(), root), batches, next: new Int32Array(new SharedArrayBuffer(4)), kinds: new Uint8Array(new SharedArrayBuffer(files.length)) };
  if (files.length >= FILES_FOR_A_THREAD) startThreads(sorting);
  return {
    finish(scopes, onBatch) {
      // Before this thread joins the others, so that they are busy meanwhile.
      const passing = files.map((file, index) => passingKinds(file, scopes[index]!));
      sortFiles(sorting, onBatch);
      return (index) => passing[index]![sorting.kinds[index]!] === true;
    },
    stop: () => void Atomics.store(sorting.next, 0, batches.length),
  };
}

const byPolicy = new WeakMap<Policy, boolean[]>();

/** By kind, whether a plain file of this name passes. */
function passingKinds(file: SourceFile, scope: Scope): boolean[] {
  if (reasonToSkip(file, scope)) return [];
  const { policy } = scope.resolve(file.path, { extension: extensionOf(file.path), interpreter: undefined, verbatim: false });
  return byPolicy.get(policy) ?? byPolicy.set(policy, STAND_INS.map((text) => text !== undefined && isClean(text, policy))).get(policy)!;
}

function isClean(text: string, policy: Policy): boolean {
  return check({ profile: scan(contentOf(Buffer.from(text)))!, policy, previous: undefined, unsafe: false })?.findings.length === 0;
}

function startThreads(sorting: Sorting): void {
  const { Worker } = require('node:worker_threads') as typeof import('node:worker_threads');
  const { availableParallelism } = require('node:os') as typeof import('node:os');
  for (let threads = 2; threads <= Math.min(availableParallelism(), MOST_THREADS, 1 + sorting.kinds.length / FILES_FOR_A_THREAD); threads++) {
    // Nothing waits for a thread: what it has not sorted, for whatever reason, gets the full check.
    new Worker(join(__dirname, 'plain-worker.js'), { workerData: sorting, trackUnmanagedFds: false }).on('error', () => {}).unref();
  }
}
