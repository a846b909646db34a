import { Failure } from '../failure';

/** The EditorConfig specification asks for this much. */
export const LONGEST_GLOB = 1024;
const MOST_STARS_IN_NAME = 4;
const MOST_CHOICES = 10;
const DEEPEST_NESTING = 3;

/** A glob becomes a regular expression, and each star or group in it multiplies the ways to fail a match. */
export function checkGlob(glob: string, where: string): void {
  const refuse = (why: string) => new Failure(`${where}: the glob "${glob.slice(0, 60)}" ${why}`);
  if (glob.length > LONGEST_GLOB) throw refuse(`is longer than ${LONGEST_GLOB} characters`);
  if (/[*+]\(.*[|*?].*\)/.test(glob.replace(/\*\(\*?\)/g, '')))
    throw refuse('repeats a group, which is not supported');
  // A list with no group or slash in it, such as {*.a,*.b}, tries one entry at a time.
  const flat = glob.replace(
    /\{([^{}/]*)\}/g,
    (_, list: string) => `{${list.split(',').reduce((a, b) => (starsIn(b) > starsIn(a) ? b : a))}}`,
  );
  if (flat.split('/').some((name) => starsIn(name) > MOST_STARS_IN_NAME))
    throw refuse(`has more than ${MOST_STARS_IN_NAME} stars in one name`);
  if (starsIn(flat) + flat.replace(/[^{(]/g, '').length > MOST_CHOICES)
    throw refuse(`has more than ${MOST_CHOICES} stars and groups`);
  let depth = 0;
  for (const char of glob) {
    depth = Math.max(0, depth + ('{('.includes(char) ? 1 : '})'.includes(char) ? -1 : 0));
    if (depth > DEEPEST_NESTING) throw refuse(`nests groups more than ${DEEPEST_NESTING} deep`);
  }
}

function starsIn(glob: string): number {
  return glob.match(/\*+/g)?.length ?? 0;
}
