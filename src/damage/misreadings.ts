// Whether one run of characters is another, read in the wrong encoding.
import { remember } from '../remember';
import { BEYOND_ASCII } from '../text/bytes';
import { decode, decodeAsWindows, encode } from '../text/codec';
import { MISREAD_AS } from './garbled-runs';

/** With a previous version to prove them, rarer mistakes can be tried too. */
const SINGLE_BYTE = [
  ...MISREAD_AS,
  ...['iso-8859-1', 'cp866', 'cp852', 'koi8-r', 'windows-1253', 'windows-1255', 'windows-1256'],
];
const MULTI_BYTE = ['gbk', 'shift_jis', 'euc-kr', 'big5'];
const READ_AS_WESTERN = [
  ...['windows-1251', 'windows-1253', 'windows-1255', 'windows-1256', 'koi8-r'],
  ...['gbk', 'euc-kr', 'euc-jp'],
];

/** The shortest misreading is two characters, of two bytes each. */
const FEWEST_MISREAD_BYTES = 4;
const LONGEST_REMEMBERED = 100;
const MOST_REMEMBERED = 5000;

const CJK = /[\u3000-\uffef]/;
const NOT_LATIN_WORD = /^[^\0-\u036f]{2,}$/;
const ALL_WESTERN = /^[\x80-\u02ff\u2013-\u2122]+$/;
const UNDEFINED_IN_CODE_PAGE = /[\x80-\x9f\ufffd]/;
const MARK = /[?\ufffd]/;

interface Mistake {
  name: string;
  /** A quick look at whether this mistake could turn the one into the other. */
  mayExplain(was: string, run: string): boolean;
  /** What it makes of a run, in each encoding that it happens with. */
  resultsOf(was: string, length: number): string[];
}

const MISTAKES: Mistake[] = [
  {
    name: 'UTF-8 read in a code page, once or more',
    mayExplain: (was, run) => run.length > was.length,
    resultsOf: (was, length) => SINGLE_BYTE.map((encoding) => misreadUntil(length, was, encoding)),
  },
  {
    name: 'UTF-8 read as CJK',
    mayExplain: (was, run) => run.length > was.length && CJK.test(run),
    resultsOf: (was) => MULTI_BYTE.map((encoding) => decode(Buffer.from(was), encoding)),
  },
  {
    name: 'legacy text read as windows-1252',
    mayExplain: (was, run) => NOT_LATIN_WORD.test(was) && ALL_WESTERN.test(run),
    resultsOf: (was) =>
      READ_AS_WESTERN.map((encoding) => decodeAsWindows(encode(was, encoding), 'windows-1252')),
  },
];

export function isMisreading(was: string, run: string): boolean {
  // A misreading keeps almost nothing of the old run, and is never shorter.
  if (run.length < was.length || run.includes(was)) return false;
  if (Buffer.byteLength(run) < FEWEST_MISREAD_BYTES) return false;
  return MISTAKES.some(
    (mistake) =>
      mistake.mayExplain(was, run) &&
      resultsOf(mistake, was, run.length).some((misread) => isAlike(misread, run)),
  );
}

function misreadUntil(length: number, was: string, encoding: string): string {
  let misread = was;
  while (misread.length < length && BEYOND_ASCII.test(misread)) {
    misread = decodeAsWindows(Buffer.from(misread), encoding);
  }
  return misread;
}

/** Tools differ in what they write for a byte that the code page lacks. */
function isAlike(misread: string, run: string): boolean {
  if (misread.length !== run.length) return false;
  return misread.split('').every((char, index) => {
    const found = run.charAt(index);
    return char === found || (UNDEFINED_IN_CODE_PAGE.test(char) && MARK.test(found));
  });
}

/** In a list of words, every new line is compared with the same few old ones. */
const memory = new Map<string, string[]>();

function resultsOf(mistake: Mistake, was: string, length: number): string[] {
  const make = () => mistake.resultsOf(was, length);
  if (was.length > LONGEST_REMEMBERED) return make();
  if (memory.size > MOST_REMEMBERED) memory.clear();
  return remember(memory, `${mistake.name} ${length} ${was}`, make);
}
