import { extensionOf } from '../../core/filetypes/extensions';
import { interpreterOf } from '../../core/filetypes/interpreter';
import { syntaxOf } from '../../core/filetypes/reader';
import { groupBy } from '../../core/list';
import { declarationsOf, redeclare } from '../../core/naming/declarations';
import { isInRemark, leadOf, ownMentions, renamed } from '../../core/naming/mentions';
import { pinsIn, type Pin } from '../../core/naming/pins';
import { wholeOf } from '../../core/text/blocks';
import { areKindred, isWide, keysOfFamily } from '../../core/text/encodings';
import { withPlaces } from '../../core/text/places';
import type { Profile } from '../../core/text/profile';
import type { Splice } from '../../core/text/splice';

// Finds where a text names an encoding that files have left: to rewrite that, or to list it.

/** The mentions that speak of their own file's bytes, and of nothing else. */
const OF_THE_FILE: { extensions: string[]; lead: RegExp }[] = [
  { extensions: ['sql'], lead: /set\s+names|character_set_client|client_encoding/i },
  { extensions: ['rc', 'rc2'], lead: /#\s*pragma\s+code_page/ },
];
/** The words that are the name of an encoding wherever they stand. Others need a digit. */
const PLAIN_NAMES = /^(?:gbk|sjis|shiftjis|euc\w+|uhc|macroman)$/;
const TOO_SHORT = /^(?:l\d|bg5)$/;
const VENDOR = '(?:windows|win|cp|ibm|ms)[-_]?';
/** Such as `Encoding.GetEncoding(936)`, `chcp 936` and `MultiByteToWideChar(936` */
const BEFORE_NUMBER = '(?<=(?:encoding|chcp|code_?page|char|byte)[ (=:]{1,3})';

/** Rewrites the pins that a file holds. They were found in another reading, so lines tell them. */
export function splicesOfPins(pins: Pin[], { text }: Profile, to: string): Splice[] {
  const whole = pins.length > 0 ? wholeOf(text).toString('latin1') : '';
  return [...groupBy(pins, ({ kind }) => kind)].flatMap(([kind, [first, ...rest]]) => {
    const moving = new Set([first, ...rest].map(({ line, encoding }) => `${line} ${encoding}`));
    const found = [...pinsIn(kind, first.path, whole)];
    return found
      .filter(({ line, encoding }) => moving.has(`${line} ${encoding}`))
      .map(({ at: start }) => {
        const [name = ''] = /^[\w-]+/.exec(whole.slice(start)) ?? [];
        const end = start + name.length;
        const own = kind.names?.[to];
        if (own) return { start, end, bytes: Buffer.from(own) };
        return renamed({ start, end, name, lead: leadOf(whole, start) }, to);
      });
  });
}

export function splicesOfOwnMentions(
  path: string,
  text: Profile,
  from: string,
  to: string,
): Splice[] {
  const row = OF_THE_FILE.find(({ extensions }) => extensions.includes(extensionOf(path)));
  if (!row) return [];
  return ownMentions(path, text, [])
    .filter(({ encoding, lead }) => areKindred(encoding, from) && row.lead.test(lead))
    .map((mention) => renamed(mention, to));
}

/** A page in ASCII still tells a browser how to read its scripts, and how to send its forms. */
export function splicesOfAscii(path: string, text: Profile, old: string[], to: string): Splice[] {
  if (!text.ascii || text.encoding !== 'utf-8' || isWide(to)) return [];
  const declarations = declarationsOf(text, syntaxOf(extensionOf(path), interpreterOf(text)));
  return declarations.flatMap((declaration) => {
    const isOld = old.some((one) => areKindred(one, declaration.encoding ?? ''));
    return (isOld && redeclare(declaration, to)) || [];
  });
}

/** Matches the usual spellings of some encodings, as whole words. */
export function patternOfNames(encodings: string[]): RegExp {
  const spellings = encodings.flatMap(keysOfFamily).flatMap((key) => {
    if (/^\d+$/.test(key)) return [`${VENDOR}${key}`, `${BEFORE_NUMBER}${key}`];
    const isTelling = PLAIN_NAMES.test(key) || (/\d/.test(key) && !TOO_SHORT.test(key));
    return isTelling ? [...key].join('[-_]?') : [];
  });
  return new RegExp(`(?<![a-z\\d+/])(?:${[...new Set(spellings)].join('|')})(?![a-z\\d+/])`, 'gi');
}

export interface NamingLine {
  line: number;
  text: string;
}

/** A longer line is data, or was made by a program. */
const LONGEST_NAMING_LINE = 1000;

/** The lines of code that name one of those encodings. */
export function linesThatName(pattern: RegExp, profile: Profile): NamingLine[] {
  const found = new Map<number, string>();
  for (const { offset, bytes } of profile.text()) {
    const block = bytes.toString('latin1');
    for (const { index } of block.matchAll(pattern)) {
      const start = block.lastIndexOf('\n', index) + 1;
      const end = block.indexOf('\n', index);
      const line = bytes.subarray(start, end < 0 ? undefined : end);
      if (line.length > LONGEST_NAMING_LINE || isInRemark(block.slice(start, index))) continue;
      found.set(offset + start, line.toString().trim());
    }
  }
  return withPlaces(
    profile,
    Array.from(found, ([at, text]) => ({ at, text })),
  );
}
