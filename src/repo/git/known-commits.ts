// Finds the commits below a pushed one that other refs have, and that it need not answer for.
import { askGit, runGit, type Git } from './run';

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
export async function publishedTips(git: GitHost, tip: string): Promise<string[]> {
  if (git.isServer) return tipsOf(git, ...ON_SERVER);
  const ofRemotes = await tipsOf(git, 'refs/remotes');
  if (ofRemotes.length > 0 || (await hasRemote(git))) return ofRemotes;
  return tipsOf(git, '--no-contains', tip, 'refs/heads');
}

/** The newest commits below `tip` that some of `others` have. That may be `tip` itself. */
export async function boundaryOf(git: Git, tip: string, others: string[]): Promise<string[]> {
  if (others.length === 0) return [];
  const input = [tip, ...others.map((oid) => `^${oid}`)].map((line) => `${line}\n`).join('');
  const listed = (await runGit(git, ['rev-list', '--boundary', '--stdin'], { input })).toString();
  if (listed === '') return [tip];
  return listed.match(/(?<=^-)\w+/gm)?.slice(0, MOST_BASES) ?? [];
}

/** Leaves out each commit that another of them has, and keeps the order. */
export async function independent(git: Git, commits: string[]): Promise<string[]> {
  const distinct = [...new Set(commits)];
  if (distinct.length < 2) return distinct;
  const kept = await askGit(git, 'merge-base', '--independent', ...distinct);
  return distinct.filter((commit) => kept.includes(commit));
}

export function knownAncestors(git: GitHost, move: RefUpdate): Promise<string[]> {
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
