import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Failure, messageOf } from '../failure';
import { runGit, type Git } from './run';

/** Git, run at the root of a working tree. */
export interface Repository extends Git {
  gitDir: string;
  /** The index in use: in a hook, it may be a temporary one. */
  indexFile: string;
}

const CHANGES_MEANING = /^GIT_(?:(?:LITERAL|GLOB|NOGLOB|ICASE)_PATHSPECS|FLUSH)$/;
const NAMES_REPOSITORY = /^GIT_(?:DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|OBJECT_DIRECTORY|PREFIX)$/;

/** Git for a folder. Unless that is in the repository that we were started in, a hook's variables do not apply. */
export function gitIn(cwd: string, own = true): Git {
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !CHANGES_MEANING.test(name) && (own || !NAMES_REPOSITORY.test(name)),
    ),
  );
  // A hook in a linked worktree gets GIT_DIR alone, and after `cd sub` Git would take that folder for the root.
  if (env.GIT_DIR && !env.GIT_WORK_TREE && existsSync(resolve(cwd, env.GIT_DIR, 'gitdir')))
    delete env.GIT_DIR;
  // A read must not take index.lock from someone else.
  return { cwd, env: { ...env, GIT_OPTIONAL_LOCKS: '0' } };
}

export async function openRepository(git: Git): Promise<Repository> {
  // A hook runs at the root of an ordinary repository, where asking Git would cost it a tenth of its time.
  const config = join(git.cwd, '.git', 'config');
  const isOrdinary =
    !git.env.GIT_DIR &&
    !git.env.GIT_WORK_TREE &&
    isFile(config) &&
    !/worktree|bare\s*=\s*true|include/i.test(readFileSync(config, 'latin1'));
  return isOrdinary ? repositoryAt(git, git.cwd, join(git.cwd, '.git')) : askForRepository(git);
}

export async function askForRepository(git: Git): Promise<Repository> {
  const ask = async (...flags: string[]) =>
    (await runGit(git, ['rev-parse', ...flags])).toString().slice(0, -1);
  const flags = ['--show-toplevel', '--absolute-git-dir'];
  let answers: string[];
  try {
    answers = (await ask(...flags)).split('\n');
    // A folder's name may hold a line break.
    if (answers.length > flags.length) answers = await Promise.all(flags.map((flag) => ask(flag)));
  } catch (error) {
    if (findRoot(git.cwd) !== undefined || !messageOf(error).startsWith('git ')) throw error;
    throw new Failure(
      'not in a Git repository. To check files without one, name them: encoding-lint .',
    );
  }
  return repositoryAt(git, resolve(answers[0]!), resolve(answers[1]!));
}

function repositoryAt(git: Git, root: string, gitDir: string): Repository {
  const env = { ...git.env, ...(git.env.GIT_DIR && { GIT_DIR: gitDir, GIT_WORK_TREE: root }) };
  return {
    cwd: realpathSync.native(root),
    env,
    gitDir,
    indexFile: resolve(root, git.env.GIT_INDEX_FILE ?? join(gitDir, 'index')),
  };
}

/** The nearest folder, from this one up, that holds a repository. */
export function findRoot(folder: string): string | undefined {
  const dotGit = join(folder, '.git');
  if (existsSync(join(dotGit, 'HEAD')) || isFile(dotGit)) return folder;
  const parent = resolve(folder, '..');
  return parent === folder ? undefined : findRoot(parent);
}

const isFile = (path: string) => existsSync(path) && statSync(path).isFile();

export async function configValue(git: Git, key: string, ...flags: string[]): Promise<string> {
  return (await runGit(git, ['config', ...flags, '--get', key], { answers: [1] }))
    .toString()
    .trim();
}

export async function hooksFolder(repository: Repository): Promise<string> {
  return resolve(
    repository.cwd,
    (await runGit(repository, ['rev-parse', '--git-path', 'hooks'])).toString().slice(0, -1),
  );
}
