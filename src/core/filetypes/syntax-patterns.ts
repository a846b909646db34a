// What each kind of declaration looks like. In each pattern, a group holds the name.
// Every repetition has a bound, so that no input makes a search slow.
const NAME = '([\\w.:-]+)';
const WORD = '([\\w.-]+)';
const EQUALS = '\\s{0,9}=\\s{0,9}';
const IN_LINE = '[^\\r\\n]{0,200}?';
const REST_OF_LINE = '[^\\r\\n]*(?:\\r\\n?|\\n)';

/** `<?xml version="1.0" encoding="GBK"?>` */
export const XML = `^<\\?xml\\s[^>]{0,200}?\\bencoding${EQUALS}["']${NAME}["']`;

/** `<meta charset="gbk">`, or the older form with `content="text/html; charset=gbk"` */
const META_CHARSET = `(?:[^<>]{0,200}?\\s)?charset${EQUALS}["']?`;
const META_CONTENT = `[^<>]{0,200}?content${EQUALS}["']?[\\w/+]{1,40};\\s{0,9}charset${EQUALS}`;
export const META = `<meta\\s(?:${META_CHARSET}|${META_CONTENT})${NAME}`;
export const COMMENTS_SCRIPTS_AND_BODY =
  /<!--[^]*?(?:-->|$)|<(script|textarea|pre|code)\b[^]*?(?:<\/\1|$)|<body\b[^]*/gi;

/** `# coding: gbk`, with no space before the colon, on the first line or after one with no code */
const LINE_WITHOUT_CODE = `[ \\t\\f]*(?=[#\\r\\n])${REST_OF_LINE}`;
export const PYTHON = `^(?:${LINE_WITHOUT_CODE})??[ \\t\\f]*#${IN_LINE}coding[:=][ \\t]*${WORD}`;

/** `-*- mode: c; coding: gbk -*-` */
const MARK = '-\\*-';
const CODING_KEY = '[ \\t]*(?:en)?coding[ \\t]*:[ \\t]*"?';
const BETWEEN_MARKS = `${MARK}(?:${IN_LINE};)?${CODING_KEY}([\\w.-]*\\w)(?=${IN_LINE}${MARK})`;
/** Ruby looks at the second line only after a shebang, and at nothing outside two such marks. */
const SHEBANG = `#!${REST_OF_LINE}`;
const WITHOUT_MARKS = `(?!${IN_LINE}${MARK}${IN_LINE}${MARK})`;
const RUBY_CODING = `${WITHOUT_MARKS}${IN_LINE}coding[ \\t]*[:=][ \\t]*"?${WORD}`;
export const RUBY = `^(?:${SHEBANG}|(?!#!))[ \\t]*#(?:${IN_LINE}${BETWEEN_MARKS}|${RUBY_CODING})`;

/**
 * On the first line, or the second after a shebang or a man page's `'\"`.
 * The ending is no part of the name.
 */
const EMACS_NAME = '([\\w.-]*?\\w)(?:-unix|-dos|-mac)?!?(?![\\w.]|-\\w)';
const EMACS_KEY = `${MARK}(?:${IN_LINE};)?[ \\t]*coding[ \\t]*:[ \\t]*`;
const BEFORE_EMACS = `(?:(?:#!|'\\\\")${REST_OF_LINE})??${IN_LINE}`;
export const EMACS = `^${BEFORE_EMACS}${EMACS_KEY}${EMACS_NAME}(?=${IN_LINE}${MARK})`;
/** A list of local variables within the last 3,000 characters. Its heading ends a line. */
const LIST_HEADING = 'Local Variables:(?![^]{3000})[^\\w\\r\\n]{0,20}(?=[\\r\\n])';
/** Each entry has a line to itself, after the mark of a comment, such as `;;`, `dnl` or `@c`. */
const START_OF_ENTRY = '[\\r\\n][^\\w\\r\\n]{0,40}(?:[a-z]{1,7}[ \\t]{1,40})?';
const CODING_ENTRY = `${START_OF_ENTRY}coding:[ \\t]*${EMACS_NAME}`;
export const EMACS_LIST = `${LIST_HEADING}(?:(?!End:)[^])*?${CODING_ENTRY}`;

/** `vim: set fileencoding=koi8-r :`, in the first or the last five lines */
const MODELINE = `(?<!\\S)(?:vim?|Vim|ex):(?:${IN_LINE}[ \\t:])?(?:fileencoding|fenc)=${WORD}`;
export const VIM = `^(?:${REST_OF_LINE}){0,4}?${IN_LINE}${MODELINE}`;
export const VIM_AT_END = `${MODELINE}(?=(?:${REST_OF_LINE}){0,4}[^\\r\\n]*\\r?\\n?$)`;

export const POD = new RegExp(`^=encoding[ \\t]+${WORD}`, 'dm');
/** `%% coding: latin-1`, on one of the first two lines */
const ERLANG_COMMENT = `^(?:${REST_OF_LINE})??[ \\t]*%${IN_LINE}`;
export const ERLANG = `${ERLANG_COMMENT}coding[ \\t]*[:=][ \\t]*(latin-1|utf-8)`;
const JSP_DIRECTIVE = '<(?:%@\\s{0,9}|jsp:directive\\.)(?:page|tag)\\b';
export const JSP = `${JSP_DIRECTIVE}[^>]{0,2000}?\\bpageEncoding${EQUALS}["']${NAME}`;

/** `Content-Type: text/plain; charset=koi8-r`, among the header lines that start a mail */
const HEADER_LINE = `(?:[\\w-]{1,40}:|[ \\t])${REST_OF_LINE}`;
const CONTENT_TYPE = 'Content-Type:[ \\t]*text/\\w+;\\s{0,9}charset="?';
export const MIME = `^(?:${HEADER_LINE}){0,40}?${CONTENT_TYPE}${NAME}`;

export const CSS = `^@charset ["']${NAME}["']`;
export const PO = `^"Content-Type:[^\\n]{0,80}?charset=${NAME}`;
/** `{$codepage cp1251}`, unless `//` has turned it off */
export const PASCAL = `\\{\\$codepage(?<!//${IN_LINE})[ \\t]+${WORD}`;

const JSP_CONTENT_TYPE = `\\bcontentType${EQUALS}["'][^"'>]{0,80}?`;
/** The charset that a page is sent in. With no `pageEncoding`, it is read in that too. */
export const JSP_RESPONSE = `${JSP_DIRECTIVE}[^>]{0,2000}?${JSP_CONTENT_TYPE}charset=${NAME}`;
