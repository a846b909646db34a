/** Bytes that can be read any number of times, wherever they are kept. */
export interface Content {
  size: number;
  /** The most that a reader should ask for at once. A small file is one chunk. */
  chunkSize: number;
  read(start: number, end: number): Buffer;
}

/** Keeps new bytes, in memory or elsewhere. */
export type Store = (chunks: Iterable<Buffer>) => Content;

export const NUL = 0x00;
export const LF = 0x0a;
export const CR = 0x0d;
export const NOTHING: Buffer = Buffer.alloc(0);
/** U+FEFF in UTF-8. */
export const BOM: Buffer = Buffer.from('\ufeff');

export function contentOf(bytes: Buffer, chunkSize = bytes.length): Content {
  return {
    size: bytes.length,
    chunkSize,
    read: (start, end) => (start === 0 && end >= bytes.length ? bytes : bytes.subarray(start, end)),
  };
}

export const storeInMemory: Store = (pieces) => contentOf(Buffer.concat([...pieces]));

export function* chunks(content: Content, start = 0, end = content.size): Generator<Buffer> {
  for (let at = start; at < end; at += content.chunkSize)
    yield content.read(at, Math.min(end, at + content.chunkSize));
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

export function digest(pieces: Iterable<Buffer>): string {
  const hash = (require('node:crypto') as typeof import('node:crypto')).createHash('sha256');
  for (const piece of pieces) hash.update(piece);
  return hash.digest('hex');
}
