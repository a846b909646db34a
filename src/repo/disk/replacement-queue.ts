// Replaces many files, in batches that wait for the disk together. To create or rename a file while
// another is being synced takes several times as long, so the three steps take turns.
import { FileFailure } from '../../core/failure';
import { contentOf, MEGABYTE, type Content } from '../../core/text/content';
import type { Journal } from './journal';
import { mustKeepAccessList, prepareReplacement, type Replacement } from './replace';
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

/** Each one that waits holds a descriptor, and its old bytes. */
const MOST_WAITING = 512;
const LARGEST_WAITING = MEGABYTE / 16;

/** `beforeOverwriting` puts the old bytes of a file safely on the disk. */
export function replacementQueue(
  journal: Journal,
  failed: OnLateFailure,
  beforeOverwriting: () => void,
): ReplacementQueue {
  let hasReplaced = false;
  const waiting: Replacement[] = [];

  async function drain(): Promise<void> {
    const batch = waiting.splice(0);
    if (batch.length === 0) return;
    try {
      const synced = Promise.all(batch.map((replacement) => replacement.sync()));
      // Few files have a list, so one question mostly settles the batch.
      const hasAnyList = mustKeepAccessList(batch);
      await synced;
      for (const one of batch) commit(one, hasAnyList && mustKeepAccessList([one]));
    } finally {
      for (const replacement of batch) replacement.discard();
    }
  }

  function commit(replacement: Replacement, hasAccessList: boolean): void {
    try {
      replacement.commit(hasAccessList, beforeOverwriting);
      hasReplaced = true;
    } catch (error) {
      if (!(error instanceof FileFailure)) throw error;
      failed(replacement.working.path, error);
    }
  }

  return {
    async add(working, fixed) {
      const { content } = working;
      const isLarge = content.size > LARGEST_WAITING;
      // The bytes that were read last only until the next file is.
      const held = isLarge ? content : contentOf(Buffer.from(content.read(0, content.size)));
      waiting.push(prepareReplacement({ ...working, content: held }, fixed, journal));
      if (isLarge || waiting.length >= MOST_WAITING) await drain();
    },
    drain,
    hasReplaced: () => hasReplaced,
    abandon() {
      for (const replacement of waiting.splice(0)) replacement.discard();
    },
  };
}
