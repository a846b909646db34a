import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Failure } from '../failure';
import { outputOf, startGit } from './child';
import { fieldsOf } from './fields';
import type { Repository } from './repository';
import { LOW_MEMORY, runGit, type Git } from './run';

export interface Change {
  /** A, M, R, T, D or U, as in `git diff --raw`. */
  status: string;
  path: string;
  mode: string;
  oid: string;
  oldMode: string;
  /** The old blob, where the old side is a regular file. */
  previous: string | undefined;
}

export const isRegular = (mode: string): boolean => mode.startsWith('100');

const RAW = [
  '--raw',
  '-z',
  '--no-abbrev',
  // A renamed file has a previous version.
  '-M',
  // These three overrule the user's diff settings.
  '--no-relative',
  '--no-color',
  '--ignore-submodules=dirty',
];

export function parseChanges(output: Buffer): Change[] {
  const fields = fieldsOf(output);
  const changes: Change[] = [];
  for (let index = 0; index < fields.length;) {
    const header = /^:(\d+) (\d+) (\w+) (\w+) ([A-Z])\d*$/.exec(fields[index]!) as
      [string, string, string, string, string, string] | null;
    index += header && 'RC'.includes(header[5]) ? 3 : 2;
    if (!header || index > fields.length)
      throw new Failure('git diff printed something that is not a list of changes');
    const [, oldMode, mode, oldOid, oid, status] = header;
    changes.push({
      status,
      path: fields[index - 1]!,
      mode,
      oid,
      oldMode,
      previous: isRegular(oldMode) ? oldOid : undefined,
    });
  }
  return changes;
}

/** What the index changes in a commit. Unlike `diff-index`, `diff --cached` works before the first commit. */
export async function stagedChanges(git: Git, ...commit: string[]): Promise<Change[]> {
  return parseChanges(
    await outputOf(startGit(git, [...LOW_MEMORY, 'diff', '--cached', ...RAW, ...commit, '--'])),
  );
}

/** The tracked files that may differ from the index. */
export async function touchedPaths(git: Git, pathspecs: string[]): Promise<string[]> {
  // Git's twenty threads would only take the processors from ours.
  return fieldsOf(
    await runGit(git, [
      '-c',
      'core.preloadIndex=false',
      'diff-files',
      '-z',
      '--name-only',
      '--ignore-submodules',
      '--',
      ...pathspecs,
    ]),
  );
}

/** The other parents of the merge in progress. */
export function mergeHeads({ gitDir }: Repository): string[] {
  const file = join(gitDir, 'MERGE_HEAD');
  return existsSync(file) ? (readFileSync(file, 'latin1').match(/^[0-9a-f]{40,}/gm) ?? []) : [];
}

/** What HEAD changes since it left `ref`. */
export async function changesSince(git: Git, ref: string): Promise<Change[]> {
  const ask = async (...args: string[]) =>
    (await runGit(git, args, { answers: [1] })).toString().trim();
  const commitOf = (name: string) => ask('rev-parse', '--verify', '--quiet', `${name}^{commit}`);
  const [base, head] = await Promise.all([
    /^[-^]|^$/.test(ref) ? '' : commitOf(ref),
    commitOf('HEAD'),
  ]);
  if (!base)
    throw new Failure(
      `--since: no commit is called "${ref}". In CI, fetch that branch first, and write it as origin/NAME`,
    );
  if (!head) throw new Failure('--since: this branch has no commits yet');
  const mergeBase = await ask('merge-base', base, head);
  if (mergeBase)
    return parseChanges(
      await runGit(git, [...LOW_MEMORY, 'diff-tree', '-r', ...RAW, mergeBase, head]),
    );
  const isShallow = (await ask('rev-parse', '--is-shallow-repository')) === 'true';
  throw new Failure(
    `--since: "${ref}" and HEAD have no merge base${isShallow ? ' in this shallow clone. Run git fetch --unshallow, or clone with full depth' : ''}`,
  );
}
