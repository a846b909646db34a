// Git is run in two ways: by simple-git for text, and by `startGit` for bytes and streams. File
// names need not be UTF-8, and loading simple-git would cost a hook a twentieth of its time.

import { spawn, spawnSync } from 'node:child_process';
import { delimiter, isAbsolute, join } from 'node:path';
import type { Readable, Writable } from 'node:stream';
import { Failure, messageOf } from '../../core/failure';
import { once } from '../../core/remember';
import { isFile } from '../disk/lookup';
import { bytesOfName, nameOfBytes } from '../paths';

/** Where, and with what environment, Git runs. */
export interface Git {
  cwd: string;
  env: Record<string, string | undefined>;
}

export interface GitOptions {
  input?: Buffer | string | undefined;
  /** Exit statuses that are an answer, and no failure. */
  answers?: number[];
}

export const LOW_MEMORY = [
  // Git streams a file above this size, where it would otherwise map all of it.
  ...['-c', 'core.bigFileThreshold=8m'],
  // These bound how much of the packs is mapped at once.
  ...['-c', 'core.packedGitWindowSize=8m', '-c', 'core.packedGitLimit=64m'],
];

const SUBCOMMAND = /^[a-z][a-z-]*$/;
const ERROR_PREFIX = /^(?:fatal|error): /;

/** Runs Git for its text, less the last line ending. Exit status 1 means that there is none. */
export async function askGit({ cwd, env }: Git, ...args: string[]): Promise<string> {
  const { simpleGit } = require('simple-git') as typeof import('simple-git');
  let failure: Failure | undefined;
  try {
    const git = simpleGit({
      baseDir: cwd,
      binary: gitProgram(),
      // Without the hook's GIT_INDEX_FILE, `git commit -a` would seem to have staged nothing.
      allowEnvironment: Object.keys(env),
      allowConfig: ['*'],
      // Git may lie in a folder of any name, such as "Program Files (x86)".
      unsafe: { allowUnsafeConfigEnvCount: true, allowUnsafeCustomBinary: true },
      completion: { onClose: true, onExit: false },
      errors(_, { exitCode, stdErr }) {
        if (exitCode !== 0 && exitCode !== 1) {
          failure = gitFailure(args, Buffer.concat(stdErr).toString());
        }
        return failure;
      },
    });
    return (await git.env(env).raw(args)).replace(/\n$/, '');
  } catch (error) {
    throw failure ?? new Failure(`cannot run Git: ${messageOf(error)}`);
  }
}

function gitFailure(args: string[], stderr: string): Failure {
  if (stderr.includes('spawn git ENOENT')) return new Failure(NO_GIT);
  const command = args.find((arg) => SUBCOMMAND.test(arg));
  const lines = stderr.trim().split('\n');
  const cause = lines.find((line) => ERROR_PREFIX.test(line)) ?? lines[0];
  if (!cause) return new Failure(`git ${command} stopped without finishing`);
  return new Failure(`git ${command} failed: ${cause.replace(ERROR_PREFIX, '')}`);
}

export interface Child {
  stdin: Writable;
  stdout: Readable;
  /** Its exit status, once its streams have closed too. */
  status: Promise<number | null>;
  /** Why it ended, in its own words. */
  failure(): Failure;
}

export function startGit({ cwd, env }: Git, args: string[]): Child {
  const child = spawn(gitProgram(), args, { cwd, env, windowsHide: true });
  const stderr: Buffer[] = [];
  child.stderr.on('data', (bytes: Buffer) => stderr.push(bytes));
  child.on('error', (error) => stderr.push(Buffer.from(error.message)));
  // If Git dies, whoever reads its output says so.
  child.stdin.on('error', () => {});
  return {
    stdin: child.stdin,
    stdout: child.stdout,
    status: new Promise((resolve) => child.on('close', resolve)),
    failure: () => gitFailure(args, Buffer.concat(stderr).toString()),
  };
}

/** Runs Git to its end, and returns what it printed. */
export async function runGit(git: Git, args: string[], { input, answers = [] }: GitOptions = {}) {
  const { stdin, stdout, status, failure } = startGit(git, args);
  stdin.end(input);
  const pieces: Buffer[] = [];
  stdout.on('data', (bytes: Buffer) => pieces.push(bytes));
  const code = await status;
  if (code !== 0 && !answers.some((answer) => answer === code)) throw failure();
  return Buffer.concat(pieces);
}

/** The same for the engine, which cannot wait. It fails once Git has printed `maxBuffer` bytes. */
export function runGitSync(
  { cwd, env }: Git,
  args: string[],
  input = '',
  maxBuffer = Infinity,
): Buffer {
  const options = { cwd, env, input, maxBuffer, windowsHide: true };
  const { status, stdout, stderr, error } = spawnSync(
    gitProgram(),
    [...LOW_MEMORY, ...args],
    options,
  );
  if (status !== 0 || error) throw gitFailure(args, error?.message ?? stderr.toString());
  return stdout;
}

const NO_GIT = 'Git is not installed, or not on PATH';

/**
 * What to start as Git. On Windows, Node looks for a bare name in the current folder before the
 * PATH, and would run a git.exe that someone had committed.
 */
const gitProgram = once((): string => {
  if (process.platform !== 'win32') return 'git';
  const folders = (process.env.PATH ?? '').replaceAll('"', '').split(delimiter);
  const places = folders.filter(isAbsolute).map((folder) => join(folder, 'git.exe'));
  const program = places.find(isFile);
  if (!program) throw new Failure(NO_GIT);
  return program;
});

/** The fields of output made with `-z`. */
export function fieldsOf(output: Buffer): string[] {
  const fields = nameOfBytes(output).split('\0');
  fields.pop();
  return fields;
}

/** Input for `-z --stdin`. */
export function inputOf(fields: string[]): Buffer {
  return bytesOfName(`${fields.join('\0')}\0`);
}
