import { readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { Failure, messageOf } from '../../core/failure';
import { exists, isFile, namesIn, readIfPresent, realPath } from '../disk/lookup';
import { stateFolder } from '../disk/undo-folders';
import { foldersUpFrom } from '../paths';
import { askGit, LOW_MEMORY, runGitSync, startGit, type Git } from './run';

/** Git, run at the root of a working tree. */
export interface Repository extends Git {
  gitDir: string;
  /** The index in use. In a hook, it may be a temporary one. */
  indexFile: string;
}

const CHANGES_OUR_COMMANDS = /^GIT_(?:(?:LITERAL|GLOB|NOGLOB|ICASE)_PATHSPECS|FLUSH)$/;
const NAMES_A_REPOSITORY = /^GIT_(?:DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|OBJECT_DIRECTORY|PREFIX)$/;
const MAY_MOVE_THE_ROOT = /worktree|bare\s*=\s*true|include/i;

/** Git for a folder. A hook's variables apply only in the repository that we were started in. */
export function gitIn(cwd: string, isOwnRepository = true): Git {
  const env: Git['env'] = {};
  for (const [name, value] of Object.entries(process.env)) {
    const isForAnother = !isOwnRepository && NAMES_A_REPOSITORY.test(name);
    if (!isForAnother && !CHANGES_OUR_COMMANDS.test(name)) env[name] = value;
  }
  if (env.GIT_DIR && !env.GIT_WORK_TREE) Object.assign(env, locateWorkTree(cwd, env.GIT_DIR));
  // A read must not take index.lock from someone else.
  env.GIT_OPTIONAL_LOCKS = '0';
  // Anyone who can push can make `refs/replace` show us other bytes than those that are stored.
  env.GIT_NO_REPLACE_OBJECTS = '1';
  return { cwd, env };
}

/**
 * A hook gets GIT_DIR alone in a linked worktree, in a submodule and under `--separate-git-dir`.
 * After `cd sub`, Git would take that for the root.
 * The true one has a `.git` that leads to GIT_DIR.
 */
function locateWorkTree(folder: string, gitDir: string): Git['env'] {
  const named = resolve(folder, gitDir);
  const own = gitDirOf(folder);
  if (own && exists(own) && exists(named) && realPath(own) === realPath(named)) {
    return { GIT_DIR: named, GIT_WORK_TREE: folder };
  }
  const parent = dirname(folder);
  return parent === folder ? {} : locateWorkTree(parent, gitDir);
}

/** Where a folder's `.git` leads. */
function gitDirOf(folder: string): string | undefined {
  const dotGit = join(folder, '.git');
  if (!isFile(dotGit)) return dotGit;
  const named = /^gitdir: (.*)/.exec(readFileSync(dotGit, 'utf8'))?.[1];
  return named && resolve(folder, named);
}

export async function openRepository(git: Git): Promise<Repository> {
  // A hook mostly runs at such a root, and asking Git would cost it a tenth of its time.
  if (isAtOrdinaryRoot(git)) return repositoryAt(git, git.cwd, join(git.cwd, '.git'));
  return askForRepository(git);
}

function isAtOrdinaryRoot({ cwd, env }: Git): boolean {
  const config = join(cwd, '.git', 'config');
  if (env.GIT_DIR || env.GIT_WORK_TREE || !isFile(config)) return false;
  return !MAY_MOVE_THE_ROOT.test(readFileSync(config, 'latin1'));
}

export async function askForRepository(git: Git): Promise<Repository> {
  const flags = ['--show-toplevel', '--absolute-git-dir'];
  let answers: string[];
  try {
    answers = (await askGit(git, 'rev-parse', ...flags)).split('\n');
    // A folder's name may hold a line break.
    if (answers.length > flags.length) {
      answers = await Promise.all(flags.map((flag) => askGit(git, 'rev-parse', flag)));
    }
  } catch (error) {
    const hasGitRefused = messageOf(error).startsWith('git ');
    if (!hasGitRefused || findRoot(git.cwd) !== undefined) throw error;
    const advice = 'To check files without one, name them: encoding-lint .';
    throw new Failure(`this folder is not in a Git repository. ${advice}`);
  }
  const [root = '', gitDir = ''] = answers;
  return repositoryAt(git, resolve(root), resolve(gitDir));
}

function repositoryAt(git: Git, root: string, gitDir: string): Repository {
  // These may be relative to the folder that we were started in, and Git now runs at the root.
  const env = git.env.GIT_DIR ? { ...git.env, GIT_DIR: gitDir, GIT_WORK_TREE: root } : git.env;
  const indexFile = resolve(root, env.GIT_INDEX_FILE ?? join(gitDir, 'index'));
  return { cwd: realPath(root), env, gitDir, indexFile };
}

/** The nearest folder, from this one up, that holds a repository. */
export function findRoot(folder: string): string | undefined {
  const holdsOne = (one: string) => exists(join(one, '.git', 'HEAD')) || isFile(join(one, '.git'));
  return foldersUpFrom(folder).find(holdsOne);
}

export async function hooksFolder(repository: Repository): Promise<string> {
  return resolve(repository.cwd, await askGit(repository, 'rev-parse', '--git-path', 'hooks'));
}

/** The likeliest first. `origin/HEAD` stands for the branch that it points to. */
const MAIN_BRANCHES = [
  ...['HEAD', 'main', 'master'].map((name) => `refs/remotes/origin/${name}`),
  ...['main', 'master'].map((name) => `refs/heads/${name}`),
];

/** The branch that others are merged into, if one of the usual ones exists. */
export function mainBranchOf(git: Git): string | undefined {
  const format = '--format=%(refname) %(refname:short) %(symref:short)';
  const lines = runGitSync(git, ['for-each-ref', format, ...MAIN_BRANCHES])
    .toString()
    .split('\n');
  const names = new Map(
    lines.map((line) => line.split(' ')).map(([ref, name, target]) => [ref, target || name]),
  );
  return MAIN_BRANCHES.map((ref) => names.get(ref)).find((name) => name !== undefined);
}

/** The folders that may hold the undo records and the journals of a run. */
export function homesOf(repository: Repository | undefined): string[] {
  return [repository?.gitDir ?? [], stateFolder()].flat();
}

/** The folder that a linked worktree shares with the main one. */
export function commonDirOf({ gitDir }: Repository): string {
  const named = readIfPresent(join(gitDir, 'commondir'))?.toString();
  return named ? resolve(gitDir, named.trimEnd()) : gitDir;
}

export function isPartialClone(repository: Repository): boolean {
  const packs = namesIn(join(commonDirOf(repository), 'objects', 'pack'));
  return packs.some((name) => name.endsWith('.promisor'));
}

/**
 * In a partial clone, gets both sides of a diff with one fetch. `cat-file` would make one for each
 * blob, but a diff that must count lines asks for all its missing blobs together.
 */
export async function prefetch(repository: Repository, diff: string[]): Promise<void> {
  if (!isPartialClone(repository)) return;
  const args = [...LOW_MEMORY, ...diff, '--shortstat', '--no-renames', '--no-textconv', '--'];
  const { stdout, status } = startGit(repository, args);
  stdout.resume();
  // If this fails, the read of a blob that is really needed gives the cause.
  await status;
}
