import { folderOf } from '../folders';
import { groupBy, sampleEvenly } from '../list';
import { extensionOf } from '../filetypes/extensions';
import { isSkippedType } from '../filetypes/skipped';
import { remember } from '../remember';
import { isWide } from '../text/encodings';
import type { Profile } from '../text/profile';
import type { CommittedFiles } from '../filetypes/project-files';
import { circlesAround, LEGACY, openSurvey, type SurveyedFile, type Vote } from './survey';

// What a repository's committed files are like. The table of file types can never name every
// reader, so where old files share a form, something may need it.

export type Habit = 'legacy' | 'wide' | 'bom';

export interface OldFiles {
  /** The forms that several committed files with an extension share. */
  habitsOf(extension: string): Habit[];
  /** Some of those of every type, the nearest to the checked files first. */
  committedLegacyFiles(): Iterable<{ path: string; profile: Profile }>;
  /** A sample of the files with a path's extension: the nearest three or more that `count`. */
  siblingsOf(path: string, counts: (file: SurveyedFile) => boolean): SurveyedFile[];
  votesOf(files: SurveyedFile[]): Vote[];
}

/** So many committed files with one extension make a habit. */
const FEWEST_IN_HABIT = 3;
/** This many are read of the files that are due, of those beside them, and of the rest. */
const MOST_READ = 500;
/** A folder with fewer siblings says nothing, so the one above it is asked. */
export const FEWEST_SIBLINGS = 3;
const MOST_SIBLINGS = 100;

function habitOf({ encoding, bom }: SurveyedFile): Habit | undefined {
  if (isWide(encoding)) return 'wide';
  if (encoding === LEGACY) return 'legacy';
  return bom ? 'bom' : undefined;
}

export function openOldFiles(committed: CommittedFiles): OldFiles {
  const survey = openSurvey(committed);
  const habits = new Map<string, Habit[]>();
  const byExtension = new Map<string, string[]>();
  const samples = new Map<string, string[]>();

  function siblingsOf(path: string, counts: (file: SurveyedFile) => boolean): SurveyedFile[] {
    const extension = extensionOf(path);
    const isOfType = (other: string) => extensionOf(other) === extension;
    const ofType = remember(byExtension, extension, () =>
      committed.paths().filter(isOfType).sort(),
    );
    for (const { name, paths } of circlesAround(path, ofType)) {
      const all = remember(samples, `${name}.${extension}`, () =>
        sampleEvenly(paths(), MOST_SIBLINGS),
      );
      if (all.length < FEWEST_SIBLINGS) continue;
      const siblings = survey.filesAt(all).filter((file) => file.path !== path && counts(file));
      if (siblings.length >= FEWEST_SIBLINGS) return siblings;
    }
    return [];
  }

  function sample(isWanted: (path: string) => boolean): string[] {
    const due = new Set(committed.due.filter(isWanted));
    const folders = new Set(Array.from(due, folderOf));
    function distanceOf(path: string): number {
      if (due.has(path)) return 0;
      return folders.has(folderOf(path)) ? 1 : 2;
    }
    const circles = [...groupBy(committed.paths().filter(isWanted), distanceOf)];
    return circles.sort(([a], [b]) => a - b).flatMap(([, paths]) => sampleEvenly(paths, MOST_READ));
  }

  function findHabits(extension: string): Habit[] {
    const files = survey.filesAt(sample((path) => extensionOf(path) === extension));
    const groups = [...groupBy(files, habitOf)];
    return groups.flatMap(([habit, { length }]) =>
      habit && length >= FEWEST_IN_HABIT ? habit : [],
    );
  }

  return {
    habitsOf: (extension) => remember(habits, extension, () => findHabits(extension)),
    siblingsOf,
    votesOf: (files) => survey.votesAt(files.map(({ path }) => path)),
    *committedLegacyFiles() {
      for (const file of committed.read(sample((path) => !isSkippedType(extensionOf(path))))) {
        if (!file.profile.decoded) yield file;
      }
    },
  };
}
