// Sorts the working files of a source by shape, on any number of threads.
import { relative } from 'node:path';
import { workingTree } from '../../disk/working-tree';
import { extensionOf } from '../../readers/extensions';
import { isSkippedType } from '../../readers/skipped';
import { searchableBuffer } from '../../text/byte-kinds';
import { isOrdinary, NOT_PLAIN, PIECE, PLAIN, shapeOfFile, type Shape } from './plain';

const FILES_A_BATCH = 128;

/** What the threads share. Each takes the next batch of paths, and writes down their shapes. */
export interface Sorting {
  /** From the current folder, since the kernel walks every part of a path for each file. */
  root: string;
  /** Each holds its paths with NULs between: few strings cross to a thread faster than many. */
  batches: string[];
  /** A file beyond ASCII is searched for invisible characters only if they are asked for. */
  findsInvisible: boolean;
  nextBatch: Int32Array;
  /** By file, and 0 until it is sorted. */
  shapes: Uint8Array;
}

/** One thread's part in a sorting. */
export interface Sorter {
  shapeOf(path: string): Shape;
  /** Returns false once all batches are taken. */
  sortBatch(): boolean;
}

export function planSorting(root: string, paths: string[], findsInvisible: boolean): Sorting {
  const batches: string[] = [];
  for (let start = 0; start < paths.length; start += FILES_A_BATCH) {
    batches.push(paths.slice(start, start + FILES_A_BATCH).join('\0'));
  }
  return {
    root: relative(process.cwd(), root),
    batches,
    findsInvisible,
    nextBatch: new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)),
    shapes: new Uint8Array(new SharedArrayBuffer(paths.length)),
  };
}

export function joinSorting({ root, batches, findsInvisible, nextBatch, shapes }: Sorting): Sorter {
  const tree = workingTree(root);
  const buffer = searchableBuffer(PIECE);

  /** V8 compiles this anew for each case that it has not met, so it holds only the commonest. */
  function shapeOf(path: string): Shape {
    const extension = extensionOf(path);
    // The full check reports why a file cannot be read.
    const first = isSkippedType(extension) ? undefined : tree.tryReadInto(path, buffer, 0);
    if (!first) return NOT_PLAIN;
    if (first.length < PIECE && isOrdinary(first, extension)) return PLAIN;
    return shapeOfOther(path, extension, first);
  }

  function shapeOfOther(path: string, extension: string, first: Buffer): Shape {
    const read = (position: number) => tree.tryReadInto(path, buffer, position);
    return shapeOfFile(first, read, extension, findsInvisible);
  }

  function sortBatch(): boolean {
    const number = Atomics.add(nextBatch, 0, 1);
    const batch = batches[number];
    if (batch === undefined) return false;
    let index = number * FILES_A_BATCH;
    for (const path of batch.split('\0')) shapes[index++] = shapeOf(path);
    return true;
  }

  return { shapeOf, sortBatch };
}
