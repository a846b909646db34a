import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { nameOfBytes } from '../disk/names';
import { Failure } from '../failure';
import { lazyList, type List } from '../list';
import { fieldsOf, inputOf } from './fields';
import type { Repository } from './repository';
import { LOW_MEMORY, runGit, type Git } from './run';

/** A line of `ls-files --stage -v`: "H 100644 <oid> <stage>\t<path>". Most are asked only for their path, so the rest is cut on demand. */
export class IndexEntry {
  readonly path: string;
  private readonly tab: number;

  constructor(
    private readonly output: string,
    private readonly start: number,
  ) {
    this.tab = output.indexOf('\t', start);
    this.path = output.slice(this.tab + 1, output.indexOf('\0', this.tab));
  }

  /** `S` for skip-worktree, `M` for unmerged, and lower case for assume-unchanged. */
  get tag(): string {
    return this.output[this.start]!;
  }

  get mode(): string {
    return this.output.slice(this.start + 2, this.start + 8);
  }

  get oid(): string {
    return this.output.slice(this.start + 9, this.tab - 2);
  }
}

/** A path's blob, and the one that takes its place. */
export interface Swap {
  path: string;
  from: string;
  to: string;
}

export async function indexEntries(git: Git, pathspecs: string[] = []): Promise<List<IndexEntry>> {
  return parseEntries(await runGit(git, ['ls-files', '-z', '--stage', '-v', '--', ...pathspecs]));
}

/** An entry is made each time it is asked for: holding those of a large tree costs more, in garbage collection. */
export function parseEntries(bytes: Buffer): List<IndexEntry> {
  const output = nameOfBytes(bytes);
  const starts: number[] = [];
  let conflict: string | undefined;
  for (let start = 0; start < output.length;) {
    const tab = output.indexOf('\t', start);
    const end = output.indexOf('\0', tab);
    if (tab < 0 || end < 0)
      throw new Failure('git ls-files printed something that is not a list of files');
    // A conflict lists its path once for each side.
    const unmerged = output[tab - 1] === '0' ? undefined : output.slice(tab, end);
    if (unmerged === undefined || unmerged !== conflict) starts.push(start);
    conflict = unmerged;
    start = end + 1;
  }
  return lazyList(starts.length, (index) => new IndexEntry(output, starts[index]!));
}

export async function untrackedPaths(git: Git, pathspecs: string[]): Promise<string[]> {
  return fieldsOf(
    await runGit(git, ['ls-files', '-z', '--others', '--exclude-standard', '--', ...pathspecs]),
  );
}

export function assertUnlocked({ indexFile }: Repository): void {
  const lock = `${indexFile}.lock`;
  if (existsSync(lock))
    throw new Failure(
      `${lock} exists: another Git process holds the index lock. If none is running, delete that file`,
    );
}

/** Swaps the blobs in one write of the index. Returns the paths that it spared, as they no longer held `from`. */
export async function swapBlobs(repository: Repository, swaps: Swap[]): Promise<string[]> {
  const spared = await swapIn(repository, swaps);
  // `git commit PATH` hands hooks a temporary index, and keeps the real one in index.lock.
  const real = join(repository.gitDir, 'index.lock');
  if (/^next-index-\d+\.lock$/.test(basename(repository.indexFile)) && existsSync(real))
    await swapIn({ ...repository, env: { ...repository.env, GIT_INDEX_FILE: real } }, swaps);
  return spared;
}

async function swapIn(git: Git, swaps: Swap[]): Promise<string[]> {
  const entries = new Map(Array.from(await indexEntries(git), (entry) => [entry.path, entry]));
  const holds = (path: string, oid: string) =>
    entries.get(path)?.oid === oid && entries.get(path)!.tag.toUpperCase() !== 'M';
  const due = swaps
    .filter(({ path, from }) => holds(path, from))
    .map(({ path, to }) => ({
      path,
      oid: to,
      mode: entries.get(path)!.mode,
      tag: entries.get(path)!.tag,
    }));
  const update = async (flags: string[], fields: string[]) =>
    fields.length &&
    runGit(git, [...LOW_MEMORY, 'update-index', '-z', ...flags], { input: inputOf(fields) });
  await update(
    ['--index-info'],
    due.map(({ mode, oid, path }) => `${mode} ${oid}\t${path}`),
  );
  // --index-info clears these two bits.
  await update(
    ['--skip-worktree', '--stdin'],
    due.filter(({ tag }) => tag.toUpperCase() === 'S').map(({ path }) => path),
  );
  await update(
    ['--assume-unchanged', '--stdin'],
    due.filter(({ tag }) => tag >= 'a').map(({ path }) => path),
  );
  return swaps
    .filter(({ path, from, to }) => !holds(path, from) && !holds(path, to))
    .map(({ path }) => path);
}

/** A swapped entry has no stat data, so `diff-files` and `diff-index` call it changed until Git has looked again. */
export async function refreshIndex(git: Git): Promise<void> {
  // The fix is done whether or not this works, and the next `git status` does the same.
  await runGit(git, ['update-index', '-q', '--unmerged', '--ignore-submodules', '--refresh'], {
    answers: [1, 128],
  });
}
