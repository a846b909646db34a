// What the variables say of who has started us.

const MEANS_NO = /^(?:|0|false)$/i;

export function isInCi(): boolean {
  return !MEANS_NO.test(process.env.CI ?? '');
}

/** Git sets this variable for a pre-commit hook. */
export function isInHook(): boolean {
  return process.env.GIT_INDEX_FILE !== undefined;
}
