import { statSync } from 'node:fs';
import { Failure } from '../../core/failure';
import { nameOfBytes } from '../paths';
import type { Repository } from './repository';
import { fieldsOf, runGit, runGitSync, type Git } from './run';

const LIST_INDEX = ['ls-files', '-z', '--stage', '-v', '--'];

// A line of `ls-files --stage -v` is "H 100644 <oid> <stage>\t<path>".
const MODE_START = 'H '.length;
const MODE_END = 'H 100644'.length;
const STAGE_LENGTH = ' 0'.length;

/** Most entries are asked only for their path, so the rest is cut from the line on demand. */
export class IndexEntry {
  readonly path: string;

  constructor(
    private readonly output: string,
    private readonly start: number,
    private readonly tab: number,
    end: number,
  ) {
    this.path = output.slice(tab + 1, end);
  }

  /** `S` for skip-worktree, `M` for unmerged, and lower case for assume-unchanged. */
  get tag(): string {
    return this.output.charAt(this.start);
  }

  get mode(): string {
    return this.output.slice(this.start + MODE_START, this.start + MODE_END);
  }

  get oid(): string {
    return this.output.slice(this.start + MODE_END + 1, this.tab - STAGE_LENGTH);
  }
}

export async function indexEntries(git: Git, pathspecs: string[] = []): Promise<IndexEntry[]> {
  return parseEntries(await runGit(git, [...LIST_INDEX, ...pathspecs]));
}

export function parseEntries(bytes: Buffer): IndexEntry[] {
  const output = nameOfBytes(bytes);
  const entries: IndexEntry[] = [];
  let lastConflict: string | undefined;
  let start = 0;
  while (start < output.length) {
    const tab = output.indexOf('\t', start);
    const end = output.indexOf('\0', tab);
    if (tab < 0 || end < 0) {
      throw new Failure('git ls-files printed something that is not a list of files');
    }
    // A conflict lists its path once for each side, with a stage other than 0.
    const conflict = output[tab - 1] === '0' ? undefined : output.slice(tab, end);
    if (conflict === undefined || conflict !== lastConflict) {
      entries.push(new IndexEntry(output, start, tab, end));
    }
    lastConflict = conflict;
    start = end + 1;
  }
  return entries;
}

export async function untrackedPaths(git: Git, pathspecs: string[]): Promise<string[]> {
  const args = ['ls-files', '-z', '--others', '--exclude-standard', '--', ...pathspecs];
  return fieldsOf(await runGit(git, args));
}

// Lists the whole index while the engine waits. A fix needs that list again, and gets the same.

const listings = new Map<string, { stamp: string; entries: IndexEntry[] }>();

/** Git never writes into an index. It puts a new file in its place. */
function stampOf(indexFile: string): string {
  const stats = statSync(indexFile, { bigint: true, throwIfNoEntry: false });
  return stats ? `${stats.ino} ${stats.size} ${stats.mtimeNs} ${stats.ctimeNs}` : '';
}

export function listIndexNow(repository: Repository): IndexEntry[] {
  const stamp = stampOf(repository.indexFile);
  const entries = parseEntries(runGitSync(repository, LIST_INDEX));
  listings.set(repository.indexFile, { stamp, entries });
  return entries;
}

/** Hands over the last listing of an index, if that has not changed since. */
export function takeListing(indexFile: string): IndexEntry[] | undefined {
  const listing = listings.get(indexFile);
  listings.delete(indexFile);
  return listing && listing.stamp === stampOf(indexFile) ? listing.entries : undefined;
}
