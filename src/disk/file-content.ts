import { readSync, writeSync } from 'node:fs';
import { Failure, messageOf } from '../failure';
import type { Content } from '../text/content';

/** A smaller file is held whole. */
export const IN_MEMORY = 4 << 20;
const CHUNK = 1 << 18;

/** Fills `bytes` from a position, as far as the file goes. Returns how many it read. */
export function readAt(fd: number, bytes: Buffer, position: number): number {
  let size = 0;
  while (size < bytes.length) {
    const read = readSync(fd, bytes, size, bytes.length - size, position + size);
    if (read === 0) break;
    size += read;
  }
  return size;
}

export function writeAll(fd: number, bytes: Buffer): void {
  for (let written = 0; written < bytes.length;) written += writeSync(fd, bytes, written);
}

/** A stretch of an open file, read on demand. */
export function fileContent(fd: number, size: number, name: string, base = 0): Content {
  return {
    size,
    chunkSize: CHUNK,
    read(start, end) {
      const bytes = Buffer.allocUnsafe(Math.max(0, Math.min(end, size) - start));
      if (attempt(`read ${name}`, () => readAt(fd, bytes, base + start)) < bytes.length)
        throw new Failure(`${name} changed while it was being read. Run again`);
      return bytes;
    },
  };
}

/** Runs file operations, and names the job and the cause if they fail. */
export function attempt<T>(job: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    if (error instanceof Failure) throw error;
    throw new Failure(
      `cannot ${job}: ${messageOf(error).replace(/^(\w+): ([^,]+),[^]*/, '$2 ($1)')}`,
      { cause: error },
    );
  }
}
