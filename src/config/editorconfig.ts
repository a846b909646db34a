// The editorconfig package takes longer to load than a whole hook may run, and we need two of its keys.
import { sectionMatcher } from './editorconfig-glob';
import { checkGlob } from './glob-limits';
import type { Matcher } from './globs';
import type { Settings } from './settings';

export interface Section {
  name: string;
  /** Whether it speaks of every file. */
  blanket: boolean;
  matches: Matcher;
  pairs: Map<string, string>;
}

export const EDITORCONFIG_KEYS = ['charset', 'end_of_line'];

/** The sections that set one of `keys`, in order. */
export function parseEditorconfig(
  text: string,
  where: string,
  keys: readonly string[] = EDITORCONFIG_KEYS,
): { root: boolean; sections: Section[] } {
  const preamble = new Map<string, string>();
  const sections: { name: string; pairs: Map<string, string> }[] = [];
  for (const line of text.split(/[\r\n]/).map((raw) => raw.trim())) {
    if (line[0] === '#' || line[0] === ';') continue;
    const equals = line.indexOf('=');
    if (line[0] === '[' && line.at(-1) === ']')
      sections.push({ name: line.slice(1, -1), pairs: new Map() });
    else if (equals > 0)
      (sections.at(-1)?.pairs ?? preamble).set(
        line.slice(0, equals).trim().toLowerCase(),
        line.slice(equals + 1).trim(),
      );
  }
  return {
    root: preamble.get('root')?.toLowerCase() === 'true',
    sections: sections
      .filter(({ pairs }) => keys.some((key) => pairs.has(key)))
      .map(({ name, pairs }) => {
        checkGlob(name, where);
        return {
          name,
          pairs,
          blanket: /^(?:\*+|\*\*\/\*)$/.test(name),
          matches: sectionMatcher(name),
        };
      }),
  };
}

const MEANINGS = new Map<string, Settings>([
  ['charset=utf-8', { encoding: ['utf-8'], bom: 'forbid' }],
  ['charset=utf-8-bom', { encoding: ['utf-8'], bom: 'require' }],
  ['charset=latin1', { encoding: ['iso-8859-1'] }],
  ['charset=utf-16le', { encoding: ['utf-16le'] }],
  ['charset=utf-16be', { encoding: ['utf-16be'] }],
  ['end_of_line=lf', { newline: 'lf' }],
  ['end_of_line=crlf', { newline: 'crlf' }],
  // We write no CR endings, but those who ask for them get no alarm.
  ['end_of_line=cr', { newline: 'any' }],
]);

/** `unset`, and a value that the specification lacks, set nothing. */
export function settingsOfPair(key: string, value: string): Settings {
  return MEANINGS.get(`${key}=${value.toLowerCase()}`) ?? {};
}
