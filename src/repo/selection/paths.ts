import { dirname, join, parse, relative, resolve } from 'node:path';
import { Failure } from '../../core/failure';
import { foldersAbove } from '../../core/folders';
import { groupBy } from '../../core/list';
import { exists, realPath } from '../disk/lookup';
import { untrackedPaths } from '../git/index-entries';
import { findRoot, gitIn, openRepository, type Repository } from '../git/repository';
import { runGit } from '../git/run';
import { foldersUpFrom, slashed } from '../paths';
import { expandLooseFolder, namedPaths, takes, targetOf, type Target } from './named-paths';
import type { Source, SourceFile, Stream } from './source';
import { workingSource } from './working';

/** Past this, Git lists all files, since Windows limits a command to 32,767 characters. */
const LONGEST_PATHSPECS = 8000;

/** A source for each repository of the named paths, and one for the files outside any. */
export async function pathSources(cwd: string, args: string[]): Promise<Source[]> {
  const named = namedPaths(cwd, args);
  const direct = named.map(targetOf);
  const targets = direct.flatMap((target) => {
    const isLooseFolder = target.isFolder && !target.isInRepository;
    return isLooseFolder ? [...expandLooseFolder(target)] : target;
  });
  const loose = targets.filter(({ isInRepository }) => !isInRepository);
  const inRepositories = targets.filter(({ isInRepository }) => isInRepository);
  const matched = new Set(loose.map(({ argument }) => argument));

  const sources = [...groupBy(loose, ({ root }) => root).values()].map(looseSource);
  const ownRoot = findRoot(cwd);
  for (const [root, own] of groupBy(inRepositories, (target) => target.root)) {
    const repository = await openRepository(gitIn(root, root === ownRoot));
    sources.push(await repositorySource(repository, own, matched));
  }

  const emptyGlob = named.find(({ argument, matches }) => matches && !matched.has(argument));
  if (emptyGlob) throw new Failure(`${emptyGlob.argument}: no file matches`);
  const files = groupBy(
    direct.filter(({ isFolder }) => !isFolder),
    ({ root }) => root,
  );
  return sources.map((source) => ({
    ...source,
    named: new Set(files.get(source.root)?.map(({ path }) => path)),
  }));
}

function looseSource(targets: [Target, ...Target[]]): Source {
  const paths = [...new Set(targets.map(({ path }) => path))].sort();
  return { root: targets[0].root, judges: 'disk', files: paths.map((path) => ({ path })) };
}

/** Adds the argument of each target that takes a file to `matched`. */
function repositorySource(
  repository: Repository,
  targets: Target[],
  matched: Set<string>,
): Promise<Source> {
  const pathspecs = pathspecsFor(targets);
  const namedFiles = new Set(targets.filter((one) => !one.isFolder).map(({ path }) => path));
  const folders = targets.filter(({ isFolder }) => isFolder);
  const byFolder = groupBy(folders, ({ path }) => path);

  function isInFolders(path: string): boolean {
    const above = foldersAbove(path).flatMap((folder) => byFolder.get(folder) ?? []);
    const takers = above.filter((target) => takes(target, path));
    for (const { argument } of takers) matched.add(argument);
    return takers.length > 0;
  }

  return workingSource(repository, pathspecs, async (tracked) => {
    // A file that is named is checked even if Git ignores it.
    const chosen = new Map<string, SourceFile>();
    for (const path of namedFiles) chosen.set(path, { path });
    const untracked = folders.length > 0 ? await untrackedPaths(repository, pathspecs) : [];
    for (const path of untracked) {
      const isNestedRepository = path.endsWith('/');
      if (!isNestedRepository && isInFolders(path)) chosen.set(path, { path });
    }
    for (const file of tracked) {
      if (isInFolders(file.path) || namedFiles.has(file.path)) chosen.set(file.path, file);
    }
    return [...chosen.values()].sort((a, b) => (a.path < b.path ? -1 : 1));
  });
}

function pathspecsFor(targets: Target[]): string[] {
  if (targets.some(({ path }) => path === '')) return [];
  const pathspecs = targets.map(({ path }) => `:(literal)${path}`);
  return pathspecs.join(' ').length > LONGEST_PATHSPECS ? [] : pathspecs;
}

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
