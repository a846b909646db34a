// Replaces many files. Their new bytes go to the disk while the next files are being fixed.
import { FileFailure } from '../failure';
import { contentOf, MEGABYTE, type Content } from '../text/content';
import { prepareReplacement, replaceFile, type Replacement } from './replace';
import type { WorkingFile } from './working-tree';

export interface ReplacementQueue {
  add(working: WorkingFile, fixed: Content): Promise<void>;
  /** Replaces all that wait. */
  drain(): Promise<void>;
  /** Drops all that wait, and leaves their files as they are. */
  abandon(): Promise<void>;
}

export interface QueueListener {
  replaced(path: string): void;
  /** A failure that concerns only this file. Any other is thrown. */
  failed(path: string, failure: FileFailure): void;
}

/** Each one that waits holds a descriptor, and its old bytes. */
const MOST_WAITING = 64;
const LARGEST_WAITING = MEGABYTE / 8;

export function replacementQueue(listener: QueueListener): ReplacementQueue {
  const waiting: { path: string; replacement: Replacement }[] = [];

  async function commitOldest(): Promise<void> {
    const oldest = waiting.shift();
    if (!oldest) return;
    const { path, replacement } = oldest;
    try {
      await replacement.sync();
      replacement.commit();
      listener.replaced(path);
    } catch (error) {
      if (!(error instanceof FileFailure)) throw error;
      listener.failed(path, error);
    } finally {
      replacement.discard();
    }
  }

  return {
    async add(working, fixed) {
      const { path, content } = working;
      if (content.size > LARGEST_WAITING) {
        replaceFile(working, fixed);
        return listener.replaced(path);
      }
      // The bytes that were read last only until the next file is.
      const held = { ...working, content: contentOf(Buffer.from(content.read(0, content.size))) };
      waiting.push({ path, replacement: prepareReplacement(held, fixed) });
      if (waiting.length > MOST_WAITING) await commitOldest();
    },
    async drain() {
      while (waiting.length > 0) await commitOldest();
    },
    async abandon() {
      for (const { replacement } of waiting.splice(0)) {
        await replacement.sync().catch(() => {});
        replacement.discard();
      }
    },
  };
}
