// What a fix could break beyond the file that it writes.
import { once } from '../../core/remember';
import { stagedChanges } from '../../repo/git/changes';
import { findHiddenEdits } from '../../repo/git/hidden-edits';
import { fieldsOf, runGit, type Git } from '../../repo/git/run';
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

const IGNORE_FILE = /(?:^|\/)\.gitignore$/;

function isIgnoreFile(path: string): boolean {
  return IGNORE_FILE.test(path);
}

/** The files that the next commit adds, though Git ignores them. */
async function ignoredAdditions(git: Git): Promise<string[]> {
  const args = ['ls-files', '-z', '--cached', '--ignored', '--exclude-standard'];
  const ignored = new Set(fieldsOf(await runGit(git, args)));
  const added = (await stagedChanges(git)).filter(({ status }) => status !== 'M');
  return added.map(({ path }) => path).filter((path) => ignored.has(path));
}
