// Turns the errors of the file system into sentences.
import { codeOf, Failure, FileFailure, messageOf } from '../../core/failure';

const HELD_OPEN =
  'An editor or a virus scanner may have it open, or it may be read-only. ' +
  'Close it there, and run again.';
const NOT_PERMITTED = 'Check the permissions of the file and its folder, and run again.';

/** The errors that concern only one file, and the likely cause of each. */
const OBSTACLES: Partial<Record<string, string>> = {
  EPERM: HELD_OPEN,
  EBUSY: HELD_OPEN,
  EACCES: NOT_PERMITTED,
  EROFS: 'It lies on a drive that is read-only.',
};

/** Node writes "EACCES: permission denied, open '/a/long/path'". */
const SYSTEM_MESSAGE = /^(\w+): ([^,]+),[^]*/;

/** Runs file operations. If they fail, the message says "cannot", the job, and the cause. */
export function attempt<Value>(job: string, operation: () => Value): Value {
  try {
    return operation();
  } catch (error) {
    throw failureOf(job, error);
  }
}

export function failureOf(job: string, error: unknown): Failure {
  if (error instanceof Failure) return error;
  const cause = messageOf(error).replace(SYSTEM_MESSAGE, '$2 ($1)');
  return new Failure(`cannot ${job}: ${cause}`, { cause: error });
}

/** The failure of a job on one of the user's files. A full disk concerns all files, a lock one. */
export function failureOfFile(job: string, error: unknown): Failure {
  const failure = failureOf(job, error);
  const advice = OBSTACLES[codeOf(error)];
  return advice ? new FileFailure(`${failure.message}. ${advice}`, { cause: error }) : failure;
}

/** In milliseconds. */
const RETRY_DELAYS = [10, 20, 50, 100, 200, 400, 800];
const HELD_BY_ANOTHER = ['EPERM', 'EACCES', 'EBUSY'];

/** On Windows, an editor, an indexer or a virus scanner often has a file open for a moment. */
export function withRetries<Value>(operation: () => Value, platform = process.platform): Value {
  const delays = platform === 'win32' ? RETRY_DELAYS : [];
  for (const delay of delays) {
    try {
      return operation();
    } catch (error) {
      if (!HELD_BY_ANOTHER.includes(codeOf(error))) throw error;
      sleep(delay);
    }
  }
  return operation();
}

/** Blocks this thread. */
export function sleep(milliseconds: number): void {
  const neverChanged = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  Atomics.wait(neverChanged, 0, 0, milliseconds);
}
