import { basename, join } from 'node:path';
import { Failure } from '../../core/failure';
import { exists } from '../disk/lookup';
import { inputOf } from './run';
import { indexEntries } from './index-entries';
import { takeListing } from './index-entries';
import type { Repository } from './repository';
import { LOW_MEMORY, runGit, type Git } from './run';

/** A path's blob, and the one that takes its place. */
export interface Swap {
  path: string;
  from: string;
  to: string;
}

const INDEX_OF_PARTIAL_COMMIT = /^next-index-\d+\.lock$/;

/** `--index-info` clears these bits. Each is known by its tag in `ls-files -v`. */
const KEPT_BITS = [
  { flag: '--skip-worktree', tag: /S/i },
  { flag: '--assume-unchanged', tag: /[a-z]/ },
];
/** Git compares each name with each entry, so for more than this it is quicker to look at all. */
const MOST_NAMED = 20;
const UNMERGED_TAG = /M/i;
/** Into a sparse index, `--index-info` puts a path beside its folder, which corrupts the commit. */
const FULL_INDEX = ['-c', 'index.sparse=false'];

export function assertUnlocked({ indexFile }: Repository): void {
  const lock = `${indexFile}.lock`;
  if (!exists(lock)) return;
  const advice = 'If no Git process is running, delete that file.';
  throw new Failure(`${lock} exists, so another Git process holds the index lock. ${advice}`);
}

/** Swaps blobs in one write of the index. Returns the paths that no longer held `from`. */
export async function swapBlobs(repository: Repository, swaps: Swap[]): Promise<string[]> {
  const spared = await swapIn(repository, swaps);
  // `git commit PATH` hands hooks a temporary index, and keeps the real one in index.lock.
  const realIndex = join(repository.gitDir, 'index.lock');
  if (INDEX_OF_PARTIAL_COMMIT.test(basename(repository.indexFile)) && exists(realIndex)) {
    const env = { ...repository.env, GIT_INDEX_FILE: realIndex };
    await swapIn({ ...repository, env, indexFile: realIndex }, swaps);
  }
  return spared;
}

async function swapIn(git: Repository, swaps: Swap[]): Promise<string[]> {
  const paths = swaps.map(({ path }) => path);
  const isFew = paths.length <= MOST_NAMED && paths.every((path) => path.isWellFormed());
  const pathspecs = isFew ? paths.map((path) => `:(literal)${path}`) : [];
  const listed = takeListing(git.indexFile) ?? (await indexEntries(git, pathspecs));
  const swapped = new Set(paths);
  const own = listed.filter(({ path }) => swapped.has(path));
  const entries = new Map(own.map((entry) => [entry.path, entry]));
  const due: (Swap & { mode: string; tag: string })[] = [];
  const spared: string[] = [];
  for (const swap of swaps) {
    const entry = entries.get(swap.path);
    const staged = entry && !UNMERGED_TAG.test(entry.tag) ? entry : undefined;
    if (staged?.oid === swap.from) due.push({ ...swap, mode: staged.mode, tag: staged.tag });
    else if (staged?.oid !== swap.to) spared.push(swap.path);
  }

  const lines = due.map(({ mode, to, path }) => `${mode} ${to}\t${path}`);
  await updateIndex(git, ['--index-info'], lines);
  for (const { flag, tag } of KEPT_BITS) {
    const marked = due.filter((swap) => tag.test(swap.tag)).map(({ path }) => path);
    await updateIndex(git, [flag, '--stdin'], marked);
  }
  return spared;
}

async function updateIndex(git: Git, flags: string[], fields: string[]): Promise<void> {
  if (fields.length === 0) return;
  const args = [...LOW_MEMORY, ...FULL_INDEX, 'update-index', '-z', ...flags];
  await runGit(git, args, { input: inputOf(fields) });
}

/** A swapped entry has no stat data, so `diff-files` calls it changed until Git looks again. */
export async function refreshIndex(git: Git, paths: string[]): Promise<void> {
  const ofPaths = [
    // To start Git's threads takes longer than to look at a few files.
    ...['-c', 'core.preloadIndex=false'],
    '--literal-pathspecs',
    'add',
    '--refresh',
    '--pathspec-from-file=-',
    '--pathspec-file-nul',
  ];
  const ofAll = ['update-index', '-q', '--unmerged', '--ignore-submodules', '--refresh'];
  const isFew = paths.length <= MOST_NAMED;
  // The fix is done whether or not this works, and the next `git status` does the same.
  await runGit(git, isFew ? ofPaths : ofAll, {
    input: isFew ? inputOf(paths) : undefined,
    answers: [1, 128],
  });
}
