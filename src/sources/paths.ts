import { readdirSync, realpathSync } from 'node:fs';
import { basename, dirname, join, parse, relative } from 'node:path';
import { attempt } from '../disk/file-content';
import { isTemporary } from '../disk/leftovers';
import { folderOf, forFs, nameOfBytes, slashed } from '../disk/names';
import { Failure } from '../failure';
import { untrackedPaths } from '../git/index-entries';
import { findRoot, gitIn, openRepository } from '../git/repository';
import { namedPath, type NamedPath } from './named-paths';
import type { Source, SourceFile } from './source';
import { workingSource } from './working';

/** A named path under its root. A folder's `path` is empty or ends in a slash. */
interface Target extends NamedPath {
  path: string;
  /** Called for each file that it takes. */
  found(): void;
}

/** Windows allows a command line 32,767 characters. Past this, Git lists everything and we filter. */
const LONGEST_PATHSPECS = 8000;

/** Named files, folders and globs: one source for each repository that they lie in, and one for the rest. */
export async function pathSources(cwd: string, paths: string[]): Promise<Source[]> {
  const inRepositories = new Map<string, Target[]>();
  const loose = new Map<string, Set<string>>();
  const unmatched = new Set<string>();
  const addTo = (root: string, target: Target) =>
    (inRepositories.get(root) ?? inRepositories.set(root, []).get(root)!).push(target);

  for (const named of paths.map((argument) => namedPath(cwd, argument))) {
    if (named.matches) unmatched.add(named.argument);
    const found = () => void unmatched.delete(named.argument);
    const from = (root: string, absolute: string) =>
      slashed(relative(root, absolute)).replace(/(?<=.)$/s, named.isFolder ? '/' : '');
    // Inside a repository links are not resolved, so that none is followed. Outside, the way to a named path is the user's.
    const folder = named.isFolder ? named.absolute : dirname(named.absolute);
    const real = named.isFolder
      ? realpathSync.native(folder)
      : join(realpathSync.native(folder), basename(named.absolute));
    const lexicalRoot = findRoot(folder);
    const root = lexicalRoot ?? findRoot(named.isFolder ? real : dirname(real));
    if (root !== undefined) {
      addTo(realpathSync.native(root), {
        ...named,
        path: from(root, lexicalRoot ? named.absolute : real),
        found,
      });
      continue;
    }
    const drive = parse(real).root;
    const target = { ...named, path: from(drive, real), found };
    const files = loose.get(drive) ?? loose.set(drive, new Set()).get(drive)!;
    for (const path of named.isFolder ? walk(drive, target.path) : [target.path]) {
      const below = path.slice(target.path.length);
      if (path.endsWith('/'))
        addTo(join(drive, path), {
          ...target,
          path: '',
          matches: named.matches && ((rest) => named.matches!(below + rest)),
        });
      else if (!named.isFolder || takes(target, path)) files.add(path);
    }
  }

  const ownRoot = findRoot(cwd);
  const sources: Source[] = [...loose].map(([root, files]) => ({
    root,
    judges: 'disk',
    files: [...files].sort().map((path) => ({ path })),
  }));
  for (const [root, targets] of inRepositories)
    sources.push(await repositorySource(root, root === ownRoot, targets));
  for (const argument of unmatched) throw new Failure(`${argument}: no file matches`);
  return sources;
}

function takes({ path: folder, matches, found }: Target, path: string): boolean {
  const taken = !isTemporary(path) && (!matches || matches(path.slice(folder.length)));
  if (taken) found();
  return taken;
}

/** The files under a folder that is in no repository. A repository below it comes as a folder. */
function* walk(drive: string, folder: string): Generator<string> {
  const entries = attempt(`read ${drive}${folder}`, () =>
    readdirSync(forFs(drive + folder), { withFileTypes: true, encoding: 'buffer' }),
  );
  for (const entry of entries) {
    const path = folder + nameOfBytes(entry.name as unknown as Buffer);
    if (!entry.isDirectory()) yield path;
    else if (findRoot(drive + path) !== undefined) yield `${path}/`;
    else if (!/(?:^|\/)(?:node_modules|\.git|\.hg|\.svn)$/.test(path))
      yield* walk(drive, `${path}/`);
  }
}

async function repositorySource(root: string, own: boolean, all: Target[]): Promise<Source> {
  const repository = await openRepository(gitIn(root, own));
  const targets = all.filter(({ path }) => !/(?:^|\/)\.git(?:\/|$)/i.test(path));
  const literal = targets.map(({ path }) => `:(literal)${path || '.'}`);
  const pathspecs =
    literal.join(' ').length > LONGEST_PATHSPECS || targets.some(({ path }) => path === '')
      ? []
      : literal;
  const files = new Set(targets.filter(({ isFolder }) => !isFolder).map(({ path }) => path));
  const folders = new Map<string, Target[]>();
  for (const target of targets)
    if (target.isFolder) folders.set(target.path, [...(folders.get(target.path) ?? []), target]);

  function isInFolders(path: string): boolean {
    let taken = false;
    for (let folder = folderOf(path); ; folder = folderOf(folder)) {
      for (const target of folders.get(folder) ?? []) taken = takes(target, path) || taken;
      if (folder === '') return taken;
    }
  }
  return workingSource(repository, pathspecs, async (tracked) => {
    const untracked = folders.size ? await untrackedPaths(repository, pathspecs) : [];
    // A file that is named is checked even if Git ignores it.
    const chosen = new Map<string, SourceFile>([...files].map((path) => [path, { path }]));
    for (const file of [
      ...untracked.filter((path) => !path.endsWith('/')).map((path) => ({ path })),
      ...tracked,
    ])
      if (isInFolders(file.path) || files.has(file.path)) chosen.set(file.path, file);
    return [...chosen.values()].sort((a, b) => (a.path < b.path ? -1 : 1));
  });
}
