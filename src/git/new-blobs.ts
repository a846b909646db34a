import { closeSync, mkdirSync, openSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { attempt, writeAll } from '../disk/file-content';
import { sweep, temporaryName } from '../disk/leftovers';
import { chunks, type Content } from '../text/content';
import { LOW_MEMORY, runGit, type Git } from './run';

export interface NewBlobs {
  add(content: Content): void;
  /** Stores them all, byte for byte, with one Git process. Returns their ids in order. */
  write(): Promise<string[]>;
  close(): void;
}

/** Gathers contents as temporary files under `parent`. */
export function newBlobs(git: Git, parent: string): NewBlobs {
  sweep(parent);
  const folder = join(parent, temporaryName());
  const files: string[] = [];
  return {
    add(content) {
      const file = join(folder, String(files.length));
      attempt('write a temporary file in the Git folder', () => {
        if (files.push(file) === 1) mkdirSync(folder, { recursive: true });
        const fd = openSync(file, 'wx', 0o600);
        try {
          for (const chunk of chunks(content)) writeAll(fd, chunk);
        } finally {
          closeSync(fd);
        }
      });
    },
    async write() {
      const input = files
        .map((file) => `"${file.replace(/["\\]/g, '\\$&').replace(/\n/g, '\\n')}"\n`)
        .join('');
      // Git's filters would ignore the index here, and normalise a file that `git add` leaves alone.
      const output = await runGit(
        git,
        [...LOW_MEMORY, 'hash-object', '-w', '--no-filters', '--stdin-paths'],
        { input },
      );
      return output.toString().split('\n', files.length);
    },
    close: () => rmSync(folder, { recursive: true, force: true }),
  };
}
