import type Picomatch from 'picomatch';

export type Matcher = (path: string) => boolean;

/** Matches a whole path, or any folder above it. */
export function globMatcher(glob: string): Matcher {
  const picomatch = require('picomatch/posix') as typeof Picomatch;
  const pattern = picomatch.makeRe(escaped(glob), {
    dot: true,
    nonegate: true,
    posix: true,
    flags: 's',
  });
  return (path) => {
    for (let end = path.length; end > 0; end = path.lastIndexOf('/', end - 1))
      if (pattern.test(path.slice(0, end))) return true;
    return false;
  };
}

/**
 * picomatch passes "(", ")", "|" and "+" through to its regular expression, but in a file name such as "(admin)" they are text.
 * It also loops forever on a glob that ends in four backslashes, or in the colon of an unclosed class such as "[][:alpha:".
 */
function escaped(glob: string): string {
  return glob.replace(/\\.|[@?!]\([^()]*\)|[()|+]|:$/g, (token) => {
    if (token === '\\\\') return '\\x5c';
    return token.length === 1 ? `\\${token}` : token;
  });
}

/** Matches as .gitignore does: a glob with no slash at any depth, and the last one that matches decides. */
export function listMatcher(globs: string[]): Matcher {
  const entries = globs.toReversed().map((entry) => {
    const negated = entry.startsWith('!');
    const glob = entry.slice(negated ? 1 : 0).replace(/(?<=.)\/$/, '');
    return {
      negated,
      matches: globMatcher(glob.includes('/') ? glob.replace(/^\.?\//, '') || '**' : `**/${glob}`),
    };
  });
  return (path) => entries.find(({ matches }) => matches(path))?.negated === false;
}
