import { join, relative } from 'node:path';
import { extensionOf } from '../config/file-types';
import type { Scope } from '../config/scopes';
import { check } from '../rules/check';
import type { Policy } from '../rules/policy';
import type { Source } from '../sources/source';
import { contentOf } from '../text/content';
import { scan } from '../text/profile';
import { sortFiles, STAND_INS, type Sorting } from './plain';

/** A thread takes as long to start as this many files take to read. */
const FILES_FOR_A_THREAD = 3000;
const MOST_THREADS = 4;

export interface Triage {
  /** Reads the files that no thread has taken. */
  sort(onBatch: (done: number) => void): void;
  /** Whether a file surely passes, if it is as HEAD has it. */
  passes(index: number, scope: Scope): boolean;
  stop(): void;
}

/** Starts to read working files on other threads, to find those that need no closer look and nothing from Git. */
export function startTriage({ root, files }: Source): Triage {
  const paths = files.map(({ path }) => path);
  const sorting: Sorting = { root: relative(process.cwd(), root), next: new Int32Array(new SharedArrayBuffer(4)), kinds: new Uint8Array(new SharedArrayBuffer(files.length)) };
  if (files.length >= FILES_FOR_A_THREAD) startThreads(sorting, paths);

  const passing = new Map<Policy, boolean[]>();
  function passes(policy: Policy, kind: number): boolean {
    const isClean = (text: string | undefined) => text !== undefined && check({ profile: scan(contentOf(Buffer.from(text)))!, policy, previous: undefined, unsafe: false })?.findings.length === 0;
    return (passing.get(policy) ?? passing.set(policy, STAND_INS.map(isClean)).get(policy)!)[kind]!;
  }
  return {
    sort: (onBatch) => sortFiles(sorting, paths, onBatch),
    passes(index, scope) {
      const [path, kind] = [paths[index]!, sorting.kinds[index]!];
      return kind > 0 && passes(scope.resolve(path, { extension: extensionOf(path), interpreter: undefined, verbatim: false }).policy, kind);
    },
    stop: () => void Atomics.store(sorting.next, 0, files.length),
  };
}

function startThreads(sorting: Sorting, paths: string[]): void {
  const { Worker } = require('node:worker_threads') as typeof import('node:worker_threads');
  const { availableParallelism } = require('node:os') as typeof import('node:os');
  // One string crosses to a thread far faster than many.
  const workerData = { sorting, paths: paths.join('\0') };
  for (let threads = 2; threads <= Math.min(availableParallelism(), MOST_THREADS, 1 + paths.length / FILES_FOR_A_THREAD); threads++) {
    // Nothing waits for a thread: what it has not sorted, for whatever reason, gets the full check.
    new Worker(join(__dirname, 'plain-worker.js'), { workerData, trackUnmanagedFds: false }).on('error', () => {}).unref();
  }
}
