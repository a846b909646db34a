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

  const parent = mayBeAmending(repository) && (await parentOfAmended(repository));
  const amended = parent ? await stagedChanges(repository, parent) : [];
  const bases = parent ? [parent] : ['HEAD'];
  const byAmend = await namesWith(isTakenForAccident, { ...source, bases }, amended, options);

  const renamed = await renamesAfterFix(source, repository, restaged);
  return { byAmend, byRename: await namesWith(hasError, source, renamed, options) };
}

async function renamesAfterFix(
  { files, hasDeletions }: Source,
  repository: Repository,
  restaged: Restaged,
): Promise<Change[]> {
  const fixedAsNew = files.filter(({ path, previous }) => !previous && restaged?.has(path));
  if (!hasDeletions || fixedAsNew.length === 0) return [];
  const paths = new Set(fixedAsNew.map(({ path }) => path));
  return (await stagedChanges(repository)).filter(({ path }) => paths.has(path));
}

async function namesWith(
  isRefused: (outcome: Outcome) => boolean,
  source: ScopedSource,
  changes: Change[],
  options: RunOptions,
): Promise<string[]> {
  const files = changes.filter(({ status, previous }) => status !== 'D' && previous);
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

/** What else the amended commit had already is not this amend's work. */
function isTakenForAccident({ subject, findings }: Outcome): boolean {
  const isError = (part: FormPart) =>
    findings.some(({ topic, severity }) => topic === part && severity === 'error');
  return changedParts(subject.input).some(isError);
}
