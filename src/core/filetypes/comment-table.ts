// How each language marks its comments and its literals. `comments.ts` follows these.
import { C_EXTENSIONS } from './extensions';

export interface CommentMarks {
  extensions: string[];
  comments: RegExp[];
  /** Each matches a whole stretch in which a comment mark starts no comment. */
  literals: RegExp[];
  /** Each matches the start of something that we cannot follow, such as a heredoc. */
  unfollowed?: RegExp[];
}

const SLASHES = /\/\/.*/;
const SLASH_STAR = /\/\*[^]*?\*\//;
const HASH = /#.*/;
const DASHES = /--.*/;

/** A string in one line, in which a backslash escapes the next character. */
const inLine = (quote: string) =>
  new RegExp(`${quote}[^${quote}\\\\\\r\\n]*(?:\\\\(?:\\r\\n|[^])[^${quote}\\\\\\r\\n]*)*${quote}`);
/** The same, where it may go on over several lines. */
const overLines = (quote: string) =>
  new RegExp(`${quote}[^${quote}\\\\]*(?:\\\\[^][^${quote}\\\\]*)*${quote}`);

const ESCAPED = [inLine('"'), inLine("'")];
const ESCAPED_OVER_LINES = [overLines('"'), overLines("'")];
const UNESCAPED = [/"[^"\r\n]*"/, /'[^'\r\n]*'/];
const OPEN_SLASH_STAR = /\/\*/;
/** A slash where no value has just ended starts a regular expression. */
const REGULAR_EXPRESSION = /\/(?<=(?:[-+*(,=:[!&|?{};>~\n]|return|case|split)\s{0,99}\/)(?![/*])/;

const JSX_ELEMENT = /<(?<=(?:[(=>?:,&]|return)\s{0,99}<)[A-Za-z>]/;
/** A bracket in which a comment seems to start, where brackets quote a string or a name. */
const MARK_IN_BRACKETS = /\[[^\]\r\n]*(?:\/[/*]|--)/;

export const COMMENT_MARKS: CommentMarks[] = [
  {
    extensions: [...C_EXTENSIONS, 'ino', 'cu', 'mm', 'idl', 'glsl', 'hlsl'],
    comments: [SLASHES, SLASH_STAR],
    literals: ESCAPED,
    unfollowed: [OPEN_SLASH_STAR, /R"/, /"""/],
  },
  {
    extensions: ['js', 'as'],
    comments: [SLASHES, SLASH_STAR],
    literals: ESCAPED,
    unfollowed: [OPEN_SLASH_STAR, REGULAR_EXPRESSION, /`/, /<\//, JSX_ELEMENT, /\)\s*\/[[\\]/],
  },
  {
    extensions: ['php'],
    comments: [/(?!^)(?:\/\/|#(?!\[)).*?(?=\?>|[\r\n]|$)/, /(?!^)\/\*[^]*?\*\//],
    // All that stands outside `<?php … ?>` is printed.
    literals: [/(?:^|\?>)[^]*?(?:<\?(?!xml)|$)/, ...ESCAPED_OVER_LINES],
    unfollowed: [OPEN_SLASH_STAR, /<<</, /`/, /"[^"]*\{\$[^}"]*"/, /__halt_compiler/],
  },
  {
    extensions: ['css'],
    comments: [SLASH_STAR],
    literals: ESCAPED,
    unfollowed: [/url\([^)"']*\/\*/],
  },
  {
    extensions: ['prg', 'prw', 'prx', 'tlpp', 'ch'],
    comments: [SLASHES, SLASH_STAR],
    literals: UNESCAPED,
    unfollowed: [
      OPEN_SLASH_STAR,
      MARK_IN_BRACKETS,
      /\b[Bb](?:eginContent|EGINCONTENT)|\bTEXT(?=\s*[\r\n]| TO)/,
    ],
  },
  {
    extensions: ['v', 'vh', 'sv'],
    comments: [SLASHES, SLASH_STAR],
    literals: [inLine('"'), /'/],
    unfollowed: [OPEN_SLASH_STAR],
  },
  { extensions: ['vhd', 'vhdl'], comments: [DASHES], literals: [/"[^"\r\n]*"/, /'.'|'/] },
  // Some assemblers take a semicolon for the start of the next statement, which may hold a string.
  {
    extensions: ['asm', 's', 'a51'],
    comments: [/;(?:[^"'\r\n]|'(?![\x80-\xff]))*/, SLASH_STAR],
    literals: UNESCAPED,
  },
  {
    extensions: ['lua'],
    comments: [/--\[\[[^]*?\]\]/, /--(?!\[=*\[).*/],
    literals: ESCAPED,
    unfollowed: [/\[=*\[/],
  },
  {
    extensions: ['sql'],
    comments: [DASHES, /\/\*(?![!+])[^]*?\*\//],
    literals: [/'[^'\\]*'/, /"[^"\\]*"/, /`[^`]*`/],
    unfollowed: [
      OPEN_SLASH_STAR,
      /\$\w*\$/,
      /\b[nN]?[qQ]'/,
      MARK_IN_BRACKETS,
      /FROM stdin|from stdin|FROM STDIN/,
    ],
  },
  {
    extensions: ['sh', 'bash'],
    comments: [/(?<!\S)#.*/],
    literals: [/\\[^]/, /'[^']*'/, overLines('"')],
    unfollowed: [/<</, /`/, /\$'/, /"[^"]*\$\(/, /\$\{[^}]*\s#/, /\\ #/],
  },
  {
    extensions: ['r'],
    comments: [HASH],
    literals: [...ESCAPED_OVER_LINES, /`[^`]*`/],
    unfollowed: [/\b[rR]["']/],
  },
  {
    extensions: ['lsp', 'lisp', 'scm'],
    comments: [/;(?!\|).*/],
    literals: [overLines('"'), /#\\[^]|'/],
    unfollowed: [/[#;]\|/, /\|.*;/],
  },
];

/**
 * The comments of these prove no conversion safe. They are scanned for invisible spaces, and for
 * the files to test after a conversion.
 */
export const MARKS_WITHOUT_PROOF: CommentMarks[] = [
  {
    // On a system in GBK, javac refuses UTF-8 in a comment too.
    extensions: ['java', 'scala'],
    comments: [SLASHES, SLASH_STAR],
    literals: ESCAPED,
    unfollowed: [OPEN_SLASH_STAR, /"""/],
  },
  {
    // Only Perl can tell where its strings end.
    extensions: ['pl', 'pm', 'cgi'],
    comments: [/(?<![^\s;])#.*/],
    literals: ESCAPED_OVER_LINES,
    unfollowed: [
      REGULAR_EXPRESSION,
      /<</,
      /[=!]~/,
      /\b(?:q[qwrx]?|[msy]|tr)\s*[^\w\s]/,
      /__[A-Z]+__/,
    ],
  },
  {
    extensions: ['json', 'jsonc', 'cs', 'go', 'kt', 'kts', 'swift', 'dart', 'proto'],
    comments: [SLASHES, SLASH_STAR],
    literals: [/@\$?"(?:[^"]|"")*"/, /`[^`]*`/, ...ESCAPED],
    // A string with code in it may hold further strings, and a region's name is free text.
    unfollowed: [
      OPEN_SLASH_STAR,
      /"""|'''|#"/,
      /"[^"\r\n]*(?:\{|\\\()[^"})\r\n]*"/,
      /#region.*\xa0/,
    ],
  },
  {
    extensions: ['ts', 'mjs', 'cjs'],
    comments: [SLASHES, SLASH_STAR],
    literals: ESCAPED,
    unfollowed: [OPEN_SLASH_STAR, REGULAR_EXPRESSION, /`/],
  },
  {
    extensions: ['py', 'pyi', 'toml'],
    comments: [HASH],
    literals: [/"""[^]*?"""/, /'''[^]*?'''/, ...ESCAPED],
  },
  {
    extensions: ['rs'],
    comments: [SLASHES, SLASH_STAR],
    literals: [overLines('"'), /'(?:\\.|[^'\\]|[\x80-\xff]+)'|'/],
    unfollowed: [OPEN_SLASH_STAR, /r#*"/],
  },
];
