// CI compares a commit with its parent. In two cases the hook has compared it with something else,
// so it looks again once the fixes are staged.
import { type FileChange, changesBetween, mergeHeads, stagedChanges } from '../../repo/git/changes';
import { mayBeAmending } from '../../repo/git/caller';
import type { Repository } from '../../repo/git/repository';
import { parentOfAmended } from '../../repo/history/commit-log';
import type { Source } from '../../repo/selection/source';
import { eachFile } from '../../repo/run/each-file';
import { judgeBlob } from '../../repo/run/judge-file';
import type { Overlooked } from '../../repo/run/result';
import type { RunOptions, ScopedSource } from '../../repo/run/select';

/** What the first look has done. */
interface FirstLook {
  /** The paths whose fix was staged. */
  restaged: Map<string, string> | undefined;
  /** How many files passed because the commit is a conversion. */
  converted: number;
}

export async function lookAgain(
  source: ScopedSource,
  first: FirstLook,
  options: RunOptions,
): Promise<Overlooked | undefined> {
  const { repository, judges } = source;
  if (!repository || judges !== 'index') return undefined;
  // The commit of a merge has more changes than are its own.
  const isDue = mayLookDifferent(source, first) && mergeHeads(repository).length === 0;
  const changes = isDue ? await stagedChanges(repository) : [];
  return {
    byAmend: await refusedOnceAmended(source, repository, options),
    byFix: await namesWithErrors(source, changes, options),
  };
}

/** A fix can uncover a rename, as one into UTF-16, or leave too little of a conversion. */
function mayLookDifferent(source: Source, { restaged, converted }: FirstLook): boolean {
  const fixed = source.files.filter(({ path }) => restaged?.has(path));
  const hasDeletions = source.staged?.some(({ status }) => status === 'D') === true;
  const mayBeRenamed = hasDeletions && fixed.some(({ previous }) => !previous);
  return mayBeRenamed || (fixed.length > 0 && converted > 0);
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

async function namesWithErrors(
  source: ScopedSource,
  changes: FileChange[],
  options: RunOptions,
): Promise<string[]> {
  const files = changes.filter(({ status }) => status !== 'D');
  const names: string[] = [];
  if (files.length === 0) return names;
  const staged = source.judges === 'index' ? changes : undefined;
  await eachFile({ ...source, files, staged, blobs: undefined }, options, {
    async visit(visit) {
      const judged = await judgeBlob(visit);
      if (judged === 'passed' || 'reason' in judged) return;
      const hasError = judged.outcome.findings.some(({ severity }) => severity === 'error');
      if (hasError) names.push(source.nameOf(visit.file.path));
    },
  });
  return names;
}
