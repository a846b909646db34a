import { closeSync, openSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { contentOf, type Content, type Store } from '../text/content';
import { attempt, fileContent, IN_MEMORY, writeAll } from './file-content';
import { temporaryName } from './leftovers';

/** Holds the bytes that one file needs while it is checked: in memory, or in nameless temporary files. */
export interface Spool {
  open(): { add(bytes: Buffer): void; finish(): Content };
  store: Store;
  /** Keeps a file open until `release`. */
  hold(fd: number): void;
  release(): void;
}

export function createSpool(): Spool {
  const held: number[] = [];

  function open() {
    let pieces: Buffer[] = [];
    let size = 0;
    let fd: number | undefined;
    const spill = () => {
      if (fd === undefined) {
        const file = join(
          (require('node:os') as typeof import('node:os')).tmpdir(),
          temporaryName(),
        );
        held.push((fd = openSync(file, 'wx+', 0o600)));
        unlinkSync(file);
      }
      for (const piece of pieces) writeAll(fd, piece);
      pieces = [];
    };
    return {
      add(bytes: Buffer) {
        pieces.push(bytes);
        size += bytes.length;
        if (size > IN_MEMORY) attempt('write a temporary file', spill);
      },
      finish: () =>
        fd === undefined
          ? contentOf(Buffer.concat(pieces))
          : fileContent(fd, size, 'a temporary file'),
    };
  }

  return {
    open,
    store(chunks) {
      const { add, finish } = open();
      for (const chunk of chunks) add(chunk);
      return finish();
    },
    hold: (fd) => held.push(fd),
    release() {
      while (held.length) closeSync(held.pop()!);
    },
  };
}
