// CI compares a commit with its parent. In two cases the hook has compared it with something else,
// so it looks again once the fixes are staged.
import { type Change, changesBetween, stagedChanges } from '../git/changes';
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
    byRename: await namesWithErrors(source, renamed, options),
  };
}

/** What was wrong with the commit already is not this amend's work. */
async function refusedOnceAmended(
  source: ScopedSource,
  repository: Repository,
  options: RunOptions,
): Promise<string[]> {
  const parent = mayBeAmending(repository) && (await parentOfAmended(repository));
  if (!parent) return [];
  const amended = { ...source, bases: [parent] };
  const refused = await namesWithErrors(amended, await stagedChanges(repository, parent), options);
  if (refused.length === 0) return [];
  const ofHead = await changesBetween(repository, parent, 'HEAD');
  const head = { ...amended, judges: 'head', commit: 'HEAD' } as const;
  const refusedBefore = new Set(await namesWithErrors(head, ofHead, options));
  return refused.filter((name) => !refusedBefore.has(name));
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

async function namesWithErrors(
  source: ScopedSource,
  changes: Change[],
  options: RunOptions,
): Promise<string[]> {
  const files = changes.filter(({ status }) => status !== 'D');
  const names: string[] = [];
  if (files.length === 0) return names;
  await eachFile({ ...source, files, blobs: undefined }, options, {
    async visit(visit) {
      const judged = await judgeBlob(visit);
      if (judged === 'passed' || 'reason' in judged) return;
      const hasError = judged.outcome.findings.some(({ severity }) => severity === 'error');
      if (hasError) names.push(source.nameOf(visit.file.path));
    },
  });
  return names;
}
