// The editorconfig package takes longer to load than a whole hook may run, and we need two keys.
import { sectionMatcher, type Matcher } from '../../core/naming/editorconfig-glob';
import { checkSectionName } from '../../core/naming/glob-limits';
import type { Layer } from './layers';
import type { CheckedSettings } from './settings';

export interface Section {
  name: string;
  /** Whether it speaks of every file, as `[*]` does. */
  isBlanket: boolean;
  matches: Matcher;
  pairs: Map<string, string>;
}

export interface Editorconfig {
  isRoot: boolean;
  /** Those that set one of our keys, in order. */
  sections: Section[];
}

export const EDITORCONFIG_KEYS = ['charset', 'end_of_line'];

const MEANINGS = new Map<string, CheckedSettings>([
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

const BLANKET = /^(?:\*+|\*\*\/\*)$/;
const COMMENT = /^[#;]/;
/** `[*.c]`, `[*.c];old` and `[*.c] # see [1]`. A name may hold brackets, `#` and `;` too. */
const HEADER = /^\[(.*)\]$/;
const HEADER_WITH_COMMENT = /^\[(.*?)\]\s*[#;]/;
const HEADER_WITH_SPACED_COMMENT = /^\[(.*?)\]\s+[#;]/;

/** `where` names the file in a message. */
export function parseEditorconfig(text: string, where: string): Editorconfig {
  const preamble = new Map<string, string>();
  const all: Pick<Section, 'name' | 'pairs'>[] = [];
  let pairs = preamble;
  for (const raw of text.split(/[\r\n]/)) {
    const line = raw.trim();
    if (COMMENT.test(line)) continue;
    const equals = line.indexOf('=');
    if (line.startsWith('[')) {
      // The keys under a header that cannot be read must not join the section before it.
      pairs = new Map();
      const name = sectionNameOf(line);
      if (name !== undefined) all.push({ name, pairs });
    } else if (equals > 0) {
      const key = line.slice(0, equals).trim().toLowerCase();
      pairs.set(key, line.slice(equals + 1).trim());
    }
  }
  const ours = all.filter((section) => EDITORCONFIG_KEYS.some((key) => section.pairs.has(key)));
  const sections = ours.map(({ name, pairs: own }) => {
    checkSectionName(name, where);
    return { name, pairs: own, isBlanket: BLANKET.test(name), matches: sectionMatcher(name) };
  });
  return { isRoot: preamble.get('root')?.toLowerCase() === 'true', sections };
}

function sectionNameOf(line: string): string | undefined {
  const header =
    HEADER_WITH_SPACED_COMMENT.exec(line) ?? HEADER.exec(line) ?? HEADER_WITH_COMMENT.exec(line);
  return header?.[1];
}

/** The line that sets a key, if its value is none that the specification has. */
export function ignoredLineOf({ pairs }: Section, key: string): string | undefined {
  const value = pairs.get(key) ?? '';
  const isKnown = value.toLowerCase() === 'unset' || MEANINGS.has(`${key}=${value.toLowerCase()}`);
  return isKnown ? undefined : `${key} = ${value}`;
}

/** An unknown value sets nothing. Nor does `unset`, except for the charset of some files. */
export function settingsOfKey({ pairs, isBlanket }: Section, key: string): Layer['settings'] {
  const line = `${key}=${pairs.get(key)?.toLowerCase()}`;
  if (line === 'charset=unset' && !isBlanket) return { acceptsAny: true, bom: 'allow' };
  return MEANINGS.get(line) ?? {};
}
