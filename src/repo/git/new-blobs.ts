import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Content } from '../../core/text/content';
import { attempt } from '../disk/attempt';
import { writeNewFile } from '../disk/file-content';
import { remove, sweep, temporaryName } from '../disk/leftovers';
import { ownFolder } from '../disk/undo-folders';
import type { Repository } from './repository';
import { LOW_MEMORY, runGit } from './run';

/** Gathers contents as temporary files in the Git folder. Each has an item of the caller's. */
export interface NewBlobs<Item> {
  add(item: Item, content: Content): void;
  /** Stores them all, byte for byte, with one Git process. */
  write(): Promise<{ item: Item; oid: string }[]>;
  close(): void;
}

export function gatherBlobs<Item>(repository: Repository): NewBlobs<Item> {
  const parent = ownFolder(repository.gitDir);
  sweep(parent);
  const folder = join(parent, temporaryName());
  let isStarted = false;
  const gathered: { item: Item; file: string }[] = [];
  return {
    add(item, content) {
      const file = join(folder, String(gathered.length));
      attempt('write a temporary file in the Git folder', () => {
        isStarted = true;
        if (gathered.length === 0) mkdirSync(folder, { recursive: true });
        writeNewFile(file, content);
      });
      gathered.push({ item, file });
    },
    async write() {
      if (gathered.length === 0) return [];
      // Git's filters would ignore the index here,
      // and normalise a file that `git add` leaves alone.
      const args = [...LOW_MEMORY, 'hash-object', '-w', '--no-filters', '--stdin-paths'];
      const input = gathered.map(({ file }) => `${quoteForGit(file)}\n`).join('');
      const output = await runGit(repository, args, { input });
      const oids = output.toString().split('\n');
      return gathered.map(({ item }, index) => ({ item, oid: oids[index] ?? '' }));
    },
    close() {
      if (isStarted) remove(folder);
    },
  };
}

function quoteForGit(path: string): string {
  return `"${path.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n')}"`;
}
