import { once } from '../remember';

/** Bytes that can be read any number of times, wherever they are kept. */
export interface Content {
  size: number;
  /** The most that should be read at once. A small file is one chunk. */
  chunkSize: number;
  read(start: number, end: number): Buffer;
}

/** Keeps new bytes, in memory or elsewhere. */
export type Store = (chunks: Iterable<Buffer>) => Content;

export const MEGABYTE = 1 << 20;

export function contentOf(bytes: Buffer, chunkSize = bytes.length): Content {
  return {
    size: bytes.length,
    chunkSize,
    read(start, end) {
      const isWhole = start === 0 && end >= bytes.length;
      return isWhole ? bytes : bytes.subarray(start, end);
    },
  };
}

export const storeInMemory: Store = (pieces) => contentOf(Buffer.concat([...pieces]));

export function isOneChunk({ size, chunkSize }: Content): boolean {
  return size <= chunkSize;
}

/** At least the first `size` bytes. A small file is given whole, since that needs no copy. */
export function firstBytes(content: Content, size: number): Buffer {
  return content.read(0, isOneChunk(content) ? content.size : size);
}

export function* chunks(content: Content, start = 0, end = content.size): Generator<Buffer> {
  for (let at = start; at < end; at += content.chunkSize) {
    yield content.read(at, Math.min(end, at + content.chunkSize));
  }
}

/** The same content, in chunks that cut no unit of this many bytes. */
export function alignedTo(content: Content, unitSize: number): Content {
  return { ...content, chunkSize: Math.ceil(content.chunkSize / unitSize) * unitSize };
}

export function indexOfByte(content: Content, byte: number, start = 0): number {
  let offset = start;
  for (const chunk of chunks(content, start)) {
    const found = chunk.indexOf(byte);
    if (found >= 0) return offset + found;
    offset += chunk.length;
  }
  return -1;
}

const crypto = once(() => require('node:crypto') as typeof import('node:crypto'));

export function startHash(algorithm = 'sha256') {
  return crypto().createHash(algorithm);
}

export function digest(pieces: Iterable<Buffer>, algorithm?: string): string {
  const hash = startHash(algorithm);
  for (const piece of pieces) hash.update(piece);
  return hash.digest('hex');
}
