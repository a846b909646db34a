// The table of the ways in which a file declares its own encoding.
import { DOS_ENCODINGS, WINDOWS_PAGES, withoutByteOrder } from '../text/encodings';

export type Syntax = 'xml' | 'html' | 'python' | 'ruby' | 'css' | 'po';

interface SyntaxRow {
  /** What the manual calls it. */
  name: string;
  extensions: string[];
  /** Finds the declaration in the head of a file. The first group that matches is the name. */
  pattern: RegExp;
  /** Parts of the head in which a match is only an example. */
  ignores?: RegExp;
  /** The reader takes a file with no declaration for UTF-8. */
  defaultsToUtf8?: true;
  /** The reader follows the WHATWG Encoding Standard, under which a BOM overrules the name. */
  isBrowser?: true;
  /** The reader takes no UTF-16 or UTF-32, and after a BOM only the names that match this. */
  namesAfterBom?: RegExp;
  /** The reader's names for our encodings, where they differ. Null means that it has none. */
  names?: Record<string, string | null>;
  /** The reader's table for a name, where that is not ours. Names are spelled as by `keyOf`. */
  dialects?: Record<string, string>;
}

// Every repetition has a bound, so that no input makes a search slow.
const NAME = '([\\w.:-]+)';
const WORD = '([\\w.-]+)';
const EQUALS = '\\s{0,9}=\\s{0,9}';
const IN_LINE = '[^\\r\\n]{0,200}?';
const REST_OF_LINE = '[^\\r\\n]*(?:\\r\\n?|\\n)';

/** `<?xml version="1.0" encoding="GBK"?>` */
const XML = `^<\\?xml\\s[^>]{0,200}?\\bencoding${EQUALS}["']${NAME}["']`;

/**
 * `<meta charset="gbk">`, or `<meta http-equiv="Content-Type" content="text/html; charset=gbk">`
 */
const META_CHARSET = `(?:[^<>]{0,200}?\\s)?charset${EQUALS}["']?`;
const META_CONTENT = `[^<>]{0,200}?content${EQUALS}["']?[\\w/+]{1,40};\\s{0,9}charset${EQUALS}`;
const META = `<meta\\s(?:${META_CHARSET}|${META_CONTENT})${NAME}`;
const COMMENTS_SCRIPTS_AND_BODY =
  /<!--[^]*?(?:-->|$)|<(script|textarea|pre|code)\b[^]*?(?:<\/\1|$)|<body\b[^]*/gi;

/**
 * `# coding: gbk`, on the first line or after one that holds no code. No space precedes the colon.
 */
const LINE_WITHOUT_CODE = `[ \\t\\f]*(?=[#\\r\\n])${REST_OF_LINE}`;
const PYTHON = `^(?:${LINE_WITHOUT_CODE})??[ \\t\\f]*#${IN_LINE}coding[:=][ \\t]*${WORD}`;

/** `-*- mode: c; coding: gbk -*-` */
const MARK = '-\\*-';
const CODING_KEY = '[ \\t]*(?:en)?coding[ \\t]*:[ \\t]*"?';
const BETWEEN_MARKS = `${MARK}(?:${IN_LINE};)?${CODING_KEY}([\\w.-]*\\w)(?=${IN_LINE}${MARK})`;
/** Ruby looks at the second line only after a shebang, and at nothing outside two such marks. */
const SHEBANG = `#!${REST_OF_LINE}`;
const WITHOUT_MARKS = `(?!${IN_LINE}${MARK}${IN_LINE}${MARK})`;
const RUBY_CODING = `${WITHOUT_MARKS}${IN_LINE}coding[ \\t]*[:=][ \\t]*"?${WORD}`;
const RUBY = `^(?:${SHEBANG}|(?!#!))[ \\t]*#(?:${IN_LINE}${BETWEEN_MARKS}|${RUBY_CODING})`;

/** Our Shift_JIS, EUC-KR and Big5 are Windows' code pages, which hold more than the standards. */
const BY_CODE_PAGE = {
  shift_jis: 'cp932',
  'euc-kr': 'cp949',
  big5: 'cp950',
  'windows-874': 'cp874',
};
const JIS = { shiftjis: 'shift_jis/jis', eucjp: 'euc-jp/jis' };
const WIDE = ['utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'];
const IN_NO_BROWSER = DOS_ENCODINGS.filter((encoding) => encoding !== 'cp866');
const BROWSER = {
  isBrowser: true,
  names: {
    ...Object.fromEntries(IN_NO_BROWSER.map((encoding) => [encoding, null])),
    'mac-cyrillic': 'x-mac-cyrillic',
  },
  dialects: { koi8u: 'koi8-u/whatwg' },
} as const;

export const SYNTAXES: Record<Syntax, SyntaxRow> = {
  xml: {
    name: 'an XML declaration',
    extensions: ['xml', 'xsd', 'xsl', 'xslt', 'svg', 'xaml', 'resx', 'plist'],
    pattern: new RegExp(XML, 'd'),
    defaultsToUtf8: true,
    names: {
      ...Object.fromEntries(WIDE.map((encoding) => [encoding, withoutByteOrder(encoding)])),
      ascii: 'us-ascii',
      shift_jis: 'windows-31j',
      'mac-cyrillic': 'x-mac-cyrillic',
    },
    dialects: { ...JIS, sjis: JIS.shiftjis },
  },
  html: {
    name: "HTML's `<meta charset>`",
    extensions: ['htm', 'html', 'shtml', 'xhtml'],
    pattern: new RegExp(META, 'di'),
    ignores: COMMENTS_SCRIPTS_AND_BODY,
    ...BROWSER,
  },
  python: {
    name: "Python's coding comment",
    extensions: ['py', 'pyw', 'pyi'],
    pattern: new RegExp(PYTHON, 'd'),
    defaultsToUtf8: true,
    namesAfterBom: /^utf[-_]8(?:[-_]|$)/i,
    names: BY_CODE_PAGE,
    dialects: {
      ...JIS,
      sjis: JIS.shiftjis,
      ujis: JIS.eucjp,
      gb2312: 'gbk/gb2312',
      big5: 'big5/python',
    },
  },
  ruby: {
    name: "Ruby's coding comment",
    extensions: ['rb', 'rake', 'gemspec'],
    pattern: new RegExp(RUBY, 'di'),
    defaultsToUtf8: true,
    namesAfterBom: /^utf-8(?:-|$)/i,
    names: {
      ...BY_CODE_PAGE,
      shift_jis: 'windows-31j',
      macintosh: 'macroman',
      'mac-cyrillic': 'maccyrillic',
      cp858: null,
    },
    dialects: JIS,
  },
  css: {
    name: "CSS's `@charset`",
    extensions: ['css', 'scss', 'less'],
    pattern: new RegExp(`^@charset ["']${NAME}["']`, 'd'),
    ...BROWSER,
  },
  po: {
    name: 'the header of a PO file',
    extensions: ['po', 'pot'],
    pattern: new RegExp(`^"Content-Type:[^\\n]{0,80}?charset=${NAME}`, 'dim'),
    names: {
      ...BY_CODE_PAGE,
      ...Object.fromEntries(WINDOWS_PAGES.map((page) => [`windows-${page}`, `cp${page}`])),
      ...Object.fromEntries(WIDE.map((encoding) => [encoding, null])),
    },
    dialects: JIS,
  },
};

export function syntaxOfExtension(extension: string): Syntax | undefined {
  const names = Object.keys(SYNTAXES) as Syntax[];
  return names.find((name) => SYNTAXES[name].extensions.includes(extension));
}
