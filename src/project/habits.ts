// The table can never name every reader. So where old files share a form, something may need it.
import { folderOf } from '../folders';
import { groupBy } from '../list';
import { extensionOf } from '../readers/extensions';
import { isWide } from '../text/encodings';
import type { Profile } from '../text/profile';
import { spread, type CommittedFiles } from './project-files';

export type Habit = 'legacy' | 'wide' | 'bom';

/** So many committed files with one extension make a habit. */
const FEWEST_IN_HABIT = 3;
/** This many are read of the files that are due, of those beside them, and of the rest. */
const MOST_READ = 500;

function formOf({ encoding, decoded, bom }: Profile): Habit | undefined {
  if (isWide(encoding)) return 'wide';
  if (!decoded) return 'legacy';
  return bom ? 'bom' : undefined;
}

export function findHabits(committed: CommittedFiles, extension: string): Habit[] {
  const hasExtension = (path: string) => extensionOf(path) === extension;
  const due = new Set(committed.due.filter(hasExtension));
  const folders = new Set(Array.from(due, folderOf));
  function nearnessOf(path: string): string {
    if (due.has(path)) return 'due';
    return folders.has(folderOf(path)) ? 'beside' : 'elsewhere';
  }
  const circles = groupBy(committed.paths().filter(hasExtension), nearnessOf);
  const chosen = [...circles.values()].flatMap((paths) => spread(paths, MOST_READ));

  const forms = Array.from(committed.read(chosen), ({ profile }) => formOf(profile));
  const byForm = groupBy(forms, (form) => form);
  return [...byForm].flatMap(([form, { length }]) =>
    form && length >= FEWEST_IN_HABIT ? form : [],
  );
}
