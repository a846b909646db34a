// CI compares a commit with its parent. In two cases the hook has compared it with something else,
// so it looks again once the fixes are staged.
import type { Outcome } from '../engine/judge';
import type { FormPart } from '../form/facts';
import { changedParts } from '../form/only-converted';
import { type Change, stagedChanges } from '../git/changes';
import { mayBeAmending } from '../git/commit-command';
import type { Repository } from '../git/repository';
import { parentOfAmended } from '../sources/past';
import type { Source } from '../sources/source';
import { eachFile } from './each-file';
import { judgeBlob } from './judge-file';
import type { Overlooked } from './result';
import type { RunOptions, ScopedSource } from './select';

type Restaged = Map<string, string> | undefined;

export async function lookAgain(
  source: ScopedSource,
  restaged: Restaged,
  options: RunOptions,
): Promise<Overlooked | undefined> {
  const { repository, judges } = source;
  if (!repository || judges !== 'index') return undefined;

  const renamed = await renamesAfterFix(source, repository, restaged);
  return {
    byAmend: await refusedOnceAmended(source, repository, options),
    byRename: await namesWith(hasError, source, renamed, options),
  };
}

/** What else is wrong with the commit that is amended is not this amend's work. */
async function refusedOnceAmended(
  source: ScopedSource,
  repository: Repository,
  options: RunOptions,
): Promise<string[]> {
  const parent = mayBeAmending(repository) && (await parentOfAmended(repository));
  if (!parent) return [];
  const renamed = new Set(source.files.flatMap(({ path, oldPath }) => (oldPath ? path : [])));
  const changes = (await stagedChanges(repository, parent)).filter(
    ({ status, path, previous }) => status !== 'D' && (previous || renamed.has(path)),
  );
  const isRefused = (outcome: Outcome) =>
    isTakenForAccident(outcome) || (renamed.has(outcome.input.path) && hasError(outcome));
  return namesWith(isRefused, { ...source, bases: [parent] }, changes, options);
}

async function renamesAfterFix(
  { files, hasDeletions }: Source,
  repository: Repository,
  restaged: Restaged,
): Promise<Change[]> {
  const fixedAsNew = files.filter(({ path, previous }) => !previous && restaged?.has(path));
  if (!hasDeletions || fixedAsNew.length === 0) return [];
  const paths = new Set(fixedAsNew.map(({ path }) => path));
  const changes = await stagedChanges(repository);
  return changes.filter(({ path, oldPath }) => oldPath && paths.has(path));
}

async function namesWith(
  isRefused: (outcome: Outcome) => boolean,
  source: ScopedSource,
  files: Change[],
  options: RunOptions,
): Promise<string[]> {
  const names: string[] = [];
  if (files.length === 0) return names;
  await eachFile({ ...source, files, blobs: undefined }, options, {
    async visit(visit) {
      const judged = await judgeBlob(visit);
      if (judged === 'passed' || 'reason' in judged) return;
      if (isRefused(judged.outcome)) names.push(source.nameOf(visit.file.path));
    },
  });
  return names;
}

function hasError({ findings }: Outcome): boolean {
  return findings.some(({ severity }) => severity === 'error');
}

function isTakenForAccident({ subject, findings }: Outcome): boolean {
  const isError = (part: FormPart) =>
    findings.some(({ topic, severity }) => topic === part && severity === 'error');
  return changedParts(subject.input).some(isError);
}
