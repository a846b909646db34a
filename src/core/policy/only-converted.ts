// Compares two versions of a file: what of its form has changed, and whether anything else has.
import { CANDIDATES } from '../detect/readings';
import { encodingOfMention, mayHoldMention } from '../naming/mentions';
import { wholeOf } from '../text/blocks';
import { BEYOND_ASCII, fromLatin1 } from '../text/bytes';
import { decode } from '../text/codec';
import { isWide } from '../text/encodings';
import { countEndings, endingStyleOf } from '../text/endings';
import { hasMoreMarks } from '../text/marks';
import type { Profile } from '../text/profile';
import { compareLines } from '../text/same-lines';
import { FORM_PARTS, keptVersion, type FormPart, type Input } from './facts';

/** A line that only declares an encoding is no longer than this. It may come or go. */
const LONGEST_DECLARATION = 200;
const DECLARES = /coding|fenc|codepage|^SET /i;
/** An ASCII comment, tag or directive, such as `# coding: gbk` or `<meta charset="gbk">` */
const ONLY_DECLARES =
  /^\s*(?:#|\/[/*]|;|%|--|<[?!%]|<meta\b|@charset|=encoding|\{\$|SET\b)[\0-\x7f]*$/i;
const NAME = /[a-z\d][\w-]+/gi;
const LEADING_BOMS = /^(?:\xef\xbb\xbf)+/;
/** iconv and Windows give different characters for these codes of the Japanese encodings. */
const JIS_VARIANTS: Record<string, string> = {
  ...{ '〜': '～', '−': '－', '‖': '∥', '—': '―' },
  ...{ '¢': '￠', '£': '￡', '¬': '￢', '¥': '\\', '‾': '~' },
};
const JIS_VARIANT = new RegExp(`[${Object.keys(JIS_VARIANTS).join('')}]`, 'g');

/** ASCII has no encoding, and one line has no ending. */
export function partOf(version: Profile, part: FormPart): string | undefined {
  if (part === 'bom') return String(version.bom);
  const value = part === 'encoding' ? classOf(version) : endingStyleOf(countEndings(version));
  return value === 'ascii' || value === 'none' ? undefined : value;
}

export function hasChanged(before: Profile, after: Profile, part: FormPart): boolean {
  const [was, is] = [partOf(before, part), partOf(after, part)];
  if (was === 'legacy' && is === 'legacy') return isRecoded(before, after);
  // UTF-16 is a change even for ASCII.
  if (part === 'encoding' && isWide(before.encoding) !== isWide(after.encoding)) return true;
  return was !== undefined && is !== undefined && was !== is;
}

export function hasSamePart(one: Profile, other: Profile, part: FormPart): boolean {
  return partOf(one, part) === partOf(other, part) && !hasChanged(one, other, part);
}

/** The parts that an edit has changed, and may have meant to. */
export function changedParts(input: Input): FormPart[] {
  const { profile } = input;
  const previous = keptVersion(input);
  if (!previous) return [];
  const parts = FORM_PARTS.filter((part) => hasChanged(previous, profile, part));
  // Nobody means a conversion that loses characters.
  return parts.length > 0 && hasMoreMarks(previous, profile) ? [] : parts;
}

function isRecoded(before: Profile, after: Profile): boolean {
  return !compareLines(after, [before]).sharesLine && isOnlyConverted(before, after);
}

/** Whether the text is the same, but for its form, the names of encodings and a last newline. */
export function isOnlyConverted(before: Profile, after: Profile): boolean {
  // A declaration comes or goes only with another encoding.
  const mayRedeclare = classOf(before) !== classOf(after) || !before.decoded;
  const [was, is] = [linesOf(before, mayRedeclare), linesOf(after, mayRedeclare)];
  if (was.length !== is.length) return false;
  const pairs = was.map((line, index): Pair => [line, is[index] ?? '']);
  if (pairs.every(([one, other]) => one === other)) return true;
  if (before.decoded && after.decoded) return false;

  // Where a legacy file had some UTF-8 in it, a conversion to UTF-8 leaves those lines as they are.
  const areBothLegacy = !before.decoded && !after.decoded;
  const toDecode = pairs.filter(
    ([one, other]) => one !== other || (areBothLegacy && BEYOND_ASCII.test(one)),
  );
  const candidatesOf = ({ decoded }: Profile) => (decoded ? ['utf-8'] : CANDIDATES);
  return candidatesOf(before).some((from) =>
    candidatesOf(after).some((to) =>
      toDecode.every(([one, other]) => readIn(one, from) === readIn(other, to)),
    ),
  );
}

/** A line in each version, with a character for each byte. */
type Pair = [before: string, after: string];

function readIn(line: string, encoding: string): string {
  const text = decode(fromLatin1(line), encoding);
  return text.replace(JIS_VARIANT, (char) => JIS_VARIANTS[char] ?? char);
}

function linesOf({ text }: Profile, dropsDeclarations: boolean): string[] {
  const whole = wholeOf(text).toString('latin1').replace(LEADING_BOMS, '');
  const lines = whole.split(/\r{0,9}\n|\r/);
  if (lines.at(-1) === '') lines.pop();
  return lines.flatMap((line) => withoutNames(line, dropsDeclarations));
}

function withoutNames(line: string, dropsDeclarations: boolean): string | [] {
  if (!mayHoldMention(line) && !DECLARES.test(line)) return line;
  const rest = line.replace(NAME, (word) => (encodingOfMention(word) ? '' : word));
  const isDeclaration =
    rest !== line && line.length <= LONGEST_DECLARATION && ONLY_DECLARES.test(line);
  return dropsDeclarations && isDeclaration ? [] : rest;
}

/** A form of Unicode, or `ascii`, `legacy` or `broken`. */
export function classOf({ encoding, ascii, bom, seam, malformed }: Profile): string {
  if (seam || malformed) return 'broken';
  return encoding === 'utf-8' && ascii && !bom ? 'ascii' : (encoding ?? 'legacy');
}
