import { once } from '../remember';

/** Each encoding that has aliases, or no numbered name. Aliases are spelled as by `keyOf`. */
const ALIASES: Record<string, string> = {
  'utf-8': '65001 utf8bom utf8nobom utf8sig utf8mb4 utf8mb3 utf8x utf8withsignature',
  'utf-16le': '1200 utf16 unicode ucs2 ucs2le',
  'utf-16be': '1201 bigendianunicode unicodefffe ucs2be',
  'utf-32le': '12000 utf32 ucs4 ucs4le',
  'utf-32be': '12001 bigendianutf32 ucs4be',
  ascii: '20127 usascii ansix341968',
  shift_jis: '932 sjis windows31j mskanji sjiswin japaneseshiftjis',
  'euc-jp': '20932 51932 ujis eucjpms eucjpwin japaneseiso8bit',
  'iso-2022-jp': '50220 50221 csiso2022jp',
  gbk: '936 gb2312 euccn chinesegbk chineseiso8bit',
  gb18030: '54936',
  big5: '950 bg5 chinesebig5',
  'big5-hkscs': '951',
  'euc-kr': '949 51949 uhc ksc5601 ksc56011987 koreaniso8bit',
  'koi8-r': '20866 koi8 cyrillickoi8',
  'koi8-u': '21866',
  macintosh: '10000 mac macroman applemac',
  'mac-cyrillic': '10007',
  'windows-874': '874 tis620 iso885911',
  'iso-8859-1': '28591 819 latin1 l1 isolatin1',
  'iso-8859-2': '28592 latin2 l2 isolatin2',
  'iso-8859-3': '28593 latin3',
  'iso-8859-4': '28594 latin4',
  'iso-8859-5': '28595 cyrillic',
  'iso-8859-6': '28596 arabic',
  'iso-8859-7': '28597 greek',
  'iso-8859-8': '28598 hebrew iso88598i',
  'iso-8859-9': '28599 latin5',
  'iso-8859-10': 'latin6',
  'iso-8859-13': '28603 latin7',
  'iso-8859-14': 'latin8',
  'iso-8859-15': '28605 latin9 isolatin9',
  'iso-8859-16': 'latin10',
};
export const ISO_2022_JP = 'iso-2022-jp';
export const WINDOWS_PAGES = [1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258];
const DOS_PAGES = [437, 720, 737, 775, 850, 852, 855, 857, 858, 860, 861, 862, 863, 865, 866, 869];

export const DOS_ENCODINGS = DOS_PAGES.map((page) => `cp${page}`);

export const ENCODINGS = [
  ...Object.keys(ALIASES),
  ...WINDOWS_PAGES.map((page) => `windows-${page}`),
  ...DOS_ENCODINGS,
];

const VENDOR_BEFORE_NUMBER = /^(?:windows|win|cp|ibm|ms|dos|oem)(?=\d+$)/;
const MULTI_BYTE = /^(?:shift_jis|euc-|gb|big5)/;
const WRITTEN_IN_CAPITALS = /^(?:utf|iso|euc|koi|gb|ascii)/;

/** A name less what varies between its spellings: "x-CP-1252" gives "1252". */
export function keyOf(name: string): string {
  const plain = name.toLowerCase().replace(/[^a-z0-9]/g, '');
  return plain.replace(/^x/, '').replace(VENDOR_BEFORE_NUMBER, '');
}

const encodingsByKey = once(() => {
  const byKey = new Map<string, string>();
  for (const encoding of ENCODINGS) {
    const aliases = ALIASES[encoding]?.split(' ') ?? [];
    for (const key of [keyOf(encoding), ...aliases]) byKey.set(key, encoding);
  }
  return byKey;
});

/** Our name for an encoding, from any of its usual names. */
export function encodingNamed(name: string): string | undefined {
  return encodingsByKey().get(keyOf(name));
}

export function isUnicode(encoding: string): boolean {
  return encoding.startsWith('utf-');
}

/** Whether an encoding is known, and is UTF-16 or UTF-32. */
export function isWide(encoding: string | undefined): boolean {
  return encoding !== undefined && encoding !== 'utf-8' && isUnicode(encoding);
}

/** Whether it is one of the legacy encodings of Chinese, Japanese and Korean. */
export function isMultiByte(encoding: string): boolean {
  return MULTI_BYTE.test(encoding);
}

/** People and programs use the names in each of these groups for one another. */
const KINDRED = [
  ['windows-1252', 'iso-8859-1', 'iso-8859-15'],
  ['windows-1253', 'iso-8859-7'],
  ['windows-1254', 'iso-8859-9'],
  ['windows-1255', 'iso-8859-8'],
  ['windows-1257', 'iso-8859-13'],
  ['koi8-r', 'koi8-u'],
  ['gbk', 'gb18030'],
  ['big5', 'big5-hkscs'],
];

/** The first name of an encoding's group. */
export function familyOf(encoding: string): string {
  return KINDRED.find((group) => group.includes(encoding))?.[0] ?? encoding;
}

export function areKindred(one: string, other: string): boolean {
  return familyOf(one) === familyOf(other);
}

/** The keys of all the names of an encoding and its kindred. */
export function keysOfFamily(encoding: string): string[] {
  const entries = [...encodingsByKey()];
  return entries.filter(([, other]) => areKindred(encoding, other)).map(([key]) => key);
}

/** "utf-16le" and "utf-16be" give "utf-16". Any other name stays. */
export function withoutByteOrder(encoding: string): string {
  return encoding.replace(/^(utf-\d\d)[lb]e$/, '$1');
}

/** The name as people write it in a sentence. */
export function titleOf(encoding: string): string {
  if (encoding === 'shift_jis') return 'Shift_JIS';
  return WRITTEN_IN_CAPITALS.test(encoding) ? encoding.toUpperCase() : encoding;
}

export function isSingleByte(encoding: string): boolean {
  return !isMultiByte(encoding) && !isUnicode(encoding) && encoding !== ISO_2022_JP;
}
