// The table of the ways in which a file declares its own encoding.
import { withoutByteOrder } from '../text/encodings';

export type Syntax = 'xml' | 'html' | 'python' | 'ruby' | 'css' | 'po';

interface SyntaxRow {
  extensions: string[];
  /** Finds the declaration in the head of a file. Its first group is the name. */
  pattern: RegExp;
  /** Parts of the head in which a match is only an example. */
  ignores?: RegExp;
  /** The reader takes a file with no declaration for UTF-8. */
  defaultsToUtf8?: true;
  /** The reader follows the WHATWG Encoding Standard, under which a BOM overrules the name. */
  isBrowser?: true;
  /** The name that the reader knows an encoding by, where that is not ours. */
  spell?(encoding: string): string;
}

// Every repetition has a bound, so that no input makes a search slow.
const NAME = '([\\w.:-]+)';
const EQUALS = '\\s{0,9}=\\s{0,9}';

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

/** `# -*- coding: gbk -*-`, on the first line or after one that holds no code */
const LINE_WITHOUT_CODE = '[ \\t\\f]*(?:#[^\\n]*|\\r)?\\n';
const CODING = '[ \\t\\f]*#[^\\n]{0,200}?coding[ \\t]?[:=][ \\t]*([\\w.-]+)';
const CODING_COMMENT = `^(?:${LINE_WITHOUT_CODE})??${CODING}`;

/** Python's shift_jis, euc-kr and big5 lack the characters that Windows adds. */
const PYTHON_NAMES: Record<string, string> = {
  shift_jis: 'cp932',
  'euc-kr': 'cp949',
  big5: 'cp950',
  'windows-874': 'cp874',
};

export const SYNTAXES: Record<Syntax, SyntaxRow> = {
  xml: {
    extensions: ['xml', 'xsd', 'xsl', 'xslt', 'svg', 'xaml', 'resx', 'plist'],
    pattern: new RegExp(XML, 'd'),
    defaultsToUtf8: true,
    spell: (encoding) => (encoding === 'ascii' ? 'us-ascii' : withoutByteOrder(encoding)),
  },
  html: {
    extensions: ['htm', 'html', 'shtml', 'xhtml'],
    pattern: new RegExp(META, 'di'),
    ignores: COMMENTS_SCRIPTS_AND_BODY,
    isBrowser: true,
  },
  python: {
    extensions: ['py', 'pyw', 'pyi'],
    pattern: new RegExp(CODING_COMMENT, 'd'),
    defaultsToUtf8: true,
    spell: (encoding) => PYTHON_NAMES[encoding] ?? encoding,
  },
  ruby: {
    extensions: ['rb', 'rake', 'gemspec'],
    pattern: new RegExp(CODING_COMMENT, 'di'),
    defaultsToUtf8: true,
  },
  css: {
    extensions: ['css', 'scss', 'less'],
    pattern: new RegExp(`^@charset ["']${NAME}["']`, 'd'),
    isBrowser: true,
  },
  po: {
    extensions: ['po', 'pot'],
    pattern: new RegExp(`^"Content-Type:[^\\n]{0,80}?charset=${NAME}`, 'dim'),
  },
};

export function syntaxOfExtension(extension: string): Syntax | undefined {
  const names = Object.keys(SYNTAXES) as Syntax[];
  return names.find((name) => SYNTAXES[name].extensions.includes(extension));
}
