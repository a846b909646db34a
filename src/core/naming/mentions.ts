// The one general search for the places where a file names an encoding after a word like "charset".
import { extensionOf, PROSE_EXTENSIONS } from '../filetypes/extensions';
import { SYNTAXES } from '../filetypes/syntaxes';
import { anyOf } from '../list';
import { encodingNamed, isUnicode } from '../text/encodings';
import type { Profile } from '../text/profile';
import type { Declaration } from './declarations';

/** A name in a text, by its offsets. */
export interface Mention {
  start: number;
  end: number;
  name: string;
  encoding: string;
  /** What stands before it on its line. */
  lead: string;
}

export const ENCODING_NAME = '([a-z\\d][\\w-]{1,24})';
const QUOTES = `[\\s"'\\\\]{0,9}`;
/** `=`, `=>`, `:=`, `:`, `(`, `,`, `>` or nothing, but no comparison. */
const SIGN = '=>|:=|[=:(,>{]|</param-name>\\s{0,99}<param-value>';
const ASSIGNMENT = `${QUOTES}\\]?${QUOTES}(?:${SIGN})?${QUOTES}`;
/** `mysqli_set_charset($link, 'gbk')` */
const AFTER_CONNECTION = '(?<=set_charset)\\(\\s{0,9}\\$[\\w>-]{1,40}\\s{0,9},\\s{0,9}["\']';

/** Matches a name after one of some words, as in `charset=gbk` and `$site['charset'] = "gbk"`. */
export function nameAfter(words: string): string {
  const between = `(?:${AFTER_CONNECTION}|(?:_?name)?${ASSIGNMENT})`;
  return `(?:${words})${between}(?<![a-z])${ENCODING_NAME}`;
}

export const CHARSET_WORDS = 'char(?:acter)?[ _-]?set|code[ _-]?page|set\\s{1,9}names';
/** `\usepackage[latin1]{inputenc}`, and `\begin{CJK}{GBK}` */
export const IN_TEX = [
  `${ENCODING_NAME}\\]\\s{0,9}\\{inputen[cx]\\}`,
  `\\{CJK\\*?\\}(?:\\[\\w{0,9}\\])?\\{${ENCODING_NAME}`,
].join('|');
/** MySQL refuses a collation of another character set, as in `COLLATE gbk_chinese_ci`. */
const COLLATION = `(?:collate|collation_\\w{1,12})${ASSIGNMENT}([a-z\\d]{3,9}_\\w{2,24})`;

const ANY_WORD = `${CHARSET_WORDS}|character_set_[a-z]{1,12}|encoding`;
const ANY_MENTION = new RegExp([nameAfter(ANY_WORD), COLLATION, IN_TEX].join('|'), 'dgi');
/** Most files have none of these, and this search is far quicker. */
const ANY_START =
  /charset|character.?set|char.set|encoding|code.?page|set\s+names|collat|inputen|CJK/i;
const COLLATION_SUFFIX = /_(?:\w+_c[is]|bin)$/i;
const LONGEST_LEAD = 120;

/** The pattern must have the flags `d` and `g`. The first group that matches is the name. */
export function* mentionsIn(text: string, pattern: RegExp): Generator<Mention> {
  for (const match of text.matchAll(pattern)) {
    const [start = 0, end = 0] = match.indices?.slice(1).find((group) => group) ?? [];
    const name = text.slice(start, end);
    const encoding = encodingOfMention(name);
    if (!encoding) continue;
    const lead = leadOf(text, start);
    if (!isInRemark(lead)) yield { start, end, name, encoding, lead };
  }
}

export function leadOf(text: string, index: number): string {
  const before = text.slice(Math.max(0, index - LONGEST_LEAD), index);
  return before.slice(before.lastIndexOf('\n') + 1);
}

export function mayHoldMention(text: string): boolean {
  return ANY_START.test(text);
}

/** inputenc and the CJK package have these names, and no other program does. */
const NAMES_IN_TEX = new Map(
  Object.entries({ ansinew: 'windows-1252', GB: 'gbk', JIS: 'euc-jp', KS: 'euc-kr' }),
);

export function encodingOfMention(name: string): string | undefined {
  return (
    NAMES_IN_TEX.get(name) ??
    encodingNamed(name) ??
    encodingNamed(name.replace(COLLATION_SUFFIX, ''))
  );
}

export function isLegacy(encoding: string): boolean {
  return !isUnicode(encoding) && encoding !== 'ascii';
}

/** The legacy encodings that a file names, other than in the declarations that a fix rewrites. */
export function ownMentions(
  path: string,
  { text }: Profile,
  declarations: Declaration[],
): Mention[] {
  if (PROSE_EXTENSIONS.includes(extensionOf(path))) return [];
  const rewritten = declarations.filter(({ syntax }) => !SYNTAXES[syntax].isPin);
  const mentions: Mention[] = [];
  for (const { offset, bytes } of text()) {
    const block = bytes.toString('latin1');
    if (!mayHoldMention(block)) continue;
    for (const mention of mentionsIn(block, ANY_MENTION)) {
      const start = offset + mention.start;
      const isDeclaration = rewritten.some((declaration) => declaration.start === start);
      if (isDeclaration || !isLegacy(mention.encoding)) continue;
      mentions.push({ ...mention, start, end: offset + mention.end });
    }
  }
  return mentions;
}

// Tells a remark from code by the start of its line, in any language.

const STARTS_OF_REMARKS = {
  hash: /^\s*#(?!!|\s*(?:pragma|define|set|assign)\b)/,
  trailingHash: /\s#\s/,
  atStartOfLine: /^\s*(?:;|--\s|\*\s|'\s|rem\s)/,
  slashes: /(?:^|[\s;])\/\//,
  // MySQL runs what stands in `/*!…*/`.
  openBlock: /(?:^|[\s;])\/\*(?!!)(?!.*\*\/)|<[!%]--(?!.*--%?>)/,
};
const REMARK = new RegExp(anyOf(Object.values(STARTS_OF_REMARKS)), 'i');

/** `lead` is what stands before a place on its line. */
export function isInRemark(lead: string): boolean {
  return REMARK.test(lead);
}
