// Works out what a range of commits has changed. It needs no working tree.
import { join, resolve } from 'node:path';
import { Failure } from '../../core/failure';
import { COMMIT_ID, isShallow, missingMergeBase, objectNamed } from './changes';
import { openRepository, type Repository } from './repository';
import { askGit, runGit, type Git } from './run';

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

// Finds the commits below a pushed one that other refs have, and that it need not answer for.

type GitHost = Git & { isServer: boolean };

/** A ref that moves from `start` to `tip`. */
interface RefUpdate {
  start: string;
  tip: string;
  /** Whether it drops commits that it had. */
  isRewrite: boolean;
}

const MOST_BASES = 8;
const MAIN_NAMES = ['main', 'master'];
/** Notes and other namespaces are not checked as they come, so they vouch for nothing. */
const ON_SERVER = ['refs/heads', 'refs/tags'];

async function tipsOf(git: Git, ...filters: string[]): Promise<string[]> {
  const listed = await askGit(git, 'for-each-ref', '--format=%(objectname)', ...filters);
  return listed.match(/\w+/g) ?? [];
}

async function hasRemote(git: Git): Promise<boolean> {
  return (await askGit(git, 'remote')) !== '';
}

/** On a server a new ref does not exist yet. In a clone it does, and so do unpushed ones. */
async function publishedTips(git: GitHost, tip: string): Promise<string[]> {
  if (git.isServer) return tipsOf(git, ...ON_SERVER);
  const ofRemotes = await tipsOf(git, 'refs/remotes');
  if (ofRemotes.length > 0 || (await hasRemote(git))) return ofRemotes;
  return tipsOf(git, '--no-contains', tip, 'refs/heads');
}

/** The newest commits below `tip` that some of `others` have. That may be `tip` itself. */
async function boundaryOf(git: Git, tip: string, others: string[]): Promise<string[]> {
  if (others.length === 0) return [];
  const input = [tip, ...others.map((oid) => `^${oid}`)].map((line) => `${line}\n`).join('');
  const listed = (await runGit(git, ['rev-list', '--boundary', '--stdin'], { input })).toString();
  if (listed === '') return [tip];
  return listed.match(/(?<=^-)\w+/gm)?.slice(0, MOST_BASES) ?? [];
}

/** Leaves out each commit that another of them has, and keeps the order. */
async function independent(git: Git, commits: string[]): Promise<string[]> {
  const distinct = [...new Set(commits)];
  if (distinct.length < 2) return distinct;
  const kept = await askGit(git, 'merge-base', '--independent', ...distinct);
  return distinct.filter((commit) => kept.includes(commit));
}

function knownAncestors(git: GitHost, move: RefUpdate): Promise<string[]> {
  return git.isServer ? knownOnServer(git, move) : knownInClone(git, move);
}

/** All that comes into the main branch is checked, since a branch may be older than the hook. */
async function knownOnServer(git: Git, { start, tip }: RefUpdate): Promise<string[]> {
  const head = await askGit(git, 'symbolic-ref', '--quiet', 'HEAD');
  const names = [head || [], MAIN_NAMES.map((name) => `refs/heads/${name}`)].flat();
  const [mains, all] = await Promise.all([tipsOf(git, ...names), tipsOf(git, ...ON_SERVER)]);
  if (mains.includes(start)) return [];
  const others = all.filter((oid) => oid !== start);
  return boundaryOf(git, tip, others);
}

/**
 * In CI the pushed branch is a remote one too, so only the main branch vouches there. And
 * `HEAD~3..HEAD` means all three commits, so main must have come in by a merge or a rebase.
 */
async function knownInClone(git: Git, { start, tip, isRewrite }: RefUpdate): Promise<string[]> {
  const patterns = (await hasRemote(git))
    ? ['HEAD', ...MAIN_NAMES].map((name) => `refs/remotes/*/${name}`)
    : MAIN_NAMES.map((name) => `refs/heads/${name}`);
  const mains = await tipsOf(git, '--no-contains', tip, ...patterns);
  const others = mains.filter((oid) => oid !== start);
  const boundary = await boundaryOf(git, tip, others);
  if (isRewrite || boundary.length === 0) return boundary;
  const ownLine = await askGit(git, 'rev-list', '--first-parent', tip, `^${start}`, '--');
  return boundary.filter((commit) => !ownLine.includes(commit));
}
