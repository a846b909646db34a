export const DISABLE_FILE = 'encoding-lint-disable-file';
export const DISABLE_LINE = 'encoding-lint-disable-line';
