// What the commits around a source tell of its files. Nothing is read until a file asks.
import { groupBy } from '../../core/list';
import type { Project } from '../../core/policy/project';
import { once, recentOnly, remember } from '../../core/remember';
import type { Profile } from '../../core/text/profile';
import { isAmending } from '../git/caller';
import { mergeHeads, objectNamed, stagedChanges, type FileChange } from '../git/changes';
import { commitsIn, commitsUpTo, type Commit } from '../git/commits';
import type { Repository } from '../git/repository';
import { projectOf, type NameOf } from '../selection/project-files';
import type { Source, SourceFile } from '../selection/source';
import { asConversion, type ConversionCommit } from './conversion-commit';
import { openBlobReader, type BlobReader } from './earlier-versions';

/** An accident is looked for among this many commits. */
const MOST_COMMITS_BACK = 200;

export interface CommitLog {
  versions: BlobReader;
  /** What is staged, if that is a conversion. */
  stagedConversion(): Promise<ConversionCommit | undefined>;
  conversionIn(commit: Commit): Promise<ConversionCommit | undefined>;
  /** A file's version in the parent of the commit that is being amended. */
  beforeAmend(file: SourceFile): Promise<Profile | undefined>;
  /** A file's steps in the range that is judged, newest first. */
  stepsInRange(path: string): Promise<Step[]>;
  /** The same for the commits on which the range, or the next commit, builds. */
  stepsBefore(path: string): Promise<Step[]>;
  /** Whether a shallow clone lacks commits of the range. */
  isCutOff(): Promise<boolean>;
  /** The other files, as one of its commits has them. */
  projectAt(commit: Commit): Project;
}

/** The caller closes `versions`. */
export function openCommitLog(source: Source, repository: Repository, nameOf: NameOf): CommitLog {
  const { commit: tip = 'HEAD', bases = [] } = source;
  const versions = openBlobReader(source);
  const conversions = new Map<Commit, Promise<ConversionCommit | undefined>>();
  const projects = recentOnly<Commit, Project>();

  const amending = once(async () => {
    const parent = await parentOfAmended(repository);
    if (!parent) return undefined;
    const changes = await stagedChanges(repository, parent);
    return { changes, byPath: new Map(changes.map((change) => [change.path, change])) };
  });
  const range = once(async () => {
    const { commits, isCutOff } = await commitsIn(repository, { tip, bases });
    return { stepsOf: stepFinder(commits), isCutOff };
  });
  const earlier = once(async () =>
    stepFinder(await commitsUpTo(repository, bases[0] ?? 'HEAD', MOST_COMMITS_BACK)),
  );

  return {
    versions,
    // A hook manager may name only some files, so the whole of what is staged is asked.
    stagedConversion: once(async () => {
      if (mergeHeads(repository).length > 0) return undefined;
      const changes = (await amending())?.changes ?? (await stagedChanges(repository));
      return asConversion(changes, versions);
    }),
    conversionIn: (commit) =>
      remember(conversions, commit, () => asConversion(commit.changes, versions)),
    async beforeAmend({ path, oid }) {
      const inParent = (await amending())?.byPath;
      // A file that is not listed is again as the parent has it.
      return inParent && versions.read(inParent.has(path) ? inParent.get(path)?.previous : oid);
    },
    stepsInRange: async (path) => (await range()).stepsOf(path),
    stepsBefore: async (path) => (await earlier())(path),
    isCutOff: async () => (await range()).isCutOff,
    projectAt: (commit) =>
      remember(projects, commit, () => {
        const { id, parent = id } = commit;
        const { root } = source;
        const then = { root, repository, commit: id, bases: [parent], files: [] };
        return projectOf({ ...then, judges: 'head' }, nameOf, []);
      }),
  };
}

/** The parent of the commit that is being amended, or else ''. */
export async function parentOfAmended(repository: Repository): Promise<string> {
  return (await isAmending(repository)) ? objectNamed(repository, 'HEAD^', 'commit') : '';
}

// Follows a file back through some commits, and through its renames.

/** One commit's change of one file. */
export interface Step {
  change: FileChange;
  commit: Commit;
}

/** Makes a function that gives the steps of a file. Both lists have the newest first. */
function stepFinder(commits: Commit[]): (path: string) => Step[] {
  const all = commits.flatMap((commit, age) =>
    commit.changes.map((change) => ({ change, commit, age })),
  );
  const byPath = groupBy(all, ({ change }) => change.path);

  return (path) => {
    const steps: Step[] = [];
    let name: string | undefined = path;
    let youngest = 0;
    while (name !== undefined) {
      const own: typeof all = byPath.get(name) ?? [];
      name = undefined;
      for (const step of own.filter(({ age }) => age >= youngest)) {
        if (step.change.status !== 'D') steps.push(step);
        name = step.change.oldPath;
        youngest = step.age + 1;
        if (name !== undefined) break;
      }
    }
    return steps;
  };
}

/** The name that a file had before some steps. */
export function pathBefore(steps: Step[], path: string): string {
  const oldest = steps.at(-1)?.change;
  return oldest?.oldPath ?? oldest?.path ?? path;
}
