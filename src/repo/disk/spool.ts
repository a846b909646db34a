import { closeSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { contentOf, type Content, type Store } from '../../core/text/content';
import { attempt } from './attempt';
import { fileContent, IN_MEMORY, ONLY_FOR_OWNER, writeAll } from './file-content';
import { remove, sweep, temporaryName } from './leftovers';

/** Holds the bytes that one file needs while it is checked, in memory or in temporary files. */
export interface Spool {
  start(): Collector;
  store: Store;
  /** Drops all that it holds. */
  release(): void;
}

interface Collector {
  add(bytes: Buffer): void;
  finish(): Content;
}

export function createSpool(): Spool {
  const temporaries: { fd: number; file: string }[] = [];

  function openTemporary(): number {
    const { tmpdir } = require('node:os') as typeof import('node:os');
    sweep(tmpdir());
    const file = join(tmpdir(), temporaryName());
    const fd = openSync(file, 'wx+', ONLY_FOR_OWNER);
    temporaries.push({ fd, file });
    return fd;
  }

  function start(): Collector {
    const pieces: Buffer[] = [];
    let size = 0;
    let fd: number | undefined;
    function spill(): void {
      fd ??= openTemporary();
      for (const piece of pieces.splice(0)) writeAll(fd, piece);
    }
    return {
      add(bytes) {
        pieces.push(bytes);
        size += bytes.length;
        if (size > IN_MEMORY) attempt('write a temporary file', spill);
      },
      finish() {
        if (fd === undefined) return contentOf(Buffer.concat(pieces));
        return fileContent(fd, size, 'a temporary file');
      },
    };
  }

  return {
    start,
    store(chunks) {
      const collector = start();
      for (const chunk of chunks) collector.add(chunk);
      return collector.finish();
    },
    release() {
      for (const { fd, file } of temporaries.splice(0)) {
        closeSync(fd);
        remove(file);
      }
    },
  };
}
