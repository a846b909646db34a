// An amend is compared with the commit that it replaces, but CI will compare it with that commit's
// parent. So an edit that is amended into a conversion would pass here, and fail there.
import type { Outcome } from '../engine/judge';
import type { FormPart } from '../form/facts';
import { changedParts } from '../form/only-converted';
import { isRefusal } from '../form/ruling';
import { stagedChanges } from '../git/changes';
import { mayBeAmending } from '../git/commit-command';
import { parentOfAmended } from '../sources/past';
import { eachFile } from './each-file';
import { judgeBlob } from './judge-file';
import type { RunOptions, ScopedSource } from './select';

/** The files whose new form would be taken for an accident once the commit is amended. */
export async function spoiltByAmend(source: ScopedSource, options: RunOptions): Promise<string[]> {
  const { root, repository, judges, scopeOf, nameOf } = source;
  if (!repository || judges !== 'index' || !mayBeAmending(repository)) return [];
  const parent = await parentOfAmended(repository);
  if (!parent) return [];

  const changes = await stagedChanges(repository, parent);
  const files = changes.filter(({ status, previous }) => status !== 'D' && previous);
  const amended = { root, repository, judges, scopeOf, nameOf, files, bases: [parent] };
  const names: string[] = [];
  await eachFile(amended, options, {
    async visit(visit) {
      const judged = await judgeBlob(visit);
      if (judged === 'passed' || 'reason' in judged) return;
      if (isTakenForAccident(judged.outcome)) names.push(nameOf(visit.file.path));
    },
  });
  return names;
}

function isTakenForAccident({ subject, findings }: Outcome): boolean {
  const isError = (part: FormPart) =>
    findings.some(({ topic, severity }) => topic === part && severity === 'error');
  return changedParts(subject.input).some((part) => isRefusal(subject[part]) && isError(part));
}
