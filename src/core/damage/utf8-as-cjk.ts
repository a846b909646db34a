// UTF-8 that was read in a CJK code page, where there is no previous version to compare with.
import { hasFrequent, isMostlyFrequent, isRare } from '../detect/common-characters';
import { assess } from '../detect/oddness';
import { BEYOND_ASCII } from '../text/bytes';
import { REPLACEMENT } from '../text/codec';
import { asUtf8, MARK, writtenBack, type Pieces } from './original-bytes';
import { type Repair, widestOf, withRepairs } from './repair';
import { mayBeMisreadAsCjk, REPLACEMENTS_READ_AS } from './suspect-lines';

const LETTERS_AROUND = 12;
const READ_AS = ['gbk', 'shift_jis', 'euc-kr', 'big5'];
/** A misreading gives at least this many whole characters. */
const FEWEST_CHARACTERS = { cjk: 2, alphabet: 4 };

const WHOLE_CHARACTERS =
  /(?:[\0-\x7f]|[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})*/
    .source;
/** A gap may have taken the start of a character, and the end of another. */
const PIECE = new RegExp(
  `^([\\x80-\\xbf]{0,3})(${WHOLE_CHARACTERS})([\\xc2-\\xf4][\\x80-\\xbf]{0,2})?$`,
);
const LONGEST_RUN = 2000;
const RUN = new RegExp(`(?:[^\\0-\\x7f]|\\?){1,${LONGEST_RUN}}`, 'g');
const ALPHABET_WORD = /^(?:[Ё-џ]+|[Ά-ώ]+)$/;
const CJK_ONLY = /^[\u2010-\u2026\u3000-\u30ff\u4e00-\u9fff\uac00-\ud7a3\uff01-\uff5e]+$/;
const LATIN_LETTERS = /^[À-ÖØ-öø-ž]{1,2}$/;
const QUOTE_OR_DASH = /^\xe2\x80[\x93-\x9d\xa6]?/;

/** What a run was, with U+FFFD for each character that has lost a byte. */
function unread(pieces: Pieces): string | undefined {
  const parts: string[] = [];
  for (const [number, piece] of pieces.entries()) {
    const [, head, whole, tail] = PIECE.exec(piece) ?? [];
    const text = whole === undefined ? undefined : asUtf8(whole);
    const isCutWithoutGap = (head && number === 0) || (tail && number === pieces.length - 1);
    if (text === undefined || isCutWithoutGap) return undefined;
    parts.push(text);
  }
  return parts.join(REPLACEMENT).replace(/\ufffd+/g, REPLACEMENT);
}

interface Run {
  text: string;
  /** The ASCII letters on each side. */
  before: string;
  after: string;
}

/** Whether no sound text would give this by chance. */
function isConvincing({ text, before, after }: Run, pieces: Pieces, was: string): boolean {
  const whole = was.replace(/[\0-\x7f\ufffd]/g, '');
  const isInLatinText = /^[a-z]/.test(after);
  if (QUOTE_OR_DASH.test(pieces[0] ?? '') && text.length <= 2) {
    return isInLatinText || MARK.test(text);
  }
  if (LATIN_LETTERS.test(was)) {
    const isInWord = before.length + after.length >= 3 && /^[A-Z]?[a-z]*$/.test(before + after);
    return isInWord && isRare(text) && assess(before + was + after, 'utf-8').oddness === 0;
  }
  if (isMostlyFrequent(text)) return false;
  if (ALPHABET_WORD.test(whole)) {
    return whole.length >= FEWEST_CHARACTERS.alphabet && assess(whole, 'utf-8').oddness === 0;
  }
  return whole.length >= FEWEST_CHARACTERS.cjk && CJK_ONLY.test(whole) && hasFrequent(whole);
}

function repairsIn(line: string, encoding: string): Repair[] {
  const repairs: Repair[] = [];
  const sure: Repair[] = [];
  let hasSoundRun = false;
  for (const { 0: text, index: start } of line.matchAll(RUN)) {
    if (!BEYOND_ASCII.test(text)) continue;
    const end = start + text.length;
    const pieces = writtenBack(text, encoding);
    const was = pieces && unread(pieces);
    hasSoundRun ||= was === undefined;
    if (!pieces || was === undefined) continue;
    const before =
      /[A-Za-z]*$/.exec(line.slice(Math.max(0, start - LETTERS_AROUND), start))?.[0] ?? '';
    const after = /^[A-Za-z]*/.exec(line.slice(end, end + LETTERS_AROUND))?.[0] ?? '';
    const repair = { start, end, text: was, misreadAs: encoding, isLossy: pieces.length > 1 };
    repairs.push(repair);
    if (isConvincing({ text, before, after }, pieces, was)) sure.push(repair);
  }
  if (sure.length === 0) return [];
  // Among sound CJK text, a short run is chance.
  return hasSoundRun ? sure.filter(({ text }) => text.length > 2) : repairs;
}

/** The one stretch of a line that covers all such damage. */
export function cjkRepairOf(line: string): Repair | undefined {
  for (const [misreadAs, garbled] of Object.entries(REPLACEMENTS_READ_AS)) {
    const start = line.indexOf(garbled);
    const end = line.lastIndexOf(garbled) + garbled.length;
    if (start >= 0) return { start, end, text: REPLACEMENT.repeat(2), misreadAs, isLossy: true };
  }
  if (!mayBeMisreadAsCjk(line)) return undefined;
  const best = widestOf(READ_AS.map((encoding) => repairsIn(line, encoding)));
  const first = best.at(0);
  const last = best.at(-1);
  if (!first || !last) return undefined;
  const text = withRepairs(line.slice(0, last.end), best).slice(first.start);
  return { ...first, end: last.end, text, isLossy: best.some(({ isLossy }) => isLossy) };
}
