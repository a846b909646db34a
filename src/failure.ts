/** The job could not be done. The message names the cause, and is all that the user sees. */
export class Failure extends Error {
  override name = 'EncodingLintError';
}

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
