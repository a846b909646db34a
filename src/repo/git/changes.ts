import { join } from 'node:path';
import { readIfPresent } from '../disk/lookup';
import { Failure } from '../../core/failure';

import { fieldsOf } from './run';
import { prefetch } from './repository';
import type { Repository } from './repository';
import { askGit, LOW_MEMORY, runGit, type Git } from './run';

export interface FileChange {
  /** A, M, R, T, D or U, as in `git diff --raw`. */
  status: string;
  path: string;
  mode: string;
  oid: string;
  oldMode: string;
  /** Set where it was renamed. */
  oldPath?: string | undefined;
  /** The old blob, where the old side is a regular file. */
  previous: string | undefined;
  /** It is listed as added, among more files than Git searches for renames. */
  mayBeRenamed?: true;
}

/**
 * Git compares each added file with each deleted one, as long as the pairs are no more than this
 * number squared. Files that keep their bytes are paired first, and do not count.
 */
export const MOST_RENAMED = 2000;

export const RAW = [
  '--raw',
  '-z',
  '--no-abbrev',
  // A renamed file has a previous version.
  '-M',
  `-l${MOST_RENAMED}`,
  // These overrule the user's diff settings.
  '--no-relative',
  '--no-color',
  '--ignore-submodules=dirty',
];

/** `:100644 100644 <old oid> <new oid> R090` */
const CHANGE_HEADER = /^:(\d+) (\d+) (\w+) (\w+) ([A-Z])\d*$/;
const WITH_TWO_PATHS = ['R', 'C'];
export const COMMIT_ID = /^[0-9a-f]{40,}$/;
const VARIABLE_OF_HEAD = /^GITHEAD_([0-9a-f]{40,})$/i;
const OBJECT_ID_LINE = /^[0-9a-f]{40,}/gm;

/** Whether a mode is that of a file, and not of a link or a submodule. */
export function isRegular(mode: string): boolean {
  return mode.startsWith('100');
}

export function parseChanges(output: Buffer): FileChange[] {
  return [...parseCommits(output).values()].flat();
}

/** With `--stdin`, the id of each commit stands before its changes. */
export function parseCommits(output: Buffer): Map<string, FileChange[]> {
  const fields = fieldsOf(output);
  let changes: FileChange[] = [];
  const commits = new Map([['', changes]]);
  let index = 0;
  while (index < fields.length) {
    const field = fields[index] ?? '';
    if (COMMIT_ID.test(field)) {
      changes = [];
      commits.set(field, changes);
      index++;
      continue;
    }
    const [, oldMode = '', mode = '', oldOid, oid = '', status = ''] =
      CHANGE_HEADER.exec(field) ?? [];
    const pathCount = WITH_TWO_PATHS.includes(status) ? 2 : 1;
    const path = fields[index + pathCount];
    if (!status || path === undefined) {
      throw new Failure('git diff printed something that is not a list of changes');
    }
    const previous = isRegular(oldMode) ? oldOid : undefined;
    const oldPath = pathCount === 2 ? fields[index + 1] : undefined;
    changes.push({ status, path, mode, oid, oldMode, previous, oldPath });
    index += 1 + pathCount;
  }
  commits.forEach(markUnsearched);
  return commits;
}

function markUnsearched(changes: FileChange[]): void {
  const added = changes.filter(({ status }) => status === 'A');
  const deleted = changes.filter(({ status }) => status === 'D');
  if (added.length * deleted.length <= MOST_RENAMED ** 2) return;
  for (const change of added) change.mayBeRenamed = true;
}

/** What the index changes in a commit, or in HEAD. */
export async function stagedChanges(git: Git, ...commit: string[]): Promise<FileChange[]> {
  // Unlike `diff-index`, `diff --cached` works before the first commit.
  const args = [...LOW_MEMORY, 'diff', '--cached', ...RAW, ...commit, '--'];
  return parseChanges(await runGit(git, args));
}

/** The tracked files that may differ from the index. */
export async function touchedPaths(git: Git, pathspecs: string[]): Promise<string[]> {
  // Git's twenty threads would only take the processors from ours.
  const oneThread = ['-c', 'core.preloadIndex=false'];
  const args = ['diff-files', '-z', '--name-only', '--ignore-submodules', '--', ...pathspecs];
  return fieldsOf(await runGit(git, [...oneThread, ...args]));
}

/** Of those, the ones that are there, and whose content does differ. */
export async function editedPaths(git: Git): Promise<string[]> {
  const flags = ['-z', '--name-only', '--no-renames', '--diff-filter=d', '--ignore-submodules'];
  const args = ['-c', 'diff.autoRefreshIndex=true', 'diff', ...flags, '--no-relative', '--'];
  return fieldsOf(await runGit(git, args));
}

/** The other parents of the merge in progress. */
export function mergeHeads({ gitDir, env }: Repository): string[] {
  const lines = readIfPresent(join(gitDir, 'MERGE_HEAD'))?.toString('latin1');
  return lines?.match(OBJECT_ID_LINE) ?? headsBeingMerged(env);
}

/** `git merge` runs its hook before it writes MERGE_HEAD, but has a variable for each head. */
export function headsBeingMerged(env: Git['env']): string[] {
  if (env.GIT_INDEX_FILE === undefined) return [];
  return Object.keys(env).flatMap((name) => VARIABLE_OF_HEAD.exec(name)?.[1]?.toLowerCase() ?? []);
}

/** The id of what a name stands for, or '' if that is not of this type. */
export async function objectNamed(
  git: Git,
  name: string,
  type: 'commit' | 'object',
): Promise<string> {
  // Git would take these for a flag, or for a commit to leave out.
  if (name === '' || /^[-^]/.test(name)) return '';
  const args = ['rev-parse', '--verify', '--quiet', `${name}^{${type}}`];
  return askGit(git, ...args);
}

export async function changesBetween(
  repository: Repository,
  base: string,
  tip: string,
): Promise<FileChange[]> {
  await prefetch(repository, ['diff-tree', '-r', base, tip]);
  return parseChanges(
    await runGit(repository, [...LOW_MEMORY, 'diff-tree', '-r', ...RAW, base, tip]),
  );
}

export async function isShallow(git: Git): Promise<boolean> {
  return (await askGit(git, 'rev-parse', '--is-shallow-repository')) === 'true';
}

/** `commits` starts the message. */
export async function missingMergeBase(git: Git, commits: string): Promise<Failure> {
  const what = `${commits} have no merge base`;
  if (!(await isShallow(git))) return new Failure(what);
  const advice = 'Run git fetch --unshallow, or clone with full depth.';
  return new Failure(`${what} in this shallow clone. ${advice}`);
}
