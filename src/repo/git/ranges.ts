// Works out what a range of commits has changed. It needs no working tree.
import { join, resolve } from 'node:path';
import { Failure } from '../../core/failure';
import { COMMIT_ID, isShallow, missingMergeBase, objectNamed } from './changes';
import { boundaryOf, independent, knownAncestors, publishedTips } from './known-commits';
import { openRepository, type Repository } from './repository';
import { askGit, type Git } from './run';

export interface Range {
  /** The commit whose files are judged. */
  tip: string;
  /** What it is compared with: the empty tree, a commit, or several that it has merged. */
  bases: string[];
  /** Set where a push drops commits: the one that the ref had, and those that others have. */
  rewrite?: { replaced: string; known: string[] };
}

const RANGE = /^(.*?)\.\.\.?(.*)$/;
const ZEROS = /^0{7,}$/;
/** Git knows these without storing them. */
const EMPTY_TREES = {
  sha1: '4b825dc642cb6eb9a060e54bf8d69288fbee4904',
  sha256: '6ef19b41225c5369f1c104d45d8d85efa9b057b53b14b4b9b939dd74decc5321',
};

/** Git at the top of a working tree, or in a repository that has none. */
export async function openAnyRepository(git: Git): Promise<Repository & { isServer: boolean }> {
  const answers = await askGit(git, 'rev-parse', '--is-bare-repository', '--is-inside-git-dir');
  // Git starts a server's hook in the Git folder, even where that has a working tree above it.
  const isServer = answers.includes('true') || git.env.GIT_QUARANTINE_PATH !== undefined;
  if (!isServer) return { ...(await openRepository(git)), isServer };
  const gitDir = resolve(await askGit(git, 'rev-parse', '--absolute-git-dir'));
  return { ...git, gitDir, indexFile: join(gitDir, 'index'), isServer };
}

/** Nothing, where the range brings no commit: it deletes a ref, or names what is there already. */
export async function resolveRange(
  git: Git & { isServer: boolean },
  range: string,
): Promise<Range | undefined> {
  const [, from, to] = RANGE.exec(range) ?? [];
  if (from === undefined || to === undefined || from + to === '') {
    throw new Failure(`--range needs two commits, as in main..HEAD, and not "${range}"`);
  }
  if (ZEROS.test(to)) return undefined;
  const tip = await commitOfRange(git, to);
  const start = ZEROS.test(from) ? undefined : await commitOfRange(git, from);
  if (!tip) return undefined;
  if (Object.values(EMPTY_TREES).includes(from)) return { tip, bases: [from] };
  const mergeBase = start && (await askGit(git, 'merge-base', start, tip));
  if (start && mergeBase) {
    // A hook names commits by their ids. `main..work` only says that main has gone on meanwhile.
    const isRewrite = mergeBase !== start && COMMIT_ID.test(from) && COMMIT_ID.test(to);
    const known = await knownAncestors(git, { start, tip, isRewrite });
    const bases = await independent(git, [mergeBase, ...known]);
    return isRewrite ? { tip, bases, rewrite: { replaced: start, known } } : { tip, bases };
  }
  if (start && (await isShallow(git))) {
    throw await missingMergeBase(git, `--range: "${from}" and "${to}"`);
  }
  return rangeOfNewCommits(git, tip);
}

/** A tag may point at a blob or a tree, which brings no commit. */
async function commitOfRange(git: Git, name: string): Promise<string | undefined> {
  const commit = await objectNamed(git, name || 'HEAD', 'commit');
  if (commit) return commit;
  if (await objectNamed(git, name, 'object')) return undefined;
  throw new Failure(`--range: no commit is called "${name}"`);
}

/** The commits that no other ref has, and those that they were built on. */
async function rangeOfNewCommits(
  git: Git & { isServer: boolean },
  tip: string,
): Promise<Range | undefined> {
  const boundary = await boundaryOf(git, tip, await publishedTips(git, tip));
  if (boundary.includes(tip)) return undefined;
  if (boundary.length > 0) return { tip, bases: await independent(git, boundary) };
  return { tip, bases: [EMPTY_TREES[tip.length === EMPTY_TREES.sha1.length ? 'sha1' : 'sha256']] };
}
