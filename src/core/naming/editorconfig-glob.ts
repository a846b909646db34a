// Section names as the EditorConfig specification reads them. picomatch differs in many details.
import { anyOf } from '../list';

export type Matcher = (path: string) => boolean;

const TOKENS = {
  escape: /\\[^]/,
  anyFolders: /\/\*\*(?=\/)/,
  stars: /\*+/,
  set: /\[!?(?:\\.|[^\]/\\])+\]/,
  character: /[^]/,
};
const NEXT_TOKEN = new RegExp(`^(?:${anyOf(Object.values(TOKENS))})`);
const SET = /\[[^\]/]*\]/g;
/** `a`, `\]` or `a-z` */
const MEMBER_OF_SET = /\\?([^])(?:-\\?([^]))?/g;
const NUMBER_RANGE = /^([+-]?\d+)\.\.([+-]?\d+)$/;
/** Arithmetic is exact up to here. */
const LARGEST_NUMBER = 1e15;
const NO_MATCH = '(?!)';

/** Paths start at the folder of the .editorconfig. */
export function sectionMatcher(name: string): Matcher {
  const isAnchored = name.replace(SET, '').includes('/');
  const glob = isAnchored ? name.replace(/^\/?/, '/') : `/**/${name}`;
  const pattern = new RegExp(`^${translate(glob)}$`, 's');
  return (path) => pattern.test(`/${path}`);
}

/** Gives the source of a regular expression. */
function translate(glob: string): string {
  let source = '';
  let index = 0;
  while (index < glob.length) {
    const entries = glob[index] === '{' ? braceEntries(glob, index) : undefined;
    if (entries) {
      source += translateBraces(entries);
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

function translateBraces(entries: string[]): string {
  const [only = ''] = entries;
  if (entries.length > 1) return `(?:${entries.map(translate).join('|')})`;
  const range = NUMBER_RANGE.exec(only);
  if (!range) return `\\{${translate(only)}\\}`;
  const [low, high] = [Number(range[1]), Number(range[2])];
  return `(?:\\+?${digitsBetween(low, high)}|-${digitsBetween(-high, -low)})`;
}

/** Matches a range's numbers from 0 up. For 8 to 31 that is `8|9|1\d|2\d|30|31`. */
function digitsBetween(low: number, high: number): string {
  const last = Math.min(high, LARGEST_NUMBER);
  const patterns: string[] = [];
  let number = Math.max(0, low);
  while (number <= last) {
    const fits = (count: number) =>
      number > 0 && number % count === 0 && number + count - 1 <= last;
    let freeDigits = 0;
    while (fits(10 ** (freeDigits + 1))) freeDigits++;
    patterns.push(`${number / 10 ** freeDigits}${'\\d'.repeat(freeDigits)}`);
    number += 10 ** freeDigits;
  }
  return patterns.length > 0 ? `(?:${patterns.join('|')})` : NO_MATCH;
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
