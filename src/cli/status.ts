/** The exit statuses. */
export const STATUS = { passed: 0, errorsLeft: 1, jobFailed: 2 };
