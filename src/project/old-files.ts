import { folderOf } from '../folders';
import { groupBy, spread } from '../list';
import { extensionOf } from '../readers/extensions';
import { isSkippedType } from '../readers/skipped';
import { remember } from '../remember';
import { isWide } from '../text/encodings';
import type { Profile } from '../text/profile';
import type { CommittedFiles } from './project-files';

// What a repository's committed files are like. The table of file types can never name every
// reader, so where old files share a form, something may need it.

export type Habit = 'legacy' | 'wide' | 'bom';

export interface OldFiles {
  /** The forms that several committed files with an extension share. */
  habitsOf(extension: string): Habit[];
  /** Some of those of every type, the nearest to the checked files first. */
  committedLegacyFiles(): Iterable<{ path: string; profile: Profile }>;
}

/** So many committed files with one extension make a habit. */
const FEWEST_IN_HABIT = 3;
/** This many are read of the files that are due, of those beside them, and of the rest. */
const MOST_READ = 500;

function habitOf({ encoding, decoded, bom }: Profile): Habit | undefined {
  if (isWide(encoding)) return 'wide';
  if (!decoded) return 'legacy';
  return bom ? 'bom' : undefined;
}

export function openOldFiles(committed: CommittedFiles): OldFiles {
  const habits = new Map<string, Habit[]>();

  function sample(isWanted: (path: string) => boolean): string[] {
    const due = new Set(committed.due.filter(isWanted));
    const folders = new Set(Array.from(due, folderOf));
    function distanceOf(path: string): number {
      if (due.has(path)) return 0;
      return folders.has(folderOf(path)) ? 1 : 2;
    }
    const circles = [...groupBy(committed.paths().filter(isWanted), distanceOf)];
    return circles.sort(([a], [b]) => a - b).flatMap(([, paths]) => spread(paths, MOST_READ));
  }

  function findHabits(extension: string): Habit[] {
    const files = committed.read(sample((path) => extensionOf(path) === extension));
    const all = Array.from(files, ({ profile }) => habitOf(profile));
    const groups = [...groupBy(all, (habit) => habit)];
    return groups.flatMap(([habit, { length }]) =>
      habit && length >= FEWEST_IN_HABIT ? habit : [],
    );
  }

  return {
    habitsOf: (extension) => remember(habits, extension, () => findHabits(extension)),
    *committedLegacyFiles() {
      for (const file of committed.read(sample((path) => !isSkippedType(extensionOf(path))))) {
        if (habitOf(file.profile) === 'legacy') yield file;
      }
    },
  };
}
