// The Git commands of a hook start here, since simple-git would cost a fix a twentieth of its time.
import { spawn, spawnSync } from 'node:child_process';
import type { Readable, Writable } from 'node:stream';
import type { Failure } from '../../core/failure';
import { gitProgram } from './program';
import { type Git, gitFailure, type GitOptions, isAnswer, LOW_MEMORY } from './run';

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

/** As `runGit`, for the commands that a hook needs. */
export async function runInHook(git: Git, args: string[], options: GitOptions = {}) {
  const { stdin, stdout, status, failure } = startGit(git, args);
  stdin.end(options.input);
  const pieces: Buffer[] = [];
  stdout.on('data', (bytes: Buffer) => pieces.push(bytes));
  if (!isAnswer(await status, options)) throw failure();
  return Buffer.concat(pieces);
}

/** For the engine, which cannot wait. Git is stopped once it has printed `maxBuffer` bytes. */
export function spawnGit({ cwd, env }: Git, args: string[], input: string, maxBuffer: number) {
  const options = { cwd, env, input, maxBuffer, windowsHide: true };
  return spawnSync(gitProgram(), [...LOW_MEMORY, ...args], options);
}

export function runGitNow(git: Git, args: string[], input = ''): Buffer {
  const { status, stdout, stderr, error } = spawnGit(git, args, input, Infinity);
  if (status !== 0) throw gitFailure(args, error?.message ?? stderr.toString());
  return stdout;
}
