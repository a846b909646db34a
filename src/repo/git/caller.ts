// Git tells a hook nothing of its flags, so this looks at the command that started us.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { once } from '../../core/remember';
import { exists } from '../disk/lookup';
import { headsBeingMerged } from './changes';
import type { Repository } from './repository';
import { askGit, type Git } from './run';

interface Process {
  parent: number;
  args: string[];
}

/** The words of a `git commit` that are surely its flags, and those that may be only its text. */
interface CommitFlags {
  sure: string[];
  doubtful: string[];
}

/** Git, a hook manager and a few shells stand between the command and us. */
const MOST_ANCESTORS = 20;
const GIT = /(?:^|\/)git$/;
/** Git takes any start of a flag that no other flag has. */
const AMEND = /^--am(?:e|en|end)?$/;
/** Git 2.39 writes a NUL over the colon of `--fixup=amend:X` in its own arguments. */
const NEEDS_NO_CHANGE = /^--(?:allow-empty|fixup=(?:amend|reword)(?::.*)?)$/;
/** Free text follows these, in the same argument or in the next. */
const WITH_TEXT = /^(?:-[a-zA-Z]*?[mFt]|--(?:mes\w*|author|trailer|file|template|date)(?:=|$))/;
const BEFORE_TEXT = new RegExp(`${WITH_TEXT.source}(?<!=)$`);

const flagsOfCommit = once((): CommitFlags | undefined => {
  const args = argumentsOfCommit();
  if (!args) return undefined;
  const words = args.includes('--') ? args.slice(0, args.indexOf('--')) : args;
  if (process.platform === 'linux') {
    const isText = (index: number) => BEFORE_TEXT.test(words[index - 1] ?? '');
    return { sure: words.filter((_, index) => !isText(index)), doubtful: [] };
  }
  // `ps` joins the arguments with spaces, so nothing shows where a message ends.
  const firstText = words.findIndex((word) => WITH_TEXT.test(word));
  const end = firstText < 0 ? words.length : firstText;
  return { sure: words.slice(0, end), doubtful: args.slice(end) };
});

/** A new commit is dated when Git starts it, which is within this many seconds before we start. */
const FRESH_SECONDS = 2;

/** Whether asking is worth it. Only Linux answers without a process. */
export function mayBeAmending({ env }: Git): boolean {
  const date = /^@(\d+)/.exec(env.GIT_AUTHOR_DATE ?? '')?.[1];
  if (date === undefined) return false;
  const started = Date.now() / 1000 - process.uptime();
  return process.platform === 'linux' || started - Number(date) > FRESH_SECONDS;
}

/** Whether the running `git commit` has `--amend`. */
export async function isAmending(git: Git): Promise<boolean> {
  const flags = flagsOfCommit();
  const hasAmend = (words: string[]) => words.some((word) => AMEND.test(word));
  if (flags && hasAmend(flags.sure)) return true;
  return (!flags || hasAmend(flags.doubtful)) && hasAuthorDateOfHead(git);
}

/** Whether the running `git commit` has `--amend` or `--allow-empty`. */
export async function isCommitWantedAnyway(git: Git): Promise<boolean> {
  return flagsOfCommit()?.sure.some((flag) => NEEDS_NO_CHANGE.test(flag)) || isAmending(git);
}

function argumentsOfCommit(): string[] | undefined {
  let pid = process.ppid;
  for (let step = 0; step < MOST_ANCESTORS && pid > 0; step++) {
    const ancestor = describeProcess(pid);
    if (!ancestor) return undefined;
    const [command = '', ...args] = ancestor.args;
    if (GIT.test(command) && args.includes('commit')) return args;
    pid = ancestor.parent;
  }
  return undefined;
}

/** Windows has no quick way to ask. */
function describeProcess(pid: number): Process | undefined {
  if (process.platform === 'win32') return undefined;
  try {
    return process.platform === 'linux' ? readProc(pid) : askPs(pid);
  } catch {
    return undefined;
  }
}

function readProc(pid: number): Process {
  const parent = /^PPid:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, 'latin1'))?.[1];
  return { parent: Number(parent), args: readFileSync(`/proc/${pid}/cmdline`, 'utf8').split('\0') };
}

function askPs(pid: number): Process {
  const { stdout } = spawnSync('ps', ['-ww', '-o', 'ppid=', '-o', 'args=', '-p', String(pid)]);
  const [parent, ...args] = stdout.toString().trim().split(/\s+/);
  return { parent: Number(parent), args };
}

/** An amend keeps the author's date, and Git hands that to the hook. */
async function hasAuthorDateOfHead(git: Git): Promise<boolean> {
  const date = git.env.GIT_AUTHOR_DATE;
  if (!date) return false;
  const flags = ['-1', '--no-show-signature', '--format=@%ad', '--date=raw'];
  return date === (await askGit(git, 'log', ...flags));
}

// After two of its hooks, Git commits the tree that it had before them, and so misses a fix.

/** Where we run in such a hook: the command that finishes the job with the index as it is now. */
export function commandThatMissesFixes({ env, gitDir }: Repository): string | undefined {
  // Git sets the first variable for every hook, and the second only for those of a commit or merge.
  if (env.GIT_EXEC_PATH === undefined) return undefined;
  if (env.GIT_INDEX_FILE !== undefined) {
    return headsBeingMerged(env).length > 0 ? 'git commit' : undefined;
  }
  return exists(join(gitDir, 'rebase-apply', 'applying')) ? 'git am --continue' : undefined;
}

// What the variables say of who has started us.

const MEANS_NO = /^(?:|0|false)$/i;

export function isInCi(): boolean {
  return !MEANS_NO.test(process.env.CI ?? '');
}

/** Git sets this variable for a pre-commit hook. */
export function isInHook(): boolean {
  return process.env.GIT_INDEX_FILE !== undefined;
}
