import type { Matcher } from './globs';

const escape = (text: string) => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');

/** A section name as the EditorConfig specification reads it. Paths start at the file's folder. */
export function sectionMatcher(name: string): Matcher {
  const ranges: [number, number][] = [];
  const anchored = name.replace(/\[[^\]/]*\]/g, '').includes('/');
  const source = translate(anchored ? name.replace(/^\/?/, '/') : `/**/${name}`, ranges);
  const pattern = new RegExp(`^${source}$`, 's');
  return (path) => {
    const match = pattern.exec(`/${path}`);
    return (
      match !== null &&
      ranges.every(
        ([low, high], index) =>
          match[index + 1] === undefined ||
          (Number(match[index + 1]) >= low && Number(match[index + 1]) <= high),
      )
    );
  };
}

function translate(glob: string, ranges: [number, number][]): string {
  let source = '';
  for (let index = 0; index < glob.length;) {
    const token = /^(?:\\[^]|\/\*\*(?=\/)|\*+|\[!?(?:\\.|[^\]/\\])+\]|[^])/.exec(
      glob.slice(index),
    )![0];
    const entries = token === '{' ? braceEntries(glob, index) : undefined;
    index += entries ? entries.join(',').length + 2 : token.length;
    if (entries) source += translateBraces(entries, ranges);
    else if (token === '/**') source += '(?:/.*)?';
    else if (token[0] === '*') source += token.length > 1 ? '.*' : '[^/]*';
    else if (token === '?') source += '[^/]';
    else if (token.length > 2) source += translateSet(token);
    else source += escape(token.at(-1)!);
  }
  return source;
}

function translateSet(set: string): string {
  const negated = set[1] === '!' && set.length > 3;
  const members = set
    .slice(negated ? 2 : 1, -1)
    .replace(/\\?([^])(?:-\\?([^]))?/g, (_, from: string, to: string | undefined) => {
      const member = (char: string) => (char === '-' ? '\\-' : escape(char));
      return to === undefined ? member(from) : from <= to ? `${member(from)}-${member(to)}` : '';
    });
  return negated ? `[^/${members}]` : `[${members}]`;
}

function translateBraces(entries: string[], ranges: [number, number][]): string {
  if (entries.length > 1)
    return `(?:${entries.map((entry) => translate(entry, ranges)).join('|')})`;
  const range = /^([+-]?\d+)\.\.([+-]?\d+)$/.exec(entries[0]!);
  if (!range) return `\\{${translate(entries[0]!, ranges)}\\}`;
  ranges.push([Number(range[1]), Number(range[2])]);
  return '([+-]?(?:0|[1-9]\\d*))';
}

/** What stands between the commas of the braces that open here, if they close. */
function braceEntries(glob: string, open: number): string[] | undefined {
  const entries: string[] = [];
  for (let index = open + 1, start = index, depth = 0; index < glob.length; index++) {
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
