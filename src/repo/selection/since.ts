import { Failure } from '../../core/failure';
import { changesBetween, missingMergeBase, objectNamed } from '../git/changes';
import { gitIn, openRepository } from '../git/repository';
import { askGit } from '../git/run';
import { ownWorkOf } from './merge';
import type { Source } from './source';

/** What a branch has added or changed. */
export async function sinceSource(cwd: string, ref: string): Promise<Source> {
  const repository = await openRepository(gitIn(cwd));
  const [start, head] = await Promise.all(
    [ref, 'HEAD'].map((name) => objectNamed(repository, name, 'commit')),
  );
  if (!start) {
    const advice = 'In CI, fetch that branch first, and write it as origin/NAME.';
    throw new Failure(`--since: no commit is called "${ref}". ${advice}`);
  }
  if (!head) throw new Failure('--since: this branch has no commits yet');
  const base = await askGit(repository, 'merge-base', start, head);
  if (!base) throw await missingMergeBase(repository, `--since: "${ref}" and HEAD`);
  const files = ownWorkOf(await changesBetween(repository, base, head), []);
  const warning = base === head ? describeOwnRef(ref) : undefined;
  const root = repository.cwd;
  return { root, repository, judges: 'head', commit: 'HEAD', bases: [base], files, warning };
}

function describeOwnRef(ref: string): string {
  const what =
    `warning: ${ref} holds HEAD already, as on a push to that branch, so --since ` +
    'checks nothing';
  return `${what}. Use --all, or give --since the commit from before the push.`;
}
