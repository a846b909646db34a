import { Failure, messageOf } from '../../core/failure';
import { NOTHING } from '../../core/text/bytes';
import { gitProgram, NO_GIT } from './program';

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

interface GitOutput {
  stdOut: Buffer[];
  stdErr: Buffer[];
  exitCode: number | null;
}

export const LOW_MEMORY = [
  // Git streams a file above this size, where it would otherwise map all of it.
  ...['-c', 'core.bigFileThreshold=8m'],
  // These bound how much of the packs is mapped at once.
  ...['-c', 'core.packedGitWindowSize=8m', '-c', 'core.packedGitLimit=64m'],
];

const SUBCOMMAND = /^[a-z][a-z-]*$/;
const ERROR_PREFIX = /^(?:fatal|error): /;

/** Runs Git, and returns its output as bytes, since file names need not be UTF-8. */
export async function runGit(git: Git, args: string[], options: GitOptions = {}): Promise<Buffer> {
  const output = await runSimpleGit(git, args, options.input);
  if (output && isAnswer(output.exitCode, options)) return Buffer.concat(output.stdOut);
  throw gitFailure(args, Buffer.concat(output?.stdErr ?? []).toString());
}

export function isAnswer(status: number | null, { answers = [] }: GitOptions): boolean {
  return status === 0 || answers.some((answer) => answer === status);
}

/** Runs Git for one line of text. Exit status 1 means that there is none. */
export async function askGit(git: Git, ...args: string[]): Promise<string> {
  const output = await runGit(git, args, { answers: [1] });
  return output.toString().replace(/\n$/, '');
}

async function runSimpleGit(
  { cwd, env }: Git,
  args: string[],
  input: GitOptions['input'],
): Promise<GitOutput | undefined> {
  const { simpleGit } = require('simple-git') as typeof import('simple-git');
  const binary = gitProgram();
  let taken: GitOutput | undefined;
  try {
    const git = simpleGit({
      baseDir: cwd,
      binary,
      // Without the hook's GIT_INDEX_FILE, `git commit -a` would seem to have staged nothing.
      allowEnvironment: Object.keys(env),
      allowConfig: ['*'],
      // Git may lie in a folder of any name, such as "Program Files (x86)".
      unsafe: { allowUnsafeConfigEnvCount: true, allowUnsafeCustomBinary: true },
      completion: { onClose: true, onExit: false },
      input: () => input,
      // This takes the bytes away before simple-git decodes them as UTF-8.
      errors(_, output) {
        taken = { ...output, stdOut: output.stdOut.splice(0) };
        return undefined;
      },
    });
    // simple-git waits 50 ms for a command that has printed nothing,
    // though its streams have closed.
    git.outputHandler((_, stdout) => process.nextTick(() => stdout.emit('data', NOTHING)));
    await git.env(env).raw(args);
  } catch (error) {
    throw new Failure(`cannot run Git: ${messageOf(error)}`);
  }
  return taken;
}

export function gitFailure(args: string[], stderr: string): Failure {
  if (stderr.includes('spawn git ENOENT')) return new Failure(NO_GIT);
  const command = args.find((arg) => SUBCOMMAND.test(arg));
  const lines = stderr.trim().split('\n');
  const cause = lines.find((line) => ERROR_PREFIX.test(line)) ?? lines[0];
  if (!cause) return new Failure(`git ${command} stopped without finishing`);
  return new Failure(`git ${command} failed: ${cause.replace(ERROR_PREFIX, '')}`);
}
