import type { Matcher } from '../../core/naming/editorconfig-glob';

/** An escape, a group such as `@(a|b)`, a sign that is text outside a group, or a last colon. */
const SPECIAL = /\\.|[@?!]\([^()]*\)|[()|+]|:$/g;

function loadPicomatch() {
  return require('picomatch/posix') as typeof import('picomatch');
}

/** Matches a whole path, or any folder above it. */
export function globMatcher(glob: string): Matcher {
  const options = { dot: true, nonegate: true, posix: true, flags: 's' };
  const pattern = loadPicomatch().makeRe(escapeForPicomatch(glob), options);
  return (path) => {
    for (let end = path.length; end > 0; end = path.lastIndexOf('/', end - 1)) {
      if (pattern.test(path.slice(0, end))) return true;
    }
    return false;
  };
}

/** Cuts `src/**` into its folder and its glob. The glob is empty for a plain path. */
export function splitGlob(path: string): { base: string; glob: string } {
  return loadPicomatch().scan(path, { unescape: true, nonegate: true });
}

/**
 * picomatch passes "(", ")", "|" and "+" through to its regular expression, but in a name such as
 * "(admin)" they are text. It also loops forever on a glob that ends in four backslashes, or in
 * the colon of an unclosed class such as "[][:alpha:".
 */
function escapeForPicomatch(glob: string): string {
  return glob.replace(SPECIAL, (token) => {
    if (token === '\\\\') return '\\x5c';
    return token.length === 1 ? `\\${token}` : token;
  });
}

/** Matches as .gitignore does, where the last glob that matches decides. */
export function listMatcher(globs: string[]): Matcher {
  const entries = globs.map((entry) => {
    const isNegated = entry.startsWith('!');
    return { isNegated, matches: globMatcher(anchor(isNegated ? entry.slice(1) : entry)) };
  });
  return (path) => entries.findLast(({ matches }) => matches(path))?.isNegated === false;
}

/** A glob with no slash, other than at its end, matches at any depth. */
function anchor(entry: string): string {
  const glob = entry.replace(/(?<=.)\/$/, '');
  if (!glob.includes('/')) return `**/${glob}`;
  return glob.replace(/^\.?\//, '') || '**';
}

export function escapeGlob(path: string): string {
  return path.replace(/[*?[\]{}!\\]/g, '\\$&');
}
