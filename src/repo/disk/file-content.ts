import { closeSync, fstatSync, openSync, readSync, writeSync } from 'node:fs';
import { Failure } from '../../core/failure';
import { forFs } from '../paths';
import { chunks, MEGABYTE, type Content } from '../../core/text/content';
import { attempt } from './attempt';

/** A file up to this size is held whole. */
export const IN_MEMORY = 4 * MEGABYTE;
const CHUNK_SIZE = MEGABYTE / 4;
const SMALLEST_DISK_BLOCK = 512;

export const ONLY_FOR_OWNER = 0o600;

/** A file system may cut a read short, but only at the end of a block. */
export function mayBeCutShort(size: number): boolean {
  return size % SMALLEST_DISK_BLOCK === 0;
}

/** Fills `bytes` from a position, as far as the file goes. Returns how many it read. */
function readAt(fd: number, bytes: Buffer, position: number): number {
  let size = 0;
  while (size < bytes.length) {
    const read = readSync(fd, bytes, size, bytes.length - size, position + size);
    if (read === 0) break;
    size += read;
  }
  return size;
}

/** The same, but with one call for most files. Returns the part of `buffer` that it filled. */
export function readInto(fd: number, buffer: Buffer, position: number): Buffer {
  let size = readSync(fd, buffer, 0, buffer.length, position);
  if (mayBeCutShort(size)) size += readAt(fd, buffer.subarray(size), position + size);
  return buffer.subarray(0, size);
}

export function writeAll(fd: number, bytes: Buffer): void {
  let written = 0;
  while (written < bytes.length) written += writeSync(fd, bytes, written);
}

/** Writes a file that must not exist yet, and closes it. */
export function writeNewFile(file: string, content: Content, mode = ONLY_FOR_OWNER): void {
  const fd = openSync(forFs(file), 'wx', mode);
  try {
    for (const chunk of chunks(content)) writeAll(fd, chunk);
  } finally {
    closeSync(fd);
  }
}

/** A stretch of an open file, read on demand. */
export function fileContent(fd: number, size: number, name: string, base = 0): Content {
  return {
    size,
    chunkSize: CHUNK_SIZE,
    read(start, end) {
      const bytes = Buffer.allocUnsafe(Math.max(0, Math.min(end, size) - start));
      const read = attempt(`read ${name}`, () => readAt(fd, bytes, base + start));
      if (read === bytes.length) return bytes;
      throw new Failure(`${name} changed while it was being read. Run again.`);
    },
  };
}

/** Lends out the bytes of one of our own files. */
export function withContentOf<Value>(file: string, use: (content: Content) => Value): Value {
  const fd = openSync(forFs(file), 'r');
  try {
    return use(fileContent(fd, fstatSync(fd).size, file));
  } finally {
    closeSync(fd);
  }
}
