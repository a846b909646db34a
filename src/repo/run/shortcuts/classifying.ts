import { relative } from 'node:path';
import { workingTree } from '../../disk/working-tree';
import { extensionOf } from '../../../core/filetypes/extensions';
import { isSkippedType } from '../../../core/filetypes/skipped';
import { searchableBuffer } from '../../../core/text/byte-kinds';
import { NOT_PLAIN, type Traits } from '../../../core/text/traits';
import { PIECE, traitsOfFile } from './text-traits';

// Finds the traits of a source's working files, on any number of threads.

const FILES_A_BATCH = 128;

/** What the threads share. Each takes the next batch of paths, and writes down their traits. */
export interface Classifying {
  /** From the current folder, since the kernel walks every part of a path for each file. */
  root: string;
  /** Each holds its paths with NULs between: few strings cross to a thread faster than many. */
  batches: string[];
  assumed: Traits;
  nextBatch: Int32Array;
  /** By file, and 0 until it is read. */
  traits: Uint32Array;
}

/** One thread's part in that. */
interface Classifier {
  traitsOf(path: string): Traits;
  /** Returns false once all batches are taken. */
  classifyBatch(): boolean;
}

export function planClassifying(root: string, paths: string[], assumed: Traits): Classifying {
  const batches: string[] = [];
  for (let start = 0; start < paths.length; start += FILES_A_BATCH) {
    batches.push(paths.slice(start, start + FILES_A_BATCH).join('\0'));
  }
  return {
    root: relative(process.cwd(), root),
    batches,
    assumed,
    nextBatch: new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)),
    traits: new Uint32Array(new SharedArrayBuffer(paths.length * Uint32Array.BYTES_PER_ELEMENT)),
  };
}

export function joinClassifying(shared: Classifying): Classifier {
  const { root, batches, assumed, nextBatch, traits } = shared;
  const tree = workingTree(root);
  const buffer = searchableBuffer(PIECE);

  /** A file that cannot be read is not plain, and the full check reports why. */
  function traitsOf(path: string): Traits {
    const extension = extensionOf(path);
    if (isSkippedType(extension)) return NOT_PLAIN;
    return traitsOfFile((position) => tree.tryReadInto(path, buffer, position), extension, assumed);
  }

  function classifyBatch(): boolean {
    const number = Atomics.add(nextBatch, 0, 1);
    const batch = batches[number];
    if (batch === undefined) return false;
    let index = number * FILES_A_BATCH;
    for (const path of batch.split('\0')) traits[index++] = traitsOf(path);
    return true;
  }

  return { traitsOf, classifyBatch };
}
