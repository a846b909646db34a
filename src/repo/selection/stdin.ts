import { dirname, join, parse, relative, resolve } from 'node:path';
import { exists, realPath } from '../disk/lookup';
import { findRoot, gitIn, openRepository, type Repository } from '../git/repository';
import { runGit } from '../git/run';
import { foldersUpFrom, slashed } from '../paths';
import type { Source, Stream } from './source';

/** Standard input as one file. `name` gives it its type, its settings and its previous version. */
export async function stdinSource(cwd: string, name: string, stream: Stream): Promise<Source> {
  const absolute = resolve(cwd, name);
  const existing = foldersUpFrom(dirname(absolute)).find(exists) ?? cwd;
  const file = join(realPath(existing), relative(existing, absolute));
  const found = findRoot(dirname(file));
  const root = found ?? parse(file).root;
  const path = slashed(relative(root, file));
  if (found === undefined) return { root, judges: 'disk', files: [{ path }], stream };

  const repository = await openRepository(gitIn(root, root === findRoot(cwd)));
  const previous = await blobInHead(repository, path);
  return {
    root,
    repository,
    judges: 'disk',
    files: [{ path, previous, mayBeUntouched: true }],
    stream,
  };
}

async function blobInHead(repository: Repository, path: string): Promise<string | undefined> {
  const args = ['ls-tree', 'HEAD', '--', `:(literal)${path}`];
  // Before the first commit there is no HEAD.
  const entry = await runGit(repository, args, { answers: [128] });
  return /^100\d+ blob (\w+)/.exec(entry.toString())?.[1];
}
