// A quick search for the lines that may hold mojibake. It loads no code page tables.
import { isAscii } from 'node:buffer';
import { FREQUENT_ANYWHERE } from '../detect/common-characters';
import { once } from '../remember';
import { LF } from '../text/bytes';
import { decode } from '../text/codec';

const OF_CODE_PAGES = '\\x80-\\u045f\\u0490\\u0491\\u2013-\\u25ca\\ufb01\\ufb02\\uf8ff';
const SIGNS_OF_DAMAGE = {
  twoInARow: `[${OF_CODE_PAGES}][${OF_CODE_PAGES}\\ufffd]`,
  control: '[\\x80-\\x9f]',
  wornNoBreakSpace: '[ÃÂ] ',
};
/** Every line that was misread in a single-byte code page matches this. */
export const SUSPECT = new RegExp(Object.values(SIGNS_OF_DAMAGE).join('|'));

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

const signsOfCjk = once(() => {
  const rare = `[^\\0-\\x3e\\x40-\\x7f${FREQUENT_ANYWHERE}]`;
  const ofThreeBytes = ['gbk', 'shift_jis', 'big5']
    .map((encoding) => firstPairs(encoding, 0xe2, 0xef))
    .join('');
  const ofLatin = ['gbk', 'big5'].map((encoding) => firstPairs(encoding, 0xc3, 0xc5)).join('');
  const signs = {
    cjk: `[${ofThreeBytes}](?:[?\\ufffd]|${rare}[^\\0-\\x3e\\x40-\\x7f]|[^\\0-\\x7f]${rare})`,
    punctuation: `[${firstPairs('gbk', 0xe2, 0xe2).charAt(0)}\\u7ab6]`,
    korean: `[?\\ufffd\\u4e00-\\u9fff\\uf900-\\ufaff](?=${rare})[\\uac00-\\ud7a3]`,
    latin: `[a-z](?=${rare})[${ofLatin}]|(?=${rare})[${ofLatin}][a-z]`,
    greekOrCyrillic: `[${firstPairs('gbk', 0xce, 0xd1)}]{4}`,
    replacements: Object.values(REPLACEMENTS_READ_AS).join('|'),
  };
  return new RegExp(Object.values(signs).join('|'));
});

export function mayBeMisreadAsCjk(text: string): boolean {
  return HAS_CJK.test(text) && signsOfCjk().test(text);
}

function isSuspect(text: string): boolean {
  return SUSPECT.test(text) || mayBeMisreadAsCjk(text);
}

/** A block is searched in stretches of whole lines, of about this many bytes. */
const STRETCH = 2048;

/** The lines of a UTF-8 block that may be damaged, each with its offset. */
export function* suspectLines(bytes: Buffer): Generator<{ line: string; index: number }> {
  let start = 0;
  while (start < bytes.length) {
    const lineEnd = bytes.indexOf(LF, start + STRETCH);
    const end = lineEnd < 0 ? bytes.length : lineEnd + 1;
    const stretch = bytes.subarray(start, end);
    const text = isAscii(stretch) ? '' : stretch.toString();
    if (isSuspect(text)) yield* suspectLinesIn(text, start);
    start = end;
  }
}

function* suspectLinesIn(text: string, offset: number): Generator<{ line: string; index: number }> {
  let index = offset;
  for (const line of text.split(/[\r\n]/)) {
    if (isSuspect(line)) yield { line, index };
    index += Buffer.byteLength(line) + 1;
  }
}
