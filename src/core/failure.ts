/** The job could not be done. The message names the cause, and is all that the user sees. */
export class Failure extends Error {
  override name = 'EncodingLintError';
}

/** One file could not be read or replaced. It is left whole, and the run goes on with the rest. */
export class FileFailure extends Failure {}

/** The code of a system error, such as ENOENT, or '' for any other error. */
export function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException | undefined)?.code ?? '';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Keeps Node from ending the process if a promise fails before it is awaited. */
export function inBackground<Value>(promise: Promise<Value>): Promise<Value> {
  promise.catch(() => {});
  return promise;
}
