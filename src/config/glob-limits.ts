// A glob becomes a regular expression, and each star or group multiplies the ways to fail a match.
import { Failure } from '../failure';

/** The EditorConfig specification asks for this much. */
export const LONGEST_GLOB = 1024;
const MOST_STARS_IN_NAME = 4;
const MOST_STARS_AND_GROUPS = 10;
const DEEPEST_NESTING = 3;
const LONGEST_QUOTE = 60;

/** `+(a|aa)`, but not `*()` or `*(*)` */
const REPEATED_GROUP = /[*+]\(.*[|*?].*\)/;
const HARMLESS_GROUP = /\*\(\*?\)/g;
/** `{*.a,*.b}`, with no group or slash in it */
const FLAT_LIST = /\{([^{}/]*)\}/g;

/** Refuses a glob that could take too long to match. `where` starts the message. */
export function checkGlob(glob: string, where: string): void {
  const excess = excessOf(glob);
  if (excess) throw new Failure(`${where}: the glob "${glob.slice(0, LONGEST_QUOTE)}" ${excess}`);
}

function excessOf(glob: string): string | undefined {
  if (glob.length > LONGEST_GLOB) return `is longer than ${LONGEST_GLOB} characters`;
  if (REPEATED_GROUP.test(glob.replace(HARMLESS_GROUP, ''))) {
    return 'repeats a group, which is not supported';
  }
  // The entries of a list are tried one at a time, so only the costliest counts.
  const costliest = glob.replace(FLAT_LIST, (_, list: string) => `{${withMostStars(list)}}`);
  if (costliest.split('/').some((name) => countStars(name) > MOST_STARS_IN_NAME)) {
    return `has more than ${MOST_STARS_IN_NAME} stars in one name`;
  }
  const groups = costliest.match(/[{(]/g)?.length ?? 0;
  if (countStars(costliest) + groups > MOST_STARS_AND_GROUPS) {
    return `has more than ${MOST_STARS_AND_GROUPS} stars and groups`;
  }
  if (nestingOf(glob) > DEEPEST_NESTING) return `nests groups more than ${DEEPEST_NESTING} deep`;
  return undefined;
}

function withMostStars(list: string): string {
  return list.split(',').reduce((a, b) => (countStars(b) > countStars(a) ? b : a));
}

function countStars(glob: string): number {
  return glob.match(/\*+/g)?.length ?? 0;
}

function nestingOf(glob: string): number {
  let depth = 0;
  let deepest = 0;
  for (const char of glob) {
    if ('{('.includes(char)) depth++;
    if ('})'.includes(char) && depth > 0) depth--;
    deepest = Math.max(deepest, depth);
  }
  return deepest;
}
