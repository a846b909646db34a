// What the legacy files near a file were saved in. It decides only where the file itself cannot.
import { sampleEvenly } from '../list';
import { extensionOf } from '../filetypes/extensions';
import { isSkippedType } from '../filetypes/skipped';
import { isTestData } from '../filetypes/test-data';
import { remember } from '../remember';
import type { ProjectFiles } from '../filetypes/project-files';
import { type Circle, circlesAround, openSurvey, type Vote } from './survey';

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
