// What a fix could break beyond the file that it writes.
import { findHiddenEdits } from '../../repo/git/hidden-edits';
import { ignoredAdditions, isIgnoreFile } from '../../repo/git/ignored-files';
import { once } from '../../core/remember';
import type { Source } from '../../repo/selection/source';

export interface Guards {
  /** Call this before a file is fixed. It gives the reason, if that must not happen. */
  objectionTo(path: string): Promise<string | undefined>;
  /** Once all is written: the staged files that a mended .gitignore was meant to keep out. */
  newlyIgnored(): Promise<string[]>;
}

export function openGuards({ repository, stream }: Source): Guards {
  if (!repository || stream) {
    return { objectionTo: async () => undefined, newlyIgnored: async () => [] };
  }
  const hiddenEdits = once(() => findHiddenEdits(repository));
  let ignoredBefore: Set<string> | undefined;
  return {
    async objectionTo(path) {
      if (isIgnoreFile(path)) ignoredBefore ??= new Set(await ignoredAdditions(repository));
      const manager = (await hiddenEdits()).get(path);
      return manager && `${manager} has put its unstaged edits aside, and could not put them back`;
    },
    async newlyIgnored() {
      const ignored = ignoredBefore ? await ignoredAdditions(repository) : [];
      return ignored.filter((path) => !ignoredBefore?.has(path));
    },
  };
}
