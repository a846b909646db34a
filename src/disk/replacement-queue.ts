// Replaces many files, in batches that wait for the disk together. To create or rename a file while
// another is being synced takes several times as long, so the three steps take turns.
import { FileFailure } from '../failure';
import { contentOf, MEGABYTE, type Content } from '../text/content';
import { prepareReplacement, replaceFile, type Replacement } from './replace';
import type { WorkingFile } from './working-tree';

export interface ReplacementQueue {
  add(working: WorkingFile, fixed: Content): Promise<void>;
  /** Replaces all that wait. */
  drain(): Promise<void>;
  /** Drops all that wait, and leaves their files as they are. */
  abandon(): void;
  hasReplaced(): boolean;
}

/** Hears of a file that could not be replaced after all. A failure of all files is thrown. */
export type OnLateFailure = (path: string, failure: FileFailure) => void;

interface Waiting {
  path: string;
  replacement: Replacement;
}

/** Each one that waits holds a descriptor, and its old bytes. */
const MOST_WAITING = 128;
const LARGEST_WAITING = MEGABYTE / 8;

export function replacementQueue(failed: OnLateFailure): ReplacementQueue {
  let hasReplaced = false;
  const waiting: Waiting[] = [];

  async function drain(): Promise<void> {
    const batch = waiting.splice(0);
    try {
      await Promise.all(batch.map(({ replacement }) => replacement.sync()));
      batch.forEach(commit);
    } finally {
      for (const { replacement } of batch) replacement.discard();
    }
  }

  function commit({ path, replacement }: Waiting): void {
    try {
      replacement.commit();
      hasReplaced = true;
    } catch (error) {
      if (!(error instanceof FileFailure)) throw error;
      failed(path, error);
    }
  }

  return {
    async add(working, fixed) {
      const { path, content } = working;
      if (content.size > LARGEST_WAITING) {
        replaceFile(working, fixed);
        hasReplaced = true;
        return;
      }
      // The bytes that were read last only until the next file is.
      const held = { ...working, content: contentOf(Buffer.from(content.read(0, content.size))) };
      waiting.push({ path, replacement: prepareReplacement(held, fixed) });
      if (waiting.length >= MOST_WAITING) await drain();
    },
    drain,
    hasReplaced: () => hasReplaced,
    abandon() {
      for (const { replacement } of waiting.splice(0)) replacement.discard();
    },
  };
}
