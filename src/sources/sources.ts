import { gitIn, openRepository } from '../git/repository';
import { pathSources } from './paths';
import { sinceSource } from './since';
import type { Selection, Source } from './source';
import { stagedSource } from './staged';
import { workingSource } from './working';

export async function openSources(
  cwd: string,
  selection: Selection,
  meanwhile?: (root: string) => void,
): Promise<Source[]> {
  switch (selection.kind) {
    case 'staged':
      return [await stagedSource(cwd, meanwhile)];
    case 'all':
      return [await workingSource(await openRepository(gitIn(cwd)))];
    case 'since':
      return [await sinceSource(cwd, selection.ref)];
    case 'paths':
      return pathSources(cwd, selection.paths);
  }
}
