import type { Finding } from '../public-types';
import type { Result } from '../run/result';

/** A finding that is left, as a CI system shows it: with its hint, and its path from the root. */
export interface Annotation extends Finding {
  path: string;
}

export function annotationsOf({ files }: Result): Annotation[] {
  return files.flatMap(({ path, pathInRoot, findings }) => {
    const left = findings.filter(({ fixed }) => !fixed);
    return left.map(({ message, hint, ...finding }) => ({
      ...finding,
      path: pathInRoot ?? path,
      message: hint ? `${message}. ${hint}` : `${message}.`,
    }));
  });
}
