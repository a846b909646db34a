// Lists what each of some commits has changed, with two Git processes for them all.
import { isShallow, parseCommits, RAW, type FileChange } from './changes';
import type { Range } from './ranges';
import { askGit, LOW_MEMORY, runGit, type Git } from './run';

export interface Commit {
  id: string;
  parent: string | undefined;
  /** A merge has none of its own, and nor has the first commit. */
  changes: FileChange[];
}

export interface Commits {
  /** Newest first. */
  commits: Commit[];
  /** Whether a shallow clone lacks some of them. */
  isCutOff: boolean;
}

export async function commitsIn(git: Git, { tip, bases }: Range): Promise<Commits> {
  const excluded = bases.map((base) => `^${base}`);
  const commits = await listCommits(git, ['--topo-order', tip, ...excluded], []);
  const hasRoot = commits.some(({ parent }) => parent === undefined);
  return { commits, isCutOff: hasRoot && (await isShallow(git)) };
}

/** Newest first. Only a rename that keeps the bytes is found, since that reads no blob. */
export function commitsUpTo(git: Git, tip: string, most: number): Promise<Commit[]> {
  return listCommits(git, ['--date-order', `--max-count=${most}`, tip], ['-M100%']);
}

async function listCommits(git: Git, selection: string[], flags: string[]): Promise<Commit[]> {
  const listed = await askGit(git, 'rev-list', '--parents', ...selection, '--');
  if (listed === '') return [];
  const lines = listed.split('\n').map((line) => line.split(' '));
  const input = lines.map(([id]) => `${id}\n`).join('');
  const args = [...LOW_MEMORY, 'diff-tree', '--stdin', '-r', ...RAW, ...flags];
  const changesById = parseCommits(await runGit(git, args, { input }));
  return lines.map(([id = '', parent]) => ({ id, parent, changes: changesById.get(id) ?? [] }));
}
