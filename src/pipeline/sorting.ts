import { closeSync, readSync } from 'node:fs';
import { relative } from 'node:path';
import { extensionOf, isSkippedType } from '../config/file-types';
import { readAt } from '../disk/file-content';
import { mayBeCutShort, workingTree } from '../disk/working-tree';
import type { List } from '../list';
import { NOT_PLAIN, PIECE, plainKindOf } from './plain';

const BATCH = 128;

/** What threads share: each takes the next batch of paths, and writes down their kinds. */
export interface Sorting {
  /** From the current folder: the kernel walks every part of a path for each file. */
  root: string;
  /** Each holds its paths with NULs between: a few strings cross to a thread far faster than many. */
  batches: string[];
  next: Int32Array;
  /** By file, and 0 until it is sorted. */
  kinds: Uint8Array;
}

export function sortingOf(root: string, files: List<{ path: string }>): Sorting {
  const batches: string[] = [];
  for (let index = 0; index < files.length;) {
    const paths = [];
    while (paths.length < BATCH && index < files.length) paths.push(files.at(index++)!.path);
    batches.push(paths.join('\0'));
  }
  return {
    root: relative(process.cwd(), root),
    batches,
    next: new Int32Array(new SharedArrayBuffer(4)),
    kinds: new Uint8Array(new SharedArrayBuffer(files.length)),
  };
}

/** One thread's share of a sorting. */
export interface Sorter {
  kindOf(path: string): number;
  /** Returns false once all batches are taken. */
  sortBatch(): boolean;
}

export function sorterOf({ root, batches, next, kinds }: Sorting): Sorter {
  const tree = workingTree(root);
  const buffer = Buffer.allocUnsafeSlow(PIECE);
  let fd: number | undefined;

  function read(position: number): Buffer {
    const size = readSync(fd!, buffer, 0, PIECE, position);
    return buffer.subarray(
      0,
      mayBeCutShort(size) ? size + readAt(fd!, buffer.subarray(size), position + size) : size,
    );
  }

  function kindOf(path: string): number {
    const extension = extensionOf(path);
    fd = undefined;
    try {
      if (!isSkippedType(extension)) fd = tree.open(path);
      return fd === undefined ? NOT_PLAIN : plainKindOf(read, extension);
    } catch {
      // The full check reports why it cannot be read.
      return NOT_PLAIN;
    } finally {
      if (fd !== undefined) closeSync(fd);
    }
  }

  return {
    kindOf,
    sortBatch() {
      const batch = Atomics.add(next, 0, 1);
      batches[batch]
        ?.split('\0')
        .forEach((path, index) => (kinds[batch * BATCH + index] = kindOf(path)));
      return batch < batches.length;
    },
  };
}
