import { changesSince } from '../git/changes';
import { gitIn, openRepository } from '../git/repository';
import type { Source } from './source';

/** What a branch has added or changed. */
export async function sinceSource(cwd: string, ref: string): Promise<Source> {
  const repository = await openRepository(gitIn(cwd));
  const changes = await changesSince(repository, ref);
  const files = changes.filter(({ status }) => status !== 'D');
  return { root: repository.cwd, repository, judges: 'head', files };
}
