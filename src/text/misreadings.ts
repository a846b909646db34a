// Whether one run of characters is another, read in the wrong encoding.
import { decode, encode, highHalf } from './codec';
import { MISREADINGS } from './mojibake';

const SINGLE_BYTE = [
  ...MISREADINGS,
  'iso-8859-1',
  'cp866',
  'cp852',
  'koi8-r',
  'windows-1253',
  'windows-1255',
  'windows-1256',
];
const MULTI_BYTE = ['gbk', 'shift_jis', 'euc-kr', 'big5'];
const READ_AS_WESTERN = [
  'windows-1251',
  'windows-1253',
  'windows-1255',
  'windows-1256',
  'koi8-r',
  'gbk',
  'euc-kr',
  'euc-jp',
];

export function isMisreading(was: string, run: string): boolean {
  // A misreading keeps almost nothing of the old run, and is never shorter.
  if (run.length < was.length || Buffer.byteLength(run) < 4 || run.includes(was)) return false;
  const fits = (misread: string) =>
    misread.length === run.length &&
    misread
      .split('')
      .every(
        (char, index) =>
          char === run[index] || (/[\x80-\x9f\ufffd]/.test(char) && /[?\ufffd]/.test(run[index]!)),
      );
  const some = (kind: keyof typeof MISREADERS) =>
    remembered(`${kind} ${run.length} ${was}`, () => MISREADERS[kind](was, run.length)).some(fits);
  if (
    run.length > was.length &&
    (some('singleByte') || (/[\u3000-\uffef]/.test(run) && some('multiByte')))
  )
    return true;
  return (
    was.length >= 2 &&
    /^[^\0-\u036f]+$/.test(was) &&
    /^[\x80-\u02ff\u2013-\u2122]+$/.test(run) &&
    some('asWestern')
  );
}

const asSingleBytes = (bytes: Buffer, encoding: string) =>
  [...bytes].map((byte) => highHalf(encoding)[byte - 0x80] ?? String.fromCharCode(byte)).join('');

/** What a run becomes, by each kind of mistake. */
const MISREADERS = {
  /** UTF-8 read in a code page, again and again until it is this long. */
  singleByte: (was: string, length: number) =>
    SINGLE_BYTE.map((encoding) => {
      let misread = was;
      while (misread.length < length && /[^\0-\x7f]/.test(misread))
        misread = asSingleBytes(Buffer.from(misread), encoding);
      return misread;
    }),
  multiByte: (was: string) => MULTI_BYTE.map((encoding) => decode(Buffer.from(was), encoding)),
  /** A legacy file opened as windows-1252 and saved as UTF-8. */
  asWestern: (was: string) =>
    READ_AS_WESTERN.map((encoding) => asSingleBytes(encode(was, encoding), 'windows-1252')),
};

const memory = new Map<string, string[]>();

/** In a list of words, every new line has the same few rivals. */
function remembered(key: string, make: () => string[]): string[] {
  if (key.length > 100) return make();
  if (memory.size > 5000) memory.clear();
  return memory.get(key) ?? memory.set(key, make()).get(key)!;
}
