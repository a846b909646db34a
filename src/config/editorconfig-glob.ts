// Section names as the EditorConfig specification reads them. picomatch differs in many details.
import type { Matcher } from './globs';

/** What `{2..12}` asks of the number that its group of the pattern captures. */
interface NumberRange {
  low: number;
  high: number;
}

const TOKENS = {
  escape: /\\[^]/,
  anyFolders: /\/\*\*(?=\/)/,
  stars: /\*+/,
  set: /\[!?(?:\\.|[^\]/\\])+\]/,
  character: /[^]/,
};
const TOKEN_SOURCES = Object.values(TOKENS).map(({ source }) => source);
const NEXT_TOKEN = new RegExp(`^(?:${TOKEN_SOURCES.join('|')})`);
const SET = /\[[^\]/]*\]/g;
/** `a`, `\]` or `a-z` */
const MEMBER_OF_SET = /\\?([^])(?:-\\?([^]))?/g;
const NUMBER_RANGE = /^([+-]?\d+)\.\.([+-]?\d+)$/;
const CAPTURED_NUMBER = '([+-]?(?:0|[1-9]\\d*))';

/** Paths start at the folder of the .editorconfig. */
export function sectionMatcher(name: string): Matcher {
  const isAnchored = name.replace(SET, '').includes('/');
  const glob = isAnchored ? name.replace(/^\/?/, '/') : `/**/${name}`;
  const ranges: NumberRange[] = [];
  const pattern = new RegExp(`^${translate(glob, ranges)}$`, 's');
  return (path) => {
    const match = pattern.exec(`/${path}`);
    return match !== null && ranges.every((range, index) => isInRange(match[index + 1], range));
  };
}

/** A range in an alternative that was not taken captures nothing. */
function isInRange(captured: string | undefined, { low, high }: NumberRange): boolean {
  return captured === undefined || (Number(captured) >= low && Number(captured) <= high);
}

/** Gives the source of a regular expression, and adds the glob's ranges to `ranges`. */
function translate(glob: string, ranges: NumberRange[]): string {
  let source = '';
  let index = 0;
  while (index < glob.length) {
    const entries = glob[index] === '{' ? braceEntries(glob, index) : undefined;
    if (entries) {
      source += translateBraces(entries, ranges);
      index += `{${entries.join(',')}}`.length;
    } else {
      const token = NEXT_TOKEN.exec(glob.slice(index))?.[0] ?? glob.charAt(index);
      source += translateToken(token);
      index += token.length;
    }
  }
  return source;
}

function translateToken(token: string): string {
  if (token === '/**') return '(?:/.*)?';
  if (token === '*') return '[^/]*';
  if (token.startsWith('**')) return '.*';
  if (token === '?') return '[^/]';
  if (token.startsWith('[') && token !== '[') return translateSet(token);
  return asLiteral(token.slice(-1));
}

function translateSet(set: string): string {
  const isNegated = set.startsWith('[!') && set !== '[!]';
  const inside = set.slice(isNegated ? 2 : 1, -1);
  const members = inside.replace(MEMBER_OF_SET, (_, from: string, to: string | undefined) => {
    if (to === undefined) return asMember(from);
    return from <= to ? `${asMember(from)}-${asMember(to)}` : '';
  });
  return isNegated ? `[^/${members}]` : `[${members}]`;
}

function translateBraces(entries: string[], ranges: NumberRange[]): string {
  const [only = ''] = entries;
  if (entries.length > 1) return `(?:${entries.map((one) => translate(one, ranges)).join('|')})`;
  const range = NUMBER_RANGE.exec(only);
  if (!range) return `\\{${translate(only, ranges)}\\}`;
  ranges.push({ low: Number(range[1]), high: Number(range[2]) });
  return CAPTURED_NUMBER;
}

/** What stands between the commas of the braces that open here, if they close. */
export function braceEntries(glob: string, open: number): string[] | undefined {
  const entries: string[] = [];
  let start = open + 1;
  let depth = 0;
  for (let index = start; index < glob.length; index++) {
    const char = glob[index];
    if (char === '\\') index++;
    else if (char === '{') depth++;
    else if (char === '}' && depth > 0) depth--;
    else if (depth === 0 && (char === ',' || char === '}')) {
      entries.push(glob.slice(start, index));
      if (char === '}') return entries;
      start = index + 1;
    }
  }
  return undefined;
}

function asLiteral(char: string): string {
  return char.replace(/[\\^$.*+?()[\]{}|/]/, '\\$&');
}

function asMember(char: string): string {
  return char === '-' ? '\\-' : asLiteral(char);
}
