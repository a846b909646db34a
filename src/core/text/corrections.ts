// Where iconv-lite's table of an encoding is not the one that a file's reader has.
// `npm run test:readers` compares every table with glibc's.

/** The right character for some bytes, which are given in hexadecimal. */
type Codes = Record<string, string>;

/** GB 18030-2022 moved these out of the private use area, and the WHATWG index followed. */
const GB_18030: Codes = {
  ...{ a6d9: '\ufe10', a6da: '\ufe12', a6db: '\ufe11', a6dc: '\ufe13', a6dd: '\ufe14' },
  ...{ a6de: '\ufe15', a6df: '\ufe16', a6ec: '\ufe17', a6ed: '\ufe18', a6f3: '\ufe19' },
  ...{ fe59: '\u9fb4', fe61: '\u9fb5', fe66: '\u9fb6', fe67: '\u9fb7', fe6d: '\u9fb8' },
  ...{ fe7e: '\u9fb9', fe90: '\u9fba', fea0: '\u9fbb' },
};

/**
 * A name with a slash is a dialect: the table that some readers have for the encoding before it.
 * Our own tables of Shift_JIS, EUC-JP, GBK and Big5 are Microsoft's, as those of browsers are.
 */
export const CORRECTIONS: Partial<Record<string, Codes>> = {
  macintosh: { bd: '\u03a9', db: '€', f0: '\uf8ff' },
  'mac-cyrillic': { a2: 'Ґ', b6: 'ґ', ff: '€' },
  gbk: GB_18030,
  gb18030: GB_18030,
  'shift_jis/jis': { 8160: '〜', 8161: '‖', '817c': '−', 8191: '¢', 8192: '£', '81ca': '¬' },
  'euc-jp/jis': { a1c1: '〜', a1c2: '‖', a1dd: '−', a1f1: '¢', a1f2: '£', a2cc: '¬' },
  'gbk/gb2312': { a1a4: '\u30fb', a1aa: '\u2015' },
  'big5/python': {
    ...{ a145: '\u2022', a14e: '\uff64', a1c2: '\u203e', a1e3: '\u223c', a1f2: '\u2641' },
    ...{ a1f3: '\u2609', a241: '\uff0f', a242: '\uff3c', a244: '¥', a246: '¢', a247: '£' },
  },
  'koi8-u/whatwg': { ae: 'ў', be: 'Ў' },
};

/** The codes that only Microsoft has. A file with one of them is not read in the dialect. */
export const BEYOND_DIALECT: Partial<Record<string, RegExp>> = {
  'shift_jis/jis': /^(?:87|e[de]|f.)..$/,
  'euc-jp/jis': /^(?:ad|f[9a-c])..$/,
};
