// How characters become question marks, or U+FFFD.
import { codePagesFor } from '../detect/code-pages';
import { MARK } from './original-bytes';
import { once } from '../remember';
import { encode, REPLACEMENT } from '../text/codec';
import { withPlainMarks } from '../text/marks';
import type { Damage, Hit, Word } from './versions';

/** How many marks a lost character becomes. It depends on the tool. */
const MARK_COUNTS: Record<string, (char: string) => number> = {
  oneACharacter: () => 1,
  oneAUtf16Unit: (char) => char.length,
  oneAUtf8Byte: (char) => Buffer.byteLength(char),
  oneACjkByte: (char) => (char >= FIRST_CJK ? 2 : 1),
  twoACharacter: () => 2,
};
const FIRST_CJK = '\u2e80';
const ANY_BEYOND_ASCII = /[^\0-\x7f]/gu;

/** A text with `?` for each character beyond ASCII. Partial losses leave this as it is. */
export function maskOf(text: string): string {
  return withPlainMarks(text).replace(ANY_BEYOND_ASCII, '?');
}

/** The masks that a text can have after a loss. `savedIn` is its code page, if it had one. */
export function masksAfterLoss(text: string, savedIn: string | undefined): string[] {
  const masks = Object.values(MARK_COUNTS).map((marksFor) =>
    text.replace(ANY_BEYOND_ASCII, (char) => '?'.repeat(marksFor(char))),
  );
  if (savedIn) masks.push(maskOf(encode(text, savedIn).toString()));
  return [...new Set(masks)];
}

/** The characters of a text that became marks, if that is all that happened to it. */
export function charactersLost(
  was: string,
  marked: string,
  savedIn: string | undefined,
): string[] | undefined {
  const now = withPlainMarks(marked);
  for (const marksFor of Object.values(MARK_COUNTS)) {
    const gone = markedBy(marksFor, was, now);
    if (gone) return gone;
  }
  return isReadAsUtf8(was, now, savedIn) ? (was.match(ANY_BEYOND_ASCII) ?? []) : undefined;
}

/** Decoders differ in how many U+FFFD they give for a run of bytes that are not UTF-8. */
function isReadAsUtf8(was: string, now: string, savedIn: string | undefined): boolean {
  if (!now.includes(REPLACEMENT) || was.includes(REPLACEMENT)) return false;
  const collapsed = (text: string) => text.replace(/\ufffd+/g, REPLACEMENT);
  const encodings = savedIn ? [savedIn] : codePagesFor(was);
  return encodings.some((one) => collapsed(encode(was, one).toString()) === collapsed(now));
}

function markedBy(
  marksFor: (char: string) => number,
  was: string,
  now: string,
): string[] | undefined {
  const gone: string[] = [];
  let at = 0;
  for (const char of was) {
    if (now.startsWith(char, at)) {
      at += char.length;
      continue;
    }
    const due = marksFor(char);
    const marks = [...now.slice(at, at + due)].filter((one) => MARK.test(one));
    if (char < '\x80' || char === REPLACEMENT || marks.length < due) return undefined;
    gone.push(char);
    at += due;
  }
  return at === now.length ? gone : undefined;
}

export function damageOfMarks(now: string): Damage {
  return withPlainMarks(now).includes(REPLACEMENT) ? 'replacement' : 'question-marks';
}

/** A writer who changes `？` to `?` has lost nothing. */
export const QUESTION_MARK_OF_ANY_SCRIPT = /[？¿؟\u037e՞‽⁇⁈⁉﹖︖⸮❓❔፧]/;
const IN_WORD = /[A-Za-z]\?+[A-Za-z]|[A-Za-z]\?\?|\?[a-z]{4}|\?{4}/;

/** Whether a word with marks could be a real question, or an operator. */
export function couldBeTyped(word: string): boolean {
  return damageOfMarks(word) !== 'replacement' && !IN_WORD.test(word);
}

const ENDS_WORD = /^[A-Za-z\d)]+\?+$/;
const endsInLatinLetter = once(() => /\p{sc=Latin}$/u);
const BESIDE_WORD = /\w ?\?|\? ?\w/;

export function hitOfMarks(line: string, word: Word, was: string | undefined): Hit {
  const { start, text } = word;
  const isWeak = couldBeTyped(text);
  const needsCorroboration = isWeak && standsLikeRealOne(line, word, was ?? '');
  const end = start + text.length;
  return { start, end, damage: damageOfMarks(text), was, isWeak, needsCorroboration };
}

/** "Delete it…" may become a question, and "–" a "?" for no value. "café" is never "caf?". */
function standsLikeRealOne(line: string, { start, text }: Word, was: string): boolean {
  const withLastBefore = text.startsWith('?') ? line.charAt(start - 1) + text : text;
  if (ENDS_WORD.test(withLastBefore)) return !endsInLatinLetter().test(was);
  const around = line.slice(Math.max(0, start - 'a '.length), start + '? a'.length);
  return text === '?' && !BESIDE_WORD.test(around);
}
