import { extensionOf } from '../filetypes/extensions';
import type { CommittedFiles, ProjectFiles } from '../filetypes/project-files';
import { isSkippedType } from '../filetypes/skipped';
import { isTestData } from '../filetypes/test-data';
import { folderOf } from '../folders';
import { commonestFirst, groupBy, sampleEvenly } from '../list';
import { once, remember } from '../remember';
import { isWide } from '../text/encodings';
import type { Profile } from '../text/profile';
import { mayVote } from './survey';
import { circlesAround, LEGACY, openSurvey, type SurveyedFile, type Vote } from './survey';

// What a repository's committed files are like. The table of file types can never name every
// reader, so where old files share a form, something may need it.

export type Habit = 'wide' | 'bom';

export interface OldFiles {
  /** The forms that several committed files with an extension share. */
  habitsOf(extension: string): Habit[];
  /** Some of the legacy files, staged or committed, the nearest to the checked files first. */
  legacyFiles(): Iterable<{ path: string; profile: Profile }>;
  /** The code pages that many committed files have, of every type or of a path's own. */
  codePagesFor(path: string): string[];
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

const MOST_READ_FOR_CODE_PAGE = 2000;

/** A custom is what at least this many files do, and this share of those that are not ASCII. */
export interface Bar {
  files: number;
  share: number;
}
export const OF_REPOSITORY: Bar = { files: 3, share: 0.25 };
export const OF_TYPE: Bar = { files: 5, share: 0.5 };

export function isCustom(count: number, beyondAscii: number, { files, share }: Bar): boolean {
  return count >= Math.max(files, beyondAscii * share);
}

function habitOf({ encoding, bom }: SurveyedFile): Habit | undefined {
  if (isWide(encoding)) return 'wide';

  return bom ? 'bom' : undefined;
}

export function openOldFiles(
  committed: CommittedFiles,
  staged: Pick<ProjectFiles, 'paths' | 'read'>,
): OldFiles {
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

  function sample(isWanted: (path: string) => boolean, among = committed.paths()): string[] {
    const due = new Set(committed.due.filter(isWanted));
    const folders = new Set(Array.from(due, folderOf));
    function distanceOf(path: string): number {
      if (due.has(path)) return 0;
      return folders.has(folderOf(path)) ? 1 : 2;
    }
    const circles = [...groupBy(among.filter(isWanted), distanceOf)];
    return circles.sort(([a], [b]) => a - b).flatMap(([, paths]) => sampleEvenly(paths, MOST_READ));
  }

  function findHabits(extension: string): Habit[] {
    const files = survey.filesAt(sample((path) => extensionOf(path) === extension));
    const groups = [...groupBy(files, habitOf)];
    return groups.flatMap(([habit, { length }]) =>
      habit && length >= FEWEST_IN_HABIT ? habit : [],
    );
  }

  /** Only some legacy files are identified, and those stand for the rest. */
  function findCodePages(isWanted: (path: string) => boolean, bar: Bar): string[] {
    const paths = committed
      .paths()
      .filter((path) => isWanted(path) && mayBeText(path) && !isTestData(path));
    const telling = survey
      .filesAt(sampleEvenly(paths, MOST_READ_FOR_CODE_PAGE))
      .filter(({ encoding }) => encoding);
    const legacy = telling.filter(({ encoding }) => encoding === LEGACY).map(({ path }) => path);
    const votes = isCustom(legacy.length, telling.length, bar)
      ? survey.votesAt(legacy.filter(mayVote))
      : [];
    const share = legacy.filter(mayVote).length / votes.length;
    // A file that reads alike in two code pages has no vote between them.
    const ballot = [...new Set(votes.map(({ encoding }) => usualNameOf(encoding)))];
    const support = (encoding: string) =>
      votes.filter(({ alike }) => alike.includes(encoding)).length;
    const ranked = ballot.sort((a, b) => support(b) - support(a));
    const groups = commonestFirst(votes, ({ alike }) => ranked.find((one) => alike.includes(one)));
    return groups.flatMap(([encoding, { length }]) =>
      encoding && isCustom(length * share, telling.length, bar) ? encoding : [],
    );
  }
  const ofRepository = once(() => findCodePages(() => true, OF_REPOSITORY));
  const ofTypes = new Map<string, string[]>();

  return {
    codePagesFor(path) {
      const extension = extensionOf(path);
      const findOwn = () => findCodePages((other) => extensionOf(other) === extension, OF_TYPE);
      return [...new Set([...remember(ofTypes, extension, findOwn), ...ofRepository()])];
    },
    habitsOf: (extension) => remember(habits, extension, () => findHabits(extension)),
    siblingsOf,
    votesOf: (files) => survey.votesAt(files.map(({ path }) => path)),
    *legacyFiles() {
      const seen = new Set<string>();
      const versions = [
        () => staged.read(sample(mayBeText, staged.paths())),
        () => committed.read(committed.due.filter(mayBeText)),
      ];
      for (const read of versions) {
        for (const file of read()) {
          if (file.profile.decoded || seen.has(file.path)) continue;
          seen.add(file.path);
          yield file;
        }
      }
    },
  };
}

function mayBeText(path: string): boolean {
  return !isSkippedType(extensionOf(path));
}

/** Files in ISO-8859-1 are mostly in windows-1252, and that holds them all. */
export function usualNameOf(encoding: string): string {
  return encoding === 'iso-8859-1' ? 'windows-1252' : encoding;
}
