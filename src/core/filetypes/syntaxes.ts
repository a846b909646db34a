// The table of the ways in which a file declares its own encoding.
import { once } from '../remember';
import { DOS_ENCODINGS, ENCODINGS, WINDOWS_PAGES, withoutByteOrder } from '../text/encodings';
import { JSP_EXTENSIONS, PASCAL_EXTENSIONS } from './extensions';
import {
  COMMENTS_SCRIPTS_AND_BODY,
  CSS,
  EMACS,
  EMACS_LIST,
  ERLANG,
  JSP,
  JSP_RESPONSE,
  META,
  MIME,
  PASCAL,
  PO,
  POD,
  PYTHON,
  RUBY,
  VIM,
  VIM_AT_END,
  XML,
} from './syntax-patterns';

export type Syntax =
  | 'xml'
  | 'html'
  | 'python'
  | 'ruby'
  | 'css'
  | 'po'
  | 'pod'
  | 'pascal'
  | 'erlang'
  | 'jsp'
  | 'mime'
  | 'emacs'
  | 'vim';

interface SyntaxRow {
  /** What the manual calls it. */
  name: string;
  extensions: string[];
  /** It may stand in a file of any type. */
  isUniversal?: true;
  /** Finds the declaration in the head of a file. The first group that matches is the name. */
  pattern: RegExp;
  /** Finds one further on, in the whole of a file that is small enough to hold. */
  later?: RegExp;
  /** A second place, which is rewritten with the first where it names the same encoding. */
  echo?: RegExp;
  /** Neither can match where this quicker pattern does not. */
  clue?: RegExp;
  /** It is meant for an editor, so it says nothing of ASCII, and its names are in lower case. */
  isForEditor?: true;
  /** It speaks of the response too, so in a legacy file it is a pin. */
  isPin?: true;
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

/** Our Shift_JIS, EUC-KR and Big5 are Windows' code pages, which hold more than the standards. */
const BY_CODE_PAGE = {
  shift_jis: 'cp932',
  'euc-kr': 'cp949',
  big5: 'cp950',
  'windows-874': 'cp874',
};
const JIS = { shiftjis: 'shift_jis/jis' };
const WIDE = ['utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'];
const NOT_WIDE = Object.fromEntries(WIDE.map((encoding) => [encoding, null]));
const BY_WINDOWS_PAGE = Object.fromEntries(
  WINDOWS_PAGES.map((page) => [`windows-${page}`, `cp${page}`]),
);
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
    isUniversal: true,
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
    pattern: new RegExp(CSS, 'd'),
    ...BROWSER,
  },
  po: {
    name: 'the header of a PO file',
    extensions: ['po', 'pot'],
    pattern: new RegExp(PO, 'dim'),
    names: { ...BY_CODE_PAGE, ...BY_WINDOWS_PAGE, ...NOT_WIDE },
    dialects: JIS,
  },
  pod: {
    name: "POD's `=encoding`",
    extensions: ['pod', 'pm', 'pl', 't'],
    pattern: POD,
    later: POD,
    names: { ...BY_CODE_PAGE, 'mac-cyrillic': 'maccyrillic', gb18030: null, cp720: null },
    dialects: JIS,
  },
  pascal: {
    name: "Pascal's `{$codepage}`",
    extensions: [...PASCAL_EXTENSIONS, 'pp', 'inc'],
    pattern: new RegExp(PASCAL, 'di'),
    names: { ...BY_CODE_PAGE, ...BY_WINDOWS_PAGE, ...NOT_WIDE, 'utf-8': 'utf8', gbk: 'cp936' },
  },
  erlang: {
    name: "Erlang's coding comment",
    extensions: ['erl', 'hrl', 'escript'],
    pattern: new RegExp(ERLANG, 'di'),
    defaultsToUtf8: true,
    names: {
      ...Object.fromEntries(ENCODINGS.map((encoding) => [encoding, null])),
      'utf-8': 'utf-8',
      'iso-8859-1': 'latin-1',
    },
  },
  jsp: {
    name: "JSP's `pageEncoding`",
    extensions: JSP_EXTENSIONS,
    pattern: new RegExp(JSP, 'd'),
    echo: new RegExp(JSP_RESPONSE, 'd'),
    ignores: /<%--[^]*?(?:--%>|$)/g,
    isPin: true,
    names: { shift_jis: 'windows-31j', 'euc-kr': 'ms949', big5: 'ms950' },
  },
  mime: {
    name: 'the MIME header of a mail',
    extensions: [],
    isUniversal: true,
    clue: /content-type:/i,
    pattern: new RegExp(MIME, 'di'),
    names: { ...NOT_WIDE, ascii: 'us-ascii' },
  },
  emacs: {
    name: "Emacs's `coding`",
    extensions: [],
    isUniversal: true,
    isForEditor: true,
    clue: /coding[ \t]*:/i,
    pattern: new RegExp(EMACS, 'd'),
    later: new RegExp(EMACS_LIST, 'di'),
    names: { ...BY_CODE_PAGE, macintosh: 'mac-roman', ascii: 'us-ascii' },
    dialects: JIS,
  },
  vim: {
    name: "Vim's `fileencoding`",
    extensions: [],
    isUniversal: true,
    isForEditor: true,
    clue: /fenc=|fileencoding=/,
    pattern: new RegExp(VIM, 'd'),
    later: new RegExp(VIM_AT_END, 'd'),
    names: { ...BY_CODE_PAGE, ...BY_WINDOWS_PAGE },
  },
};

const syntaxesByExtension = once(() => {
  const names = Object.keys(SYNTAXES) as Syntax[];
  return new Map(names.flatMap((name) => SYNTAXES[name].extensions.map((one) => [one, name])));
});

export function syntaxOfExtension(extension: string): Syntax | undefined {
  return syntaxesByExtension().get(extension);
}
