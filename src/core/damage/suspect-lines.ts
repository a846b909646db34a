// A quick search for the lines that may hold mojibake. It loads no code page tables.
import { FREQUENT_ANYWHERE, isMostlyFrequent } from '../detect/common-characters';
import { once } from '../remember';
import { stretchesBeyondAscii, type Stretch } from '../text/blocks';
import { FIRST_HIGH, HIGH_CONTROL, LF } from '../text/bytes';
import { decode } from '../text/codec';
import SOURCE_OF_ANY_RUN from './any-run.json';

const OF_CODE_PAGES = '\\x80-\\u045f\\u0490\\u0491\\u2013-\\u25ca\\ufb01\\ufb02\\uf8ff';
/** No code page of ours reads a later byte of UTF-8 as one of these. */
const RUSSIAN_LETTERS = '\\u0410-\\u044f';
const SIGNS_OF_DAMAGE = {
  twoInARow: `[${OF_CODE_PAGES}](?![${RUSSIAN_LETTERS}])[${OF_CODE_PAGES}\\ufffd]`,
  control: '[\\x80-\\x9f]',
  wornNoBreakSpace: '[ÃÂ] ',
};
/** Every line that was misread in a single-byte code page matches this. */
export const SUSPECT = new RegExp(Object.values(SIGNS_OF_DAMAGE).join('|'));

/** Sound text seldom has a run, and to know that from the tables would take a hook 15 ms. */
export const anyRun = once(() => new RegExp(SOURCE_OF_ANY_RUN));
/** No Western word has this many such characters in a row. */
export const LONG_RUN = /[\x81-\xffŒ-ƒˆ˜–-›€™]{4,}/g;

/** Two U+FFFD in UTF-8, as each code page reads them. */
export const REPLACEMENTS_READ_AS: Record<string, string> = {
  gbk: '\u951f\u65a4\u62f7',
  'euc-kr': '\u5360\uc3d9\uc619',
  big5: '\u5699\u8e1d\u856d',
};
const HAS_CJK = /[\u4e00-\u9fff\uac00-\ud7a3]/;

/** What a code page makes of the first two bytes of the UTF-8 characters with some first bytes. */
function firstPairs(encoding: string, first: number, last: number): string {
  const bytes: number[] = [];
  for (let lead = first; lead <= last; lead++) {
    for (let next = 0x80; next <= 0xbf; next++) bytes.push(lead, next, LF);
  }
  return decodeNatively(Buffer.from(bytes), encoding).replace(/[^\u4e00-\u9fff\ue000-\ufaff]/g, '');
}

/** Node's own decoders start a hundred times faster than iconv-lite's. Some builds lack them. */
function decodeNatively(bytes: Buffer, encoding: string): string {
  try {
    return new TextDecoder(encoding).decode(bytes);
  } catch {
    return decode(bytes, encoding);
  }
}

/** The bits that say what a character may be the start of, once it is misread. */
const STARTS = { cjk: 1, latin: 2, greekOrCyrillic: 4, punctuation: 8 };
const FREQUENT = 16;
const RUN_OF_ALPHABET = 4;

const classes = once(() => {
  const table = new Uint8Array(1 << 16);
  function mark(chars: string, bit: number): void {
    for (const char of chars) table[char.charCodeAt(0)] = (table[char.charCodeAt(0)] ?? 0) | bit;
  }
  for (const encoding of ['gbk', 'shift_jis', 'big5']) {
    mark(firstPairs(encoding, 0xe2, 0xef), STARTS.cjk);
  }
  for (const encoding of ['gbk', 'big5']) mark(firstPairs(encoding, 0xc3, 0xc5), STARTS.latin);
  for (const encoding of ['gbk', 'shift_jis']) {
    mark(firstPairs(encoding, 0xe2, 0xe2).charAt(0), STARTS.punctuation);
  }
  mark(firstPairs('gbk', 0xce, 0xd1), STARTS.greekOrCyrillic);
  mark(FREQUENT_ANYWHERE, FREQUENT);
  return table;
});

const isHangul = (code: number) => code >= 0xac00 && code <= 0xd7a3;
const isHan = (code: number) =>
  (code >= 0x4e00 && code <= 0x9fff) || (code >= 0xf900 && code <= 0xfaff);
const isMark = (code: number) => code === 0x3f || code === 0xfffd;
const isSmallLetter = (code: number) => code >= 0x61 && code <= 0x7a;

/** To read past an end would make V8 throw away the compiled loop. */
function codeAt(text: string, index: number): number {
  return index >= 0 && index < text.length ? text.charCodeAt(index) : LF;
}

export function mayBeMisreadAsCjk(text: string): boolean {
  const first = text.search(HAS_CJK);
  if (first < 0) return false;
  let odd = indexOfOddity(text, first);
  while (odd >= 0) {
    const { start, end } = runAround(text, odd);
    // Sound text has rare characters too, but among frequent ones.
    if (!isMostlyFrequent(text.slice(start, end))) return true;
    odd = indexOfOddity(text, end);
  }
  return Object.values(REPLACEMENTS_READ_AS).some((garbled) => text.includes(garbled));
}

/** The characters beyond ASCII, and the marks, on both sides of one. */
function runAround(text: string, index: number): Stretch {
  const isInRun = (code: number) => code >= FIRST_HIGH || isMark(code);
  let [start, end] = [index, index + 1];
  while (isInRun(codeAt(text, start - 1))) start--;
  while (isInRun(codeAt(text, end))) end++;
  return { start, end };
}

/** A pattern with classes of this size is ten times slower than this loop. */
function indexOfOddity(text: string, first: number): number {
  const table = classes();
  let alphabetRun = 0;
  for (let index = first; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code < FIRST_HIGH) {
      alphabetRun = 0;
      continue;
    }
    const bits = table[code] ?? 0;
    alphabetRun = bits & STARTS.greekOrCyrillic ? alphabetRun + 1 : 0;
    if (alphabetRun >= RUN_OF_ALPHABET || bits & STARTS.punctuation) return index;
    if (bits & STARTS.cjk && goesOnOddly(text, index, table)) return index;
    if (bits & FREQUENT) continue;
    if (isHangul(code) && followsMarkOrHan(text, index)) return index;
    if (bits & STARTS.latin && isInLatinWord(text, index)) return index;
  }
  return -1;
}

function followsMarkOrHan(text: string, index: number): boolean {
  const before = codeAt(text, index - 1);
  return isMark(before) || isHan(before);
}

function isInLatinWord(text: string, index: number): boolean {
  return isSmallLetter(codeAt(text, index - 1)) || isSmallLetter(codeAt(text, index + 1));
}

/** Whether a mark follows, or two more characters beyond ASCII that are both rare. */
function goesOnOddly(text: string, index: number, table: Uint8Array): boolean {
  const next = codeAt(text, index + 1);
  const third = codeAt(text, index + 2);
  if (isMark(next)) return true;
  const isUsual = ((table[next] ?? 0) | (table[third] ?? 0)) & FREQUENT;
  return next >= FIRST_HIGH && (third >= FIRST_HIGH || isMark(third)) && !isUsual;
}

function isSuspect(text: string): boolean {
  return (SUSPECT.test(text) && mayBeMisreadAsSingleBytes(text)) || mayBeMisreadAsCjk(text);
}

function mayBeMisreadAsSingleBytes(text: string): boolean {
  return HIGH_CONTROL.test(text) || text.search(LONG_RUN) >= 0 || anyRun().test(text);
}

/** The lines of a UTF-8 block that may be damaged, each with its offset. */
export function* suspectLines(block: Buffer): Generator<{ line: string; index: number }> {
  for (const { offset, bytes } of stretchesBeyondAscii(block)) {
    const text = bytes.toString();
    if (isSuspect(text)) yield* suspectLinesIn(text, offset);
  }
}

export function hasSuspectLine(block: Buffer): boolean {
  return !suspectLines(block).next().done;
}

function* suspectLinesIn(text: string, offset: number): Generator<{ line: string; index: number }> {
  let index = offset;
  for (const line of text.split(/[\r\n]/)) {
    if (isSuspect(line)) yield { line, index };
    index += Buffer.byteLength(line) + 1;
  }
}
