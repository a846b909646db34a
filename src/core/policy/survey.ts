// Looks at a repository's other files, each only once. A file's neighbours, its siblings and the
// habits of its type are all read from this.
import type { Agreement } from '../detect/agreement';
import { identify } from '../detect/identify';
import { extensionOf } from '../filetypes/extensions';
import type { ProjectFiles } from '../filetypes/project-files';
import { isSkippedType } from '../filetypes/skipped';
import { syntaxOfExtension } from '../filetypes/syntaxes';
import { isTestData } from '../filetypes/test-data';
import { foldersAbove } from '../folders';
import { countBefore, sampleEvenly } from '../list';
import { declarationsOf, declaredEncodings } from '../naming/declarations';
import { remember } from '../remember';
import { newlineOf, type Newline } from '../text/endings';
import type { Profile } from '../text/profile';

/** How a file is saved. */
export interface SurveyedFile {
  path: string;
  /** A form of Unicode, or `legacy`. ASCII with no BOM has none. */
  encoding: string | undefined;
  isAscii: boolean;
  /** Only UTF-8 has the choice. */
  bom: boolean | undefined;
  /** Set where all its lines end alike. */
  newline: Newline | undefined;
}

/** What a legacy file says, by itself, that it was saved in. */
export type Vote = Agreement;

export interface Survey {
  /** Leaves out a file that is missing, binary or huge. */
  filesAt(paths: string[]): SurveyedFile[];
  /** Those of the legacy files among some paths, or of a sample of them. */
  votesAt(paths: string[]): Vote[];
}

export const LEGACY = 'legacy';
/** Detection is slow. Beyond this many files at once, they are taken at even steps. */
const MOST_IDENTIFIED = 40;
/** After this many folders above a file, the whole repository is asked. */
const MOST_FOLDERS_UP = 16;

export function surveyFile(path: string, profile: Profile): SurveyedFile {
  const { encoding = LEGACY, ascii: isAscii, bom } = profile;
  const isUtf8 = encoding === 'utf-8';
  return {
    path,
    encoding: isUtf8 && isAscii && !bom ? undefined : encoding,
    isAscii,
    bom: isUtf8 ? bom : undefined,
    newline: newlineOf(profile),
  };
}

export function voteOf(path: string, profile: Profile): Vote | undefined {
  if (profile.decoded) return undefined;
  const declared = declaredEncodings(declarationsOf(profile, syntaxOfExtension(extensionOf(path))));
  const { origin } = identify(profile, { declared, from: 'auto', force: false });
  if (origin.status === 'open') return origin.favourite;
  return origin.status === 'known' && !origin.isWeak ? origin : undefined;
}

export function openSurvey({ read }: Pick<ProjectFiles, 'read'>): Survey {
  const files = new Map<string, SurveyedFile | undefined>();
  const votes = new Map<string, Vote | undefined>();

  function fill<Value>(
    known: Map<string, Value | undefined>,
    paths: string[],
    valueOf: (path: string, profile: Profile) => Value,
  ): void {
    const unread = paths.filter((path) => !known.has(path));
    for (const path of unread) known.set(path, undefined);
    for (const { path, profile } of read(unread)) known.set(path, valueOf(path, profile));
  }

  function filesAt(paths: string[]): SurveyedFile[] {
    fill(files, paths, surveyFile);
    return paths.flatMap((path) => files.get(path) ?? []);
  }

  function legacyAmong(paths: string[]): string[] {
    return filesAt(paths).flatMap(({ path, encoding }) => (encoding === LEGACY ? path : []));
  }

  return {
    filesAt,
    votesAt(paths) {
      const unasked = paths.filter((path) => !votes.has(path));
      const isFew = unasked.length <= MOST_IDENTIFIED;
      fill(votes, isFew ? unasked : sampleEvenly(legacyAmong(unasked), MOST_IDENTIFIED), voteOf);
      return paths.flatMap((path) => votes.get(path) ?? []);
    },
  };
}

/** Some paths around a file. The name is the same for each file that has this circle. */
export interface Circle {
  name: string;
  paths(): string[];
}

/** Those of some sorted paths in a file's folder, then below it too, then below each one above. */
export function circlesAround(path: string, sorted: string[]): Circle[] {
  const folders = foldersAbove(path);
  const [own = ''] = folders;
  const isInOwn = (other: string) => !other.includes('/', own.length);
  const wider = [...folders.slice(0, MOST_FOLDERS_UP), ''].map((folder) => ({
    name: `${folder}**`,
    paths: () => below(sorted, folder),
  }));
  return [{ name: `${own}*`, paths: () => below(sorted, own).filter(isInOwn) }, ...wider];
}

/** In sorted paths, those below a folder lie together. "0" is the character after the slash. */
function below(sorted: string[], folder: string): string[] {
  if (folder === '') return sorted;
  return sorted.slice(countBefore(sorted, folder), countBefore(sorted, `${folder.slice(0, -1)}0`));
}

// What the legacy files near a file were saved in. It decides only where the file itself cannot.

/** One file proves nothing about another. */
const FEWEST_VOTES = 2;
/** This bounds the work for a folder. Beyond it, the files are taken at even steps. */
const MOST_READ = 1000;
/** cmd and DOS viewers read the OEM code page, whatever the files around them are in. */
const IN_OEM = ['bat', 'cmd', 'nfo', 'diz'];

export function mayVote(path: string): boolean {
  const extension = extensionOf(path);
  return !isSkippedType(extension) && !IN_OEM.includes(extension) && !isTestData(path);
}

/** Makes a function that asks a file's folder, then the folders below it, then each one above. */
export function neighbourFinder(files: ProjectFiles): (path: string) => Vote[] {
  const survey = openSurvey(files);
  const voters = (files.suspects ?? files.paths)().filter(mayVote).sort();
  const votesByCircle = new Map<string, Vote[]>();
  const votesIn = ({ name, paths }: Circle) =>
    remember(votesByCircle, name, () => survey.votesAt(sampleEvenly(paths(), MOST_READ)));

  return (path) => {
    const votes = new Set<Vote>();
    for (const circle of circlesAround(path, voters)) {
      for (const vote of votesIn(circle)) votes.add(vote);
      if (votes.size >= FEWEST_VOTES) return [...votes];
    }
    return [];
  };
}
