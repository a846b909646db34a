// A glob becomes a regular expression, and each star or group multiplies the ways to fail a match.
import { Failure } from '../failure';
import { braceEntries } from './editorconfig-glob';

/** The EditorConfig specification asks for this much. */
export const LONGEST_GLOB = 1024;
const MOST_STARS_IN_NAME = 4;
const MOST_STARS_AND_GROUPS = 10;
const DEEPEST_NESTING = 3;
const LONGEST_QUOTE = 60;

/** `+(a|aa)`, but not `*()` or `*(*)` */
const REPEATED_GROUP = /[*+]\(.*[|*?].*\)/;
const HARMLESS_GROUP = /\*\(\*?\)/g;

/** Refuses a glob that could take too long to match. `where` starts the message. */
export function checkGlob(glob: string, where: string): void {
  refuse(glob, where, excessOfAnyGlob(glob) ?? excessOfGroups(glob));
}

/** The same for .editorconfig, in which parentheses are text and lists nest freely. */
export function checkSectionName(name: string, where: string): void {
  refuse(name, where, excessOfAnyGlob(name.replaceAll('(', '_')));
}

function refuse(glob: string, where: string, excess: string | undefined): void {
  if (excess) throw new Failure(`${where}: the glob "${glob.slice(0, LONGEST_QUOTE)}" ${excess}`);
}

function excessOfAnyGlob(glob: string): string | undefined {
  if (glob.length > LONGEST_GLOB) return `is longer than ${LONGEST_GLOB} characters`;
  const costliest = withCostliestEntries(glob);
  if (costliest.split('/').some((name) => countStars(name) > MOST_STARS_IN_NAME)) {
    return `has more than ${MOST_STARS_IN_NAME} stars in one name`;
  }
  if (costOf(costliest) <= MOST_STARS_AND_GROUPS) return undefined;
  return `has more than ${MOST_STARS_AND_GROUPS} stars and groups`;
}

function excessOfGroups(glob: string): string | undefined {
  if (REPEATED_GROUP.test(glob.replace(HARMLESS_GROUP, ''))) {
    return 'repeats a group, which is not supported';
  }
  if (nestingOf(glob) > DEEPEST_NESTING) return `nests groups more than ${DEEPEST_NESTING} deep`;
  return undefined;
}

/** The entries of a list are tried one at a time, so only the costliest counts. */
function withCostliestEntries(glob: string): string {
  let kept = '';
  let index = 0;
  while (index < glob.length) {
    const entries = glob[index] === '{' ? braceEntries(glob, index) : undefined;
    if (entries) {
      const reduced = entries.map(withCostliestEntries);
      kept += `{${reduced.reduce((a, b) => (costOf(b) > costOf(a) ? b : a))}}`;
      index += `{${entries.join(',')}}`.length;
    } else {
      kept += glob.charAt(index);
      index++;
    }
  }
  return kept;
}

function costOf(glob: string): number {
  const groups = glob.match(/[{(]/g)?.length ?? 0;
  return countStars(glob) + groups;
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
