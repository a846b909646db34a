import { Failure, messageOf } from '../failure';

/** Where, and with what environment, Git runs. */
export interface Git {
  cwd: string;
  env: Record<string, string | undefined>;
}

export interface GitOptions {
  input?: Buffer | string;
  /** Exit statuses that are an answer, not a failure. */
  answers?: number[];
}

/** Git streams a file above this size, where it would otherwise map all of it. */
export const LOW_MEMORY = [
  '-c',
  'core.bigFileThreshold=8m',
  '-c',
  'core.packedGitWindowSize=8m',
  '-c',
  'core.packedGitLimit=64m',
];

/** Runs Git, and returns its output as bytes: file names need not be UTF-8. */
export async function runGit(
  { cwd, env }: Git,
  args: string[],
  { input, answers = [] }: GitOptions = {},
): Promise<Buffer> {
  const { simpleGit } = require('simple-git') as typeof import('simple-git');
  let result: { stdOut: Buffer[]; stdErr: Buffer[]; exitCode: number | null } | undefined;
  try {
    await simpleGit({
      baseDir: cwd,
      // The environment is the user's own. Without GIT_INDEX_FILE, `git commit -a` would seem to have staged nothing.
      allowEnvironment: Object.keys(env),
      allowConfig: ['*'],
      unsafe: { allowUnsafeConfigEnvCount: true },
      completion: { onClose: true, onExit: false },
      input: () => input,
      errors(_, output) {
        result = { ...output, stdOut: output.stdOut.splice(0) };
        return undefined;
      },
    })
      .env(env)
      // simple-git waits 50 ms for a command that has printed nothing, although its streams have closed.
      .outputHandler((_, stdout) => process.nextTick(() => stdout.emit('data', Buffer.alloc(0))))
      .raw(args);
  } catch (error) {
    throw new Failure(`cannot run Git: ${messageOf(error)}`);
  }
  if (result && (result.exitCode === 0 || answers.includes(result.exitCode!)))
    return Buffer.concat(result.stdOut);
  throw gitFailure(args, Buffer.concat(result?.stdErr ?? []).toString());
}

export function gitFailure(args: string[], stderr: string): Failure {
  if (/spawn git ENOENT/.test(stderr)) return new Failure('Git is not installed, or not on PATH');
  const command = args.find((arg) => /^[a-z-]+$/.test(arg) && arg[0] !== '-');
  const lines = stderr.trim().split('\n');
  const cause = lines.find((line) => /^(?:fatal|error): /.test(line)) ?? lines[0];
  return new Failure(
    `git ${command} ${cause ? `failed: ${cause.replace(/^(?:fatal|error): /, '')}` : 'stopped without finishing'}`,
  );
}
